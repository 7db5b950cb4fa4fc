"""A member's recorded steps, shared out among frames."""

import re
from collections.abc import Iterable
from dataclasses import replace

from graphplan._language.markup import Markup
from graphplan._outputs.lecture.story import Beat, Formula
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.figures.funicular import CLOSING, DIVIDERS
from graphplan._topics.strength.members.graphical.funicular import (
    FORCE_SCALE,
    LENGTH_SCALE,
    POLE,
    POLE_DISTANCE,
    Funicular,
)
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.graphical.steps import Sum
from graphplan._topics.strength.members.verdict import findings
from graphplan._worksheet.moves import Given, LayOff

_WORDS = re.compile(r"(?<=[{,])(bal|extr|needed|critical|strength|stiffness|required|allowed|chosen)(?=[\d,}])")
_LOADS = re.compile(r"load\.|[qm]_")
_ON_SCHEME = re.compile(rf"{_LOADS.pattern}|l_|M?R0_")


class MemberStory:
    def __init__(self, answer: Answer, teller: Teller) -> None:
        self.answer, self.teller, self.record = answer, teller, teller.record
        names, diagrams = list(self.record), answer.solved.diagrams
        solved = 1 + max(index for index, name in enumerate(names) if name.endswith("_min") and self._diagram_of(name))
        polygons = names.index(LENGTH_SCALE) if answer.funicular else len(names)
        given = (name for name in names[:polygons] if isinstance(self.record.step(name).move, Given))
        self.unstated = {name for name in given if not self.record.step(name).equations and not _ON_SCHEME.match(name)}
        self.checks = names[solved:polygons]
        self.steps = {
            one: [name for name in names[:solved] if self._diagram_of(name) == one] for one in ("", *diagrams)
        }

    def _diagram_of(self, step: str) -> str:
        """The diagram that a step belongs to. A beam's slopes need the moments of the areas too."""
        head = step.removeprefix("z_").removeprefix("x_").partition("_")[0]
        head = {"dw": "theta", "dtheta": "theta", "du": "u", "dphi": "phi"}.get(head, head)
        return head if head in self.answer.solved.diagrams and step != "M_bal" else ""

    def _told(self, names: Iterable[str], drawn: Iterable[str], default: str) -> list[Beat]:
        beats = self.teller.beats(names, symbol_of, set(drawn), self.teller.say(default))
        return [replace(beat, formulas=(*self._data(beat), *map(self._local, beat.formulas))) for beat in beats]

    def _data(self, beat: Beat) -> list[Formula]:
        """Limits and properties of sections, which the scheme does not show, where they are first used."""
        needs = dict.fromkeys(name for step in beat.steps for name in self.record.step(step).needs)
        names = [name for name in needs if name in self.unstated]
        self.unstated.difference_update(names)
        groups = ([name for name in names if self._is_found(name) == found] for found in (False, True))
        return [self._stated(group, is_answer=self._is_found(group[0])) for group in groups if group]

    def _is_found(self, given: str) -> bool:
        """Where the member is being sized, the properties of its section are answers."""
        return self.answer.sized is not None and not given.startswith(("limit.", "omega", "alpha", "dT", "gap"))

    def _stated(self, names: Iterable[str], *, is_answer: bool) -> Formula:
        values = (f"{symbol_of(name)}\u00a0=\u00a0{self.teller.result(name)}" for name in names)
        return Formula("; ".join(values), is_answer=is_answer)

    def _local(self, formula: Formula) -> Formula:
        """The record's indices that are words, such as "critical", in the lecture's language."""

        def word(found: re.Match[str]) -> str:
            key = "members.heading.unknown_torque" if found[0] == "bal" else f"lecture.index.{found[0]}"
            return self.teller.say(key)

        return replace(formula, known=_WORDS.sub(word, formula.known))

    def reactions(self, *, given: bool) -> list[Beat]:
        """The equations take the loads with their signs, so those are stated first."""
        teller, kind = self.teller, self.answer.solved.member.kind
        loads = [name for name in self.steps[""] if _LOADS.match(name)]
        loads = [name for name in loads if isinstance(self.record.step(name).move, Given)]
        kind = "upright" if self.answer.solved.member.upright else kind
        sentence = f"{teller.say('lecture.member.given')} {teller.say(f'lecture.signs.{kind}')}"
        first = Beat((), sentence, (self._stated(loads, is_answer=not given),) if loads else ())
        primary = [name for name in self.steps[""] if re.match(r"(M?R|Q|M)0_", name)]
        rest = (name for name in self.steps[""] if name not in primary)
        found = self._told(rest, self.answer.ledger.reactions, "lecture.member.equilibrium")
        return [first, *self._primary(primary), *found]

    def _primary(self, steps: list[str]) -> list[Beat]:
        """The force method's primary system under the loads: its reactions, then its moments, a segment to a line."""
        moments = [name for name in steps if name.startswith("M0_")]
        lines = [self._stated(moments[first : first + 2], is_answer=True) for first in range(0, len(moments), 2)]
        reactions = self._stated((name for name in steps if "R0_" in name), is_answer=True)
        beats = [Beat((), self.teller.say("lecture.member.primary"), (reactions,))] if steps else []
        sentence = self.teller.say("lecture.member.primary_moments")
        return beats + [Beat((), sentence, tuple(lines[first : first + 4])) for first in range(0, len(lines), 4)]

    def diagram(self, name: str) -> list[Beat]:
        """A jump and the run over a segment each have a frame, unless there is nothing to see in one of them."""
        steps, curve = self.steps[name], self.answer.solved.diagrams[name]
        ordinates = [f"{name}_{station.name}" for station in curve.stations]
        closing = [step for step in steps if step.endswith(("_max", "_min"))]
        silent: dict[str, str] = {}
        for number, piece in enumerate(curve.pieces, 1):
            start, end = f"{name}_{number}_start", f"{name}_{number}_end"
            move = self.record.step(start).move
            if isinstance(move, Sum) and move.needs == (f"{name}_{number - 1}_end",):
                silent[end] = start
            elif not any(piece.coefficients[1:]):
                silent[start] = end
        beats = []
        told = (step for step in steps if step not in closing and step not in silent.values())
        for beat in self._told(told, ordinates, "lecture.member.peak"):
            segments = {re.findall(r"_(\d+)", step)[0] for step in beat.steps}
            where = self.teller.say("lecture.member.segment", number=min(segments)) + " " if len(segments) == 1 else ""
            with_silent = (*beat.steps, *(silent[step] for step in beat.steps if step in silent))
            beats.append(replace(beat, steps=with_silent, sentence=where + beat.sentence))
        extremes = tuple(Formula(symbol_of(step), self.teller.result(step)) for step in closing if step[:2] != "x_")
        return [*beats, Beat(tuple(closing), self.teller.say("lecture.member.finished"), extremes)]

    def verdict(self, *, hidden: bool) -> list[Beat]:
        beats = self._told(self.checks, (), "lecture.member.conclusion")
        said = [] if hidden else [self.teller.language.markup(one) for one in findings(self.answer)]
        sentence = self.teller.say("lecture.member.conclusion")
        return beats + [Beat((), sentence, answer=" ".join(said[n : n + 2])) for n in range(0, len(said), 2)]


def funicular_beats(answer: Answer, made: Funicular, teller: Teller) -> list[Beat]:
    record, factor = teller.record, symbol_of(FORCE_SCALE)
    per_mm = f"{teller.result(FORCE_SCALE)}/{teller.language.unit('mm')}"
    beats = [Beat((), teller.say("lecture.member.polygons"), (Formula(factor, per_mm),))]
    for weight, end in zip(made.weights, made.load_line[1:], strict=True):
        name, length = symbol_of(weight.step), abs(record.number(weight.step)) / record.number(FORCE_SCALE)
        formulas = teller.formulas(weight.step, name) if weight.node is None else []
        formulas.append(Formula(f"[{name}] =\u00a0|{name}|/{factor}", teller.amount(length, "mm")))
        beats.append(Beat((f"forces:{weight.step.removeprefix('load.')}",), teller.sentence(end), tuple(formulas)))
    force = record.number(POLE_DISTANCE) * record.number(FORCE_SCALE)
    beats.append(
        Beat(
            (POLE,), teller.say("lecture.member.pole"), (Formula(f"H =\u00a0[H]·{factor}", teller.amount(force, "N")),)
        )
    )
    for start, end, _ in made.strings:
        move, formulas = record.step(start).move, []
        sentence: str = teller.sentence(end)
        if isinstance(move, LayOff) and isinstance(move.size, str):
            formulas, sentence = (
                teller.formulas(move.size, symbol_of(move.size)),
                f"{teller.sentence(move.size)} {sentence}",
            )
        beats.append(Beat((end,), sentence, tuple(formulas)))
    beats.append(Beat((CLOSING,), teller.say("lecture.member.closing")))

    def read(names: Iterable[str]) -> tuple[Formula, ...]:
        return tuple(formula for name in names for formula in teller.formulas(name, Markup(symbol_of(name))))

    forces = [name for name in made.results if name.startswith("R_")]
    shown = [
        step
        for name in forces
        for step in (name.removesuffix("_funicular"), f"forces:{name.removesuffix('_funicular')}")
    ]
    beats.append(Beat((DIVIDERS, *shown), teller.say("lecture.member.dividers"), read(forces)))
    for step in (name for name in made.results if name.startswith("MR_")):
        beats.append(Beat((step.removesuffix("_funicular"),), teller.sentence(step), read([step])))
    for number in range(1, len(answer.solved.member.segments) + 1):
        names = tuple(f"M_{number}_{end}_funicular" for end in ("start", "end"))
        sentence = f"{teller.say('lecture.member.segment', number=number)} {teller.sentence(names[0])}"
        beats.append(Beat(names, sentence, read(names)))
    return beats

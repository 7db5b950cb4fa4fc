"""Reads recorded steps as sentences and worked formulas, for any topic."""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from graphplan._language.catalogue import Language, Message
from graphplan._language.markup import plain
from graphplan._outputs.lecture.story import Beat, Formula
from graphplan._worksheet.moves import Balance, Given, Product
from graphplan._worksheet.record import Record

_LONGEST_WORKING = 80  # characters: more figures than that are not read from the back of a hall
_MOST_FORMULAS = 3
_ROUNDING = 1e-11


def _in_si(name: str, unit: str, value: float) -> tuple[str, float]:
    return unit, 1.0


def _unsigned(terms: str) -> str:
    """A sum without the plus of its first term."""
    return terms.removeprefix(" +\u00a0") if terms.startswith(" +") else "−" + terms.removeprefix(" −\u00a0")


@dataclass(frozen=True)
class Teller:
    """`printed` gives, for a step's name, a unit and a value, the unit to print it in and that unit's size."""

    record: Record
    language: Language
    printed: Callable[[str, str, float], tuple[str, float]] = _in_si

    def say(self, key: str, /, **args: object) -> str:
        return self.language.markup(key, **args)

    def figure(self, value: float) -> str:
        """Rounding errors print as zero."""
        return self.language.number(round(value, 11) if abs(value) < 1e-9 else value)

    def reading(self, millimetres: float) -> str:
        """A long segment keeps its hundredths, so that the product with a factor comes out as printed."""
        return self.language.number(round(millimetres, 8), 5 if abs(millimetres) >= 100 else 4)

    def amount(self, value: float, unit: str, name: str = "") -> str:
        local, size = self.printed(name, unit, value)
        return self.language.amount(self._tidy(value, unit) / size, local)

    def value(self, name: str) -> float:
        return self._tidy(self.record.number(name), self.record.step(name).unit)

    def _tidy(self, value: float, unit: str) -> float:
        """What is only a rounding error beside the other values in its unit is zero."""
        return 0.0 if abs(value) <= _ROUNDING * self._largest.get(unit, 0.0) else value

    @cached_property
    def _largest(self) -> dict[str, float]:
        steps = sorted(map(self.record.step, self.record), key=lambda step: abs(step.result))
        return {step.unit: abs(step.result) for step in steps if step.unit}

    def result(self, name: str, *, unsigned: bool = False) -> str:
        value = self.record.number(name)
        return self.amount(abs(value) if unsigned else value, self.record.step(name).unit, name)

    def size(self, name: str) -> str:
        return self.language.number(abs(self.value(name)))

    def since(self, name: str) -> frozenset[str]:
        """This step and all that follow it."""
        names = list(self.record)
        return frozenset(names[names.index(name) :])

    def formulas(self, name: str, symbol: str) -> list[Formula]:
        """A step's own equations, the last with its numbers and its result."""
        step = self.record.step(name)
        written = [self._local(one) for one in step.equations if isinstance(one, str)]
        if not step.unit and not written:
            return []
        found = " =\u00a0".join(filter(None, (self._working(name), self.result(name))))
        if isinstance(step.move, Given):
            return [Formula(f"{symbol} =\u00a0{found}")]
        if written and written[-1].startswith((f"{symbol} = ", f"{symbol}\u00a0=")):
            *before, last = written
            return [*map(Formula, before), Formula(last.removesuffix("\u00a0=\u00a00"), found)]
        return [*map(Formula, written), *self._balanced(name, symbol), Formula(symbol, found)]

    def sentence(self, name: str) -> str:
        words = (self.language.markup(one) for one in self.record.step(name).equations if isinstance(one, Message))
        text = next(words, "")
        return text[:1].upper() + text[1:] + "." * bool(text)

    def beats(
        self, names: Iterable[str], symbol: Callable[[str], str], drawn: Container[str], default: str = ""
    ) -> Iterator[Beat]:
        """A frame for each step that is `drawn`. Arithmetic that draws nothing shares frames, a few lines to each."""
        waiting: Beat | None = None
        for name in (name for name in names if not isinstance(self.record.step(name).move, Given) or name in drawn):
            beat = Beat((name,), self.sentence(name) or default, tuple(self.formulas(name, symbol(name))))
            if (
                waiting
                and waiting.sentence == beat.sentence
                and len(waiting.formulas + beat.formulas) <= _MOST_FORMULAS
            ):
                beat = Beat(waiting.steps + beat.steps, beat.sentence, waiting.formulas + beat.formulas)
            elif waiting:
                yield waiting
            waiting = None if name in drawn else beat
            if name in drawn:
                yield beat
        if waiting:
            yield waiting

    def _local(self, equation: str) -> str:
        """A recorded equation with the language's decimal sign, and with lines that break before an operator."""
        text = re.sub(r"(?<=\d)\.(?=\d)", self.language.fixed(0, 1)[1], equation)
        return re.sub(" = 0$", "\u00a0=\u00a00", re.sub(" ([+−]) ", " \\1\u00a0", text))

    def _working(self, name: str) -> str:
        """The step's sum with numbers for letters; nothing where that would only repeat the result."""
        step = self.record.step(name)
        move: Any = step.move
        terms = (move,) if isinstance(move, Product) else getattr(move, "terms", ())
        if not terms or isinstance(move, Balance) or (len(terms) == 1 and len(terms[0].needs) < 2):
            return ""
        local, size = self.printed(name, step.unit, step.result.real)
        # Forces may stay in kN while each term has just one of them; any other working is in SI.
        prefixed = local == "k" + step.unit and all(self._degree(one) == 1 for one in terms)
        text = _unsigned("".join(self._term(one, size if prefixed else 1.0) for one in terms))
        if len(plain(text)) > _LONGEST_WORKING:
            return ""
        in_si = self.language.amount(step.result.real, step.unit)
        return text if prefixed or size == 1 or not self.value(name) else f"{text} =\u00a0{in_si}"

    def _balanced(self, name: str, symbol: str) -> list[Formula]:
        """An equation of equilibrium with numbers for all but its unknown."""
        step = self.record.step(name)
        if not isinstance(step.move, Balance) or not step.move.terms:
            return []
        local, size = self.printed(name, step.unit, step.result.real)
        prefixed = local == "k" + step.unit and all(self._degree(one) == 1 for one in step.move.terms)
        own = re.sub(r"(?<=\u00a0)1·", "", f"{self._term(step.move.lever, 1.0)}·{symbol}")
        text = _unsigned(own + "".join(self._term(one, size if prefixed else 1.0) for one in step.move.terms))
        return [Formula(f"{text}\u00a0=\u00a00", is_answer=True)] if len(plain(text)) <= _LONGEST_WORKING else []

    def _is_force(self, name: str) -> bool:
        return self.record.step(name).unit.startswith("N")

    def _degree(self, term: Product) -> int:
        return sum(map(self._is_force, term.times)) - sum(map(self._is_force, term.over))

    def _term(self, term: Product, force_unit: float) -> str:
        def numbers(names: tuple[str, ...]) -> list[str]:
            texts = []
            for name in dict.fromkeys(names):
                text: str = self.language.number(self.value(name) / (force_unit if self._is_force(name) else 1))
                count = names.count(name)
                text = (
                    f"({text})" if text.startswith("−") or ("·" in text and (count > 1 or name in term.over)) else text
                )
                texts.append(text + f"^{{{count}}}" * (count > 1))
            return texts

        factor, above, below = abs(term.factor), numbers(term.times), numbers(term.over)
        if 0 < factor < 1 and abs(1 / factor - round(1 / factor)) < 1e-9 and above:
            below.insert(0, str(round(1 / factor)))
        elif factor != 1 or not above:
            above.insert(0, self.language.number(factor, 5))
        divisor = "" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'·'.join(below)})"
        return f" {'−' if term.factor < 0 else '+'}\u00a0{'·'.join(above)}{divisor}"

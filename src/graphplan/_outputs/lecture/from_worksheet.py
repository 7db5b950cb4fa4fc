"""A worksheet as a lecture: a scene for each figure that the headings name, and a frame for each sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.numerals import Numbering
from graphplan._drawing.scales import fitting
from graphplan._drawing.stage import ZOOM, likely_rooms
from graphplan._language.catalogue import Message
from graphplan._language.markup import plain
from graphplan._outputs.lecture.stacks import StackSlides
from graphplan._outputs.lecture.story import Beat, Formula, Lecture, Scene
from graphplan._outputs.lecture.studio import Drawn, Studio, ZoomedDesk
from graphplan._outputs.sheets.from_worksheet import at_scales, drawn, listing_block, round_unit, true_extent
from graphplan._worksheet import entries
from graphplan._worksheet.expressions import Expression, Known, knowns
from graphplan._worksheet.maths import Atom, Row, on_one_level
from graphplan._worksheet.study import Drawing, Ordered
from graphplan._worksheet.wording import Wording

_MOST_FORMULAS = 3
_LONGEST_WORKING = 90  # characters: more figures than that are not read from the back of a hall
_ASIDE = (45.0, 80.0)  # mm: the size of a figure that only ever stands beside another


def lecture(ordered: Ordered, studio: Studio) -> Lecture:
    ordered = (ordered if studio.chosen else replace(ordered, figures=None)).written_up(studio.desk)
    course, study = _Course(ordered, studio), ordered.study
    names = [one.name for one in study.drawings if one.is_picture and course.shows(one.name)]
    pictures = course.stack.pictures() if course.stack else []
    pictures += [course.figures[name].picture(name) for name in names]
    return Lecture(pictures, list(course.scenes()), study.owners, lambda: study.film(studio.zoomed(1.0)))


class _Course:
    def __init__(self, ordered: Ordered, studio: Studio) -> None:
        self.ordered, self.study, self.studio, sheet = ordered, ordered.study, studio, ordered.study.sheet
        self.headings = [one for one in sheet.entries if isinstance(one, entries.Heading)]
        self.drawings = {one.name: one for one in self.study.drawings}
        self.figures: dict[str, Drawn] = {}
        self.stack = None
        if self.study.stack and self.study.stack.is_wanted(ordered.figures):
            self.stack = StackSlides(self.study, self.study.stack, studio, ordered.figures)
        self.stacked = self.stack.stages() if self.stack else {}
        needed = self._needed()
        numbering = Numbering(studio.desk.lettering)
        for drawing in self.study.drawings:
            if drawing.name in needed:
                figure = self._figure(drawing)
                self.figures[drawing.name] = replace(figure, block=numbering.block(figure.block))
        stated = {name: figure.stated for name, figure in self.figures.items()}
        for name, figure in self.figures.items():
            stated |= self._riders(name, figure.scale / figure.stated)
        self.givens = {one.known.step for one in sheet.entries if isinstance(one, entries.Datum)}
        self.givens |= {f"{name}.scale" for name, factor in sheet.factors.items() if factor.index == "l"}
        given = self.givens if studio.hidden else None
        self.wording = Wording(sheet, at_scales(sheet.record, stated), studio.desk.language, given=given)

    def shows(self, name: str) -> bool:
        """Whether a drawing or a table is asked for, and is not all answers in an exercise."""
        if name in self.stacked:
            return True
        is_answer = name not in self.drawings or self.drawings[name].is_answer
        wanted = self.ordered.figures is None or name in self.ordered.figures
        return wanted and not (is_answer and self.studio.hidden)

    def _needed(self) -> set[str]:
        """The drawings that are shown, those beside them, and those whose factors they read."""
        needed = {one.name for one in self.study.drawings if one.is_picture and self.shows(one.name)}
        for heading, _ in self._staged():
            if self.shows(heading.figure):
                needed |= {heading.figure, heading.beside}
        for drawing in reversed(self.study.drawings):
            if drawing.name in needed:
                needed.update(drawing.reads)
        return needed

    def _figure(self, drawing: Drawing) -> Drawn:
        record = at_scales(self.study.sheet.record, {name: self.figures[name].scale for name in drawing.reads})

        def draw(desk: ZoomedDesk, scale: float) -> Block:
            riders = {name: stated * desk.zoom for name, stated in self._riders(drawing.name, desk.zoom).items()}
            return drawn(self.study, drawing, desk, at_scales(record, {drawing.name: scale, **riders}))

        if drawing.name not in self.study.sheet.factors:
            return Drawn(draw(self.studio.zoomed(ZOOM), 1.0), ZOOM, 1.0)
        leads = [one for one in self.headings if one.figure == drawing.name]
        rooms, size = likely_rooms(paired=any(one.beside for one in leads)), true_extent(self.study, drawing)
        unit = round_unit(self.study, drawing, self.studio.desk)
        if drawing.on_slide:
            return self.studio.fit(draw, size, drawing.margin, rooms, drawing.on_slide, unit)
        if not leads and any(one.beside == drawing.name for one in self.headings):
            return self.studio.fit(draw, size, drawing.margin, rooms, _ASIDE, unit)
        if not size.imag:  # a strip gains no height by being short
            return self.studio.fit(draw, size, drawing.margin, rooms, (0.9 * drawing.least, 190.0), unit)
        return self.studio.fit(draw, size, drawing.margin, rooms, unit=unit)

    def _riders(self, host: str, zoom: float) -> dict[str, float]:
        """The round factors that they state when their host is magnified."""
        sheet = self.study.sheet
        units = self.studio.desk.language.units
        return {
            name: fitting(sheet.record.number(f"{name}.scale") / zoom, 1, units.round_in(sheet.factors[name].shown))
            for name in sheet.riders(host)
        }

    def _block(self, name: str) -> Block:
        if figure := self.figures.get(name) or self.stacked.get(name):
            return figure.block
        return listing_block(self.wording, self.studio.desk, self.study.listings[name])

    def scenes(self) -> Iterator[Scene]:
        steps = list(self.study.sheet.record)
        place = {name: index for index, name in enumerate(steps)}
        staged = self._staged()
        last_shown = next((told for heading, told in reversed(staged) if self.shows(heading.figure)), None)
        waiting = {step for entry in entries.unfolded(self.study.sheet.entries) for step in _steps(entry)}
        unspoken = set(steps) - waiting  # these are there as soon as a later step of the record is
        for heading, told in staged:
            made = [step for entry in told for step in _steps(entry)]
            waiting -= set(made)
            unspoken -= set(steps[: max((place.get(step, 0) for step in made), default=0)])
            if not self.shows(heading.figure):
                continue
            beats = [self._with_aids(beat, heading.figure) for beat in self._beats(told)]
            if told is (last_shown if self.stack else staged[-1][1]) and not self.studio.hidden:
                beats += [Beat((), "", answer=self.wording.words(one)) for one in self.study.findings]
            if beats:
                beside = self._block(heading.beside) if heading.beside else None
                title = self.wording.words(heading.title)
                yield Scene(title, self._block(heading.figure), beats, beside, frozenset(waiting | unspoken))

    def _with_aids(self, beat: Beat, name: str) -> Beat:
        aids = self.drawings[name].aids if name in self.drawings else None
        if aids is None:
            return beat
        figure = self.figures[name]
        record = at_scales(self.study.sheet.record, {name: figure.scale})
        return replace(beat, aids=tuple(aid for step in beat.steps for aid in aids(figure.block, record, step)))

    def _staged(self) -> list[tuple[entries.Heading, list[entries.Entry]]]:
        """The entries, cut wherever a heading names other figures."""
        staged: list[tuple[entries.Heading, list[entries.Entry]]] = []
        for entry in entries.unfolded(self.study.sheet.entries):
            if isinstance(entry, entries.Heading) and entry.figure:
                staged += [] if staged and self._stage(staged[-1][0]) == self._stage(entry) else [(entry, [])]
            elif not staged:
                title = entry.title if isinstance(entry, entries.Heading) else ""
                staged.append((entries.Heading(1, title, self.study.drawings[0].name), []))
            staged[-1][1].append(entry)
        return staged

    def _stage(self, heading: entries.Heading) -> tuple[str, str]:
        """The diagrams of a stack that stand together are one figure."""
        own = self.stacked.get(heading.figure)
        return next((name for name, one in self.stacked.items() if one is own), heading.figure), heading.beside

    def _beats(self, told: Sequence[entries.Entry]) -> Iterator[Beat]:
        beat = Beat((), "")
        for entry in told:
            if isinstance(entry, entries.Sentence) and entry.is_answer:
                if not self.studio.hidden:
                    beat = replace(beat, answer=f"{beat.answer} {self.wording.words(entry.message)}".strip())
                continue
            steps, formulas = _steps(entry), self._formulas(entry)
            awaits_result = isinstance(entry, entries.Balance) and not entry.verifies
            is_full = beat.formulas and formulas and len(beat.formulas + formulas) + awaits_result > _MOST_FORMULAS
            starts = isinstance(entry, entries.Heading) or (isinstance(entry, entries.Sentence) and not entry.note_only)
            # Steps that nothing was said of wait for the next frame.
            if (starts or is_full) and (beat.formulas or beat.sentence or beat.answer):
                yield beat
                beat = replace(beat, formulas=(), steps=(), again=(), answer="")
            if isinstance(entry, entries.Heading):
                beat = Beat(beat.steps, "", part=self.wording.words(entry.title))
            elif isinstance(entry, entries.Sentence) and starts:
                words, tells = self.wording.words(entry.message), self._tells(entry.message)
                beat = replace(beat, sentence="" if tells and self.studio.hidden else words)
            elif isinstance(entry, entries.Drawn):
                beat = replace(beat, again=beat.again + entry.again)
            elif isinstance(entry, entries.Datum) and beat.formulas and _has_room(beat.formulas[-1]):
                formulas = (Formula(f"{beat.formulas[-1].known}; {formulas[0].known}"),)
                beat = replace(beat, formulas=beat.formulas[:-1])
            beat = replace(beat, steps=beat.steps + steps, formulas=beat.formulas + formulas)
        if beat.formulas or beat.sentence or beat.steps or beat.answer:
            yield beat

    def _tells(self, said: object) -> bool:
        """Whether a message, or a part of one, gives a result away."""
        if isinstance(said, Message | list | tuple):
            return any(map(self._tells, said.args.values() if isinstance(said, Message) else said))
        return isinstance(said, Known) and said.step not in {"", *self.givens}

    def _formulas(self, entry: entries.Entry) -> tuple[Formula, ...]:
        wording = self.wording
        match entry:
            case entries.Datum():
                return (Formula(wording.stated(entry.known)),)
            case entries.Line() | entries.Reading():
                has_letters = isinstance(entry, entries.Reading) or _has_letters(entry.expression)
                return (_worked(wording.line(entry), has_letters=has_letters),)
            case entries.Equation():
                rows = map(wording.formula, entry.rows)
                return tuple(
                    _worked(row, has_letters=False) if entry.found else Formula(on_one_level(row)) for row in rows
                )
            case entries.Balance():
                return (Formula(on_one_level(wording.balance(entry)), is_answer=entry.verifies),)
            case entries.Condition():
                return (Formula(on_one_level(wording.condition(entry)), is_answer=True),)
        return ()


def _has_room(formula: Formula) -> bool:
    """Whether another given value can follow on the same line."""
    return not formula.found and len(plain(formula.known)) < 30


def _steps(entry: entries.Entry) -> tuple[str, ...]:
    match entry:
        case entries.Drawn():
            return entry.steps
        case entries.Reading():
            return (entry.length, entry.known.step)
        case entries.Line():
            return (entry.known.step,) if entry.known.step else ()
    return ()


def _worked(row: Row, *, has_letters: bool) -> Formula:
    """The symbol and the formula in letters are known; the numbers and the result are found."""
    cuts = [index for index, part in enumerate(row) if isinstance(part, Atom) and part.kind == "relation"]
    known = cuts[1] if has_letters and len(cuts) > 1 else cuts[0]
    found = on_one_level(row[known + 1 :])
    if len(plain(found)) > _LONGEST_WORKING:
        found = on_one_level(row[cuts[-1] + 1 :])
    return Formula(on_one_level(row[:known]), found)


def _has_letters(expression: Expression | None) -> bool:
    """A formula in numbers alone is part of the answer."""
    return expression is not None and any(known.symbol not in ("", "π") for known in knowns(expression))

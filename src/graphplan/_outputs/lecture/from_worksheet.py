"""A worksheet as a lecture: a scene for each figure that the headings name, and a frame for each sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.scales import fitting
from graphplan._language.catalogue import Message
from graphplan._language.markup import plain
from graphplan._outputs.lecture.stage import ZOOM, likely_rooms
from graphplan._outputs.lecture.story import Beat, Formula, Lecture, Picture, Scene
from graphplan._outputs.lecture.studio import Drawn, Studio, ZoomedDesk
from graphplan._outputs.sheets.from_worksheet import at_scales, drawn, listing_block, round_unit, true_extent
from graphplan._worksheet import entries
from graphplan._worksheet.expressions import Expression, Known, knowns
from graphplan._worksheet.maths import Atom, Row, on_one_level
from graphplan._worksheet.study import Drawing, Ordered
from graphplan._worksheet.wording import Wording

_MOST_FORMULAS = 3
_LONGEST_WORKING = 90  # characters: more figures than that are not read from the back of a hall
_OWNERS = range(8)
_ASIDE = (45.0, 80.0)  # mm: the size of a figure that only ever stands beside another


def lecture(ordered: Ordered, studio: Studio) -> Lecture:
    course = _Course(ordered, studio)
    pictures = [Picture(name, one.block, one.scale / one.stated) for name, one in course.figures.items()]
    wanted = [one for one in pictures if ordered.figures is None or one.name in ordered.figures]
    return Lecture(wanted, list(course.scenes()), _OWNERS)


class _Course:
    def __init__(self, ordered: Ordered, studio: Studio) -> None:
        self.ordered, self.study, self.studio, sheet = ordered, ordered.study, studio, ordered.study.sheet
        self.headings = [one for one in sheet.entries if isinstance(one, entries.Heading)]
        self.figures: dict[str, Drawn] = {}
        for drawing in self.study.drawings:
            self.figures[drawing.name] = self._figure(drawing)
        stated = {name: figure.stated for name, figure in self.figures.items()}
        for name, figure in self.figures.items():
            stated |= self._riders(name, figure.scale / figure.stated)
        self.wording = Wording(sheet, at_scales(sheet.record, stated), studio.desk.language)
        self.givens = {one.known.step for one in sheet.entries if isinstance(one, entries.Datum)}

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
        if name in self.figures:
            return self.figures[name].block
        return listing_block(self.wording, self.studio.desk, self.study.listings[name])

    def scenes(self) -> Iterator[Scene]:
        steps = list(self.study.sheet.record)
        place, made = {name: index for index, name in enumerate(steps)}, 0
        staged = self._staged()
        for heading, told in staged:
            beats = list(self._beats(told))
            if told is staged[-1][1]:
                beats += [Beat((), "", answer=self.wording.words(one)) for one in self.study.findings] * (
                    not self.studio.hidden
                )
            made = max([made, *(place[step] + 1 for beat in beats for step in beat.steps)])
            is_table = heading.figure not in self.figures  # a table is all answers
            wanted = self.ordered.figures is None or heading.figure in self.ordered.figures
            if beats and wanted and not (is_table and self.studio.hidden):
                beside = self._block(heading.beside) if heading.beside else None
                title = self.wording.words(heading.title)
                yield Scene(title, self._block(heading.figure), beats, beside, frozenset(steps[made:]))

    def _staged(self) -> list[tuple[entries.Heading, list[entries.Entry]]]:
        """The entries, cut wherever a heading names other figures."""
        staged: list[tuple[entries.Heading, list[entries.Entry]]] = []
        for entry in self.study.sheet.entries:
            if isinstance(entry, entries.Heading) and entry.figure:
                staged += [] if staged and _stage(staged[-1][0]) == _stage(entry) else [(entry, [])]
            elif not staged:
                title = entry.title if isinstance(entry, entries.Heading) else ""
                staged.append((entries.Heading(1, title, self.study.drawings[0].name), []))
            staged[-1][1].append(entry)
        return staged

    def _beats(self, told: Sequence[entries.Entry]) -> Iterator[Beat]:
        beat = Beat((), "")
        for entry in told:
            steps, formulas = _steps(entry), self._formulas(entry)
            awaits_result = isinstance(entry, entries.Balance) and not entry.verifies
            is_full = len(beat.formulas + formulas) + awaits_result > _MOST_FORMULAS
            starts = isinstance(entry, entries.Heading) or (isinstance(entry, entries.Sentence) and not entry.note_only)
            if starts or is_full:
                yield from [beat] * bool(beat.formulas or beat.sentence or beat.answer)
                # Steps that nothing was said of wait for the next frame.
                beat = replace(beat, formulas=(), steps=() if beat.formulas or beat.sentence else beat.steps)
            if isinstance(entry, entries.Heading):
                beat = Beat(beat.steps, "", part=self.wording.words(entry.title))
            elif isinstance(entry, entries.Sentence) and starts:
                words, tells = self.wording.words(entry.message), self._tells(entry.message)
                beat = replace(beat, sentence="" if tells and self.studio.hidden else words)
            elif isinstance(entry, entries.Datum) and beat.formulas and len(plain(beat.formulas[-1].known)) < 30:
                formulas = (Formula(f"{beat.formulas[-1].known}; {formulas[0].known}"),)
                beat = replace(beat, formulas=beat.formulas[:-1])
            beat = replace(beat, steps=beat.steps + steps, formulas=beat.formulas + formulas)
        yield from [beat] * bool(beat.formulas or beat.sentence or beat.steps)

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


def _stage(heading: entries.Heading) -> tuple[str, str]:
    return heading.figure, heading.beside


def _steps(entry: entries.Entry) -> tuple[str, ...]:
    match entry:
        case entries.Drawn():
            return entry.steps
        case entries.Reading():
            return (entry.length, entry.known.step)
        case entries.Line():
            return (entry.known.step,)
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

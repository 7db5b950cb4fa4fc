"""What a topic writes its note with. A topic's `note` module has one function, `write(solved, writer)`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.numerals import Numbering
from graphplan._drawing.panels import Desk, Sheet
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._outputs.note.document import Equation, Heading, Item, Note, Paragraph, Picture, Table
from graphplan._outputs.note.gallery import Exhibit, Gallery, fits, shrunk
from graphplan._outputs.sheets.relabel import relabelled
from graphplan._worksheet import arithmetic
from graphplan._worksheet.expressions import BARE, Expression, Known, Unit
from graphplan._worksheet.maths import EQUALS, ZERO, Atom, Row, System, row_of

Words = Message | str  # a plain string is markup


class Writer:
    def __init__(self, desk: Desk, sheets: Sequence[Sheet]) -> None:
        self.desk, self.language = desk, desk.language
        self.gallery = Gallery(sheets)
        self._details = Numbering(desk.lettering, (figure for sheet in sheets for figure in sheet.figures))
        self.printer = arithmetic.Printer(desk.language)
        self._items: list[Item] = []
        self._section = self._part = 0
        self.next_table = self.next_figure = 1

    def finish(self, fields: Mapping[str, str]) -> Note:
        """Formulas are parts of sentences: a semicolon parts those in a row, and a full stop ends the last."""
        items = [item for item in self._items if not (isinstance(item, Heading) and self._is_lone_part(item))]
        for index, item in enumerate(items):
            if isinstance(item, Equation) and not isinstance(item.row[-1], System):
                ahead = [isinstance(one, Equation) for one in items[index + 1 : index + 3]] + [False, False]
                # The last formula of a row of them is not left alone on the next page.
                items[index] = Equation((*item.row, Atom(";" if ahead[0] else ".", "text")), ahead[0] and not ahead[1])
        return Note(self.language, fields, tuple(items))

    def _is_lone_part(self, heading: Heading) -> bool:
        """A section is not divided into one part."""
        second = f"{heading.text.partition('.')[0]}.2 "
        return heading.level == 2 and not any(
            isinstance(one, Heading) and one.text.startswith(second) for one in self._items
        )

    def worded(self, words: Words) -> Markup:
        return self.language.markup(words) if isinstance(words, Message) else Markup(words)

    def unit(self, name: str, size: float = 1.0, base: str = "") -> Unit:
        """By the names of the catalogue of units."""
        return Unit(self.language.unit(name), size, self.language.unit(base))

    def section(self, title: Words) -> None:
        self._section, self._part = self._section + 1, 0
        self._items.append(Heading(1, f"{self._section} {self.worded(title)}"))

    def part(self, title: Words) -> None:
        self._part += 1
        self._items.append(Heading(2, f"{self._section}.{self._part} {self.worded(title)}"))

    def say(self, key: str, /, **args: object) -> None:
        self.paragraph(say(key, **args))

    def paragraph(self, *sentences: Words) -> None:
        if sentences:
            self._items.append(Paragraph(" ".join(map(self.worded, sentences))))

    def equation(self, *rows: Row | str) -> None:
        """One equation, or several as a system."""
        made = tuple(row_of(row) if isinstance(row, str) else row for row in rows)
        self._items.append(Equation(made[0] if len(made) == 1 else (System(made),)))

    def balance(self, heading: str, terms: Expression) -> None:
        """An equation of equilibrium in letters, after the name of the sum that is zero."""
        self.equation((*row_of(heading), EQUALS, *self.printer.letters(terms), EQUALS, ZERO))

    def work(self, symbol: str, expression: Expression, unit: Unit = BARE, places: int | None = None) -> Known:
        """A step whose result is what its printed numbers give."""
        row, result = arithmetic.carried(self.language, Known(symbol, 0.0, unit, places), expression)
        self.equation(row)
        return result

    def derive(self, result: Known, expression: Expression, relation: str = "=") -> Known:
        """A step whose result is known exactly."""
        self.equation(arithmetic.exact(self.language, result, expression, relation))
        return result

    def state(self, known: Known) -> Known:
        self.equation((*row_of(known.symbol), EQUALS, *self.printer.result(known)))
        return known

    def amount(self, known: Known) -> Markup:
        return self.printer.amount(known)

    def stated(self, *knowns: Known) -> Markup:
        """For running text: `a = 1 m; b = 2 m`."""
        return Markup("; ".join(f"{known.symbol}\u00a0=\u00a0{self.amount(known)}" for known in knowns))

    def cell(self, value: float, unit: Unit = BARE) -> Markup:
        return self.printer.text(Known("", value, unit))

    def column(self, name: Words, unit: Unit) -> Markup:
        return Markup(", ".join(filter(None, (self.worded(name), unit.label))))

    def segment(self, symbol: str, millimetres: float, *, divisor: bool = False) -> Known:
        """A length on the drawing as the ruler reads it. One to divide by is never read as nothing."""
        places = len(f"{self.desk.ruler:.3f}".rstrip("0").split(".")[1])
        known = Known(symbol, self.desk.reading(abs(millimetres)), self.unit("mm"), places)
        if divisor and known.value < 10 * self.desk.ruler:
            return replace(known, value=arithmetic.rounded(abs(millimetres), 3), places=None)
        return known

    def table(self, title: Words, header: Iterable[Words], rows: Iterable[Iterable[Words]]) -> None:
        """Columns with nothing in them are left out."""
        number, self.next_table = self.next_table, self.next_table + 1
        cells = [[self.worded(cell) for cell in row] for row in (header, *rows)]
        used = [index for index in range(len(cells[0])) if any(row[index] for row in cells[1:])]
        head, *body = (tuple(row[index] or "—" for index in used) for row in cells)
        caption = self.language.markup("note.table", number=number, title=self.worded(title))
        self._items.append(Table(caption, self.language.markup("note.continued", number=number), head, tuple(body)))

    def figure(self, title: Words, block: Block) -> None:
        number, self.next_figure = self.next_figure, self.next_figure + 1
        if not fits(block):
            block, title = shrunk(block), say("note.not_to_scale", title=self.worded(title))
        self._items.append(Picture(self.language.markup("note.figure", number=number, title=self.worded(title)), block))

    def reference(self, exhibit: Exhibit) -> Message:
        """To the figure that comes next, and to the sheet that has it."""
        if exhibit.sheet is None:
            return say("note.see_figure", figure=self.next_figure)
        return say("note.see_figure_and_sheet", figure=self.next_figure, sheet=exhibit.sheet)

    def show(self, title: Words, exhibit: Exhibit) -> None:
        reduced = say("note.reduced", title=self.worded(title), sheet=exhibit.sheet)
        block = self._details.block(relabelled(exhibit.block, self.desk))
        self.figure(reduced if exhibit.reduced else title, block)

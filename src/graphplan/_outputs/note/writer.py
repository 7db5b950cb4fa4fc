"""Collects the items of a note, and numbers its sections, tables and figures."""

from collections.abc import Iterable, Mapping, Sequence

from graphplan._drawing.blocks import Block
from graphplan._drawing.numerals import Numbering
from graphplan._drawing.panels import Desk, Sheet
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._outputs.note.document import Equation, Heading, Item, Note, Paragraph, Picture, Table
from graphplan._outputs.note.gallery import Exhibit, Gallery, fits, shrunk
from graphplan._outputs.sheets.relabel import relabelled
from graphplan._worksheet import arithmetic
from graphplan._worksheet.expressions import Unit
from graphplan._worksheet.maths import Atom, Row, System, row_of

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

    def column(self, name: Words, unit: Unit) -> Markup:
        return Markup(", ".join(filter(None, (self.worded(name), unit.label))))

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

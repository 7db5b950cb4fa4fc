"""Notes without their files, and their formulas as the calculator reads them."""

from lxml import etree
from outputs.note import calculator

import graphplan
from graphplan._language.markup import plain
from graphplan._outputs.note.document import Equation, Heading, Paragraph, Table
from graphplan._outputs.note.from_worksheet import write
from graphplan._outputs.note.writer import Writer
from graphplan._outputs.writers.docx_maths import formula_width, formula_xml
from graphplan._worksheet.maths import broken

_NAMESPACES = f'xmlns:m="{calculator.M[1:-1]}" xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def note_without_sheets(path, language="en", **overrides):
    """Quicker than the command, which lays the sheets out first."""
    problem = graphplan.load(path, language=language, overrides=overrides)
    writer = Writer(problem._desk(), [])
    write(graphplan.solve(problem)._ordered, writer)
    return writer.finish(problem._settings.fields)


def lines(note):
    rows = (row for item in note.items if isinstance(item, Equation) for row in broken(item.row, formula_width, 41))
    return calculator.lines(etree.fromstring(f"<body {_NAMESPACES}>{''.join(map(formula_xml, rows))}</body>"))


def steps(note, *, by_ruler):
    return [step for line in lines(note) for step in calculator.steps(line, by_ruler=by_ruler)]


def prose(note):
    return "\n".join(plain(item.text) for item in note.items if isinstance(item, Heading | Paragraph))


def comparison(note):
    """The last table, by quantity: the value found, the analytic one and the deviation."""
    table = [item for item in note.items if isinstance(item, Table)][-1]
    return {
        plain(name): [plain(cell).replace("−", "-").replace(",", ".") for cell in cells] for name, *cells in table.rows
    }

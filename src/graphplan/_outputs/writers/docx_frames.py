"""A form in a page's header: its lines as shapes, and its cells as framed paragraphs that can be typed into."""

import itertools
import math
from collections.abc import Iterator, Sequence

from graphplan._drawing.forms import Cell, Form, Segment
from graphplan._drawing.primitives import THICK, THIN, Pen
from graphplan._geometry import rectangle
from graphplan._language.markup import literal, plain
from graphplan._outputs.note.document import PAPER, Note
from graphplan._outputs.writers.docx_maths import field_xml, paragraph_xml, run_xml, text_width, twips

_EMU = 36000  # in a mm
_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_FIELDS = {"sheet": "PAGE", "sheets": "NUMPAGES"}
_EM = 1.3  # of the capitals' height
_LEADING = 1.15
_LONGEST = 300


def form_xml(form: Form, note: Note, pages: int, numbers: Iterator[int]) -> str:
    """For the forms of a note, whose one block stands at the bottom right. `numbers` gives each shape its own id."""
    low = form.bottom_left_margin
    high = PAPER - form.top_right_margin
    thick = _sides(low, high)
    thin = []
    cells = []
    for stamp in form.stamps:
        origin = complex(high.real - stamp.size.real, low.imag)
        thick += _sides(origin, origin + stamp.size) + [(origin + a, origin + b) for a, b in stamp.thick]
        thin += [(origin + a, origin + b) for a, b in stamp.thin]
        cells += [_cell(cell, origin + cell.low, note, pages) for cell in stamp.cells]
    pens = ((THICK, thick), (THIN, thin))
    shapes = (_lines(segments, low, high, pen, next(numbers)) for pen, segments in pens if segments)
    return "".join(cells) + paragraph_xml("NoteForm", "".join(shapes))


def _sides(low: complex, high: complex) -> list[Segment]:
    return list(itertools.pairwise((*rectangle(low, high), low)))


def _emu(millimetres: float) -> int:
    return round(millimetres * _EMU)


def _lines(segments: Sequence[Segment], low: complex, high: complex, pen: Pen, number: int) -> str:
    def point(at: complex) -> str:
        return f'<a:pt x="{_emu(at.real - low.real)}" y="{_emu(high.imag - at.imag)}"/>'

    width = _emu((high - low).real)
    height = _emu((high - low).imag)
    moves = "".join(f"<a:moveTo>{point(start)}</a:moveTo><a:lnTo>{point(end)}</a:lnTo>" for start, end in segments)
    return (
        f'<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{number}"'
        ' behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{_emu(low.real)}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{_emu((PAPER - high).imag)}</wp:posOffset></wp:positionV>'
        f'<wp:extent cx="{width}" cy="{height}"/><wp:effectExtent l="0" t="0" r="0" b="0"/><wp:wrapNone/>'
        f'<wp:docPr id="{number}" name="Form {number}"/><wp:cNvGraphicFramePr/>'
        f'<a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp xmlns:wps="{_SHAPES}"><wps:cNvSpPr/><wps:spPr>'
        f'<a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
        f'<a:custGeom><a:avLst/><a:pathLst><a:path w="{width}" h="{height}" fill="none">{moves}</a:path></a:pathLst>'
        f'</a:custGeom><a:noFill/><a:ln w="{_emu(pen.width)}" cap="sq">'
        '<a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln></wps:spPr><wps:bodyPr/></wps:wsp>'
        "</a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>"
    )


def _cell(cell: Cell, low: complex, note: Note, pages: int) -> str:
    """Not a text box, since LibreOffice may leave those of a header in the page's corner."""
    text = note.fields.get(cell.content, "") if cell.kind == "field" else cell.content
    text = note.language.text(f"sheet.caption.{text}") if cell.kind == "caption" else " ".join(text.split())
    text = plain(literal(text if len(text) <= _LONGEST else text[:_LONGEST] + "…"))
    size, squeeze, lines = _fitted(text, cell)
    style = f'<w:i/><w:w w:val="{round(100 * squeeze)}"/><w:sz w:val="{twips(size) // 10}"/>'
    runs = run_xml(text, style)
    if cell.kind == "field" and cell.content in _FIELDS:
        runs = field_xml(_FIELDS[cell.content], pages if cell.content == "sheets" else 2, style)
    spare = max(cell.size.imag - lines * _LEADING * size, 0.7) / 2
    layout = (
        f'<w:framePr w:w="{twips(cell.size.real - 1)}" w:h="{twips(cell.size.imag - spare - 0.35)}" w:hRule="exact"'
        f' w:wrap="around" w:vAnchor="page" w:hAnchor="page" w:x="{twips(low.real + 0.5)}"'
        f' w:y="{twips((PAPER - low - cell.size).imag + spare)}"/>'
        f'<w:spacing w:line="{twips(_LEADING * size)}" w:lineRule="exact"/>'
        f'<w:jc w:val="{"left" if cell.align == "left" else "center"}"/>'
    )
    return paragraph_xml("NoteForm", runs, layout)


def _fitted(text: str, cell: Cell) -> tuple[float, float, int]:
    """For the text to stay in its cell: the size of an em in mm, how far the letters are condensed, and the lines."""
    size = _EM * cell.height
    length = 1.05 * text_width(literal(text)) or 1.0
    while True:
        most = max(math.floor((cell.size.imag - 0.7) / (_LEADING * size)), 1)
        for lines in range(1, most + 1):
            squeeze = (cell.size.real - 1) * (1 if lines == 1 else 0.85 * lines) / (length * size)
            if squeeze >= 0.7 or (size < 1.5 and lines == most):
                return size, min(max(squeeze, 0.33), 1.0), lines
        size *= 0.9

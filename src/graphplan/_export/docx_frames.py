"""A form as shapes in a page's header: its lines, and its cells as text boxes that can be typed into."""

import itertools
import math
from collections.abc import Iterator, Sequence

from graphplan._drawing.primitives import THICK, THIN, Pen, rectangle
from graphplan._export.docx_maths import field_xml, run_xml, text_width
from graphplan._language.markup import literal, plain
from graphplan._notes.document import PAPER, Note
from graphplan._sheets.forms import Cell, Form, Segment

_EMU = 36000  # in a mm
_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_FIELDS = {"sheet": "PAGE", "sheets": "NUMPAGES"}
_EM = 1.3  # of the capitals' height
_LONGEST = 300


def frame_runs(form: Form, note: Note, pages: int, numbers: Iterator[int]) -> list[str]:
    """For the forms of a note, whose one block stands at the bottom right. `numbers` gives each shape its own id."""
    low, high = form.bottom_left_margin, PAPER - form.top_right_margin
    thick, thin, runs = _sides(low, high), [], []
    for stamp in form.stamps:
        origin = complex(high.real - stamp.size.real, low.imag)
        thick += _sides(origin, origin + stamp.size) + [(origin + a, origin + b) for a, b in stamp.thick]
        thin += [(origin + a, origin + b) for a, b in stamp.thin]
        runs += [
            _anchored(origin + cell.low, cell.size, _cell(cell, note, pages), next(numbers)) for cell in stamp.cells
        ]
    for pen, segments in ((THICK, thick), (THIN, thin)):
        runs[:0] = [_anchored(low, high - low, _lines(segments, low, high, pen), next(numbers))] if segments else []
    return runs


def _sides(low: complex, high: complex) -> list[Segment]:
    return list(itertools.pairwise((*rectangle(low, high), low)))


def _emu(millimetres: float) -> int:
    return round(millimetres * _EMU)


def _extent(size: complex) -> str:
    return f'cx="{_emu(size.real)}" cy="{_emu(size.imag)}"'


def _anchored(low: complex, size: complex, shape: str, number: int) -> str:
    return (
        f'<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{number}"'
        ' behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{_emu(low.real)}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{_emu((PAPER - low - size).imag)}</wp:posOffset>'
        f'</wp:positionV><wp:extent {_extent(size)}/><wp:effectExtent l="0" t="0" r="0" b="0"/><wp:wrapNone/>'
        f'<wp:docPr id="{number}" name="Form {number}"/><wp:cNvGraphicFramePr/>'
        f'<a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp xmlns:wps="{_SHAPES}">{shape}</wps:wsp>'
        "</a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>"
    )


def _properties(size: complex, geometry: str, outline: str) -> str:
    placed = f'<a:xfrm><a:off x="0" y="0"/><a:ext {_extent(size)}/></a:xfrm>'
    return f"<wps:spPr>{placed}{geometry}<a:noFill/>{outline}</wps:spPr>"


def _lines(segments: Sequence[Segment], low: complex, high: complex, pen: Pen) -> str:
    def point(at: complex) -> str:
        return f'<a:pt x="{_emu(at.real - low.real)}" y="{_emu(high.imag - at.imag)}"/>'

    size = high - low
    moves = "".join(f"<a:moveTo>{point(start)}</a:moveTo><a:lnTo>{point(end)}</a:lnTo>" for start, end in segments)
    path = f'<a:path w="{_emu(size.real)}" h="{_emu(size.imag)}" fill="none">{moves}</a:path>'
    geometry = f"<a:custGeom><a:avLst/><a:pathLst>{path}</a:pathLst></a:custGeom>"
    outline = f'<a:ln w="{_emu(pen.width)}" cap="sq"><a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln>'
    return f"<wps:cNvSpPr/>{_properties(size, geometry, outline)}<wps:bodyPr/>"


def _cell(cell: Cell, note: Note, pages: int) -> str:
    text = note.fields.get(cell.content, "") if cell.kind == "field" else cell.content
    text = note.language.text(f"sheet.caption.{text}") if cell.kind == "caption" else " ".join(text.split())
    text = plain(literal(text if len(text) <= _LONGEST else text[:_LONGEST] + "…"))
    size, squeeze = _fitted(text, cell)
    style = f'<w:i/><w:w w:val="{round(100 * squeeze)}"/><w:sz w:val="{round(size * 72 / 25.4 * 2)}"/>'
    runs = run_xml(text, style)
    if cell.kind == "field" and cell.content in _FIELDS:
        runs = field_xml(_FIELDS[cell.content], pages if cell.content == "sheets" else 2, style)
    align = "left" if cell.align == "left" else "center"
    paragraph = f'<w:p><w:pPr><w:pStyle w:val="NoteForm"/><w:jc w:val="{align}"/></w:pPr>{runs}</w:p>'
    return (
        '<wps:cNvSpPr txBox="1"/>'
        + _properties(cell.size, '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>', "<a:ln><a:noFill/></a:ln>")
        + f"<wps:txbx><w:txbxContent>{paragraph}</w:txbxContent></wps:txbx>"
        + f'<wps:bodyPr wrap="square" lIns="{_emu(0.5)}" tIns="0" rIns="{_emu(0.3)}" bIns="0" anchor="ctr">'
        + "<a:noAutofit/></wps:bodyPr>"
    )


def _fitted(text: str, cell: Cell) -> tuple[float, float]:
    """The size of an em in mm, and how far the letters are condensed, for the text to stay in its cell."""
    size, length = _EM * cell.height, 1.1 * text_width(literal(text)) or 1.0
    while True:
        lines = max(math.floor(cell.size.imag / (1.2 * size)), 1)
        squeeze = (cell.size.real - 1) * (1 if lines == 1 else 0.75 * lines) / (length * size)
        if squeeze >= 0.7 or size < 1.5:
            return size, min(max(squeeze, 0.33), 1.0)
        size *= 0.9

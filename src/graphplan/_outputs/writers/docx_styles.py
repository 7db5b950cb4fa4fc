"""The styles of a note in Word, so that one change there restyles the whole."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from graphplan._outputs.note.document import TEXT_WIDTH
from graphplan._outputs.note.strips import INDENT
from graphplan._outputs.writers.docx_maths import FONT

BODY_POINTS, TABLE_POINTS = 12, 11
# Size in points, alignment, first line's indent in mm, and space before and after in points.
_STYLES = {
    "Normal": (BODY_POINTS, ALIGN.LEFT, 0.0, 0, 0),
    "Body Text": (BODY_POINTS, ALIGN.JUSTIFY, INDENT, 2, 2),
    "Heading 1": (15, ALIGN.LEFT, INDENT, 16, 6),
    "Heading 2": (13, ALIGN.LEFT, INDENT, 10, 4),
    "Caption": (BODY_POINTS, ALIGN.LEFT, 0.0, 6, 4),
    "Note Formula": (BODY_POINTS, ALIGN.CENTER, 0.0, 3, 3),
    "Note Picture": (BODY_POINTS, ALIGN.CENTER, 0.0, 8, 0),
    "Note Cell": (TABLE_POINTS, ALIGN.CENTER, 0.0, 2, 2),
    "Note Cover": (14, ALIGN.CENTER, 0.0, 0, 8),
    "Note Form": (9, ALIGN.CENTER, 0.0, 0, 0),
    "Note Contents": (BODY_POINTS, ALIGN.LEFT, 0.0, 2, 2),
}


def set_styles(document: Document, language: str) -> None:
    styles: Any = document.styles
    for name, (points, alignment, indent, before, after) in _STYLES.items():
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.element.get_or_add_rPr().clear()  # the template's fonts and colours
        style.font.name, style.font.size, style.font.color.rgb = FONT, Pt(points), RGBColor(0, 0, 0)
        style.font.bold = name.startswith("Heading")
        layout = style.paragraph_format
        layout.alignment, layout.first_line_indent = alignment, Mm(indent)
        layout.space_before, layout.space_after = Pt(before), Pt(after)
        layout.line_spacing, layout.widow_control = 1.2 if name == "Body Text" else 1.0, True
    picture = styles["Note Picture"].paragraph_format
    picture.left_indent = picture.right_indent = Mm(-3)  # a figure may be a little wider than the text
    picture.keep_with_next = True
    stops = styles["Note Contents"].paragraph_format.tab_stops
    stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    for element in styles.element.iter(qn("w:lang")):
        element.set(qn("w:val"), language)

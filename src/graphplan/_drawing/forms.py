"""Frames and title blocks as data: the files of templates/sheets/, or a user's own."""

from dataclasses import dataclass
from pathlib import Path

from graphplan._files.document import check_format, open_document
from graphplan._files.entries import Entry
from graphplan._files.units import NUMBER

CORNERS = ("bottom right", "top left", "top right", "bottom left")
CAPTIONS = (
    *("change", "page", "document", "signature", "date", "letter", "mass", "scale", "sheet", "sheets"),
    *("author", "checker", "tech_control", "norm_control", "approver", "organisation", "name", "designation"),
)
AUTOMATIC_FIELDS = ("sheet", "sheets", "size")
Segment = tuple[complex, complex]


@dataclass(frozen=True)
class Cell:
    """Shows a `field` of the problem file, a `caption` from the catalogue, or fixed `text`."""

    low: complex
    size: complex
    kind: str
    content: str
    height: float
    align: str


@dataclass(frozen=True)
class Stamp:
    """A ruled block in a corner of the frame, with coordinates from its own bottom left."""

    corner: str
    size: complex
    turned: bool
    thick: tuple[Segment, ...]
    thin: tuple[Segment, ...]
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Form:
    bottom_left_margin: complex
    top_right_margin: complex
    framed: bool
    stamps: tuple[Stamp, ...]

    @property
    def fields(self) -> list[str]:
        return [cell.content for stamp in self.stamps for cell in stamp.cells if cell.kind == "field"]


def read_form(path: Path) -> Form:
    root = open_document(path)
    check_format(root)
    top = root.table("format", "frame", "blocks")
    frame = top.get("frame", {}).table("left", "right", "top", "bottom", "drawn")
    left, bottom, right, above = (
        _millimetres(frame.get(side, 20 if side == "left" else 5), 0, 60) for side in ("left", "bottom", "right", "top")
    )
    stamps = tuple(_stamp(entry) for entry in top.get("blocks", []).items())
    if len({stamp.corner for stamp in stamps}) < len(stamps):
        raise top["blocks"].error("sheet.corner_taken")
    return Form(complex(left, bottom), complex(right, above), frame.get("drawn", True).flag(), stamps)


def _stamp(entry: Entry) -> Stamp:
    block = entry.table("corner", "size", "turned", "thick", "thin", "cells")
    size = complex(*(_millimetres(side, 1, 400) for side in block["size"].pair()))
    thick, thin = (tuple(_two_points(item, size) for item in block.get(key, []).items()) for key in ("thick", "thin"))
    cells = tuple(_cell(item, size) for item in block.get("cells", []).items())
    corner = block.get("corner", CORNERS[0]).choice(CORNERS)
    return Stamp(corner, size, block.get("turned", False).flag(), thick, thin, cells)


def _cell(entry: Entry, room: complex) -> Cell:
    cell = entry.table("box", "field", "caption", "text", "height", "align")
    kind = cell.exactly_one("field", "caption", "text")
    low, high = _two_points(cell["box"], room)
    if min((high - low).real, (high - low).imag) < 3:
        raise cell["box"].error("sheet.small_cell")
    content = cell[kind].choice(CAPTIONS) if kind == "caption" else cell[kind].text()
    align = cell.get("align", "centre").choice(("centre", "left"))
    return Cell(low, high - low, kind, content, _millimetres(cell.get("height", 2.5), 1, 20), align)


def _two_points(entry: Entry, room: complex) -> Segment:
    items = entry.items()
    if len(items) != 4:
        raise entry.error("sheet.four_numbers")
    x1, y1, x2, y2 = (_millimetres(item, 0, room.imag if index % 2 else room.real) for index, item in enumerate(items))
    return complex(x1, y1), complex(x2, y2)


def _millimetres(entry: Entry, least: float, most: float) -> float:
    # A form has hundreds of plain numbers, and parsing each would slow every run.
    if isinstance(entry.raw, int | float) and not isinstance(entry.raw, bool) and least <= entry.raw <= most:
        return float(entry.raw)
    value = entry.quantity(NUMBER)
    if not least <= value <= most:
        raise entry.error("sheet.not_within", value=value, least=least, most=most)
    return value

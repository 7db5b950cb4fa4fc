"""SVG in which one user unit is 1 mm of the page, with no transforms and with lettering as outlines."""

import math
from functools import lru_cache

from graphplan._drawing.glyphs import Font
from graphplan._drawing.lettering import Piece
from graphplan._drawing.panels import Sheet
from graphplan._drawing.primitives import HATCH, Arc, Hatch, Mark, Path, Pen, Primitive, Text, Vector
from graphplan._geometry import rectangle
from graphplan._language.markup import printable

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def to_svg(sheet: Sheet) -> str:
    writer, width, height = _Writer(sheet.size.imag), _number(sheet.size.real), _number(sheet.size.imag)
    size = f'width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}"'
    lines = [
        '<?xml version="1.0" encoding="utf-8" ?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" version="1.1" {size}>',
    ]
    lines += [f"<title>{_escaped(sheet.title)}</title>"] * bool(sheet.title)
    lines.append(f'<rect x="0" y="0" width="{width}" height="{height}" fill="white" />')
    for figure in sheet.figures:
        scale = _attribute("data-scale", f"{figure.scale:.12g}" if figure.scale else "")
        lines.append(f'<g{_attribute("data-figure", figure.name)}{scale} stroke-linejoin="round">')
        lines += [*map(writer.element, figure.primitives), "</g>"]
    return "\n".join([*lines, "</svg>", ""])


def fragment(shape: Primitive, height: float = 0.0) -> str:
    """One shape as SVG elements, for a page of that height."""
    return _Writer(height).element(shape)


def _number(value: float) -> str:
    return f"{value:z.4f}".rstrip("0").rstrip(".")


def _escaped(text: str) -> str:
    return printable(text).translate(_ESCAPES)


def _attribute(name: str, text: str) -> str:
    return f' {name}="{_escaped(text)}"' if text else ""


class _Writer:
    def __init__(self, height: float) -> None:
        self.height = height

    def element(self, shape: Primitive) -> str:
        match shape:
            case Text():
                return self._label(shape)
            case Path():
                return f'<path d="{self._polyline(shape.points)}{"Z" * shape.closed}"{_paint(shape)} />'
            case Arc() if shape.whole:
                return f"<circle {self._circle(shape.centre, shape.radius)}{_paint(shape)} />"
            case Arc():
                ends, radius = shape.outline(), _number(shape.radius)
                flags = f"{int(abs(shape.sweep) > math.pi)} {int(shape.sweep < 0)}"
                outline = f"M{self._pair(ends[0])}A{radius} {radius} 0 {flags} {self._pair(ends[-1])}"
                return f'<path d="{outline}"{_paint(shape)} />'
            case Vector():
                return self._vector(shape)
            case Mark():
                mark = _attribute("data-point", shape.name)
                return f"<circle {self._circle(shape.at, shape.radius)}{mark}{_ink(shape)} />"
            case Hatch():
                outline = "".join(self._polyline(stroke) for stroke in shape.strokes)
                return f'<path class="hatch" d="{outline}" fill="none"{_stroke(HATCH, shape.colour)} />'

    def _circle(self, centre: complex, radius: float) -> str:
        x, y = self._xy(centre)
        return f'cx="{x}" cy="{y}" r="{_number(radius)}"'

    def _vector(self, vector: Vector) -> str:
        (x1, y1), (x2, y2), head = self._xy(vector.tail), self._xy(vector.tip), vector.head
        # The line keeps its true length for measuring; one long dash ends its ink inside the head.
        pen = Pen(vector.pen.width, (vector.shaft_length, 10)) if head else vector.pen
        marks = _attribute("data-vector", vector.name) + _stroke(pen, vector.colour)
        return f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"{marks} />' + (self.element(head) if head else "")

    def _label(self, text: Text) -> str:
        at, along, parts = text.at, text.along, []
        for piece in text.shaped.pieces:
            for character, origin in piece.origins():
                contours = _contours(piece.font, character, piece.size, piece.squeeze, piece.stature, along)
                corner = (at + along * origin).conjugate() + 1j * self.height
                parts += [f"M{(corner + by).real:z.2f} {(corner + by).imag:z.2f}{rest}" for by, rest in contours]
        for low, high in text.shaped.bars:
            parts.append(self._polyline(tuple(at + along * corner for corner in rectangle(low, high))) + "Z")
        outlines = f'<path d="{"".join(parts)}" />' if parts else ""
        return f'<g aria-label="{_escaped(text.shaped.text)}" class="label"{_ink(text)}>{outlines}</g>'

    def _xy(self, point: complex) -> tuple[str, str]:
        return _number(point.real), _number(self.height - point.imag)

    def _pair(self, point: complex) -> str:
        return " ".join(self._xy(point))

    def _polyline(self, points: tuple[complex, ...]) -> str:
        return "M" + "L".join(map(self._pair, points))


def _paint(shape: Path | Arc) -> str:
    return f' fill="{shape.colour if shape.fill == "black" else shape.fill}"{_stroke(shape.pen, shape.colour)}'


def _ink(shape: Mark | Text) -> str:
    return "" if shape.colour == "black" else f' fill="{shape.colour}"'


def _stroke(pen: Pen, colour: str) -> str:
    dashes = _attribute("stroke-dasharray", " ".join(map(_number, pen.dashes))) if pen.dashes else ""
    return f' stroke="{colour}" stroke-width="{pen.width:g}"{dashes}' if pen.width else ""


@lru_cache(maxsize=4096)
def _contours(
    font: Font, character: str, size: float, squeeze: float, stature: float, along: complex
) -> tuple[tuple[complex, str], ...]:
    """Each contour's start from the glyph's origin, with y down, and the rest as relative path data."""
    glyph, result = Piece(font, character, 0j, size, squeeze, stature), []
    # In whole hundredths of a millimetre, so that the relative steps add up with no drift.
    right, up = ((100 * along * glyph.placed(way)).conjugate() for way in (1, 1j))
    for (start,), *pieces in font.glyph(character).contours:
        data, x, y = [], 0, 0
        for piece in pieces:
            steps = []
            for point in piece:
                exact = right * (point - start).real + up * (point - start).imag
                to_x, to_y = round(exact.real), round(exact.imag)
                steps += [_hundredths(to_x - x), _hundredths(to_y - y)]
            data.append(("l" if len(piece) == 1 else "q") + " ".join(steps))
            x, y = to_x, to_y
        result.append(((along * glyph.placed(start)).conjugate(), "".join(data) + "z"))
    return tuple(result)


@lru_cache(maxsize=4096)
def _hundredths(count: int) -> str:
    return _number(count / 100)

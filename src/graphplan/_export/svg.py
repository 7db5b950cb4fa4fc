"""SVG in which one user unit is 1 mm of the page, with no transforms and with lettering as outlines."""

import io
import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import svgwrite

from graphplan._drawing.lettering import Piece
from graphplan._drawing.primitives import HATCH, Arc, Hatch, Mark, Path, Pen, Primitive, Text, Vector, rectangle
from graphplan._language.markup import literal, plain
from graphplan._sheets.panels import Sheet


def to_svg(sheet: Sheet) -> str:
    return _Writer(sheet).document()


def fragment(shape: Primitive, height: float = 0.0) -> str:
    """One shape as SVG elements, for a page of that height."""
    return "".join(element.tostring() for element in _blank_page(height)._elements(shape))


@lru_cache(maxsize=4)
def _blank_page(height: float) -> "_Writer":
    return _Writer(Sheet(1j * height, (), ""))


def _number(value: float) -> str:
    return f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".")


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        width, height = _number(sheet.size.real), _number(sheet.size.imag)
        self.svg = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
        self.svg.set_desc(title=plain(literal(sheet.title)) or None)
        self.svg.add(self.svg.rect(size=(width, height), fill="white"))

    def document(self) -> str:
        for figure in self.sheet.figures:
            group = self.svg.add(self.svg.g(stroke_linejoin="round"))
            if figure.name:
                group["data-figure"] = figure.name
            if figure.scale:
                group["data-scale"] = f"{figure.scale:.12g}"
            for primitive in figure.primitives:
                for element in self._elements(primitive):
                    group.add(element)
        text = io.StringIO()
        self.svg.write(text)
        return text.getvalue().replace("><", ">\n<") + "\n"

    def _elements(self, shape: Primitive) -> list[Any]:
        match shape:
            case Path():
                outline = self._polyline(shape.points) + ("Z" if shape.closed else "")
                return [self.svg.path(outline, fill=_fill(shape), **_stroke(shape.pen, shape.colour))]
            case Arc() if shape.whole:
                return [
                    self.svg.circle(
                        self._xy(shape.centre),
                        _number(shape.radius),
                        fill=_fill(shape),
                        **_stroke(shape.pen, shape.colour),
                    )
                ]
            case Arc():
                ends, radius = shape.outline(), _number(shape.radius)
                flags = f"{int(abs(shape.sweep) > math.pi)} {int(shape.sweep < 0)}"
                outline = f"M{self._pair(ends[0])}A{radius} {radius} 0 {flags} {self._pair(ends[-1])}"
                return [self.svg.path(outline, fill=_fill(shape), **_stroke(shape.pen, shape.colour))]
            case Vector():
                return self._vector(shape)
            case Mark():
                mark = {"data-point": shape.name} if shape.name else {}
                return [self.svg.circle(self._xy(shape.at), _number(shape.radius), **mark, **_ink(shape))]
            case Hatch():
                outline = "".join(self._polyline(stroke) for stroke in shape.strokes)
                return [self.svg.path(outline, class_="hatch", fill="none", **_stroke(HATCH, shape.colour))]
            case Text():
                return [self._label(shape)]

    def _vector(self, vector: Vector) -> list[Any]:
        shaft = self.svg.line(self._xy(vector.tail), self._xy(vector.tip), **_stroke(vector.pen, vector.colour))
        if vector.name:
            shaft["data-vector"] = vector.name
        if not vector.head:
            return [shaft]
        # The line keeps its true length for measuring; one long dash ends its ink inside the head.
        shaft["stroke-dasharray"] = f"{_number(vector.shaft_length)} 10"
        return [shaft, *self._elements(vector.head)]

    def _label(self, text: Text) -> Any:
        parts = [
            f"M{self._pair(text.at + text.along * (origin + start))}{contour}"
            for piece in text.shaped.pieces
            for character, origin in piece.origins()
            for start, contour in _contours(replace(piece, text=character, at=0j), text.along)
        ]
        for low, high in text.shaped.bars:
            parts.append(self._polyline(tuple(text.at + text.along * corner for corner in rectangle(low, high))) + "Z")
        group = self.svg.g(class_="label", **{"aria-label": text.shaped.text}, **_ink(text))
        if parts:
            group.add(self.svg.path("".join(parts)))
        return group

    def _xy(self, point: complex) -> tuple[str, str]:
        return _number(point.real), _number(self.sheet.size.imag - point.imag)

    def _pair(self, point: complex) -> str:
        return " ".join(self._xy(point))

    def _polyline(self, points: tuple[complex, ...]) -> str:
        return "M" + "L".join(map(self._pair, points))


def _fill(shape: Path | Arc) -> str:
    return shape.colour if shape.fill == "black" else shape.fill


def _ink(shape: Mark | Text) -> dict[str, str]:
    return {} if shape.colour == "black" else {"fill": shape.colour}


def _stroke(pen: Pen, colour: str) -> dict[str, str]:
    if not pen.width:
        return {}
    dashes = {"stroke_dasharray": " ".join(map(_number, pen.dashes))} if pen.dashes else {}
    return {"stroke": colour, "stroke_width": _number(pen.width), **dashes}


@lru_cache(maxsize=4096)
def _contours(glyph: Piece, along: complex) -> tuple[tuple[complex, str], ...]:
    """Each contour's start, and the rest as relative path data that serves wherever the glyph stands."""
    result = []
    for (start,), *pieces in glyph.font.glyph(glyph.text).contours:
        data, pen = [], 0j
        for piece in pieces:
            exact = [(along * glyph.placed(point - start)).conjugate() for point in piece]
            points = [complex(round(point.real, 2), round(point.imag, 2)) for point in exact]
            steps = " ".join(f"{_number((point - pen).real)} {_number((point - pen).imag)}" for point in points)
            data.append(("l" if len(points) == 1 else "q") + steps)
            pen = points[-1]
        result.append((glyph.placed(start), "".join(data) + "z"))
    return tuple(result)

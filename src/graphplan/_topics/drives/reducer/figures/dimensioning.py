"""Dimensions for a figure that is full of lines: the lines go on first, and then each figure finds a clear place."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import shapely

from graphplan._drawing.annotation import interrupted
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import dimension_line, extension_line
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.primitives import AXIS, Figure, Path, Pen, Primitive, Tag, Text, arrowhead, line
from graphplan._drawing.shapes import ink
from graphplan._geometry import unit

_SHARES = (0.5, 0.35, 0.65, 0.2, 0.8)
_BEYOND = (4.5, 7.0, 10.0, 14.0)  # mm past an end of the line
_CLEARANCE = 0.4


@dataclass(frozen=True)
class _Figure:
    markup: str
    start: complex
    end: complex
    tag: Tag


class Dimensioned:
    """Axes give way to text, as on any drawing, so they are kept apart until the figure is finished."""

    def __init__(self, canvas: Canvas, size: float = SMALL) -> None:
        self.canvas = canvas
        self.size = size
        self._figures: list[_Figure] = []
        self._axes: list[Path] = []

    def axis(self, start: complex, end: complex, pen: Pen = AXIS) -> None:
        self._axes.append(Path((start, end), pen, tag=self.canvas.tag))

    def across(self, markup: str, start: complex, end: complex) -> None:
        """Right between two lines of the figure."""
        self.canvas.add(*dimension_line(start, end))
        self._figures.append(_Figure(markup, start, end, self.canvas.tag))

    def beside(self, markup: str, first: complex, second: complex, *, x: float | None = None, y: float = 0.0) -> None:
        """Between two points, on the upright line at `x` or else on the level one at `y`."""
        start, end = (complex(point.real, y) if x is None else complex(x, point.imag) for point in (first, second))
        self.canvas.add(*extension_line(first, start), *extension_line(second, end))
        self.across(markup, start, end)

    def broken(self, markup: str, point: complex, y: float, centre: float) -> None:
        """A diameter with one arrowhead, whose line stops a little past the axis at `centre`."""
        end = complex(point.real, y)
        way = unit(point.real - centre + 0j)
        self.canvas.add(*extension_line(point, end), line(complex(centre, y) - 4 * way, end), arrowhead(end, way, 2.5))
        self._figures.append(_Figure(markup, complex(centre, y), end, self.canvas.tag))

    def finish(self, name: str, scale: float) -> Figure:
        lines, axes = (shapely.STRtree(ink(shapes, _CLEARANCE)) for shapes in (self.canvas.sketch()[0], self._axes))
        placed: list[shapely.Geometry] = []
        for one in self._figures:
            with self.canvas.about(*one.tag.steps, owner=one.tag.owner, blank=one.tag.blank):
                placed += list(ink(self._write(one, lines, axes, placed), _CLEARANCE))
        figure = self.canvas.finish(name, scale)
        words = [one for one in figure.primitives if isinstance(one, Text)]
        pieces = ((axis, interrupted(axis.points[0], axis.points[1], words)) for axis in self._axes)
        broken = (replace(axis, points=piece.points) for axis, parts in pieces for piece in parts)
        return replace(figure, primitives=(*broken, *figure.primitives))

    def _write(
        self, figure: _Figure, lines: shapely.STRtree, axes: shapely.STRtree, placed: list[shapely.Geometry]
    ) -> tuple[Primitive, ...]:
        """Over its own line if it can be, and then best where it breaks no axis."""

        def worse(shapes: tuple[Primitive, ...]) -> tuple[int, bool]:
            return len(shapes), bool(len(axes.query(ink(shapes[:1])[0], "intersects")))

        for shapes in sorted(self._places(figure), key=worse):
            areas = ink(shapes)
            if not len(lines.query(areas[0], "intersects")) and not shapely.intersects(areas[:, None], placed).any():
                self.canvas.add(*shapes)
                return shapes
        anchors = (figure.start + (figure.end - figure.start) * share for share in _SHARES)
        self.canvas.point_out(figure.markup, *anchors, size=self.size)
        return ()

    def _places(self, figure: _Figure) -> Iterator[tuple[Primitive, ...]]:
        """Over the line, and then over its extension past either end."""
        shaped = self.canvas.lettering.shape(figure.markup, self.size)
        start, end = sorted((figure.start, figure.end), key=lambda point: point.real + point.imag)
        along = unit(end - start)
        length = abs(end - start)
        half = shaped.width / 2

        def text(middle: float) -> Text:
            return Text(
                shaped, start + along * complex(middle - shaped.centre.real, 1.0 - min(shaped.low.imag, 0)), along
            )

        yield from ((text(share * length),) for share in _SHARES if min(share, 1 - share) * length > half)
        for gap in _BEYOND:
            yield text(length + gap + half), line(end, end + along * (gap + 2 * half + 0.5))
            yield text(-gap - half), line(start, start - along * (gap + 2 * half + 0.5))

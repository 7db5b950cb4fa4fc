"""Hatching that stops short of text."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from graphplan._drawing.primitives import UNTAGGED, Hatch, Tag, Text
from graphplan._drawing.shapes import Geometries, polygon
from graphplan._geometry import cross, dot, unit, xy

DIAGONAL = complex(math.sqrt(0.5), math.sqrt(0.5))
_TEXT_GAP = 0.61


@dataclass(frozen=True)
class Field:
    outline: tuple[complex, ...]
    direction: complex = DIAGONAL
    spacing: float = 2.0
    holes: Sequence[Sequence[complex]] = ()
    tag: Tag = UNTAGGED

    def hatch(self, lettering: Geometries) -> Hatch:
        area = polygon(self.outline)
        near = lettering[shapely.distance(area, lettering) < 2 * _TEXT_GAP]
        for hole in [*map(polygon, self.holes), *shapely.buffer(near, _TEXT_GAP, join_style="mitre")]:
            if shapely.intersects(area, hole):
                area = shapely.difference(area, hole)
        along = [dot(self.direction, point) for point in self.outline]
        across = [cross(self.direction, point) / self.spacing for point in self.outline]
        levels = np.arange(math.floor(min(across) + 1.1), max(across) - 0.1) * self.spacing
        ends = (np.array([min(along) - 1, max(along) + 1]) + 1j * levels[:, None]) * self.direction
        parts = shapely.get_parts(shapely.intersection(shapely.linestrings(xy(ends)), area))
        return Hatch(_strokes(parts), tag=self.tag)


def hatched(fields: Sequence[Field], texts: Sequence[Text]) -> list[Hatch]:
    if not fields:
        return []
    lettering = np.asarray(shapely.polygons(xy(np.array([text.outline() for text in texts]).reshape(-1, 4))))
    return [field.hatch(lettering) for field in fields]


def healed(hatch: Hatch, gone: Sequence[Text]) -> Hatch:
    """Finished hatching, with its strokes joined again across text that has been taken away."""
    holes = _round(gone, 2 * _TEXT_GAP)
    strokes = list(hatch.strokes[:1])
    for start, end in hatch.strokes[1:]:
        last_start, last_end = strokes[-1]
        is_in_line = abs(cross(unit(end - start), last_end - start)) < 1e-6
        if is_in_line and shapely.intersects(holes, shapely.linestrings(xy((last_end, start)))):
            strokes[-1] = (last_start, end)
        else:
            strokes.append((start, end))
    return hatch.changed(strokes=tuple(strokes))


def cleared(hatch: Hatch, texts: Sequence[Text]) -> Hatch:
    """Finished hatching, cut short of text that came later."""
    boxes = _round(texts, _TEXT_GAP)
    parts = shapely.get_parts(shapely.difference(shapely.linestrings(xy(np.array(hatch.strokes))), boxes))
    return hatch.changed(strokes=_strokes(parts))


def _round(texts: Sequence[Text], gap: float) -> shapely.Geometry:
    return shapely.union_all(shapely.buffer([polygon(text.outline()) for text in texts], gap, join_style="mitre"))


def _strokes(parts: Geometries) -> tuple[tuple[complex, complex], ...]:
    parts = parts[shapely.length(parts) > 0.3]
    firsts, lasts = (shapely.get_coordinates(shapely.get_point(parts, end)).view(complex)[:, 0] for end in (0, -1))
    return tuple(zip(firsts.tolist(), lasts.tolist(), strict=True))

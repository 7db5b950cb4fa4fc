"""Level and upright dimensions in rows round an outline, the shorter ones nearer to it (GOST 2.307)."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import OUTER_ARROW, ROOM_FOR_HEADS, dimension_line, extension_line
from graphplan._drawing.labels import Label
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.primitives import UNTAGGED, Tag, line
from graphplan._geometry import dot

_FIRST = 10.0  # from the outline to the nearest row
_PITCH = 7.5
_SPARE = 1.0  # on either side of a figure
Stretch = tuple[float, float]
Ray = tuple[complex, complex]  # its start and its direction


@dataclass(frozen=True)
class Span:
    """The extension lines leave `start` and `end` toward `side`, which is 1, 1j, -1 or -1j.

    The `tag`'s blank replaces the text alone; an empty one hides the lines too.
    """

    start: complex
    end: complex
    text: str
    side: complex
    tag: Tag = UNTAGGED


def draw_rows(
    canvas: Canvas, spans: Sequence[Span], box: tuple[complex, complex], side: complex, axes: Sequence[Ray] = ()
) -> float:
    """The spans of one side. Returns the level that they reach, measured along `side`.

    The figures avoid the `axes`, which are to cross all the rows. One that is square to them is an extension line.
    """
    along = 1j if side.real else 1 + 0j
    edge = max(dot(side, corner) for corner in box)
    own = sorted((one for one in spans if one.side == side), key=lambda one: abs(dot(along, one.end - one.start)))
    rows: list[list[Stretch]] = []
    for index, span in enumerate(own):
        low, high = sorted(dot(along, end) for end in (span.start, span.end))
        shaped = canvas.lettering.shape(span.text, SMALL)
        later = [dot(along, end) for other in own[index + 1 :] for end in (other.start, other.end)]
        for row in range(len(rows) + 1):
            level = edge + _FIRST + _PITCH * row
            crossing = [dot(along, at) for ray in axes for at in _crossings(ray, side, level)]
            middle = _place((low, high), shaped.width / 2 + _SPARE, later + crossing)
            taken = _taken((low, high), middle, shaped.width / 2)
            if not any(_overlap(taken, other) for outer in rows[row:] for other in outer):
                break
        if row == len(rows):
            rows.append([])
        rows[row].append(taken)
        base = side * level
        with canvas.about(*span.tag.steps, blank="" if span.tag.blank == "" else None):
            canvas.add(*dimension_line(base + along * low, base + along * high))
            if not low < middle < high:  # the figure stands on a shelf beyond the ends
                canvas.add(line(base + along * taken[0], base + along * taken[1]))
            for end in (end for end in (span.start, span.end) if (end, side) not in axes):
                canvas.add(*extension_line(end, base + along * dot(along, end)))
            with canvas.about(blank=span.tag.blank):
                anchors = tuple(base + along * (middle + nudge) for nudge in (0, 1.5, -1.5, 3, -3, 5, -5))
                canvas.request(Label(shaped, anchors, along, 4j * along, 0.0))
    return edge + (_FIRST + _PITCH * (len(rows) - 1) + 3 if rows else 0)


def _crossings(ray: Ray, side: complex, level: float) -> list[complex]:
    """Where it passes through the band that a row's figures may take."""
    start, way = ray
    rise = dot(side, way)
    return [start + way * (level + aside - dot(side, start)) / rise for aside in (-4, 0, 4)] if rise > 0.1 else []


def _place(ends: Stretch, half: float, crossing: Sequence[float]) -> float:
    """Where the middle of a figure stands: between the ends, or else on a shelf beyond them."""
    low, high = ends
    cuts = sorted({low, high, *(at for at in crossing if low < at < high)})
    gaps = sorted(itertools.pairwise(cuts), key=lambda gap: gap[0] - gap[1])
    inside = [(low + high) / 2, *((start + end) / 2 for start, end in gaps)]
    reach = half + (OUTER_ARROW - 1 if high - low < ROOM_FOR_HEADS else 0.5)
    outside = [at for more in range(0, 30, 2) for at in (high + reach + more, low - reach - more)]
    clear = [at for at in inside + outside if all(abs(at - other) >= half for other in (*crossing, low, high))]
    return (clear or outside)[0]


def _taken(ends: Stretch, middle: float, half: float) -> Stretch:
    low, high = ends
    arrows = OUTER_ARROW if high - low < ROOM_FOR_HEADS else 0.0
    return min(low - arrows, middle - half), max(high + arrows, middle + half)


def _overlap(one: Stretch, other: Stretch) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > 0.01

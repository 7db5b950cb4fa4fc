"""Chains of dimensions: each distance from one point to the next, all on one line (GOST 2.307)."""

import itertools
from collections.abc import Callable, Iterable, Sequence

from graphplan._drawing import symbols
from graphplan._drawing.annotation import Note, row, turned
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.primitives import MEDIUM, bounds, line
from graphplan._geometry import dot, unit

_ROOM_FOR_HEADS = 7.5
_ONE_PLACE = 0.05
_FEW_CRAMPED = 2


def draw_chain(canvas: Canvas, stops: Sequence[tuple[complex, complex]], texts: Iterable[str]) -> None:
    """A stop is a point and its foot on the chain. Oblique strokes stand for arrowheads that have no room."""
    canvas.add(*(one for point, foot in stops for one in symbols.extension_line(point, foot)))
    for (start, end), text in zip(itertools.pairwise(foot for _, foot in stops), texts, strict=True):
        if abs(end - start) >= _ROOM_FOR_HEADS:
            canvas.add(*symbols.dimension_line(start, end))
        else:
            stroke = unit(end - start) * (0.9 + 0.9j)
            canvas.add(line(start, end), *(line(at - stroke, at + stroke, MEDIUM) for at in (start, end)))
        if text:
            canvas.name_line(text, start, end, size=SMALL)


def draw_chains(canvas: Canvas, points: Sequence[complex], worded: Callable[[float], str], gap: float = 12.0) -> None:
    """A level one below all that is drawn so far and an upright one to its right. `worded` gets a length in mm."""
    low, high = bounds(canvas.sketch()[0])
    for along, out, level in ((1 + 0j, -1j, gap - low.imag), (1j, 1 + 0j, high.real + gap)):
        stations: list[complex] = []
        for point in sorted(points, key=lambda at: (round(dot(along, at), 3), -dot(out, at))):
            stations += [point] * (not stations or dot(along, point - stations[-1]) > _ONE_PLACE)
        if len(stations) > 1:
            stops = [(point, along * dot(along, point) + out * level) for point in stations]
            texts = [worded(dot(along, end - start)) for start, end in itertools.pairwise(stations)]
            draw_chain(canvas, stops, _thinned(canvas, [foot for _, foot in stops], texts, out))


def _thinned(canvas: Canvas, feet: Sequence[complex], texts: list[str], out: complex) -> list[str]:
    """Where several figures have no room over their stretches, they stand in order in a row outside the chain."""
    along, spans = 1 if out == -1j else -1j, list(itertools.pairwise(feet))
    cramped = {
        index: Note(text, ((start + end) / 2 / along,), 0j, 0, tag=canvas.tag)
        for index, (text, (start, end)) in enumerate(zip(texts, spans, strict=True))
        if canvas.lettering.shape(text, SMALL).width + 1 > abs(end - start)
    }
    if len(cramped) <= _FEW_CRAMPED:
        return texts
    side = round((out / along).imag)
    canvas.add(*turned(row(canvas.lettering, list(cramped.values()), (feet[0] / along).imag + 4 * side, side), along))
    return ["" if index in cramped else text for index, text in enumerate(texts)]

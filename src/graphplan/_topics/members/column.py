"""The scheme with figures below it (beside it, for an upright bar), tied to it through every characteristic section."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from graphplan._drawing.annotation import Strip, interrupted
from graphplan._drawing.blocks import Block, headed
from graphplan._drawing.diagrams import Plot, Sign, draw_diagram
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.primitives import Figure, Primitive, Tag, Text, bounds, tagged
from graphplan._sheets.panels import Desk
from graphplan._topics.members.beam_scheme import BeamScheme
from graphplan._topics.members.quantities import LETTERS, Solved, shown, shown_place, unit_of
from graphplan._topics.members.rod_scheme import RodScheme
from graphplan._topics.members.scheme import OWNERS

_GAP = 3.5


@dataclass(frozen=True)
class Band:
    """A figure whose origin is on its base line, under the member's start.

    `caption` is its name and then smaller lines. `feet` are the points of each section that the ties must reach, and
    `peaks` the places, in mm, that are tied to the band before.
    """

    figure: Figure
    caption: tuple[str, ...]
    reach: tuple[float, ...]
    peaks: tuple[float, ...] = ()


def scheme_figure(solved: Solved, desk: Desk, scale: float, sought: Collection[str] = ()) -> tuple[Figure, float]:
    """The dimensioned scheme, and how far from the axis its dimension line lies."""
    scheme = (BeamScheme if solved.member.kind == "beam" else RodScheme)(solved, desk, scale, sought)
    scheme.draw()
    figure = scheme.strip.finish("scheme", scale)
    level = _across(figure.primitives, scheme.strip.along)[0] - (2.5 if solved.member.upright else 5.5)
    return replace(figure, primitives=(*figure.primitives, *scheme.dimensions(level))), level


def diagram_band(
    solved: Solved, desk: Desk, name: str, length_scale: float, scale: float, *, flipped: bool, in_steps: bool = False
) -> Band:
    member, language, curve = solved.member, desk.language, solved.diagrams[name]
    unit = unit_of(member.kind, name)
    local, distance = shown(member, unit), shown_place(member)
    strip, plot = (
        Strip(desk.lettering, -1j if member.upright else 1),
        Plot(curve, length_scale, -scale if flipped else scale),
    )
    with strip.about(owner=OWNERS[name]):
        draw_diagram(
            strip,
            plot,
            lambda value: language.number(value / local.size),
            lambda x: f"x = {language.amount(x / distance.size, distance.unit)}",
            name if in_steps else "",
        )
    letter = LETTERS.get(name, name)
    factor = (
        desk.factor(letter, scale, unit)
        if local.unit == "mrad"
        else desk.factor(letter, scale / local.size, local.unit)
    )
    caption = [f"{letter}, {language.unit(local.unit)}", factor]
    caption = caption if curve.size else caption[:1]
    caption += [language.markup("members.heading.tension_side")] if flipped else []
    ends = [
        (0.0, 0.0),
        *((plot.point(0, one.first).imag, plot.point(0, one.last).imag) for one in curve.pieces),
        (0.0, 0.0),
    ]
    outermost = max if member.upright else min
    reach = tuple(outermost(0.0, before[1], after[0]) for before, after in itertools.pairwise(ends))
    peaks = tuple(one.x / length_scale for one in curve.stations if one.is_peak and name in ("M", "w", "u", "phi"))
    return Band(strip.finish(name, scale), tuple(caption), reach, peaks)


def column(solved: Solved, desk: Desk, scheme: tuple[Figure, float], bands: Sequence[Band], title: str) -> Block:
    (figure, dimension_level), upright = scheme, solved.member.upright
    along, scale = (-1j if upright else 1 + 0j), figure.scale or 1.0
    start = (
        min(
            (bounds(band.figure.primitives)[0] / along).real if not upright else -bounds(band.figure.primitives)[1].imag
            for band in bands
        )
        if bands
        else 0.0
    )
    figures, levels = [figure], [0.0]
    for band in bands:
        captioned = replace(band.figure, primitives=band.figure.primitives + _caption(desk, band, start, upright))
        (low, high), (last_low, last_high) = (
            _across(captioned.primitives, along),
            _across(figures[-1].primitives, along),
        )
        levels.append(last_high + _GAP - low if upright else last_low - _GAP - max(high, 6.0))
        figures.append(captioned.moved(1j * along * levels[-1]))
    obstacles = [one for drawn in figures for one in drawn.primitives if isinstance(one, Text | Sign)]
    ties: list[Primitive] = []

    def tie(x: float, first: float, last: float, *steps: str) -> None:
        ties.extend(tagged(interrupted(complex(x, first) * along, complex(x, last) * along, obstacles), Tag(steps)))

    for node, cut in enumerate(solved.member.cuts):
        last = levels[-1] + bands[-1].reach[node] if bands else 0.0
        tie(cut / scale, *((dimension_level - 1.5, last) if upright else (0.0, min(last, dimension_level - 1.5))))
    for index, band in enumerate(bands[1:], 2):
        for x in band.peaks:
            tie(x, levels[index - 1], levels[index], f"{band.figure.name}_max")
    # The ties go first, so that the white of hinges and signs covers them.
    figures[0] = replace(figure, primitives=(*ties, *figure.primitives))
    return headed(desk.lettering, Block.of(*figures), title, desk.factor("l", scale, "m"))


def _across(primitives: Sequence[Primitive], along: complex) -> tuple[float, float]:
    low, high = bounds(primitives)
    return (low.imag, high.imag) if along == 1 else (low.real, high.real)


def _caption(desk: Desk, band: Band, start: float, upright: bool) -> tuple[Text, ...]:
    """To the left of the base line, or above it where that is upright."""
    lines = [desk.lettering.shape(text, SMALL if index else NORMAL) for index, text in enumerate(band.caption)]
    if upright:
        middle, top = sum(_across(band.figure.primitives, -1j)) / 2, -start + 5.4 * len(lines) - 1
        return tuple(Text(one, complex(middle - one.centre.real, top - 5.4 * index)) for index, one in enumerate(lines))
    right = min(start, -2.0) - 2.5
    return tuple(Text(one, complex(right - one.high.real, 1.2 - 5.4 * index)) for index, one in enumerate(lines))

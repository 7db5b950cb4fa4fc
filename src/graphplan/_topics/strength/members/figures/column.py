"""The scheme with figures below it (beside it, for an upright bar), tied to it through every characteristic section."""

import itertools
from collections.abc import Collection, Sequence
from dataclasses import replace

from graphplan._drawing.annotation import Strip
from graphplan._drawing.bands import Band, Stack, across, captioned
from graphplan._drawing.blocks import Block, headed
from graphplan._drawing.diagrams import Plot, draw_diagram
from graphplan._drawing.panels import Desk
from graphplan._drawing.piecewise import Piecewise
from graphplan._drawing.primitives import Figure
from graphplan._topics.strength.members.figures.beam_scheme import BeamScheme
from graphplan._topics.strength.members.figures.rod_scheme import RodScheme
from graphplan._topics.strength.members.figures.scheme import OWNERS
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import LETTERS, Solved, shown, shown_place, unit_of


class _Excerpt(Piecewise):
    """Some pieces of a diagram. Its ordinates keep the names that they have in the whole."""

    def __init__(self, whole: Piecewise, stretch: range) -> None:
        super().__init__(whole.pieces[stretch.start : stretch.stop], whole.floor)
        self.size, self.stations = whole.size, tuple(one for one in whole.stations if one.index in stretch)


def scheme_figure(
    solved: Solved, desk: Desk, scale: float, sought: Collection[str] = (), stretch: range | None = None
) -> tuple[Figure, float]:
    """The dimensioned scheme, and how far from the axis its dimension line lies."""
    scheme = (BeamScheme if solved.member.kind == "beam" else RodScheme)(
        solved, desk, scale, stretch or solved.member.whole, sought
    )
    scheme.draw()
    figure = scheme.strip.finish("scheme", scale)
    level = across(figure.primitives, scheme.strip.along)[0] - (2.5 if solved.member.upright else 5.5)
    return replace(figure, primitives=(*figure.primitives, *scheme.dimensions(level))), level


def diagram_band(
    solved: Solved,
    desk: Desk,
    name: str,
    length_scale: float,
    scale: float,
    *,
    flipped: bool,
    in_steps: bool = False,
    stretch: range | None = None,
) -> Band:
    member, language = solved.member, desk.language
    curve, unit = _Excerpt(solved.diagrams[name], stretch or member.whole), unit_of(member.kind, name)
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


def column(
    solved: Solved,
    desk: Desk,
    scheme: tuple[Figure, float],
    bands: Sequence[Band],
    title: str,
    stretch: range | None = None,
) -> Block:
    (figure, dimension_level), member = scheme, solved.member
    along, scale, stretch = (-1j if member.upright else 1 + 0j), figure.scale or 1.0, stretch or member.whole
    cuts = member.cuts[stretch.start : stretch.stop + 1]
    start, level = cuts[0] / scale, dimension_level - 1.5
    moved = [replace(band, figure=band.figure.moved(-start * along)) for band in bands] if start else bands
    stack = Stack(
        [figure.moved(-start * along) if start else figure, *captioned(desk.lettering, moved, along)],
        along,
        headroom=6.0,
    )
    for node, cut in enumerate(cuts):
        last = stack.levels[-1] + bands[-1].reach[node] if bands else 0.0
        stack.tie(cut / scale - start, *((level, last) if member.upright else (0.0, min(last, level))))
    for index, band in enumerate(bands[1:], 2):
        for x in band.peaks:
            stack.tie(x - start, stack.levels[index - 1], stack.levels[index], f"{band.figure.name}_max")
    return headed(desk.lettering, stack.block(), title, *_span(member, desk, stretch), desk.factor("l", scale, "m"))


def _span(member: Member, desk: Desk, stretch: range) -> list[str]:
    """Which part of the member is drawn, unless it is all of it."""
    local = shown_place(member)
    start, end = (member.cuts[node] / local.size for node in (stretch.start, stretch.stop))
    return [f"x = {desk.language.number(start)}…{desk.language.amount(end, local.unit)}"] * (stretch != member.whole)

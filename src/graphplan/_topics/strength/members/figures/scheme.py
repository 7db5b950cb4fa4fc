"""What the loaded schemes of bars, shafts and beams share: wording, the names of sections, and dimensions."""

import itertools
import math
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager

from graphplan._drawing.annotation import Note, Strip, row, turned
from graphplan._drawing.dimensions import dimension_line
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import Primitive, Text
from graphplan._drawing.tagging import LOADS, REACTIONS
from graphplan._language.markup import literal
from graphplan._topics.strength.members.model import LineLoad, Segment
from graphplan._topics.strength.members.quantities import Solved, shown, shown_place
from graphplan._topics.strength.members.verdict import describe

# What takes one colour in a lecture, in the order of the palette.
OWNERS = {"Q": 0, "T": 0, "loads": LOADS, "M": 2, "sigma": 2, "tau": 2, "reactions": REACTIONS, "theta": 4, "N": 8}
OWNERS |= {"u": 6, "w": 6, "phi": 6}


class Scheme:
    """Drawn with its axis along +x from the origin, and turned afterwards if the member is upright.

    `sought` says whether the "section" or the "loads" are answers to the problem rather than its data.
    Of a member that takes several sheets, only the segments in `stretch` are drawn, each in its own place.
    """

    def __init__(self, solved: Solved, desk: Desk, scale: float, stretch: range, sought: Collection[str] = ()) -> None:
        self.sought = sought
        self.member, self.reactions, self.desk, self.scale = solved.member, solved.reactions, desk, scale
        self.strip = Strip(desk.lettering, -1j if self.member.upright else 1)
        self.places = [cut / scale for cut in self.member.cuts]
        self.stretch, self.nodes = stretch, range(stretch.start, stretch.stop + 1)
        self.start, self.end = self.places[stretch.start], self.places[stretch.stop]
        self.supports = [one for one in self.member.supports if one.node in self.nodes]
        self.point_loads = [one for one in self.member.point_loads if one.node in self.nodes]
        self.line_loads = [one for one in self.member.line_loads_on(stretch) if any(one.intensity)]
        self.strip.avoid_ties(self.places[node] for node in self.nodes)

    def about_loads(self) -> AbstractContextManager[None]:
        return self.strip.about(owner=OWNERS["loads"], blank="?" if "loads" in self.sought else None)

    def about_reaction(self, name: str) -> AbstractContextManager[None]:
        return self.strip.about(name, owner=OWNERS["reactions"], blank="?")

    def stated(self, symbol: str, value: float, unit: str) -> str:
        """A load or a reaction by its size: the arrow shows its direction."""
        local = shown(self.member, unit)
        return f"{symbol} = {self.desk.language.amount(abs(value) / local.size, local.unit)}"

    def stated_spread(self, letter: str, load: LineLoad, unit: str) -> str:
        """Where a load changes its direction, the smaller end has a minus."""
        symbol, (first, last) = f"{letter}_{{{load.number}}}", load.intensity
        if first == last:
            return self.stated(symbol, first, unit)
        language, local = self.desk.language, shown(self.member, unit)
        size = math.copysign(local.size, max(first, last, key=abs))
        return f"{symbol} = {language.number(first / size)}…{language.amount(last / size, local.unit)}"

    def reaction(self, name: str, lever: float = 1.0) -> float:
        value = self.reactions.get(name, 0.0)
        return value if abs(value) > 1e-9 * self.member.load_size * lever else 0.0

    def outward(self, node: int) -> int:
        """Which way is off the member at an end; 0 inside."""
        return (node == len(self.member.segments)) - (node == 0)

    def parts(self) -> Iterator[tuple[float, float, Segment]]:
        """The lengths between steps, in mm."""
        segments = (self.member.segments[index] for index in self.stretch)
        for _, group in itertools.groupby(segments, key=lambda one: (one.section, one.material, one.heating)):
            run = list(group)
            yield run[0].start / self.scale, run[-1].end / self.scale, run[0]

    def name_part(self, start: float, end: float, segment: Segment, depth: float) -> None:
        language, section = self.desk.language, describe(self.member, segment.section)
        words = [language.markup(section)] if section else []
        words += [literal(segment.material.name)] if segment.material.name else []
        texts = [", ".join(words).replace(", ", "\n", 1)] if words else []
        if segment.heating:
            texts.append(f"ΔT = {'+' * (segment.heating > 0)}{language.amount(segment.heating, 'K')}")
        stretches = [(a, b) for a, b in itertools.pairwise(self.places) if start <= a < end]
        stretches.sort(key=lambda stretch: round(stretch[0] - stretch[1], 6))
        places = [a + (b - a) * share for a, b in stretches[:3] for share in (0.5, 0.3, 0.7)]
        for text, side in zip(texts, (-1, 1), strict=False):
            with self.strip.about(blank="?" if "section" in self.sought and side < 0 else None):
                self.strip.note(text, *(complex(x, side * depth) for x in places), prefer=1j * side)

    def dimensions(self, level: float) -> list[Primitive]:
        """The chain of the segments' lengths. A figure with no room over its stretch stands below on a leader.

        Where room is short, the unit is written once, ahead of the chain.
        """
        local, along = shown_place(self.member), self.strip.along
        drawn: list[Primitive] = []
        spans = list(itertools.pairwise(complex(self.places[node], level) for node in self.nodes))
        language, shape, way = self.desk.language, self.desk.lettering.shape, 1 if along == 1 else -1
        lengths, cramped = [self.member.segments[index].length / local.size for index in self.stretch], []
        texts = [language.amount(length, local.unit) for length in lengths]
        if any(
            shape(text, SMALL).width + 1.6 > (end - start).real for text, (start, end) in zip(texts, spans, strict=True)
        ):
            texts, unit = (
                [language.number(length) for length in lengths],
                shape(f"({language.unit(local.unit)})", SMALL),
            )
            drawn.append(
                Text(unit, complex(self.start - 5.5 - unit.width / 2, level) + way * (1.6j - unit.centre.real), way)
            )
        for (start, end), text in zip(spans, texts, strict=True):
            shaped, width = shape(text, SMALL), (end - start).real
            drawn += dimension_line(start, end, in_chain=True)
            if shaped.width + 1.6 > width:
                cramped.append(Note(text, ((start + end) / 2,), -1j, -1))
            else:
                drawn.append(Text(shaped, (start + end) / 2 + way * (1.6j - shaped.centre.real), way))
        return turned(drawn + row(self.desk.lettering, cramped, level - (4 if along == 1 else 8), -1), along)

"""A scheme with diagrams tied to it through its sections, as a beam has Q and M."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from graphplan._drawing.blocks import Block
from graphplan._drawing.panels import Desk, Scales
from graphplan._worksheet.entries import Words

ROOM_FOR_LABEL = 6.5  # mm of length for each ordinate that is written


@dataclass(frozen=True)
class Stack:
    """The worksheet has a factor `name` for the length, and one for each diagram. They are free of each other.

    A heading or `show` may name the scheme or a diagram. The diagrams of one of the `groups` then stand together.
    """

    name: str
    title: Words
    cuts: Sequence[float]  # the sections, from the start, in m
    spans: Mapping[str, float]  # each diagram from its lowest point to its highest, in SI
    ordinates: Mapping[str, Sequence[int]]  # for each ordinate that is written, the index of its segment
    groups: Sequence[Sequence[str]]
    caption: Callable[[Sequence[str]], Words]  # of the scheme with those diagrams, or with none
    draw: Callable[[Desk, Scales, Sequence[str], range], Block]  # those diagrams over those segments, with no heading
    draw_alone: Callable[[Desk, Scales, str], Block]  # one diagram under a heading, with no scheme
    beside: Sequence[str] = ()  # the drawings with no factor that share its sheet
    upright: bool = False
    plotted: Mapping[str, str] = field(default_factory=dict)  # the results that are ordinates, each with its diagram

    @property
    def whole(self) -> range:
        return range(len(self.cuts) - 1)

    @property
    def length(self) -> float:
        return self.cuts[-1] - self.cuts[0]

    @property
    def figures(self) -> tuple[str, ...]:
        return (self.name, *self.spans)

    def is_wanted(self, wanted: Collection[str] | None, *tables: str) -> bool:
        """The scheme comes with any diagram, and with whatever shares its sheet."""
        return wanted is None or any(name in wanted for name in (*self.figures, *self.beside, *tables))

    def group_of(self, figure: str) -> Sequence[str]:
        """Empty for the scheme."""
        return next((group for group in self.groups if figure in group), ())

    def diagrams(self, wanted: Collection[str] | None) -> list[str]:
        return [name for name in self.spans if wanted is None or name in wanted]

    def most_ordinates(self, segments: range) -> int:
        return max(sum(index in segments for index in indices) for indices in self.ordinates.values())

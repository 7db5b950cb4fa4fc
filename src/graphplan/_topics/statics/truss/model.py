"""A plane truss: its joints, its bars and the forces from outside."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from graphplan._drawing.settings import SheetSettings
from graphplan._files.errors import Place
from graphplan._files.point_names import point_label
from graphplan._geometry import extent, long_side, unit
from graphplan._language.markup import Markup
from graphplan._worksheet.sheet import force_unit


@dataclass(frozen=True)
class Bar:
    """`label` is its number, or its two joints where the joints are numbered."""

    number: int
    ends: tuple[str, str]
    label: str

    @property
    def name(self) -> str:
        return f"S_{self.number}"

    @property
    def symbol(self) -> str:
        return f"S_{{{self.label}}}"

    @property
    def between(self) -> Markup:
        return Markup("–".join(map(point_label, self.ends)))

    def other(self, joint: str) -> str:
        return self.ends[self.ends[0] == joint]


@dataclass(frozen=True)
class Outer:
    """A load, or with no `size` a reaction or one component of it. `name` is its step."""

    name: str
    symbol: str
    joint: str
    way: complex
    size: float | None = None
    pulls: bool = False  # a supporting rod leaves the joint along its force; other supports push from behind


@dataclass(frozen=True)
class Support:
    title: str
    type: str
    joint: str
    reactions: tuple[Outer, ...]


@dataclass(frozen=True)
class Truss:
    """`sections` are the bars to be found by Ritter's method too, each with the place that asks for it."""

    joints: Mapping[str, complex]
    bars: tuple[Bar, ...]
    supports: tuple[Support, ...]
    loads: tuple[Outer, ...]
    sections: Mapping[Bar, Place]
    place: Place
    settings: SheetSettings

    @property
    def reactions(self) -> list[Outer]:
        return [one for support in self.supports for one in support.reactions]

    @property
    def outer(self) -> list[Outer]:
        return [*self.reactions, *self.loads]

    @property
    def largest_load(self) -> float:
        return max(load.size or 0.0 for load in self.loads)

    @property
    def unit(self) -> str:
        return force_unit(self.largest_load)

    @property
    def size(self) -> float:
        return long_side(extent(self.joints.values()))

    def way(self, bar: Bar, joint: str) -> complex:
        """The way that it pulls this joint when it is in tension."""
        return unit(self.joints[bar.other(joint)] - self.joints[joint])

    def bars_at(self, joint: str) -> list[Bar]:
        return [bar for bar in self.bars if joint in bar.ends]

    def pulls_at(self, joint: str) -> Iterator[tuple[Bar | Outer, complex]]:
        yield from ((bar, self.way(bar, joint)) for bar in self.bars_at(joint))
        yield from ((force, force.way) for force in self.outer if force.joint == joint)

    def joined_to(self, joint: str, without: Collection[Bar] = ()) -> frozenset[str]:
        """The joints that bars lead to from this one, once some bars are taken out."""
        reached = {joint}
        bars = [bar.ends for bar in self.bars if bar not in without]
        while more := {end for ends in bars if not reached.isdisjoint(ends) for end in ends} - reached:
            reached |= more
        return frozenset(reached)

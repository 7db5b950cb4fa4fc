"""A plane truss: its joints, its bars and the forces from outside."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from graphplan._files.errors import Place
from graphplan._files.point_names import point_label
from graphplan._geometry import extent, long_side, unit
from graphplan._language.markup import Markup
from graphplan._mechanics.loads import Force
from graphplan._mechanics.supports import Support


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
        first, second = self.ends
        return second if joint == first else first


@dataclass(frozen=True)
class Truss:
    """`sections` are the bars to be found by Ritter's method too, each with the place that asks for it."""

    joints: Mapping[str, complex]
    bars: tuple[Bar, ...]
    supports: tuple[Support, ...]
    loads: tuple[Force, ...]
    sections: Mapping[Bar, Place]
    place: Place

    @property
    def has_numbered_joints(self) -> bool:
        return any(name.isdigit() for name in self.joints)

    @cached_property
    def reactions(self) -> list[Force]:
        return [one for support in self.supports for one in support.forces]

    @cached_property
    def outer(self) -> list[Force]:
        return [*self.reactions, *self.loads]

    @property
    def largest_load(self) -> float:
        return max(load.size or 0.0 for load in self.loads)

    @cached_property
    def size(self) -> float:
        return long_side(extent(self.joints.values()))

    def way(self, bar: Bar, joint: str) -> complex:
        """From this joint along the bar, as its tension is drawn. The analytic route does not use it."""
        return unit(self.joints[bar.other(joint)] - self.joints[joint])

    def bars_at(self, joint: str) -> list[Bar]:
        return [bar for bar in self.bars if joint in bar.ends]

    def joined_to(self, joint: str, without: Collection[Bar] = ()) -> frozenset[str]:
        """The joints that bars lead to from this one, once some bars are taken out."""
        reached = {joint}
        bars = [bar.ends for bar in self.bars if bar not in without]
        while more := {end for ends in bars if not reached.isdisjoint(ends) for end in ends} - reached:
            reached |= more
        return frozenset(reached)

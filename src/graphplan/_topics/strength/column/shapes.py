"""The kinds of cross-section that a column can have, and the families that one is chosen from."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from graphplan._language.catalogue import Message, say
from graphplan._mechanics.sections.model import Layout
from graphplan._mechanics.sections.parts import Part
from graphplan._mechanics.sections.rolled import Rolled
from graphplan._mechanics.sections.shapes import box_part
from graphplan._methods.sections.built_up import BuiltUp
from graphplan._methods.sections.tally import name_of


@dataclass(frozen=True)
class Simple:
    """Round or rectangular, and with a `wall` a tube. Its width lies along x."""

    is_round: bool
    width: float
    height: float
    wall: float = 0.0

    def times(self, factor: float) -> "Simple":
        return Simple(self.is_round, factor * self.width, factor * self.height, factor * self.wall)

    @property
    def letter(self) -> str:
        return "d" if self.is_round else "a" if self.width == self.height else "b"

    @property
    def built_up(self) -> BuiltUp:
        outer = complex(self.width, self.height)
        sizes = [outer, outer - 2 * self.wall * (1 + 1j)][: 1 + bool(self.wall)]
        parts = (Part("circle", {"R": one.real / 2}) if self.is_round else box_part(-one / 2, one) for one in sizes)
        return _of([replace(part, sign=sign) for part, sign in zip(parts, (1, -1), strict=False)])


@dataclass(frozen=True)
class Profiles:
    """One, or two side by side with a `gap`: back to back, or if `facing` with their flanges toward each other.

    With `equal` the gap is the one that makes the column as stable about y as about x.
    """

    profile: Rolled
    count: int = 1
    gap: float = 0.0
    facing: bool = False
    equal: bool = False

    @property
    def inset(self) -> float:
        """From a profile's centroid to the gap."""
        profile = self.profile
        if profile.shape == "I-beam":
            return profile.width / 2
        return profile.width - profile.centroid.real if self.facing else profile.centroid.real

    def spaced(self, ratio: float) -> "Profiles":
        """`ratio` is μ about y over μ about x. The gap is rounded up to a millimetre."""
        profile = self.profile
        needed = math.sqrt(max(ratio**2 * profile.inertia_x - profile.inertia_y, 0.0) / profile.area)
        return replace(self, gap=max(math.ceil(2000 * (needed - self.inset)), 0) / 1000) if self.equal else self

    @property
    def name(self) -> Message:
        name = name_of(Part("profile", profile=self.profile))
        return say("buckling.pair", profile=name) if self.count > 1 else name

    @property
    def built_up(self) -> BuiltUp:
        one = Part("profile", profile=self.profile, origin=-self.profile.centroid)
        if self.count == 1:
            return _of([one])
        right = one.turned(1, mirror=self.facing).moved(self.gap / 2 + self.inset)
        return _of([right.turned(1, mirror=True), right])


@dataclass(frozen=True)
class Composite:
    built_up: BuiltUp


@dataclass(frozen=True)
class Stated:
    """Known by its properties alone."""

    area: float
    inertia_x: float
    inertia_y: float


Section = Simple | Profiles | Composite | Stated


@dataclass(frozen=True)
class Similar:
    """Sections of one shape: `at` gives the one of a size. `trial` is a size that is known to be sound."""

    letter: str
    at: Callable[[float], Simple | Composite]
    trial: float


def _of(parts: Sequence[Part]) -> BuiltUp:
    return BuiltUp(Layout(tuple(parts), tuple(range(len(parts)))))

"""The rigid body, its rods and its loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphplan._drawing.settings import SheetSettings
from graphplan._files.rounding import Rounding


@dataclass(frozen=True)
class Material:
    """`allowable` holds the stress in tension under +1 and that in compression under −1, or nothing."""

    name: str
    modulus: float
    expansion: float
    allowable: Mapping[int, float]
    yield_stress: float | None


@dataclass(frozen=True)
class Rod:
    """`way` leads from the body to the rod's fixed end. Where areas are sought, `area` is its multiple of A.

    `gap` is the play that the body takes up, whichever way it moves, before the rod works.
    """

    number: int
    at: str
    way: complex
    length: float
    area: float
    material: Material
    heating: float
    misfit: float
    gap: float


@dataclass(frozen=True)
class Load:
    """A force, a couple (whose `way` is +1 for counter-clockwise), or a line load from `at` to `end`."""

    kind: str
    number: int
    at: str
    end: str
    size: float
    way: complex


@dataclass(frozen=True)
class System:
    """`outline` is empty for a straight bar. `margin` divides yield stresses and the limit load.

    With `sized_apart` the areas that are sought are in no set ratio: each rod gets the one that it needs.
    """

    points: Mapping[str, complex]
    pivot: str
    rods: Sequence[Rod]
    loads: Sequence[Load]
    outline: Sequence[complex]
    areas_sought: bool
    sized_apart: bool
    margin: float | None
    rounding: Rounding
    settings: SheetSettings

    @property
    def centre(self) -> str:
        """The point that moments are taken about."""
        return self.pivot or self.rods[0].at

    @property
    def size(self) -> float:
        return max(abs(at - self.points[self.centre]) for at in self.points.values())

    @property
    def has_allowable(self) -> bool:
        return bool(self.rods[0].material.allowable)

    @property
    def has_yield(self) -> bool:
        """Yield stresses cannot size a rod without a margin, so allowable ones then stand for them."""
        return bool(self.rods[0].material.yield_stress and (self.margin or not self.areas_sought))

    @property
    def gapped(self) -> Rod | None:
        return next((rod for rod in self.rods if rod.gap), None)

    def anchor(self, rod: Rod) -> complex:
        return self.points[rod.at] + rod.way * rod.length

    def middle(self, load: Load) -> complex:
        return (self.points[load.at] + self.points[load.end]) / 2

    def resultant(self, load: Load) -> float:
        return load.size * (abs(self.points[load.end] - self.points[load.at]) if load.kind == "line" else 1)

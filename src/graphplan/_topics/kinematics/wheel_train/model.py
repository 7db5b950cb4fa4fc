"""A train of wheels as it stands on the drawing, its drive, and the points that are asked about."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from graphplan._files.errors import Place
from graphplan._mechanics.laws import Law

SLIDERS = ("load", "rack")


@dataclass(frozen=True)
class Wheel:
    """Its `radii` fall."""

    centre: complex
    radii: tuple[float, ...]

    def step(self, radius: float) -> int:
        """Counted from the rim."""
        return min(range(len(self.radii)), key=lambda index: abs(self.radii[index] - radius))


@dataclass(frozen=True)
class Slider:
    """A load that hangs at `end`, or a rack from `start` to `end`. Its travel counts along `direction`.

    With a movable pulley, the rope meets that at `end`, and `pulley` leads from there to its centre.
    """

    kind: str
    direction: complex
    start: complex
    end: complex
    pulley: complex = 0j


@dataclass(frozen=True)
class Joint:
    """A load or a rack is the second of `bodies`, with a radius of 0. `is_turned` is `crossed` or `internal`.

    `contacts` are where one strand touches the two bodies, and `along` is its line.
    """

    kind: str
    bodies: tuple[int, int]
    radii: tuple[float, float]
    is_turned: bool
    contacts: tuple[complex, complex]
    along: complex

    def radius_of(self, body: int) -> float:
        return self.radii[self.bodies.index(body)]


@dataclass(frozen=True)
class Point:
    """`outward` is the unit vector from its wheel's centre."""

    wheel: int
    radius: float
    outward: complex


@dataclass(frozen=True)
class Drive:
    """The law counts counter-clockwise, or along the slider's direction. With `is_speed` it gives the velocity.

    It `has_travel` if it tells how far the body has gone since t = 0.
    """

    body: int
    law: Law
    is_speed: bool
    is_reversed: bool
    has_travel: bool


@dataclass(frozen=True)
class Travel:
    """The instant that is asked about is when the driver is first this far from its place at t = 0."""

    size: float
    place: Place


@dataclass(frozen=True)
class Train:
    """It has `times` or a `travel`. Lengths are shown in `unit`."""

    wheels: Mapping[int, Wheel]
    sliders: Mapping[int, Slider]
    joints: Sequence[Joint]
    points: Mapping[str, Point]
    drive: Drive
    times: tuple[float, ...]
    travel: Travel | None
    unit: str

    @property
    def pulleys(self) -> dict[int, Slider]:
        """The loads that hang from movable pulleys."""
        return {body: slider for body, slider in self.sliders.items() if slider.pulley}

    @property
    def pairs(self) -> list[Joint]:
        """The joints between two wheels."""
        return [joint for joint in self.joints if joint.kind not in SLIDERS]


def walk(joined: Sequence[tuple[int, int]], first: int) -> Iterator[tuple[int, int, int]]:
    """Outward from one body: each joint's index, the body that is reached already, and the next one."""
    reached = [first]
    for body in reached:
        for index, (one, other) in enumerate(joined):
            new = other if body == one else one
            if body in (one, other) and new not in reached:
                reached.append(new)
                yield index, body, new

"""A moving body and the track of a point on it. A body that turns does so about the origin."""

from dataclasses import dataclass

from graphplan._mechanics.laws import Law


@dataclass(frozen=True)
class Disc:
    centre: complex
    radius: float


@dataclass(frozen=True)
class Body:
    """`axis` is a direction in the plate, or None for one normal to it. The law counts counter-clockwise.

    With `is_speed` it gives ω and not φ. A body in translation has the direction that it `slides` in, with a law for
    its travel; or hangs on two parallel cranks, with a law for their angle. `crank` is one of them at φ = 0.
    """

    law: Law
    is_speed: bool
    outline: tuple[complex, ...] | Disc | None
    is_reversed: bool = False
    axis: complex | None = None
    slides: complex = 0j
    crank: complex = 0j

    @property
    def turns(self) -> bool:
        return not (self.slides or self.crank)


@dataclass(frozen=True)
class Track:
    """A line from `start`, or an arc about `centre`. s grows along `heading` there."""

    law: Law
    start: complex
    heading: complex
    centre: complex | None = None
    sense: int = 0  # of an arc: +1 if s grows counter-clockwise

    @property
    def radius(self) -> float:
        return 0.0 if self.centre is None else abs(self.start - self.centre)


@dataclass(frozen=True)
class Compound:
    body: Body
    track: Track
    times: tuple[float, ...]

    @property
    def unit(self) -> str:
        return self.track.law.unit

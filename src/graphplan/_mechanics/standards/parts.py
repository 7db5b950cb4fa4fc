"""The tables of bearings, parallel keys and motors, in SI."""

from dataclasses import dataclass
from functools import cache

from graphplan._mechanics.standards.printed import read_table

LIGHT = 2  # a series of bearings, as the hundreds of their numbers
MEDIUM = 3
MOTOR_CATALOGUES = ("4A", "AIR")


@dataclass(frozen=True)
class BallBearing:
    """`rating` is the dynamic one: the load that it bears for a million turns."""

    number: int
    bore: float
    outside: float
    width: float
    rating: float

    @property
    def series(self) -> int:
        return self.number // 100


@dataclass(frozen=True)
class ParallelKey:
    """For shafts with a diameter `up_to` this. The depths are those of its two keyways."""

    up_to: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


@dataclass(frozen=True)
class Motor:
    """The catalogue gives either its `rated_speed` or its `slip` under the rated load."""

    name: str
    power: float
    synchronous: float
    rated_speed: float | None = None
    slip: float = 0.0


@cache
def ball_bearings() -> dict[int, BallBearing]:
    """By number, with rising bores in each series."""
    rows = read_table("gost_8338_75_ball_bearings.csv")
    return {int(number): BallBearing(int(number), **row) for number, row in rows.items()}


def bores() -> list[float]:
    """Those that both the light and the medium series have."""
    return [one.bore for one in ball_bearings().values() if one.series == MEDIUM]


@cache
def parallel_keys() -> tuple[ParallelKey, ...]:
    """From the smallest up."""
    return tuple(ParallelKey(**row) for row in read_table("gost_23360_78_keys.csv").values())


@cache
def motors(catalogue: str) -> tuple[Motor, ...]:
    return tuple(Motor(name, **row) for name, row in read_table(f"motors_{catalogue}.csv").items())

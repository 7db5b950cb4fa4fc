"""The tables of bearings, parallel keys and motors, in SI."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path

LIGHT = 2  # a series of bearings, as the hundreds of their numbers
MEDIUM = 3
MOTOR_CATALOGUES = ("4A", "AIR")
_RPM = math.tau / 60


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


def _rows(name: str) -> list[dict[str, str]]:
    text = (Path(__file__).parent / name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


@cache
def ball_bearings() -> dict[int, BallBearing]:
    """By number, with rising bores in each series."""
    return {
        int(row["number"]): BallBearing(
            int(row["number"]),
            bore=float(row["d_mm"]) / 1000,
            outside=float(row["D_mm"]) / 1000,
            width=float(row["B_mm"]) / 1000,
            rating=float(row["C_kN"]) * 1000,
        )
        for row in _rows("gost_8338_75_ball_bearings.csv")
    }


def bores() -> list[float]:
    """Those that both the light and the medium series have."""
    return [one.bore for one in ball_bearings().values() if one.series == MEDIUM]


@cache
def parallel_keys() -> tuple[ParallelKey, ...]:
    """From the smallest up."""
    return tuple(ParallelKey(*(float(size) / 1000 for size in row.values())) for row in _rows("gost_23360_78_keys.csv"))


@cache
def motors(catalogue: str) -> tuple[Motor, ...]:
    return tuple(
        Motor(
            row["name"],
            power=float(row["power (kW)"]) * 1000,
            synchronous=float(row["synchronous speed (rpm)"]) * _RPM,
            rated_speed=float(row["speed (rpm)"]) * _RPM if row["speed (rpm)"] else None,
            slip=float(row.get("slip (%)") or 0) / 100,
        )
        for row in _rows(f"motors_{catalogue}.csv")
    )

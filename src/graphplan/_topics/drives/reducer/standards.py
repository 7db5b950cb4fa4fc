"""Look-ups in the tables of standard parts and factors. Each takes any number, and is level beyond its table."""

import csv
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from graphplan._files.rounding import SLACK
from graphplan._worksheet.formulas import interpolated

MM, MPA = 1e-3, 1e6
LIGHT, MEDIUM = 2, 3  # the hundreds of a bearing's number
_FOLDER = Path(__file__).parent / "tables"


@dataclass(frozen=True)
class Bearing:
    number: int
    bore: float
    outside: float
    width: float
    rating: float


@dataclass(frozen=True)
class Key:
    up_to: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


@cache
def design_tables() -> dict[str, Any]:
    return tomllib.loads((_FOLDER / "design.toml").read_text(encoding="utf-8"))


def _rows(name: str) -> list[list[float]]:
    lines = (_FOLDER / name).read_text(encoding="utf-8").splitlines()
    return [[float(cell) for cell in row] for row in csv.reader(lines[1:])]


@cache
def bearings() -> dict[int, Bearing]:
    return {
        int(number): Bearing(int(number), bore / 1000, outside / 1000, width / 1000, rating * 1000)
        for number, bore, outside, width, rating in _rows("gost_8338_75_ball_bearings.csv")
    }


def bearing(number: float) -> Bearing:
    return min(bearings().values(), key=lambda one: abs(one.number - number))


def of_series(series: int, bore: float) -> Bearing:
    return min(
        (one for one in bearings().values() if one.number // 100 == series), key=lambda one: abs(one.bore - bore)
    )


def bores() -> list[float]:
    return [one.bore for one in bearings().values() if one.number // 100 == MEDIUM]


@cache
def _keys() -> list[Key]:
    return [Key(*(size / 1000 for size in row)) for row in _rows("gost_23360_78_keys.csv")]


def key_for(diameter: float) -> Key:
    return next((one for one in _keys() if diameter <= one.up_to * (1 + SLACK)), _keys()[-1])


def series(name: str) -> list[float]:
    return [size / 1000 for size in design_tables()["series"][name]]


def at_least(sizes: Sequence[float], least: float) -> float:
    return next((size for size in sizes if size >= least * (1 - SLACK)), sizes[-1])


def at_most(sizes: Sequence[float], most: float) -> float:
    return next((size for size in reversed(sizes) if size <= most * (1 + SLACK)), sizes[0])


def nearest(sizes: Sequence[float], wanted: float) -> float:
    return min(sizes, key=lambda size: abs(size - wanted))


def on_curve(name: str, at: float) -> float:
    return interpolated(design_tables()["curves"][name], at)


def in_steps(name: str, at: float) -> float:
    rows = design_tables()["steps"][name]
    return float(next((value for limit, value in rows if at <= limit * (1 + SLACK)), rows[-1][1]))


def reach(name: str) -> float:
    """The last limit of a table of steps."""
    return float(design_tables()["steps"][name][-1][0])


def steel_strength(steel: str, blank: float) -> float:
    return MPA * float(next(row[1] for row in design_tables()["steels"][steel] if blank <= row[0] * MM))


def oil_for(viscosity: float) -> str | None:
    return next((name for name, (low, high) in design_tables()["oils"].items() if low <= viscosity <= high), None)

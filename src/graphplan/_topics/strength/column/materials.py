"""A material's curve of critical stress and its table of buckling factors."""

import itertools
import math
from dataclasses import dataclass

from graphplan._files import units
from graphplan._files.entries import Entry, Table
from graphplan._files.errors import Place

Factors = tuple[tuple[float, float], ...]  # rising slenderness, and φ
_KEYS = (
    *("grade", "E", "allowable_stress", "yield_stress"),
    *("proportional_limit", "limit_slenderness", "yasinsky", "buckling_factors"),
)
_MOST_ROWS = 60


@dataclass(frozen=True)
class _Grade:
    """Yasinsky's coefficients are in MPa, and φ in hundredths at every ten of slenderness."""

    limit: float | None = None
    short: float = 0.0
    yasinsky: tuple[float, ...] = ()
    factors: tuple[int, ...] = ()
    modulus: str | None = None


_ST3 = (100, 99, 96, 94, 92, 89, 86, 81, 75, 69, 60, 52, 45, 40, 36, 32, 29, 26, 23, 21, 19)
_ST5 = (100, 98, 95, 92, 89, 86, 82, 76, 70, 62, 51, 43, 36, 33, 29, 26, 24, 21, 19, 17, 16)
_PINE = (100, 99, 97, 93, 87, 80, 71, 60, 48, 38, 31, 25, 22, 18, 16, 14, 12, 11, 10, 9, 8)
_GRADES = {
    **dict.fromkeys(("St2", "St3"), _Grade(100, 40, (310, 1.14), _ST3, "200 GPa")),
    "St5": _Grade(100, 40, (465, 3.26), _ST5, "200 GPa"),
    "steel 40": _Grade(90, 60, (321, 1.16), (), "200 GPa"),
    "cast iron": _Grade(80, 0, (776, 12, 0.053), (100, 97, 91, 81, 69, 57, 44, 34, 26, 20, 16)),
    "pine": _Grade(110, 0, (29.3, 0.194), _PINE),
}
_SPELLINGS = {"ст2": "St2", "ст3": "St3", "ст5": "St5", "сталь40": "steel 40", "wood": "pine"}
_SPELLINGS |= {"чугун": "cast iron", "чавун": "cast iron", "сосна": "pine", "дерево": "pine"}


@dataclass(frozen=True)
class Material:
    """Euler's formula holds from the slenderness `limit` up, and Yasinsky's from `short` to there."""

    modulus: float
    allowable: float | None
    yield_stress: float | None
    proportional: float | None
    limit: float
    short: float
    yasinsky: tuple[float, ...]
    factors: Factors
    place: Place

    def line(self, slenderness: float) -> float:
        return sum(one * (-slenderness) ** power for power, one in enumerate(self.yasinsky))

    def critical(self, slenderness: float) -> float:
        if slenderness >= self.limit:
            return math.pi**2 * self.modulus / slenderness**2
        if not self.yasinsky:
            raise self.place.error("buckling.stocky", slenderness=slenderness, limit=self.limit)
        return min(self.line(max(slenderness, self.short)), self.yield_stress or math.inf)

    def between(self, slenderness: float) -> Factors:
        """The two rows of the table that it lies between; none if it is past the end."""
        return next((rows for rows in itertools.pairwise(self.factors) if slenderness <= rows[1][0] * (1 + 1e-9)), ())


def read_material(entry: Entry) -> Material:
    table = entry.table(*_KEYS)
    grade = _grade(table["grade"]) if "grade" in table else _Grade()
    modulus = (table.get("E", grade.modulus) if grade.modulus else table["E"]).positive(units.STRESS)
    allowable, yielding, proportional = (
        table[key].positive(units.STRESS) if key in table else None
        for key in ("allowable_stress", "yield_stress", "proportional_limit")
    )
    if table.at_most_one("proportional_limit", "limit_slenderness") is None and not grade.limit:
        raise entry.error("buckling.no_limit")
    limit = math.pi * math.sqrt(modulus / proportional) if proportional else _limit(table, grade)
    yasinsky = tuple(1e6 * one for one in grade.yasinsky)
    if "yasinsky" in table:
        yasinsky = tuple(one.positive(units.STRESS) for one in table["yasinsky"].at_most(3))
        if len(yasinsky) < 2:
            raise table["yasinsky"].error("buckling.bad_line")
    factors = _factors(table["buckling_factors"]) if "buckling_factors" in table else _tabled(grade)
    if allowable and not factors:
        raise table["allowable_stress"].error("buckling.no_factors")
    short = min(_short(yasinsky, yielding) if yielding and yasinsky else grade.short, limit)
    material = Material(modulus, allowable, yielding, proportional, limit, short, yasinsky, factors, entry.place)
    if yasinsky and (material.line(limit) <= 0 or material.line(limit) > material.line(0.999 * limit)):
        raise entry.error("buckling.bad_line")
    return material


def _limit(table: Table, grade: _Grade) -> float:
    return table.get("limit_slenderness", grade.limit).within(10, 400)


def _grade(entry: Entry) -> _Grade:
    return _GRADES[_SPELLINGS.get(entry.word().replace(" ", "").replace(".", "")) or entry.choice(_GRADES)]


def _tabled(grade: _Grade) -> Factors:
    return tuple((10.0 * index, factor / 100) for index, factor in enumerate(grade.factors))


def _factors(entry: Entry) -> Factors:
    pairs = [item.pair() for item in entry.at_most(_MOST_ROWS)]
    rows = tuple(sorted(({0.0: 1.0} | {one.within(0, 1000): other.within(0.001, 1) for one, other in pairs}).items()))
    if rows[-1][0] < 10 or any(after[1] > before[1] for before, after in itertools.pairwise(rows)):
        raise entry.error("buckling.bad_factors")
    return rows


def _short(yasinsky: tuple[float, ...], yielding: float) -> float:
    """Where Yasinsky's curve comes down to the yield stress."""
    excess, slope, bend = yasinsky[0] - yielding, yasinsky[1], (*yasinsky, 0.0)[2]
    return max(2 * excess / (slope + math.sqrt(max(slope**2 - 4 * bend * excess, 0.0))), 0.0)

"""The column from its inertia tensor, with its size as the root of the condition of stability and no trials of φ."""

import math
from collections.abc import Sequence

import numpy as np

from graphplan._topics.strength.column.model import Column, Design
from graphplan._topics.strength.column.shapes import Profiles, Section, Similar, Stated

_SLACK = 1 + 1e-9


def _tensor(section: Section) -> tuple[float, float, float, float]:
    """The area, then I_x, I_y and I_xy."""
    if isinstance(section, Stated):
        return section.area, section.inertia_x, section.inertia_y, 0.0
    whole = section.built_up
    return whole.area, whole.inertia_x, whole.inertia_y, whole.product


def _slenderness(column: Column, section: Section) -> tuple[float, float]:
    """With the area."""
    area, about_x, about_y, product = _tensor(section)
    spans = [column.restraints[axis].factor * column.length for axis in "xy"]
    spans = [max(spans)] * 2 if product else spans
    stiffness = np.array([[about_x, -product], [-product, about_y]]) / np.outer(spans, spans)
    return math.sqrt(area / np.linalg.eigvalsh(stiffness)[0]), area


def _critical(column: Column, slenderness: float) -> float:
    material = column.material
    if slenderness >= material.limit / _SLACK or not material.yasinsky:
        return material.modulus * (math.pi / slenderness) ** 2
    curve = np.polynomial.Polynomial(material.yasinsky)
    return float(min(curve(-slenderness), material.yield_stress or curve(-material.short)))


def _factor(column: Column, slenderness: float) -> float:
    places, factors = np.array(column.material.factors).T
    return float(np.interp(slenderness / _SLACK, places, factors, right=0.0))


def _capacity(column: Column, slenderness: float, area: float) -> float:
    if column.material.allowable:
        return _factor(column, slenderness) * column.material.allowable * area
    return _critical(column, slenderness) * area / (column.margin or 1.0)


def _least_size(column: Column, family: Similar) -> float:
    """Euler's range and the rest are searched apart, since the curve may step down between them."""
    slenderness, area = _slenderness(column, family.at(family.trial))

    def holds(times: float) -> bool:
        return _capacity(column, slenderness / times, area * times**2) >= (column.force or 0.0)

    edge = slenderness / column.material.limit
    low, high = (1e-12 * edge, edge) if holds(edge) else (edge, 1e12 * edge)
    for _ in range(80):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high * family.trial


def _lightest(column: Column, family: Sequence[Profiles]) -> Profiles:
    needed = (column.force or 0.0) / (_SLACK + column.tolerance)
    return next((one for one in family if _capacity(column, *_slenderness(column, one)) >= needed), family[-1])


def results(column: Column, size: float | None) -> dict[str, float]:
    """`size` is the one that was adopted, where one is sought. Not every column needs all of these."""
    section, found = column.section, {}
    if isinstance(section, Design):
        if isinstance(family := section.family, Similar):
            found["size_required"] = _least_size(column, family)
            section = family.at(size or found["size_required"])
        else:
            section = _lightest(column, family)
    slenderness, area = _slenderness(column, section)
    stress, force = _critical(column, slenderness), column.force or math.nan
    found |= dict(zip(("A", "I_x", "I_y"), _tensor(section), strict=False))
    found |= {"lambda": slenderness, "sigma_cr": stress, "sigma_chart": stress, "P_cr": stress * area}
    found |= {
        "n": stress * area / force,
        "sigma": force / area,
        "P_allowed_margin": stress * area / (column.margin or 1),
    }
    if column.material.allowable:
        found |= {"phi": _factor(column, slenderness), "P_allowed": _capacity(column, slenderness, area)}
    return found

"""Tries every coaxial set of teeth, and keeps the smallest that meet all the conditions."""

import itertools
import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from graphplan._topics.drives.planetary_teeth.model import Four, Requirements, Scheme
from graphplan._topics.drives.planetary_teeth.working.sets import ToothSet

_KEPT = 6
_EXACT = 1e-9


@lru_cache(maxsize=32)
def smallest_sets(requirements: Requirements, ratio: float) -> tuple[tuple[ToothSet, ...], float]:
    """In the first scheme that has any, and within the first tolerance that does, which is given too."""
    planets = requirements.planets
    for scheme in requirements.schemes:
        near = sorted(_near_sets(requirements, scheme, ratio))
        for tolerance in requirements.tolerances:
            within = (four for _, error, four in near if error <= tolerance + _EXACT)
            sets = (ToothSet(scheme, four, requirements.is_by_carrier(scheme)) for four in within)
            assembled = (one for one in sets if one.extra_turns(planets) is not None)
            if found := tuple(itertools.islice(assembled, _KEPT)):
                return found, tolerance
    raise requirements.place.error("planetary.no_teeth", ratio=ratio, planets=planets, most=requirements.most)


def _first_meshes(requirements: Requirements, scheme: Scheme) -> tuple[NDArray[np.int_], NDArray[np.int_]]:
    """Every z1 and z2 that are not undercut, and leave room between the planets."""
    least = requirements.least
    counts = np.arange(1, requirements.most + 1)
    z1, z2 = (grid.ravel() for grid in np.meshgrid(counts, counts))
    span = z1 + scheme.first * z2
    if scheme.first > 0:
        good = (z1 >= least.external) & (z2 >= least.external)
    else:
        good = (z1 >= least.ring) & (z2 >= least.pinion) & (span >= least.difference)
    if scheme.second < 0:
        good &= span >= least.difference
    good &= z2 < _room(span, requirements.planets)
    return z1[good], z2[good]


def _room(span: NDArray[np.int_], planets: int) -> NDArray[np.float64] | float:
    """The teeth at which a planet would touch its neighbour."""
    return span * math.sin(math.pi / planets) - 2 - _EXACT if planets > 1 else math.inf


def _near_sets(requirements: Requirements, scheme: Scheme, ratio: float) -> Iterator[tuple[int, float, Four]]:
    """Size, error of the ratio, and teeth of the sets that meet every condition but that of assembly."""
    least = requirements.least
    fewest_on_planet = least.external if scheme.second > 0 else least.pinion
    fewest_fixed = least.external if scheme.second > 0 else least.ring
    z1, z2 = _first_meshes(requirements, scheme)
    span = z1 + scheme.first * z2
    room = _room(span, requirements.planets)
    stepped = (np.full_like(z2, count) for count in range(fewest_on_planet, requirements.most + 1))
    for z3 in stepped if scheme.is_stepped else [z2]:
        z4 = span - scheme.second * z3
        of_carrier = z1 * z3  # speeds, in whole numbers
        of_wheel = of_carrier - scheme.first * scheme.second * z2 * z4
        driving, driven = (of_carrier, of_wheel) if requirements.is_by_carrier(scheme) else (of_wheel, of_carrier)
        error = abs(driving - ratio * driven)
        wanted = abs(ratio * driven)
        good = error <= (requirements.tolerances[-1] + _EXACT) * wanted
        good &= (z3 >= fewest_on_planet) & (z3 < room) & (z4 >= fewest_fixed) & (z4 <= requirements.most)
        sizes = (span + np.maximum(z2, z3))[good].tolist()
        errors = (error[good] / wanted[good]).tolist()
        fours = zip(z1[good].tolist(), z2[good].tolist(), z3[good].tolist(), z4[good].tolist(), strict=True)
        yield from zip(sizes, (round(one, 12) for one in errors), fours, strict=True)

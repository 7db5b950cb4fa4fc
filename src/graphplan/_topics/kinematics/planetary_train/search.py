"""Tries every coaxial set of teeth, and keeps the smallest that meet all the conditions."""

import itertools
import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from graphplan._topics.kinematics.planetary_train.brief import Brief
from graphplan._topics.kinematics.planetary_train.schemes import SCHEMES, Scheme, ToothSet

_KEPT = 6
_TOLERANCES = (0.0, 0.01, 0.02, 0.04)
_EXACT = 1e-9


@lru_cache(maxsize=32)
def smallest_sets(brief: Brief, ratio: float) -> tuple[tuple[ToothSet, ...], float]:
    """In the first scheme that has any, and within the first tolerance that does, which is given too."""
    tolerances = _TOLERANCES if brief.tolerance is None else (brief.tolerance,)
    for scheme in [brief.scheme] if brief.scheme else SCHEMES.values():
        near = sorted(_near_sets(brief, scheme, ratio, tolerances[-1]))
        for tolerance in tolerances:
            within = (four for _, error, four in near if error <= tolerance + _EXACT)
            sets = (ToothSet(scheme, four, brief.is_by_carrier(scheme)) for four in within)
            if found := tuple(
                itertools.islice((one for one in sets if one.extra_turns(brief.planets) is not None), _KEPT)
            ):
                return found, tolerance
    raise brief.place.error("planetary.no_teeth", ratio=ratio, planets=brief.planets, most=brief.most)


def _near_sets(
    brief: Brief, scheme: Scheme, ratio: float, tolerance: float
) -> Iterator[tuple[int, float, tuple[int, int, int, int]]]:
    """Size, error of the ratio, and teeth of the sets that meet every condition but that of assembly."""
    least, counts = brief.least, np.arange(1, brief.most + 1)
    z1, z2 = (grid.ravel() for grid in np.meshgrid(counts, counts))
    span = z1 + scheme.first * z2
    room = span * (math.sin(math.pi / brief.planets) if brief.planets > 1 else brief.most) - 2 - _EXACT
    if scheme.first > 0:
        is_cut = (z1 >= least.external) & (z2 >= least.external)
    else:
        is_cut = (z1 >= least.ring) & (z2 >= least.pinion) & (span >= least.difference)
    z1, z2, span, room = (array[is_cut & (z2 < room)] for array in (z1, z2, span, room))
    fewest, fewest_fixed = (least.external,) * 2 if scheme.second > 0 else (least.pinion, least.ring)
    for z3 in (np.full_like(z2, count) for count in counts[fewest - 1 :]) if scheme.is_stepped else [z2]:
        z4 = span - scheme.second * z3
        driving, driven = z1 * z3 - scheme.sign * z2 * z4, z1 * z3
        if brief.is_by_carrier(scheme):
            driving, driven = driven, driving
        error, wanted = abs(driving - ratio * driven), abs(ratio * driven)
        good = (error <= (tolerance + _EXACT) * wanted) & (z3 >= fewest) & (z3 < room) & (z4 >= fewest_fixed)
        good &= (z4 <= brief.most) & (span >= (least.difference if scheme.second < 0 else 0))
        columns = (span + np.maximum(z2, z3), z1, z2, z3, z4)
        rows = zip((error[good] / wanted[good]).tolist(), *(array[good].tolist() for array in columns), strict=True)
        yield from ((size, round(off, 12), (a, b, c, d)) for off, size, a, b, c, d in rows)

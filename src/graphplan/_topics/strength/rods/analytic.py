"""The same system by the stiffness method, and its limit load by the static theorem."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphplan._mechanics.loads import Couple, LineLoad, Load
from graphplan._solvers.standard_sizes import standard_from
from graphplan._topics.strength.rods.model import COMPRESSION, TENSION, Material, System, size_of

Array = NDArray[np.float64]
Bounds = tuple[Array, Array]  # each rod's least and greatest stress
_NOTHING = 1e-9


@dataclass(frozen=True)
class _Stiffness:
    """A movement is the shift of the centre and the turn times the body's size, and `load` goes with those three.

    The coordinates are the `modes`: the movements that some rod feels. `pulls` has a row of them for each rod, and
    `springs` its E/l. `excess` is how much too long each cause makes it.
    """

    modes: Array
    pulls: Array
    load: Array
    springs: Array
    gaps: Array
    excess: Mapping[str, Array]

    @property
    def all_excess(self) -> Array:
        return self.excess["heating"] + self.excess["misfit"]

    def movement(self, areas: Array, factor: float, excess: Array | float) -> Array:
        """Under the loads times `factor`, with the rods too long by `excess`."""
        rates = self.springs * areas
        matrix = self.pulls.T @ (rates[:, None] * self.pulls)
        load = factor * self.modes @ self.load - self.pulls.T @ (rates * excess)
        return np.asarray(np.linalg.lstsq(matrix, load, rcond=None)[0])

    def lengthenings(self, areas: Array, factor: float = 1.0, excess: Array | float = 0.0) -> Array:
        return -self.pulls @ self.movement(areas, factor, excess)

    def stresses(self, areas: Array, factor: float = 1.0, excess: Array | float = 0.0) -> Array:
        return self.springs * (self.lengthenings(areas, factor, excess) - excess)

    def while_open(self, areas: Array) -> Array:
        """The areas that work while the gap is open."""
        return np.where(self.gaps > 0, 0.0, areas)

    def play(self, areas: Array) -> Array:
        """How much of its gap each rod has taken up: as far as the body would move with no such rod."""
        travel = self.lengthenings(self.while_open(areas), excess=self.all_excess) - self.all_excess
        return np.asarray(np.clip(travel, -self.gaps, self.gaps))


def results(system: System) -> dict[str, float]:
    """Not every system needs all of these."""
    stiffness = _assembled(system)
    stated = np.array([math.pi * (rod.diameter / 2) ** 2 if rod.diameter else rod.area for rod in system.rods])
    areas = stated
    found: dict[str, float] = {}
    if system.areas_sought:
        areas, found = _sized(system, stiffness, ratios=stated)
    found |= _load_factors(system, stiffness, stated)
    play = stiffness.play(areas)
    excess = stiffness.all_excess + play
    stresses = stiffness.stresses(areas, excess=excess)
    found["gap_left"] = float(np.max(stiffness.gaps - np.abs(play)))
    found |= _by_rod(
        N=stresses * areas,
        N_load=stiffness.stresses(areas) * areas,
        sigma=stresses,
        A=areas,
        d=2 * np.sqrt(areas / math.pi),
        **{f"sigma_{key}": stiffness.stresses(areas, factor=0, excess=one) for key, one in stiffness.excess.items()},
        **dict.fromkeys(("dl", "dl_plan"), stiffness.lengthenings(areas, excess=excess)),
    )
    movement = stiffness.movement(areas, 1.0, excess) @ stiffness.modes
    return found | _displacements(system, movement) | _reaction(system, stiffness.load, stresses * areas)


def _by_rod(**columns: Array) -> dict[str, float]:
    return {f"{name}_{number}": float(one) for name, column in columns.items() for number, one in enumerate(column, 1)}


def _assembled(system: System) -> _Stiffness:
    rods = system.rods
    pulls = np.array([_wrench(system, system.points[rod.at], rod.way) for rod in rods])
    if system.pivot:
        pulls[:, :2] = 0
    _, weights, movements = np.linalg.svd(pulls)
    modes = movements[: int(np.sum(weights > 100 * _NOTHING))]
    return _Stiffness(
        modes,
        pulls=pulls @ modes.T,
        load=sum((_reduced(system, load) for load in system.loads), np.zeros(3)),
        springs=np.array([rod.material.modulus / rod.length for rod in rods]),
        gaps=np.array([rod.gap for rod in rods]),
        excess={
            "heating": np.array([rod.material.expansion * rod.heating * rod.length for rod in rods]),
            "misfit": np.array([rod.misfit for rod in rods]),
        },
    )


def _wrench(system: System, at: complex, force: complex) -> Array:
    ray = at - system.points[system.centre]
    return np.array([force.real, force.imag, (ray.conjugate() * force).imag / (system.size or 1.0)])


def _reduced(system: System, load: Load) -> Array:
    """To the centre. A line load is integrated along its length."""
    if isinstance(load, Couple):
        return np.array([0, 0, load.sense * size_of(load) / (system.size or 1.0)])
    if isinstance(load, LineLoad):
        at_start, at_end = (_wrench(system, at, size_of(load) * load.way) for at in (load.start, load.end))
        return (at_start + at_end) / 2 * abs(load.end - load.start)
    return _wrench(system, load.at, size_of(load) * load.way)


def _bounds(system: System, *, at_yield: bool = False) -> Bounds:
    def stress(material: Material, side: int) -> float:
        if material.allowable and not at_yield:
            return material.allowable[side]
        assert material.yield_stress
        return material.yield_stress / (1.0 if at_yield else system.margin or 1.0)

    low = [-stress(rod.material, COMPRESSION) for rod in system.rods]
    high = [stress(rod.material, TENSION) for rod in system.rods]
    return np.array(low), np.array(high)


def _room(bounds: Bounds, start: Array, rates: Array) -> Array:
    """The factor that takes each stress from `start` to its bound; infinite for a rod that the loads leave idle."""
    low, high = bounds
    is_working = np.abs(rates) > _NOTHING * np.max(np.abs(rates))
    left = np.where(rates > 0, high, low) - start
    return np.asarray(np.divide(left, rates, out=np.full(len(rates), np.inf), where=is_working))


def _elastic_room(system: System, stiffness: _Stiffness, areas: Array) -> Array:
    """Stresses from heating and misfit are left out if they alone are too much."""
    low, high = _bounds(system)
    initial = stiffness.stresses(areas, factor=0, excess=stiffness.all_excess)
    if np.any((initial <= low * (1 - _NOTHING)) | (initial >= high * (1 - _NOTHING))):
        initial = np.zeros_like(initial)
    return _room((low, high), initial, stiffness.stresses(areas))


def _sized(system: System, stiffness: _Stiffness, ratios: Array) -> tuple[Array, dict[str, float]]:
    """The least areas that hold. With A = 1, a factor λ on the loads is as good as an area of 1/λ."""
    needs = 1 / _elastic_room(system, stiffness, ratios)
    found = _by_rod(A_needed=needs)
    if system.sized_apart:
        thinnest = float(needs[needs > 0].min())
        return np.array([standard_from(float(need) or thinnest, system.rounding) for need in needs]), found
    required = float(needs.max())
    chosen = standard_from(required, system.rounding)
    return chosen * ratios, found | {"A_required": required, "A_chosen": chosen}


def _load_factors(system: System, stiffness: _Stiffness, areas: Array) -> dict[str, float]:
    factors: dict[str, float] = {}
    if not system.loads:
        return factors
    if system.has_allowable and system.gapped:
        factors |= _factors_with_a_gap(system, stiffness, areas)
    elif system.has_allowable:
        factors["allowed"] = float(_elastic_room(system, stiffness, areas).min())
    found = {}
    if (system.has_allowable or system.has_yield) and (limit := _limit_factor(system, stiffness, areas)):
        factors |= {"limit": limit, "limit_allowed": limit / (system.margin or 1.0)}
        found["A_limit"] = 1 / factors["limit_allowed"]
    for name, factor in factors.items():
        found |= {f"load_{name}": factor, f"P_{name}": factor * size_of(system.loads[0])}
    return found


def _factors_with_a_gap(system: System, stiffness: _Stiffness, areas: Array) -> dict[str, float]:
    """The loads grow with the gap open, and then with it closed."""
    bounds = _bounds(system)
    has_gap = stiffness.gaps > 0
    lengthenings = stiffness.lengthenings(stiffness.while_open(areas))
    travel = abs(float(lengthenings[has_gap][0]))
    closing = float(stiffness.gaps.max()) / travel if travel else math.inf
    rates = np.where(has_gap, 0.0, stiffness.springs * lengthenings)
    allowed = float(_room(bounds, np.zeros_like(rates), rates).min())
    if allowed > closing:
        allowed = closing + float(_room(bounds, closing * rates, stiffness.stresses(areas)).min())
    return {"closing": closing, "allowed": allowed}


def _limit_factor(system: System, stiffness: _Stiffness, areas: Array) -> float:
    """The greatest factor that some forces within their bounds can balance. It lies at a corner of those bounds."""
    low, high = (bound * areas for bound in _bounds(system, at_yield=system.has_yield))
    size = float(np.linalg.norm(stiffness.load)) or 1.0
    load = stiffness.modes @ stiffness.load / size
    best = 0.0
    for elastic in map(list, itertools.combinations(range(len(areas)), len(load) - 1)):
        matrix = np.column_stack([*stiffness.pulls[elastic], load])
        if abs(np.linalg.det(matrix)) < _NOTHING:
            continue
        choices = [(0.0,) if index in elastic else (low[index], high[index]) for index in range(len(areas))]
        for corner in itertools.product(*choices):
            *forces, factor = np.linalg.solve(matrix, -stiffness.pulls.T @ corner)
            if np.all((low[elastic] * (1 + _NOTHING) <= forces) & (forces <= high[elastic] * (1 + _NOTHING))):
                best = max(best, float(factor) / size)
    return best


def _displacements(system: System, movement: Array) -> dict[str, float]:
    shift = complex(*movement[:2])
    turn = float(movement[2]) / (system.size or 1.0)
    centre = system.points[system.centre]
    return {f"delta_{name}": abs(shift + 1j * turn * (at - centre)) for name, at in system.points.items()}


def _reaction(system: System, load: Array, forces: Array) -> dict[str, float]:
    pull = sum(float(force) * rod.way for force, rod in zip(forces, system.rods, strict=True))
    reaction = -complex(*load[:2]) - pull
    pivot = system.pivot
    return {f"Rx_{pivot}": reaction.real, f"Ry_{pivot}": reaction.imag, f"R_{pivot}": abs(reaction)}

"""The same system by the stiffness method, and its limit load by the static theorem."""

import itertools
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from graphplan._geometry import cross
from graphplan._topics.strength.rods.model import System

Array = NDArray[np.float64]
_NOTHING = 1e-9
_MOST = 1e15  # times the loads


class Stiffness:
    """Its coordinates are the shift of the centre and the turn times the body's size, less those that no rod feels."""

    def __init__(self, system: System) -> None:
        self.system, self.centre, self.size = system, system.points[system.centre], system.size or 1.0
        rods = system.rods
        pulls = np.array([self._wrench(system.points[rod.at], rod.way) for rod in rods]) * (
            [0, 0, 1] if system.pivot else 1
        )
        _, weights, modes = np.linalg.svd(pulls)
        self.modes = modes[: int(np.sum(weights > 100 * _NOTHING))]
        self.pulls = pulls @ self.modes.T
        self.load = np.zeros(3)
        for load in system.loads:
            couple = np.array([0, 0, load.way.real / self.size])
            self.load += system.resultant(load) * (
                couple if load.kind == "couple" else self._wrench(system.middle(load), load.way)
            )
        self.areas = np.array([rod.area for rod in rods])
        self.gaps = np.array([rod.gap for rod in rods])
        self.springs = np.array([rod.material.modulus / rod.length for rod in rods])
        self.free = {
            "heating": np.array([rod.material.expansion * rod.heating * rod.length for rod in rods]),
            "misfit": np.array([rod.misfit for rod in rods]),
        }

    def _wrench(self, at: complex, way: complex) -> Array:
        return np.array([way.real, way.imag, cross(at - self.centre, way) / self.size])

    def state(self, areas: Array, factor: float, *strains: str, more: Array | float = 0.0) -> tuple[Array, Array]:
        """The stresses, and the movement. The rods are too long by `strains` and by `more`."""
        free, rates = sum((self.free[key] for key in strains), 0 * areas) + more, self.springs * areas
        matrix = self.pulls.T @ (rates[:, None] * self.pulls)
        load = factor * self.modes @ self.load - self.pulls.T @ (rates * free)
        movement = np.linalg.lstsq(matrix, load, rcond=None)[0]
        return self.springs * (-self.pulls @ movement - free), movement

    def _play(self, areas: Array, factor: float) -> Array:
        """How much of its gap each rod has taken up: as far as the body would move with no such rod."""
        stresses = self.state(areas * (self.gaps == 0), factor, *self.free)[0]
        return np.asarray(np.clip(stresses / self.springs, -self.gaps, self.gaps))

    def _closing(self) -> float:
        """The factor on the loads at which the gap closes."""
        moved = np.abs(self.state(self.areas * (self.gaps == 0), 1)[0] / self.springs)[self.gaps > 0][0]
        return float(min(max(self.gaps) / moved, _MOST)) if moved else _MOST

    def _gap_factor(self) -> float:
        """The least factor on the loads at which a rod reaches its allowable stress, by halving."""
        low, high = self._bounds(at_yield=False)

        def holds(factor: float) -> bool:
            stresses = self.state(self.areas, factor, more=self._play(self.areas, factor))[0]
            return bool(np.all((low <= stresses) & (stresses <= high)))

        closing = self._closing()
        start, end = (closing, _MOST) if holds(closing) else (1 / _MOST, closing)
        for _ in range(60):
            middle = math.sqrt(start * end)
            start, end = (middle, end) if holds(middle) else (start, middle)
        return start

    def _needed(self, loaded: Array) -> Array:
        """Each rod's own area in a determinate system."""
        low, high = self._bounds(at_yield=False)
        needs = np.maximum(loaded / low, loaded / high)
        is_working = np.abs(loaded) > _NOTHING * np.max(np.abs(loaded))
        return np.where(is_working, needs, np.min(needs[is_working]))

    def results(self, adopted: Sequence[float] | None) -> dict[str, float]:
        """`adopted` are the rods' areas, if they were rounded. Not every system needs all of these."""
        system, found = self.system, {}
        loaded, initial = self.state(self.areas, 1)[0], self.state(self.areas, 0, *self.free)[0]
        areas = self.areas
        if system.has_allowable and np.any(loaded):
            found["load_allowed"] = factor = (
                self._gap_factor() if system.gapped else self._elastic_factor(loaded, initial)
            )
            found["A_required"] = 1 / factor
            if system.gapped:
                found["load_closing"] = self._closing()
            if system.areas_sought:
                areas = self._needed(loaded) if system.sized_apart else self.areas / factor
        if (system.has_allowable or system.has_yield) and (limit := self._limit_factor()):
            allowed = limit / (system.margin or 1.0)
            found |= {"load_limit": limit, "load_limit_allowed": allowed, "A_limit": 1 / allowed}
        for name in ("allowed", "closing", "limit", "limit_allowed"):
            found |= {f"P_{name}": found[f"load_{name}"] * system.loads[0].size} if f"load_{name}" in found else {}
        areas = np.array(adopted) if adopted else areas
        play = self._play(areas, 1)
        stresses, movement = self.state(areas, 1, *self.free, more=play)
        found["gap_left"] = float(np.max(self.gaps - np.abs(play)))
        columns = {"N": stresses * areas, "N_load": loaded * self.areas, "sigma": stresses, "A": areas}
        columns |= {f"sigma_{key}": self.state(areas, 0, key)[0] for key in self.free}
        columns |= dict.fromkeys(("dl", "dl_plan"), -self.pulls @ movement)
        found |= {
            f"{name}_{number}": float(value)
            for name, column in columns.items()
            for number, value in enumerate(column, 1)
        }
        return found | self._of_body(movement @ self.modes, columns["N"])

    def _of_body(self, movement: Array, forces: Array) -> dict[str, float]:
        system, shift, turn = self.system, complex(*movement[:2]), 1j * float(movement[2]) / self.size
        found = {f"delta_{name}": abs(shift + turn * (at - self.centre)) for name, at in system.points.items()}
        held = -complex(*self.load[:2]) - sum(
            float(force) * rod.way for force, rod in zip(forces, system.rods, strict=True)
        )
        return found | {
            f"Rx_{system.pivot}": held.real,
            f"Ry_{system.pivot}": held.imag,
            f"R_{system.pivot}": abs(held),
        }

    def _bounds(self, *, at_yield: bool) -> tuple[Array, Array]:
        materials = [rod.material for rod in self.system.rods]
        low, high = (
            side * np.array([(at_yield and one.yield_stress) or one.allowable[side] for one in materials])
            for side in (-1, 1)
        )
        return low, high

    def _elastic_factor(self, loaded: Array, initial: Array) -> float:
        low, high = self._bounds(at_yield=False)
        if np.any((initial <= low * (1 - _NOTHING)) | (initial >= high * (1 - _NOTHING))):
            initial = 0 * initial
        return float(1 / np.max(np.maximum(loaded / (high - initial), loaded / (low - initial))))

    def _limit_factor(self) -> float:
        """The greatest factor that some forces within their bounds can balance. It lies at a corner of those bounds."""
        low, high = (bound * self.areas for bound in self._bounds(at_yield=self.system.has_yield))
        count, load, best = len(self.areas), self.modes @ self.load, 0.0
        for elastic in itertools.combinations(range(count), len(load) - 1):
            matrix = np.column_stack([*self.pulls[list(elastic)], load / (np.linalg.norm(self.load) or 1.0)])
            if abs(np.linalg.det(matrix)) < _NOTHING:
                continue
            for corner in itertools.product(*_choices(low, high, elastic)):
                *forces, factor = np.linalg.solve(matrix, -self.pulls.T @ corner)
                if all(
                    low[i] * (1 + _NOTHING) <= n <= high[i] * (1 + _NOTHING)
                    for i, n in zip(elastic, forces, strict=True)
                ):
                    best = max(best, float(factor / np.linalg.norm(self.load)))
        return best


def _choices(low: Array, high: Array, elastic: Sequence[int]) -> list[tuple[float, ...]]:
    return [(0.0,) if index in elastic else (low[index], high[index]) for index in range(len(low))]

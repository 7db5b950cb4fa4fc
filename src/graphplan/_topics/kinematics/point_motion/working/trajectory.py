"""The path that laws of time give: its points, its derivatives and its length."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from graphplan._files.entries import LARGEST
from graphplan._language.units import in_si
from graphplan._mechanics.laws import Law, Node, exactly
from graphplan._methods.motion.algebra import Formula, derivatives
from graphplan._methods.motion.values import at_times, law_at
from graphplan._topics.kinematics.point_motion.model import Circular, Coordinates

_PANELS = 4096
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # the two points of Gauss's rule, as shares of a panel


@dataclass(frozen=True)
class Trajectory:
    """The law along each axis. Arrays are in SI, and their last index is the axis."""

    laws: Mapping[str, Law]

    @property
    def unit(self) -> str:
        return self.laws["x"].unit

    @cached_property
    def formulas(self) -> dict[str, tuple[Formula, Formula, Formula]]:
        """Each coordinate with its two derivatives."""
        return {axis: derivatives(law) for axis, law in self.laws.items()}

    def points(self, times: Any) -> Any:
        with np.errstate(all="ignore"):
            return np.stack([law_at(law, times) for law in self.laws.values()], axis=-1)

    def rates(self, order: int, times: Any) -> Any:
        """The first or the second derivatives; NaN where there is none."""
        columns = [at_times(formulas[order].node, times) for formulas in self.formulas.values()]
        rates = np.stack(columns, axis=-1) * in_si(self.unit)[1]
        return np.where(np.isfinite(rates), rates, np.nan)

    def distance(self, start: float, end: float) -> float:
        """The integral of the speed by Gauss's rule. A law may be steep at the start, so there the panels are short."""
        shares = np.unique(np.concatenate([np.geomspace(1e-12, 1e-2, 500), np.linspace(0, 1, _PANELS + 1)[1:]]))
        edges = start + (end - start) * shares
        times = edges[:-1, None] + np.diff(edges)[:, None] * _GAUSS
        speeds = np.linalg.norm(self.rates(1, times), axis=-1)
        sliver = chords_of(self.points(np.array([start, edges[0]])))[0]
        return float(sliver + np.nan_to_num(speeds).mean(axis=1) @ np.diff(edges))

    def length(self, start: float, end: float, chords: int) -> float:
        """Roughly: of an inscribed polygon, whose corners are closest at the ends, where laws can be steep."""
        share = np.linspace(0, 1, chords + 1)
        points = self.points(start + (end - start) * share**2 * (3 - 2 * share))
        return float(np.sum(chords_of(points))) if np.all(abs(points) < LARGEST) else np.nan

    def is_traceable(self, start: float, end: float) -> bool:
        """Over a pole or too many waves, two polygons have unlike lengths."""
        coarse, fine = (self.length(start, end, chords) for chords in (2311, 6000))
        return abs(fine - coarse) <= 1e-3 * fine + 1e-12


def trajectory_of(cause: Coordinates | Circular) -> Trajectory:
    if isinstance(cause, Coordinates):
        return Trajectory(cause.laws)
    radius = exactly(float(f"{cause.radius / in_si(cause.law.unit)[1]:.15g}"))
    angle = cause.law.node / radius
    nodes = {"x": radius * Node("sin", (angle,)), "y": radius * Node("cos", (angle,))}
    return Trajectory({axis: replace(cause.law, node=node) for axis, node in nodes.items()})


def chords_of(points: Any) -> Any:
    return np.linalg.norm(np.diff(points, axis=0), axis=-1)

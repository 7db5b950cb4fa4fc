"""What follows from the unknowns: whole reactions, the friction that is needed, and N, Q and M in a frame."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.polynomial import Polynomial

from graphplan._topics.statics.plane_forces.analytic.system import sampled
from graphplan._topics.statics.plane_forces.model.frame import FORCES, Frame, Segment
from graphplan._topics.statics.plane_forces.model.geometry import Vec, Z, crossed
from graphplan._topics.statics.plane_forces.model.structure import State


def reactions(state: State, unknowns: Mapping[str, float]) -> dict[str, float]:
    found = dict(unknowns)
    structure = state.structure
    for support in structure.supports:
        if support.components:
            found[f"R_{support.name}"] = math.hypot(*(unknowns[part.step] for part in support.components))
        if support.is_rough and unknowns[support.parts[0].step] > 0:
            found[f"f_{support.name}"] = unknowns[support.parts[-1].step] / unknowns[support.parts[0].step]
            if support.rolling:
                found[f"delta_{support.name}"] = unknowns[support.parts[1].step] / unknowns[support.parts[0].step]
    if structure.seek:
        found[structure.seek.step] = structure.seek.value
    needed = [found.get(f"f_{one.name}", 0.0) for one in structure.rough if one.friction is None]
    return {"f_least": max(needed, default=0.0)} | found


def internal_forces(frame: Frame, unknowns: Mapping[str, float]) -> dict[str, float]:
    """Every node's equilibrium at once gives the forces at the segments' starts; integration gives the rest."""
    found: dict[str, float] = {}
    ordinates: dict[str, list[float]] = {force: [] for force in FORCES}
    for segment, start in zip(frame.segments, _starts(frame, unknowns), strict=True):
        span = segment.bar.length
        along, across = (
            Polynomial([first, (last - first) / span])
            for first, last in map(segment.intensity, (segment.bar.along, segment.left))
        )
        shear = start[1] + across.integ()
        for force, curve in zip(FORCES, (start[0] - along.integ(), shear, start[2] + shear.integ()), strict=True):
            turns = sorted(z.real for z in curve.deriv().trim(1e-300).roots() if not z.imag and 0 < z.real < span)
            ordinates[force] += [float(curve(z)) for z in (0, span, *turns)]
            found |= {segment.step(force, "start"): float(curve(0)), segment.step(force, "end"): float(curve(span))}
            for tag, z in zip(("peak", "peak2"), [z for z in turns if 1e-6 < z / span < 1 - 1e-6], strict=False):
                found |= {segment.step("M", tag): float(curve(z)), segment.step("z", tag): z} if force == "M" else {}
    for force, values in ordinates.items():
        found |= {f"{force}_max": max(values), f"{force}_min": min(values)}
    return found


def _starts(frame: Frame, unknowns: Mapping[str, float]) -> Vec:
    structure = frame.structure
    rows = {node: index for index, node in enumerate(frame.meeting)}
    matrix = np.zeros((len(rows), 3, len(frame.segments), 3))
    loads = np.zeros((len(rows), 3))
    sized = [(load.action, load.size) for load in structure.loads if load.size and not load.spread]
    for action, size in (*sized, *((one, unknowns[one.step]) for one in structure.unknowns)):
        loads[rows[frame.node_of(action)]] += action.way * action.times * size
    for index, segment in enumerate(frame.segments):
        first, last = (rows[node] for node in segment.nodes)
        on_start = np.array([segment.bar.along, -segment.left, Z])
        matrix[first, :, index] += on_start.T
        matrix[last, :, index] -= np.array([_moved(segment, segment.bar.start, one) for one in on_start]).T
        loads[last] += sum(_moved(segment, at, force) for load in segment.loads for at, force in sampled(load))
    square = matrix.reshape(3 * len(rows), -1)
    return np.asarray(np.linalg.lstsq(square, -loads.ravel(), rcond=None)[0].reshape(-1, 3))


def _moved(segment: Segment, at: Vec, wrench: Vec) -> Vec:
    """Two components of a force and a moment, carried to the segment's end."""
    return np.asarray(wrench + Z * crossed(at - segment.bar.end, wrench)[2])

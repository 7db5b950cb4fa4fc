"""The order in which nodes or bodies can be taken, so that each has no more unknowns than it can give."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from graphplan._topics.statics.concurrent_forces.model import ActingForce, Hold, System, Vec, scaled, shifted

Held = tuple[ActingForce, Hold]
_IN_LINE = 1e-6  # about the least angle between two forces that are not in line


@dataclass(frozen=True)
class Stage:
    """A body with no load between two forces has a first stage that only finds their common line: it `is_link`."""

    part: str
    known: tuple[Held, ...]
    unknown: tuple[Held, ...]
    is_link: bool = False


def stages(system: System) -> Iterator[Stage]:
    found = {force.name for force in system.forces if force.size}
    lines = {force.name: force.way for force in system.forces if force.way}
    waiting = list(system.parts)
    while waiting:
        ready = [stage for part in waiting if (stage := _stage(system, part, found, lines))]
        if not ready:
            raise system.place.error("concurrent.no_start", names=waiting)
        stage = min(ready, key=lambda one: (not one.is_link, not one.known))
        if stage.is_link:
            lines |= {force.name: _chord(system, stage.unknown) for force, _ in stage.unknown}
        else:
            found |= {force.name for force, _ in stage.unknown}
            waiting.remove(stage.part)
        yield stage


def _stage(system: System, part: str, found: Collection[str], lines: Mapping[str, Vec]) -> Stage | None:
    known = tuple(held for held in system.on(part) if held[0].name in found)
    unknown = tuple(held for held in system.on(part) if held[0].name not in found)
    ways = [lines[force.name] for force, _ in unknown if force.name in lines]
    if len(ways) == len(unknown):
        return Stage(part, known, unknown) if _are_independent(ways) else None
    if len(unknown) == 1:
        return Stage(part, known, unknown)
    if not system.outlines or len(unknown) > 2:
        return None
    chord = _chord(system, unknown)
    if not any(chord):
        return None
    if ways and _are_independent([chord, *ways]):  # the known line misses the hinge
        return Stage(part, known, unknown)
    return None if known else Stage(part, known, unknown, is_link=True)


def _chord(system: System, pair: Sequence[Held]) -> Vec:
    """The unit vector between the points of two forces, or nothing if they are at one point."""
    start, end = (system.points[hold.point] for _, hold in pair)
    span = shifted(end, start, -1)
    return scaled(span, 1 / (math.hypot(*span) or 1.0))


def _are_independent(ways: Sequence[Vec]) -> bool:
    return not ways or int(np.linalg.matrix_rank(np.array(ways, dtype=float), tol=_IN_LINE)) == len(ways)

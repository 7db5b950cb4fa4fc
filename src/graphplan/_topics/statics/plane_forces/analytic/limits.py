"""Whether statics can solve the structure, and which contacts are at their limits when it does.

With unknowns to spare, the states of equilibrium form a polyhedron: no contact pulls, and no friction exceeds fN.
A least or greatest load is at one of its corners, and at the least coefficient it shrinks to a point.
"""

import itertools
from dataclasses import replace

import numpy as np

from graphplan._files.errors import ProblemError
from graphplan._topics.statics.plane_forces.analytic.system import SINGULAR, System, null_space
from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import Constraint, Limit, State, Structure

_MOST_SPARE = 3
_MOST_FRICTION = 100.0
_ENDLESS = 1e5  # times the greatest load
_SLACK = 1e-11
_AT_LIMIT = 1e-7


def settled(structure: Structure) -> tuple[State, dict[str, float]]:
    """The state, and every unknown in it."""
    system = System(structure)
    if not system.units:
        raise structure.place.error("bodies.too_few", count=len(system.loads))
    found = system.solution()
    spare = null_space(system.matrix)
    freedom = len(system.loads) - len(system.units) + spare.shape[1]
    is_limiting = structure.seeks_friction or bool(structure.sought or structure.seek)
    if np.abs(system.matrix @ found + system.loads).max() > SINGULAR or (freedom and spare.size and not is_limiting):
        raise structure.place.error("bodies.misplaced" if spare.size else "bodies.too_few", count=freedom)
    state = State(structure, {}, freedom)
    friction = 0.0
    states = _Polyhedron(system, found, spare)
    if spare.size:
        if not is_limiting or spare.shape[1] > _MOST_SPARE:
            raise states.indeterminate()
        friction = states.least_friction() if structure.seeks_friction else 0.0
        found, other = states.extreme() if structure.sought else (states.corner(friction), None)
        state = State(structure, states.limits(found, friction), freedom, float(f"{friction:.4g}"), other)
    elif structure.seek and structure.seek.wanted != "unknown":
        state = State(structure, states.limits(found, friction), freedom)
    values = {step: float(value) * unit for (step, unit), value in zip(system.units.items(), found, strict=True)}
    turned = tuple(part.step for one in structure.rough for part in one.resisting if values[part.step] < 0)
    values |= {step: -values[step] for step in turned}
    values |= {"f_least": friction} if spare.size and structure.seeks_friction else {}
    return replace(state, structure=structure.turned(turned), turned=turned), values


def can_rest(structure: Structure) -> bool:
    """Whether some state of equilibrium has no contact that pulls, slips or rolls."""
    system = System(structure)
    found = system.solution()
    spare = null_space(system.matrix)
    states = _Polyhedron(system, found, spare)
    if spare.shape[1] > _MOST_SPARE:
        raise states.indeterminate()
    return bool(np.abs(system.matrix @ found + system.loads).max() <= SINGULAR and len(states.corners(0.0)))


class _Polyhedron:
    def __init__(self, system: System, one_state: Vec, spare: Vec) -> None:
        self.system = system
        self.structure = system.structure
        self.one_state = one_state
        self.spare = spare

    def indeterminate(self) -> ProblemError:
        is_hinted = self.structure.rough and not (self.structure.sought or self.structure.seeks_friction)
        return self.structure.place.error(
            "bodies.indeterminate_friction" if is_hinted else "bodies.indeterminate",
            degree=self.spare.shape[1],
            unknowns=len(self.system.units),
            equations=len(self.system.units) - self.spare.shape[1],
        )

    def _faces(self, support: Constraint, friction: float) -> list[tuple[Limit, Vec]]:
        """Rows that must not come out negative, each with what happens when it is zero."""
        normal = self.system.picking(support.parts[0])
        drag = self.system.picking(support.parts[-1])
        faces: list[tuple[Limit, Vec]] = [("lifts", normal)] if support.is_one_sided else []
        if support.is_rough:
            grip = normal * (friction if support.friction is None else support.friction)
            faces += [("slips", grip - drag), ("slips", grip + drag)]
        if support.rolling:
            hold = normal * support.rolling / self.structure.size
            couple = self.system.picking(support.parts[1])
            faces += [("rolls", hold - couple), ("rolls", hold + couple)]
        return faces

    def corner(self, friction: float) -> Vec:
        if not len(corners := self.corners(friction)):
            raise self.structure.place.error("bodies.no_equilibrium")
        return np.asarray(corners[0])

    def corners(self, friction: float) -> Vec:
        """One in each row. Far faces across the sought load show where it has no bound."""
        faces = [face for support in self.structure.supports for _, face in self._faces(support, friction)]
        if not self.spare.size:
            return np.array([self.one_state] * all(face @ self.one_state >= -_SLACK for face in faces))
        far = [side * self.system.picking(one) for one in self.structure.sought[:1] for side in (1, -1)]
        rows = np.array([*faces, *far]).reshape(-1, len(self.one_state))
        count = self.spare.shape[1]
        slopes = rows @ self.spare
        heights = rows @ self.one_state + np.array([0] * len(faces) + [_ENDLESS] * len(far))
        if not faces or null_space(slopes).size:
            raise self.indeterminate()
        picks = np.array(list(itertools.combinations(range(len(rows)), count)))
        picks = picks[np.abs(np.linalg.det(slopes[picks])) > _SLACK]
        shifts = np.linalg.solve(slopes[picks], -heights[picks][..., None])[..., 0]
        slack = _SLACK * (1 + np.abs(shifts).max(axis=1, initial=0))
        return np.asarray(self.one_state + shifts[(shifts @ slopes.T + heights).min(axis=1) >= -slack] @ self.spare.T)

    def least_friction(self) -> float:
        low, high = 0.0, _MOST_FRICTION
        if len(self.corners(low)):
            return low
        if not len(self.corners(high)):
            raise self.structure.place.error("bodies.no_equilibrium")
        for _ in range(48):
            middle = (low + high) / 2
            low, high = (low, middle) if len(self.corners(middle)) else (middle, high)
        if np.abs(self.corners(high)[0]).max() > _ENDLESS / 10:
            raise self.structure.place.error("bodies.wedged", friction=high)
        return high

    def extreme(self) -> tuple[Vec, float | None]:
        """The state with the load that is sought, and the load's other bound."""
        structure = self.structure
        corners = self.corners(0.0)
        if not len(corners):
            raise structure.place.error("bodies.no_equilibrium")
        sizes = corners @ self.system.picking(structure.sought[0])
        best, other = (sizes.argmax(), sizes.argmin())[:: 1 if structure.seeks_greatest else -1]
        if abs(sizes[best]) > _ENDLESS / 2:
            if abs(sizes[other]) > _ENDLESS / 2:
                raise self.indeterminate()
            words = ("greatest", "least")[:: 1 if structure.seeks_greatest else -1]
            raise structure.place.error("bodies.unbounded", word=words[0], other=words[1])
        bound = float(sizes[other]) * self.system.units[structure.sought[0].step]
        return corners[best], bound if abs(sizes[other]) < _ENDLESS / 2 else None

    def limits(self, found: Vec, friction: float) -> dict[str, tuple[Limit, ...]]:
        limits: dict[str, tuple[Limit, ...]] = {}
        tight = []
        slack = _AT_LIMIT * max(1.0, np.abs(found).max())
        for support in self.structure.supports:
            if reached := [pair for pair in self._faces(support, friction) if pair[1] @ found < slack]:
                kinds = tuple(dict.fromkeys(kind for kind, _ in reached))
                limits[support.name] = ("lifts",) if "lifts" in kinds else kinds
                tight += [face for _, face in reached]
        if self.spare.size and null_space(np.array(tight).reshape(-1, len(found)) @ self.spare).size:
            raise self.indeterminate()
        return limits

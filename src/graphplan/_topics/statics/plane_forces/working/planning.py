"""Which equations to write, and in what order, so that each brings in as few unknowns as it can."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from graphplan._geometry import corners, cross
from graphplan._language.markup import symbol
from graphplan._topics.statics.plane_forces.model.geometry import NOISE, Vec, Z, flat, length, raised
from graphplan._topics.statics.plane_forces.model.structure import Structure
from graphplan._topics.statics.plane_forces.working.terms import Acting, Sum

_INDEPENDENT = 1e-8
_NEAR = 0.6  # of the structure's size: a meeting of two lines that is further from it would dwarf the drawing


@dataclass(frozen=True, eq=False)
class Equation:
    """For one body, or with None for them all. `shares` are the coefficients of its unknowns.

    `name` is the axis or the centre. A centre that the file does not name has none until it is used.
    """

    body: int | None
    sum: Sum
    name: str
    actings: Sequence[Acting]
    shares: dict[str, float]
    cost: float


@dataclass
class Planner:
    """`added` are the centres that it has had to name, each with its body. `only` limits its choice of equations."""

    structure: Structure
    actings: Sequence[Acting]
    unknown: Sequence[str]
    added: dict[str, tuple[int | None, Vec]] = field(default_factory=dict)
    used: list[Equation] = field(default_factory=list)
    only: Sequence[Equation] = ()

    def on(self, body: int | None) -> list[Acting]:
        return [one for one in self.actings if (not one.action.inner if body is None else one.action.body == body)]

    def equation(self, body: int | None, axis: Vec, centre: Vec | None, name: str, cost: float = 0.0) -> Equation:
        total = Sum(axis, centre, self.structure.size)
        actings = self.on(body)
        size = self.structure.size
        shares = dict.fromkeys(self.unknown, 0.0)
        for one in actings:
            if one.action.step in shares:
                shares[one.action.step] += total.share(one)
        kept = {step: share for step, share in shares.items() if abs(share) > NOISE * min(size, 1.0)}
        return Equation(body, total, name, actings, kept, cost)

    def basic(self, body: int | None) -> list[Equation]:
        """The three or the six of the basic form."""
        whole = self.structure
        forces = [
            self.equation(body, axis, None, name, 1.0) for name, axis in zip("xyz", whole.force_axes, strict=False)
        ]
        if whole.in_space:
            axes = zip("xyz", whole.moment_axes, strict=True)
            return [*forces, *(self.equation(body, axis, np.zeros(3), name) for name, axis in axes)]
        name, at = next(iter(self._named(body).items()), ("", whole.bodies[body or 0].middle))
        return [*forces, self.equation(body, Z, at, name)]

    def _named(self, body: int | None) -> dict[str, Vec]:
        """The points where its unknowns act."""
        places = [one.action.at for one in self.on(body) if one.action.step in self.unknown]
        return {self.structure.name_at(at): at for at in places}

    def _candidates(self) -> Iterator[Equation]:
        count = len(self.structure.bodies)
        for body in [*[None] * (count > 1), *range(count)]:
            yield from self.basic(body)
            if not self.structure.in_space:
                yield from (self.equation(body, Z, at, name) for name, at in list(self._named(body).items())[1:])
                yield from (self.equation(body, Z, at, self.structure.name_at(at), 2.0) for at in self._meetings(body))

    def _meetings(self, body: int | None) -> Iterator[Vec]:
        """Where the lines of two unknown forces cross."""
        lines = [one.action for one in self.on(body) if one.action.step in self.unknown and not one.action.is_couple]
        for one, other in itertools.combinations(lines[:8], 2):
            if abs(sine := cross(flat(one.way), flat(other.way))) > 0.05:
                at = one.at + one.way * cross(flat(other.at - one.at), flat(other.way)) / sine
                apart = [length(at - line.at) for line in lines]
                if 0.05 * self.structure.size < min(apart) < _NEAR * self.structure.size:
                    yield at

    def plan(self) -> Iterator[list[Equation]]:
        """Groups of equations, each with as many new unknowns as it has equations."""
        candidates = list(self.only or self._candidates())
        left = set(self.unknown)
        while left:
            live = [one for one in candidates if left & one.shares.keys()]
            group = self._single(live, left) or self._pair(live, left) or self._all(live, left)
            if not group:
                raise self.structure.place.error("bodies.misplaced", count=1)
            left -= {step for one in group for step in one.shares}
            self.used += group
            yield group

    def _single(self, live: Sequence[Equation], left: set[str]) -> list[Equation]:
        """It keeps to one body while it can, and would rather not build on what it has just found."""
        last = self.used[-1].body if self.used else None

        def cost(one: Equation) -> float:
            return one.cost + 1.1 * (len(one.shares) > 1) * (one.sum.centre is not None) + 1.5 * (one.body != last)

        return sorted((one for one in live if len(left & one.shares.keys()) == 1), key=cost)[:1]

    def _pair(self, live: Sequence[Equation], left: set[str]) -> list[Equation]:
        twos = sorted((one for one in live if len(left & one.shares.keys()) == 2), key=lambda one: one.cost)
        for pair in itertools.combinations(twos, 2):
            if left & pair[0].shares.keys() == left & pair[1].shares.keys() and _are_independent(pair, left):
                return list(pair)
        return []

    def _all(self, live: Sequence[Equation], left: set[str]) -> list[Equation]:
        """The fewest of the simplest that hold no more unknowns than they number."""
        group: list[Equation] = []
        for one in sorted(live, key=lambda one: (len(left & one.shares.keys()), one.cost)):
            group += [one] * _are_independent([*group, one], left)
            if len(group) == len(left & {step for one in group for step in one.shares}):
                return group
        return []

    def checks(self, body: int | None, wanted: set[str]) -> Iterator[Equation]:
        """Equations that have not been used, and between them hold every `wanted` unknown of the body.

        Only a single body takes a new centre, and only if no named one will do.
        """
        whole = self.structure
        own = self.structure.bodies if body is None else [self.structure.bodies[body]]
        centres = {
            name: at for name, at in whole.points.items() if any(one.holds(at, 1e-3 * whole.size) for one in own)
        }
        low, high = corners(flat(at) for one in own for at in one.outline())
        spare = [low + (high - low) / 2 + whole.size * shift for shift in (0.2j, 0.2, -0.2j, -0.2 + 0.15j)]
        places = [
            *centres.items(),
            *(("", self._rounded(raised(at))) for at in spare if not whole.in_space and body is not None),
        ]
        options = [
            self.equation(body, axis, at, f"{name}{key}" if whole.in_space else name, 0.0 if name else 2.5)
            for name, at in places
            for key, axis in zip("xyz", whole.moment_axes, strict=False)
        ]
        options = [one for one in options if not any(_is_same(one, other, whole) for other in self.used)]
        left = wanted & {step for one in options for step in one.shares}
        while left:
            useful = (one for one in options if left & one.shares.keys())
            best = max(useful, key=lambda one: len(left & one.shares.keys()) - one.cost - 0.01 * _length(one))
            left -= best.shares.keys()
            yield best

    def _rounded(self, at: Vec) -> Vec:
        """To a place that is a round distance from the origin."""
        return np.round(at, -int(np.floor(np.log10(self.structure.size / 6))))

    def name(self, equation: Equation) -> str:
        """A new centre takes the next free letter."""
        centre = equation.sum.centre
        whole = self.structure
        if equation.name or centre is None:
            return equation.name
        taken = {*whole.points, *self.added, *(one.name for one in whole.supports)}
        earlier = (
            name for name, (body, at) in self.added.items() if body == equation.body and whole.coincide(at, centre)
        )
        letters = (*"KLEUVW", *(f"K{number}" for number in range(1, 200)))
        name = next(earlier, "") or next(letter for letter in letters if letter not in taken)
        self.added[name] = (equation.body, centre)
        return name

    def heading(self, equation: Equation) -> str:
        return symbol("ΣF" if equation.sum.centre is None else "ΣM", self.name(equation))


def _length(equation: Equation) -> int:
    return sum(bool(equation.sum.share(one)) for one in equation.actings)


def _is_same(one: Equation, other: Equation, structure: Structure) -> bool:
    if one.body != other.body or one.sum.centre is None or other.sum.centre is None:
        return False
    apart = one.sum.centre - other.sum.centre
    axis = one.sum.axis
    return bool(axis @ other.sum.axis > 0.5) and structure.coincide(apart, axis * (apart @ axis))


def _are_independent(equations: Sequence[Equation], steps: set[str]) -> bool:
    rows = np.array([[one.shares.get(step, 0.0) for step in sorted(steps)] for one in equations])
    rows /= np.abs(rows).max(axis=1, keepdims=True)
    return len(equations) <= len(steps) and bool(np.linalg.svd(rows, compute_uv=False).min() > _INDEPENDENT)

"""A beam's reactions from equations of equilibrium, after the force method has found the redundants.

As in the three-moment method, the redundants are the bending moments over the supports wherever that is possible:
the unit diagrams are then short, and the canonical equations stay well conditioned for any number of spans.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import indexed
from graphplan._topics.strength.members.graphical.notation import formula
from graphplan._topics.strength.members.graphical.steps import Ledger, Sum, term
from graphplan._worksheet.moves import Product, Values

Floats = NDArray[np.float64]
_FEW_UNKNOWNS = 6


@dataclass(frozen=True)
class Action:
    """A force or a couple at a node. At a hinge, a couple that is `on_right` comes after the cut."""

    name: str
    node: int
    is_couple: bool
    on_right: bool = False


@dataclass(frozen=True)
class Equation:
    """The sum of the reactions times `levers`, and of the `known` terms, is zero."""

    law: str | Message
    levers: Floats
    known: list[Product]


@dataclass(frozen=True)
class Canonical:
    """One unknown of the equations δ·X + Δ = 0. A coefficient with no name is zero."""

    unknown: int
    coefficients: tuple[tuple[str, ...], ...]
    free: tuple[str, ...]

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*(name for row in self.coefficients for name in row if name), *self.free)))

    def make(self, values: Values) -> float:
        matrix = np.array([[values[name].real if name else 0.0 for name in row] for row in self.coefficients])
        return float(np.linalg.solve(matrix, [-values[name].real for name in self.free])[self.unknown])


def _best_releases(statics: Floats, options: Floats, moments: int) -> list[int]:
    """Which options to take as redundants; the first `moments` of them are preferred.

    Each is the one that the self-balanced states of stress left so far load most. Taking merely the first that would
    do can leave a primary system of levers upon levers, which multiplies rounding errors from span to span.
    """
    states = options @ np.linalg.svd(statics)[2][len(statics) :].T
    noise, chosen = 1e-11 * abs(options).max(), []
    for _ in range(states.shape[1]):
        sizes = np.linalg.norm(states, axis=1)
        sizes = sizes[:moments] if sizes[:moments].max(initial=0) > noise else sizes
        chosen.append(int(np.argmax(sizes > 0.999 * sizes.max())))
        direction = states[chosen[-1]] / sizes[chosen[-1]]
        states = states - np.outer(states @ direction, direction)
    return sorted(chosen)


class BeamReactions:
    def __init__(self, ledger: Ledger, loads: list[Action], rigidities: list[str]) -> None:
        self.ledger, self.member, self.loads, self.rigidities = ledger, ledger.member, loads, rigidities
        self.unknowns = [
            Action(f"{prefix}_{support.name}", support.node, prefix == "MR")
            for support in self.member.supports
            for prefix, holds in (("R", support.holds_across), ("MR", support.holds_turning))
            if holds
        ]
        # Levers of couples are pure numbers and those of forces are lengths; this makes them alike.
        self.weights = np.array([self.member.length if one.is_couple else 1.0 for one in self.unknowns])

    def find(self) -> list[Action]:
        member, everything = self.member, range(len(self.member.cuts))
        named = [(one.node, f"ΣM_{{{one.name}}} = 0") for one in member.supports]
        whole = [self._moments(law, node, everything) for node, law in named]
        hinges = [
            pair
            for node in member.hinges
            for pair in self._cut(node, None, say("members.rule.hinge", at=member.cuts[node]))
        ]
        primary = [self._forces(), whole[0], *hinges[::2]]
        equations = [*hinges, *whole, primary[0]]
        if member.bending_redundants:
            released = self._force_method(primary)
            primary += [pair[0] for pair in released]
            equations = [*(equation for pair in released for equation in pair), *equations]
        self._solve_in_turn(equations, primary)
        self.ledger.reactions += [unknown.name for unknown in self.unknowns]
        return self.unknowns

    def _forces(self) -> Equation:
        known = [term(1, load.name) for load in self.loads if not load.is_couple]
        known += [
            one for i, length in enumerate(self.ledger.lengths) for one in self.ledger.spread(i, 0.5, 0.5, length)
        ]
        return Equation("ΣF_{y} = 0", np.array([float(not one.is_couple) for one in self.unknowns]), known)

    def _moments(self, law: str | Message, about: int, nodes: range, left_out: Sequence[Action] = ()) -> Equation:
        """The counter-clockwise moments of what acts on these nodes and between them."""
        cuts = self.member.cuts

        def lever(action: Action) -> float:
            if action.node not in nodes or (action.node == about and action in left_out):
                return 0.0
            return 1.0 if action.is_couple else cuts[action.node] - cuts[about]

        known = [term(lever(load), load.name) for load in self.loads if lever(load)]
        for i in nodes[:-1]:
            arms = ((2 * cuts[i] + cuts[i + 1]) / 3 - cuts[about], (cuts[i] + 2 * cuts[i + 1]) / 3 - cuts[about])
            known += self.ledger.spread(i, arms[0] / 2, arms[1] / 2, self.ledger.lengths[i])
        return Equation(law, np.array([lever(unknown) for unknown in self.unknowns]), known)

    def _cut(self, node: int, after: bool | None, law: Message) -> tuple[Equation, Equation]:
        """The moments on the parts left and right of a cut just before a node, just after it, or through its hinge."""
        here = [one for one in (*self.loads, *self.unknowns) if one.node == node]
        right = [one for one in here if (one.on_right if after is None else not after)]
        left = [one for one in here if one not in right]
        return (
            self._moments(say("members.rule.left_part", law=law), node, range(node + 1), right),
            self._moments(say("members.rule.right_part", law=law), node, range(node, len(self.member.cuts)), left),
        )

    def _releases(self) -> Iterator[tuple[Message, tuple[Equation, ...]]]:
        """What may serve as a redundant X. The first equation reads "... + X = 0", and a second one "... − X = 0"."""
        for support in self.member.supports:
            for after in (False, True):
                if support.node != (len(self.member.segments) if after else 0) and (support.holds_turning or not after):
                    what = say("members.rule.support_moment", name=indexed(support.name))
                    yield what, self._cut(support.node, after, what)
        for index, unknown in enumerate(self.unknowns):
            what = say("members.rule.reaction", name=unknown.name)
            yield what, (Equation(what, -np.eye(len(self.unknowns))[index], []),)

    def _force_method(self, statics: list[Equation]) -> list[tuple[Equation, ...]]:
        ledger, options = self.ledger, list(self._releases())
        rows = np.array([equation.levers for equation in (*statics, *(pair[0] for _, pair in options))]) * self.weights
        picks = _best_releases(rows[: len(statics)], rows[len(statics) :], len(options) - len(self.unknowns))
        chosen = [options[index] for index in picks]
        system = [*statics, *(pair[0] for _, pair in chosen)]
        inverse = np.linalg.inv(np.array([equation.levers for equation in system]))
        loaded = -inverse @ [Sum(tuple(equation.known)).make(ledger.record) for equation in system]
        self._primary_moments(loaded)
        units = [self._unit_moments(-inverse[:, len(statics) + k]) for k in range(len(chosen))]
        count = range(len(units))
        names = [["" for _ in count] for _ in count]
        for j in count:
            for k in count[j:]:
                if terms := self._product_of_units(units[j], units[k]):
                    names[j][k] = names[k][j] = ledger.sum(f"delta_{j + 1}_{k + 1}", terms, "rad/(N*m)", "unit_shift")
        free = tuple(
            ledger.sum(f"Delta_{j + 1}", self._product_with_loads(units[j]), "rad", "load_shift") for j in count
        )
        released = []
        for j, (what, pair) in enumerate(chosen):
            row = [term(1, name, f"X_{k + 1}") for k, name in enumerate(names[j]) if name]
            move, equation = Canonical(j, tuple(map(tuple, names)), free), f"{formula([*row, term(1, free[j])])} = 0"
            is_force = len(pair) == 1 and not self.unknowns[int(np.argmin(pair[0].levers))].is_couple
            name = ledger.record.add(f"X_{j + 1}", move, what, equation, unit="N" if is_force else "N*m")
            released.append(
                tuple(
                    Equation(one.law, one.levers, [*one.known, term(sign, name)])
                    for one, sign in zip(pair, (1, -1), strict=False)
                )
            )
        return released

    def _primary_moments(self, reactions: Floats) -> None:
        """The moment diagram of the primary system under the loads, by sections."""
        ledger = self.ledger
        found = [
            Action(
                ledger.given(f"{one.name.replace('_', '0_')}", float(value), "N*m" if one.is_couple else "N"),
                one.node,
                one.is_couple,
            )
            for one, value in zip(self.unknowns, reactions, strict=True)
        ]
        sections(ledger, [*self.loads, *found], "Q0", "M0")

    def _unit_moments(self, reactions: Floats) -> Floats:
        """The ordinates at the start and end of each segment under one redundant that is 1."""
        cuts, count = np.array(self.member.cuts), len(self.member.segments)
        ends, ordinates = np.stack([cuts[:-1], cuts[1:]], axis=1), np.zeros((count, 2))
        for unknown, value in zip(self.unknowns, reactions, strict=True):
            ordinates[unknown.node :] += (
                -value if unknown.is_couple else value * (ends[unknown.node :] - cuts[unknown.node])
            )
        return np.where(abs(ordinates) > 1e-11 * abs(ordinates).max(), ordinates, 0.0)

    def _product_of_units(self, first: Floats, second: Floats) -> list[Product]:
        means = (first * (2 * second + second[:, ::-1])).sum(axis=1) / 6
        return [term(float(means[i]), self.ledger.lengths[i], over=[self.rigidities[i]]) for i in np.flatnonzero(means)]

    def _product_with_loads(self, unit: Floats) -> list[Product]:
        """Vereshchagin's rule: the trapezium of the end moments, and the curve that the line load hangs on it."""
        terms = []
        for i in map(int, np.flatnonzero(unit.any(axis=1))):
            (a, b), length, over = map(float, unit[i]), self.ledger.lengths[i], [self.rigidities[i]]
            terms += [
                term((2 * a + b) / 6, f"M0_{i + 1}_start", length, over=over),
                term((a + 2 * b) / 6, f"M0_{i + 1}_end", length, over=over),
                *self.ledger.spread(i, -(8 * a + 7 * b) / 360, -(7 * a + 8 * b) / 360, *[length] * 3, over=over),
            ]
        return terms

    def _solve_in_turn(self, equations: list[Equation], system: list[Equation]) -> None:
        """Each reaction from an equation in which it is the only unknown, as by hand; else from the whole system."""
        left, inverse = np.ones(len(self.unknowns), dtype=bool), np.linalg.inv([one.levers for one in system])
        while left.any():
            ready = [one for one in equations if np.count_nonzero(one.levers[left]) == 1]
            if ready:
                best = min(ready, key=lambda one: (np.count_nonzero(one.levers), np.flatnonzero(one.levers * left)[0]))
                index = int(np.flatnonzero(best.levers * left)[0])
            else:
                index = int(np.flatnonzero(left)[0])
                best = self._eliminated(system, inverse[index], index)
                # Taking turns between the two ways all along a long beam would multiply rounding errors.
                equations = equations if left.sum() <= _FEW_UNKNOWNS else []
            unknown, left[index] = self.unknowns[index], False
            others = [
                term(float(lever), one.name)
                for lever, one in zip(best.levers, self.unknowns, strict=True)
                if one != unknown
            ]
            unit = "N*m" if unknown.is_couple else "N"
            self.ledger.balance(unknown.name, others + best.known, term(float(best.levers[index])), unit, best.law)

    def _eliminated(self, system: list[Equation], shares: Floats, index: int) -> Equation:
        factors: dict[tuple[str, ...], float] = defaultdict(float)
        for share, equation in zip(shares, system, strict=True):
            for one in equation.known:
                factors[one.times] += float(share) * one.factor
        known = [term(factor, *times) for times, factor in factors.items() if abs(factor) > 1e-14]
        return Equation(say("members.rule.together"), np.eye(len(system))[index], known)


def sections(ledger: Ledger, actions: Sequence[Action], shear: str, moment: str) -> None:
    """From left to right: a jump at each force or couple, and over each segment the area of the diagram above."""
    before: list[Product] = []
    for i, length in enumerate(ledger.lengths):
        jumps = [term(1, one.name) for one in actions if one.node == i and not one.is_couple]
        start = ledger.sum(f"{shear}_{i + 1}_start", before + jumps, "N", "jump")
        area = ledger.spread(i, 1 / 2, 1 / 2, length)
        before = [term(1, ledger.sum(f"{shear}_{i + 1}_end", [term(1, start), *area], "N", "area"))]
    before = []
    for i, length in enumerate(ledger.lengths):
        jumps = [term(-1, one.name) for one in actions if one.node == i and one.is_couple]
        start = ledger.sum(f"{moment}_{i + 1}_start", before + jumps, "N*m", "jump")
        area = [term(1, f"{shear}_{i + 1}_start", length)]
        if any(ledger.member.intensities[i]):
            area = [term(1 / 2, f"{shear}_{i + 1}_{tag}", length) for tag in ("start", "end")]
            area += ledger.spread(i, 1 / 12, -1 / 12, length, length)
        before = [term(1, ledger.sum(f"{moment}_{i + 1}_end", [term(1, start), *area], "N*m", "area"))]

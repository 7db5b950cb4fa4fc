"""The analytic route: the stiffness method, with one exact element for each segment.

A segment a thousandth of the span long is 1e9 times stiffer than the rest, which would cost a float most of its
digits. The equations are therefore solved in decimals of ample length.
"""

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext

from graphplan._drawing.piecewise import Piece
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import (
    Solved,
    axial_names,
    axial_reaction,
    diagram,
    diagrams_of,
    stress_divisors,
)

_DIGITS = 90
_ZERO = Decimal(0)
Pieces = dict[str, list[Piece]]


@dataclass(frozen=True)
class _Element:
    freedoms: tuple[int, ...]
    stiffness: list[list[Decimal]]
    loads: list[Decimal]

    def end_forces(self, moves: Sequence[Decimal]) -> list[Decimal]:
        """What the nodes exert on the element."""
        return [
            sum((term * moves[freedom] for term, freedom in zip(row, self.freedoms, strict=True)), -load)
            for row, load in zip(self.stiffness, self.loads, strict=True)
        ]


def solve_by_stiffness(member: Member) -> Solved:
    reactions: dict[str, float] = {}
    pieces: Pieces = defaultdict(list)
    with localcontext(Context(prec=_DIGITS)):
        if member.kind == "beam":
            reactions |= _bend(member, pieces)
        if member.is_stretched:
            reactions |= _stretch(member, pieces)
    return Solved(member, reactions, {name: diagram(member, name, pieces[name]) for name in diagrams_of(member)})


def _displacements(
    elements: Sequence[_Element], loads: Sequence[Decimal], held: Mapping[int, Decimal]
) -> list[Decimal]:
    """Gaussian elimination along the band. The matrix is positive definite, so it needs no pivoting."""
    rows: list[dict[int, Decimal]] = [defaultdict(Decimal) for _ in loads]
    right = list(loads)
    for element in elements:
        for i, terms, load in zip(element.freedoms, element.stiffness, element.loads, strict=True):
            right[i] += load
            for j, term in zip(element.freedoms, terms, strict=True):
                if j in held:
                    right[i] -= term * held[j]
                elif j >= i:
                    rows[i][j] += term
    free = [i for i in range(len(loads)) if i not in held]
    for i in free:
        for j in rows[i].keys() - {i}:
            factor = rows[i][j] / rows[i][i]
            right[j] -= factor * right[i]
            for k, term in rows[i].items():
                if k >= j:
                    rows[j][k] -= factor * term
    moves = [held.get(i, _ZERO) for i in range(len(loads))]
    for i in reversed(free):
        moves[i] = (right[i] - sum(term * moves[j] for j, term in rows[i].items() if j != i)) / rows[i][i]
    return moves


def _reactions(elements: Sequence[_Element], loads: Sequence[Decimal], moves: Sequence[Decimal]) -> list[float]:
    totals = [-load for load in loads]
    for element in elements:
        for freedom, force in zip(element.freedoms, element.end_forces(moves), strict=True):
            totals[freedom] += force
    return [float(total) for total in totals]


def _stretch(member: Member, pieces: Pieces) -> dict[str, float]:
    """Tension and torsion obey the same equations."""
    rigidities = member.axial_rigidity.values
    spreads = [(0.0, 0.0)] * len(rigidities) if member.kind == "beam" else member.intensities
    strains = [segment.heating * segment.material.expansion for segment in member.segments]
    elements = []
    for index, segment in enumerate(member.segments):
        length, rigidity = Decimal(segment.length), Decimal(rigidities[index])
        (p0, p1), k, heat = map(Decimal, spreads[index]), rigidity / length, rigidity * Decimal(strains[index])
        shares = [length * (2 * p0 + p1) / 6 - heat, length * (p0 + 2 * p1) / 6 + heat]
        elements.append(_Element((index, index + 1), [[k, -k], [-k, k]], shares))
    loads = [_ZERO] * len(member.cuts)
    for load in member.point_loads:
        loads[load.node] += Decimal(load.along)
    held = {support.node: _ZERO for support in member.anchors if support.gap is None} or {0: _ZERO}
    moves = _displacements(elements, loads, held)
    for wall in member.anchors:
        outward = 1 if wall.node else -1
        if wall.gap is not None and outward * moves[wall.node] > Decimal(wall.gap):
            held[wall.node] = outward * Decimal(wall.gap)
            moves = _displacements(elements, loads, held)
    datum = _ZERO if any(support.type == "fixed" for support in member.supports) else moves[0]
    force_name, stress_name, move_name = axial_names(member.kind)
    for index, (segment, divisor) in enumerate(zip(member.segments, stress_divisors(member), strict=True)):
        left, right = map(float, elements[index].end_forces(moves))
        (first, last), flexibility = spreads[index], 1 / rigidities[index]
        force = Piece(segment.start, segment.end, (-left, -first, (first - last) / (2 * segment.length)), right)
        pieces[force_name].append(force)
        if member.kind != "beam":
            pieces[stress_name].append(force.times(1 / (divisor or 1)))
            pieces["theta"].append(strain := force.times(flexibility))
            ends = float(moves[index] - datum), float(moves[index + 1] - datum)
            pieces[move_name].append(_integral(strain, *ends, added=strains[index]))
    found = _reactions(elements, loads, moves)
    return {axial_reaction(member.kind, one): found[one.node] if one.node in held else 0.0 for one in member.anchors}


def _bend(member: Member, pieces: Pieces) -> dict[str, float]:
    numbers = itertools.count()
    lifts, turns = [], []  # a node's freedoms: its deflection, and its slopes to the left and to the right
    for node in range(len(member.cuts)):
        lifts.append(next(numbers))
        turn = next(numbers)
        turns.append((turn, next(numbers) if node in member.hinges else turn))
    loads = [_ZERO] * next(numbers)
    for load in member.point_loads:
        loads[lifts[load.node]] += Decimal(load.across)
        loads[turns[load.node][load.on_right]] += Decimal(load.couple)
    elements = [
        _beam_element(member, index, (lifts[index], turns[index][1], lifts[index + 1], turns[index + 1][0]))
        for index in range(len(member.segments))
    ]
    held = {}
    for support in member.supports:
        if support.holds_across:
            held[f"R_{support.name}"] = lifts[support.node]
        if support.holds_turning:
            held[f"MR_{support.name}"] = turns[support.node][0]
    moves = _displacements(elements, loads, dict.fromkeys(held.values(), _ZERO))
    for index, (segment, element) in enumerate(zip(member.segments, elements, strict=True)):
        force0, couple0, force1, couple1 = map(float, element.end_forces(moves))
        w0, theta0, w1, theta1 = (float(moves[freedom]) for freedom in element.freedoms)
        q0, q1 = member.intensities[index]
        shear = Piece(segment.start, segment.end, (force0, q0, (q1 - q0) / (2 * segment.length)), -force1)
        moment = _integral(shear, -couple0, couple1)
        slope = _integral(moment.times(1 / member.bending_rigidity.values[index]), theta0, theta1)
        for name, piece in (("Q", shear), ("M", moment), ("theta", slope), ("w", _integral(slope, w0, w1))):
            pieces[name].append(piece)
    found = _reactions(elements, loads, moves)
    return {name: found[freedom] for name, freedom in held.items()}


def _beam_element(member: Member, index: int, freedoms: tuple[int, ...]) -> _Element:
    a = Decimal(member.cuts[index + 1]) - Decimal(member.cuts[index])
    (q0, q1), k = map(Decimal, member.intensities[index]), Decimal(member.bending_rigidity.values[index]) / a**3
    pattern: list[list[Decimal | int]] = [
        [12, 6 * a, -12, 6 * a],
        [6 * a, 4 * a * a, -6 * a, 2 * a * a],
        [-12, -6 * a, 12, -6 * a],
        [6 * a, 2 * a * a, -6 * a, 4 * a * a],
    ]
    loads = [
        a * (7 * q0 + 3 * q1) / 20,
        a * a * (3 * q0 + 2 * q1) / 60,
        a * (3 * q0 + 7 * q1) / 20,
        -a * a * (2 * q0 + 3 * q1) / 60,
    ]
    return _Element(freedoms, [[k * term for term in row] for row in pattern], loads)


def _integral(rate: Piece, first: float, last: float, added: float = 0.0) -> Piece:
    """The curve between two ordinates that the nodes gave."""
    higher = (coefficient / power for power, coefficient in enumerate(rate.coefficients[1:], 2))
    return Piece(rate.start, rate.end, (first, rate.first + added, *higher), last)

"""The graphical route: reactions, then each diagram from the jumps at the loads and the areas of the one above."""

import numpy as np

from graphplan._construction.moves import Product
from graphplan._topics.members.axial_route import AxialRoute
from graphplan._topics.members.beam_reactions import Action, BeamReactions, Floats, independent, sections
from graphplan._topics.members.model import Member
from graphplan._topics.members.quantities import Solved, diagrams_of
from graphplan._topics.members.steps import Ledger, term


def construct(member: Member) -> Ledger:
    ledger = Ledger(member)
    if member.kind == "beam":
        _bend(ledger)
    if member.is_stretched:
        AxialRoute(ledger).run()
    return ledger


def read_off(ledger: Ledger) -> Solved:
    reactions = {name: ledger.record.number(name) for name in ledger.reactions}
    return Solved(ledger.member, reactions, {name: ledger.curve(name) for name in diagrams_of(ledger.member)})


def solve_by_sections(member: Member) -> Solved:
    return read_off(construct(member))


def _bend(ledger: Ledger) -> None:
    member, loads, rigidities = ledger.member, [], []
    for load in member.point_loads:
        if load.across:
            loads.append(Action(ledger.given(f"load.F_{load.number}", load.across, "N"), load.node, False))
        if load.couple:
            loads.append(
                Action(ledger.given(f"load.M_{load.number}", load.couple, "N*m"), load.node, True, load.on_right)
            )
    rigidity = member.bending_rigidity
    if rigidity.is_true or member.bending_redundants:
        unit = "N*m2" if rigidity.is_true else ""
        rigidities = [ledger.given(f"EI_{n}", value, unit) for n, value in enumerate(rigidity.values, 1)]
    sections(ledger, loads + BeamReactions(ledger, loads, rigidities).find(), "Q", "M")
    for i in range(len(member.segments)):
        ledger.law("Q", i, *_load_terms(ledger, i, 1, 2))
        ledger.law("M", i, [term(1, f"Q_{i + 1}_start")], *_load_terms(ledger, i, 2, 6))
    ledger.close("Q")
    ledger.close("M")
    if rigidity.is_true:
        _deflect(ledger, rigidities)


def _load_terms(ledger: Ledger, i: int, level: int, rising: int, *over: str) -> list[list[Product]]:
    """The line load integrated: its value at the start over `level`, and its gradient over `rising`."""
    gradient = ledger.spread(i, -1 / rising, 1 / rising, over=(ledger.lengths[i], *over))
    return [ledger.spread(i, 1 / level, 0, over=over), gradient]


def _deflect(ledger: Ledger, rigidities: list[str]) -> None:
    """The moment-area method: the area of M/EI turns the tangent, and its moment lifts the end off the tangent."""
    for i, (length, rigidity) in enumerate(zip(ledger.lengths, rigidities, strict=True)):
        first, last, over = f"M_{i + 1}_start", f"M_{i + 1}_end", [rigidity]
        area = [term(1 / 2, first, length, over=over), term(1 / 2, last, length, over=over)]
        area += ledger.spread(i, -1 / 24, -1 / 24, *[length] * 3, over=over)
        ledger.sum(f"dtheta_{i + 1}", area, "rad", "moment_area")
        moment = [term(1 / 3, first, length, length, over=over), term(1 / 6, last, length, length, over=over)]
        moment += ledger.spread(i, -8 / 360, -7 / 360, *[length] * 4, over=over)
        ledger.sum(f"dw_{i + 1}", moment, "m", "area_moment")
    lift, *turns = _initial_parameters(ledger)
    kinks = dict(zip((0, *ledger.member.hinges), turns, strict=True))
    before: list[Product] = []
    for i, rigidity in enumerate(rigidities):
        n, over = i + 1, [rigidity]
        start = ledger.sum(
            f"theta_{n}_start", before + kinks.get(i, []), "rad", "initial" if i in kinks else "continuous"
        )
        before = [term(1, ledger.sum(f"theta_{n}_end", [term(1, start), term(1, f"dtheta_{n}")], "rad", "added"))]
        bending = [term(1, f"M_{n}_start", over=over)], [term(1 / 2, f"Q_{n}_start", over=over)]
        ledger.law("theta", i, *bending, *_load_terms(ledger, i, 6, 24, rigidity))
    ledger.close("theta")
    for i, (length, rigidity) in enumerate(zip(ledger.lengths, rigidities, strict=True)):
        n, over = i + 1, [rigidity]
        start = ledger.sum(f"w_{n}_start", lift, "m", "continuous" if i else "initial")
        tangent = [term(1, start), term(1, f"theta_{n}_start", length), term(1, f"dw_{n}")]
        lift = [term(1, ledger.sum(f"w_{n}_end", tangent, "m", "added"))]
        bending = [term(1 / 2, f"M_{n}_start", over=over)], [term(1 / 6, f"Q_{n}_start", over=over)]
        ledger.law("w", i, [term(1, f"theta_{n}_start")], *bending, *_load_terms(ledger, i, 24, 120, rigidity))
    ledger.close("w")


def _initial_parameters(ledger: Ledger) -> list[list[Product]]:
    """The deflection and slope at the left end and the kink at each hinge, which make the beam meet its supports.

    A redundant support is not needed for this, so the beam meets it only if the force method was right.
    """
    member = ledger.member
    cuts, count = np.array(member.cuts), len(member.segments)
    pivots = cuts[[0, *member.hinges]]
    rigid: list[Floats] = []
    bent: list[Floats] = []
    for support in member.supports:
        x, passed = cuts[support.node], (np.arange(count) < support.node).astype(float)
        if support.holds_across:
            rigid.append(np.r_[1.0, np.maximum(x - pivots, 0.0)])
            bent.append(np.r_[passed * (x - cuts[1:]), passed])
        if support.holds_turning:
            rigid.append(np.r_[0.0, pivots <= x])
            bent.append(np.r_[passed, np.zeros(count)])
    rows = independent([row * np.r_[member.length, np.ones(len(pivots))] for row in rigid])
    factors = -np.linalg.solve(np.array(rigid)[rows], np.array(bent)[rows])
    names = [f"{prefix}_{n}" for prefix in ("dtheta", "dw") for n in range(1, count + 1)]
    return [
        [term(float(factor), name) for factor, name in zip(row, names, strict=True) if abs(factor) > 1e-14]
        for row in factors
    ]

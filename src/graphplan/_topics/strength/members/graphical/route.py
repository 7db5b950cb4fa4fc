"""The graphical route: reactions, then each diagram from the jumps at the loads and the areas of the one above."""

import numpy as np

from graphplan._topics.strength.members.graphical.axial import AxialRoute
from graphplan._topics.strength.members.graphical.beam_reactions import Action, BeamReactions, Floats, sections
from graphplan._topics.strength.members.graphical.steps import Ledger, term
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import Solved, diagrams_of
from graphplan._worksheet.moves import Product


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
    member = ledger.member
    kinks = dict(zip((0, *member.hinges), turns, strict=True))
    # Over many spans rounding would pile up, so a continuous beam starts afresh at each support.
    held = {support.node: support for support in member.supports} if member.bending_redundants else {}
    slope: list[Product] = []
    for i, (length, rigidity) in enumerate(zip(ledger.lengths, rigidities, strict=True)):
        n, over, is_still = i + 1, [rigidity], i in held and held[i].holds_across
        w = ledger.sum(f"w_{n}_start", [] if is_still else lift, "m", "initial" if is_still or not i else "continuous")
        slope, rule = slope + kinks.get(i, []), "initial" if i in kinks else "continuous"
        if i in held and held[i].holds_turning:
            slope, rule = [], "initial"
        elif held and (is_still or i in member.hinges) and (aimed := _toward_next_support(member, i)):
            slope, rule = aimed, "initial"
        theta = ledger.sum(f"theta_{n}_start", slope, "rad", rule)
        slope = [term(1, ledger.sum(f"theta_{n}_end", [term(1, theta), term(1, f"dtheta_{n}")], "rad", "added"))]
        tangent = [term(1, w), term(1, theta, length), term(1, f"dw_{n}")]
        lift = [term(1, ledger.sum(f"w_{n}_end", tangent, "m", "added"))]
        bending = [term(1, f"M_{n}_start", over=over)], [term(1 / 2, f"Q_{n}_start", over=over)]
        ledger.law("theta", i, *bending, *_load_terms(ledger, i, 6, 24, rigidity))
        bending = [term(1 / 2, f"M_{n}_start", over=over)], [term(1 / 6, f"Q_{n}_start", over=over)]
        ledger.law("w", i, [term(1, theta)], *bending, *_load_terms(ledger, i, 24, 120, rigidity))
    ledger.close("theta")
    ledger.close("w")


def _toward_next_support(member: Member, node: int) -> list[Product]:
    """The slope at a node with which the beam meets the next support; nothing if a hinge comes first."""
    target = next((one.node for one in member.supports if one.node > node and one.holds_across), None)
    if target is None or any(node < hinge < target for hinge in member.hinges):
        return []
    span = member.cuts[target] - member.cuts[node]
    terms = [term(-1 / span, f"w_{node + 1}_start")]
    for n in range(node + 1, target + 1):
        terms += [term((member.cuts[n] - member.cuts[target]) / span, f"dtheta_{n}"), term(-1 / span, f"dw_{n}")]
    return terms


def _initial_parameters(ledger: Ledger) -> list[list[Product]]:
    """The deflection and slope at the left end and the kink at each hinge, which make the beam meet its supports."""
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
    # A redundant support adds a condition that agrees with the others, so least squares meets them all.
    weights = np.r_[member.length, np.ones(len(pivots))]
    inverse = (np.linalg.pinv if member.bending_redundants else np.linalg.inv)(np.array(rigid) * weights)
    factors = -weights[:, None] * inverse @ np.array(bent)
    names = [f"{prefix}_{n}" for prefix in ("dtheta", "dw") for n in range(1, count + 1)]
    return [
        [term(float(factor), name) for factor, name in zip(row, names, strict=True) if abs(factor) > 1e-13]
        for row in factors
    ]

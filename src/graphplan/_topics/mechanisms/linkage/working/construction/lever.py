"""Zhukovsky's lever: the velocity plan as a rigid body on a pivot at the pole, with every load at its image."""

from dataclasses import dataclass, replace

from graphplan._geometry import extent, long_side
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, symbol
from graphplan._topics.mechanisms.linkage.model import Linkage
from graphplan._topics.mechanisms.linkage.working.construction.equilibrium import Action, Couple, Force, Moments
from graphplan._topics.mechanisms.linkage.working.construction.plan import POLE, Node, Plan, shown, turns_with
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L, guide_direction, spot
from graphplan._worksheet.moves import Direction, Measure, Product, Turn
from graphplan._worksheet.record import Record


@dataclass(frozen=True)
class ZhukovskyLever:
    """`plan` has the velocity plan's points and lines under the lever's own steps. The balancing force is last.

    Each of `couples` comes with the first of its two forces, and the symbol of the distance between them.
    """

    plan: Plan
    forces: list[Force]
    couples: list[tuple[Couple, Force, Markup]]
    moments: Moments


def construct_lever(
    linkage: Linkage, record: Record, velocities: Plan, actions: list[Action], *, turn_forces: bool
) -> ZhukovskyLever:
    """Either the plan or every force is turned by 90 degrees; the moments come out the same."""
    plan = replace(velocities, figure="lever")
    drive = linkage.drive
    for node in velocities.nodes:
        record.add(plan.at(node), Turn(velocities.at(node), velocities.at(POLE), 1 if turn_forces else 1j))
    turn = -1j if turn_forces else 1
    images = {spot(name): plan.at(Node(name)) for name in linkage.owners}
    forces = [
        replace(one, at=images[one.at], direction=one.direction.turned(turn))
        for one in actions
        if isinstance(one, Force)
    ]
    couples = []
    for couple in actions:
        if isinstance(couple, Couple) and couple.link not in linkage.translating:
            about, point = _ends(linkage, velocities, couple.link)
            length = record.add(
                f"lever.l_{couple.name}", Measure(spot(about.place), spot(point.place), None, MU_L), unit="m"
            )
            size = record.add(f"lever.F_{couple.name}", Product((couple.name,), (length,)), unit="N")
            across = Direction(spot(point.place), spot(about.place), 1j * turn)
            twin = record.add(f"{size}_twin", Product((size,), factor=-1), unit="N")
            for name, node, mark, opposite in ((size, point, "′", ""), (twin, about, "″", size)):
                named = say("linkage.symbol.couple_force", mark=mark, moment=_index(couple, linkage))
                forces.append(Force(name, named, couple.link, plan.at(node), across, opposite))
            couples.append((couple, forces[-2], symbol("l", shown(about.place) + shown(point.place))))
    tip = Node(drive.tip, drive.tip)
    pair = velocities.pairs.get(drive.link)
    forward = Direction(spot(tip.place), spot(pair.about.place), 1j) if pair else guide_direction(drive.joint)
    balancing = Force("F_lever", say("linkage.symbol.balancing_force"), drive.link, plan.at(tip), forward.turned(turn))
    moments = Moments(record, "lever", (), 1e-9 * long_side(extent(record[plan.at(node)] for node in plan.nodes)))
    moments.solve(
        balancing,
        plan.at(POLE),
        forces,
        Markup(f"Σ{symbol('M', plan.pole_letter)}"),
        plan.label(POLE) + plan.label(tip),
    )
    return ZhukovskyLever(plan, [*forces, balancing], couples, moments)


def _ends(linkage: Linkage, velocities: Plan, link: int) -> tuple[Node, Node]:
    """Where a couple's forces go: a bar's ends, or for a block two points of the link that it turns with."""
    carrier = link if linkage.links[link].kind == "bar" else turns_with(linkage, velocities, link)
    if linkage.links[carrier].kind == "bar":
        first, second = (Node(name, name) for name in linkage.links[carrier].ends)
        return first, second
    return velocities.pairs[carrier].about, velocities.pairs[carrier].point


def _index(couple: Couple, linkage: Linkage) -> object:
    if couple.name.startswith("Mi_"):
        return say("linkage.symbol.inertia_index", link=couple.link)
    return linkage.load_subscript(int(couple.name.removeprefix("load_")) - 1)

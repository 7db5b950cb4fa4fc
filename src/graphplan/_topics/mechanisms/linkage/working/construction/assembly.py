"""Which crossing of its arcs each two-link group takes in the drawn position, and how near its arcs are to missing."""

from dataclasses import replace

from graphplan._geometry import cross, dot
from graphplan._topics.mechanisms.linkage.model import Group, Linkage, Position, Statement
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L, axis, construct_position, spot
from graphplan._worksheet.moves import Cut, Line, Meet, Tangent
from graphplan._worksheet.record import Record


def assembled(linkage: Linkage, position: Position) -> Position:
    """Group by group both crossings are drawn, and the one that fits `[assembly]` is kept."""
    sides = dict.fromkeys(linkage.groups, 1)
    for count, group in enumerate(linkage.groups, 1):
        if group.has_two_assemblies:
            part = replace(linkage, groups=linkage.groups[:count])
            fits = {}
            for side in (1, -1):
                record = construct_position(part, replace(position, branches=sides | {group: side}))
                fits[side] = _fit(linkage, group, record)
            sides[group] = 1 if fits[1] >= fits[-1] else -1
    return replace(position, branches=sides)


def overlap(linkage: Linkage, group: Group, record: Record) -> float:
    """By how much a group's arcs reach over each other, in the linkage's sizes. Below zero they miss.

    Two guides have no arcs. For them it is the sine of their angle, with its sign.
    """
    slot = f"mechanism.slot_{group.legs[0].link}"
    move = record.step(slot if group.pattern == "RPR" else spot(group.joints[1].point)).move
    if isinstance(move, Meet):
        return cross(move.first.direction.make(record), move.second.direction.make(record))
    if isinstance(move, Tangent):
        millimetres = abs(record[move.point] - record[move.circle.centre]) - abs(move.circle.drawn_radius(record))
    else:
        assert isinstance(move, Cut)
        centre = record[move.arc.centre]
        radius = move.arc.drawn_radius(record)
        if isinstance(move.other, Line):
            millimetres = radius - abs(cross(move.other.direction.make(record), record[move.other.through] - centre))
        else:
            apart = abs(record[move.other.centre] - centre)
            other = move.other.drawn_radius(record)
            millimetres = min(radius + other - apart, apart - abs(radius - other))
    return millimetres * record.number(MU_L) / linkage.size


def may_miss(linkage: Linkage) -> list[Group]:
    """The groups that have an `overlap`."""
    return [group for group in linkage.groups if group.has_two_assemblies or group.pattern == "PRP"]


def _fit(linkage: Linkage, group: Group, record: Record) -> tuple[int, float, bool]:
    """Greater is better: first the sides that are named, then the rough places, then the way a lever points."""
    named = 0
    miss = 0.0
    for statement in linkage.statements_of(group):
        if statement.rough is None:
            named += _holds(group, statement, record)
        else:
            miss += abs((record[spot(statement.point)] * record.number(MU_L) - statement.rough) / linkage.size) ** 2
    return named, -round(miss, 11), group.pattern == "RPR" and _points_to_block(linkage, group, record)


def _holds(group: Group, statement: Statement, record: Record) -> bool:
    point, start, *end = (record[spot(name)] for name in (statement.point, *statement.others))
    if end:
        return cross(end[0] - start, point - start) * statement.sign > 0
    block = next(joint.second for joint in group.joints if joint.kind == "slide")
    return dot(record[axis(block)], point - start) * statement.sign > 0


def _points_to_block(linkage: Linkage, group: Group, record: Record) -> bool:
    """A lever that is pivoted between its ends has its block ahead of the pivot."""
    block, pivot = (leg.outer.point for leg in group.legs)
    ends = linkage.links[group.base].ends
    along = record[axis(group.legs[0].link)]
    reach = sum(dot(along, record[spot(end)] - record[spot(pivot)]) for end in ends)
    way = -1 if pivot in ends and reach < -1e-6 else 1
    return way * dot(along, record[spot(block)] - record[spot(pivot)]) > 0

"""The usual mistakes in a linkage's plans and force polygons, as changes to the recorded construction."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, indexed
from graphplan._topics.mechanisms.linkage.model.terms import Coincident
from graphplan._topics.mechanisms.linkage.working.construction.plan import Plan
from graphplan._topics.mechanisms.linkage.working.construction.position import axis
from graphplan._topics.mechanisms.linkage.working.construction.route import Construction
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.moves import Cut, LayOff, Product, Same, Similar, Tangent, Values
from graphplan._worksheet.record import Record


@dataclass(frozen=True)
class _Mirrored:
    """A similar figure with its letters going round the wrong way."""

    true: Similar

    @property
    def needs(self) -> tuple[str, ...]:
        return self.true.needs

    def make(self, values: Values) -> complex:
        side, pair, image = (
            values[end] - values[start] for start, end in (self.true.side, self.true.pair, self.true.images)
        )
        return values[self.true.start] + image * (side / pair).conjugate()


def usual_slips(construction: Construction) -> list[Slip]:
    record = construction.record
    slips = [*_assemblies(record), *_drive(construction), *_terms(record, construction.accelerations)]
    for plan in (construction.velocities, construction.accelerations):
        slips += _mirrors(record, plan)
    return slips + list(_inertia(record))


def _assemblies(record: Record) -> Iterator[Slip]:
    for name in record:
        if isinstance(move := record.step(name).move, Cut | Tangent):
            point = (name if isinstance(move, Cut) else move.point).partition(".")[2]
            yield Slip(say("hand.cause.assembly", point=indexed(point)), name, {name: replace(move, side=-move.side)})


def _drive(construction: Construction) -> Iterator[Slip]:
    record, drive = construction.record, construction.linkage.drive
    speed, rate = (
        (f"omega_{drive.link}", f"epsilon_{drive.link}") if drive.turns else ("velocity.drive", "acceleration.drive")
    )
    yield Slip(say("hand.cause.direction_of_drive"), speed, {speed: -record[speed], rate: -record[rate]})
    if drive.joint.kind == "hinge" and all(group.closed_form for group in construction.linkage.groups):
        drawn, turn = math.degrees(cmath.phase(record[axis(drive.link)])), 360 / drive.count
        angles = {*range(0, 360, 5), *(round(drawn + turn * step, 1) % 360 for step in range(1, drive.count))}
        for angle in sorted(angles):
            changes = {axis(drive.link): cmath.rect(1, math.radians(angle))}
            yield Slip(say("hand.cause.position", angle=angle), axis(drive.link), changes, guess=True)
    if drive.turns:
        yield Slip(say("hand.cause.rpm"), speed, {speed: record[speed] * 30 / math.pi})
        yield Slip(say("hand.cause.revolutions"), speed, {speed: record[speed] / math.tau})


def _terms(record: Record, plan: Plan) -> Iterator[Slip]:
    for node in plan.nodes:
        name = plan.at(node)
        move = record.step(name).move
        if not isinstance(move, LayOff) or not isinstance(move.size, str):
            continue
        kind = (
            "coriolis"
            if move.size.startswith("ak_")
            else "normal"
            if move.size.startswith(("an_", "acceleration.normal_"))
            else ""
        )
        term = Markup(f"a^{{{'k' if kind == 'coriolis' else 'n'}}}_{{{move.size.rpartition('_')[2]}}}")
        if kind:
            yield Slip(
                say(f"hand.cause.{kind}_reversed", term=term),
                name,
                {name: replace(move, direction=move.direction.turned(-1))},
            )
            yield Slip(say(f"hand.cause.{kind}_missing", term=term), name, {name: Same(move.start)})
        if kind == "coriolis" and isinstance(size := record.step(move.size).move, Product):
            yield Slip(say("hand.cause.coriolis_halved", term=term), name, {move.size: replace(size, factor=1.0)})


def _mirrors(record: Record, plan: Plan) -> Iterator[Slip]:
    """Each point off its link's line alone, and all such points of a link together."""
    for link, nodes in plan.bodies.items():
        under = [term.tip for term in plan.terms if isinstance(term.meaning, Coincident) and term.meaning.link == link]
        moves = {plan.at(node): record.step(plan.at(node)).move for node in (*nodes, *under)}
        mirrored = {name: _Mirrored(move) for name, move in moves.items() if isinstance(move, Similar)}
        mirrored = {name: move for name, move in mirrored.items() if abs(move.make(record) - record[name]) > 1e-6}
        cause = say("hand.cause.mirrored", link=link)
        yield from (Slip(cause, name, {name: move}) for name, move in mirrored.items())
        if len(mirrored) > 1:
            yield Slip(cause, next(iter(mirrored)), mirrored)


def _inertia(record: Record) -> Iterator[Slip]:
    for prefix, key in (("Fi_", "inertia_force"), ("Mi_", "inertia_moment")):
        moves = {name: record.step(name).move for name in record if name.startswith(prefix)}
        turned = {name: replace(move, factor=-move.factor) for name, move in moves.items() if isinstance(move, Product)}
        if len(turned) > 1:
            yield Slip(say(f"hand.cause.{key}", links=[name[3:] for name in turned]), next(iter(turned)), turned)
        yield from (Slip(say(f"hand.cause.{key}", links=name[3:]), name, {name: move}) for name, move in turned.items())

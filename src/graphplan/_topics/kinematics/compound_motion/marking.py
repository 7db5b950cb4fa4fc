"""The numbers that come of the usual slips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._methods.motion.marking import slip
from graphplan._topics.kinematics.compound_motion.model import Compound
from graphplan._topics.kinematics.compound_motion.working import Solved
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.moves import LayOff

SIGN_OPTIONAL = ("omega", "epsilon", "v_r", "a_r", "v_e", "a_e", "alpha", "phi")


def slips(problem: Compound, instants: Sequence[Solved]) -> list[Slip]:
    found: list[Slip] = []
    for solved in instants:
        if problem.body.turns:
            found += _of_turning(problem, solved)
        found += _of_normal_terms(solved)
        found += _of_sizes(problem, solved)
    return found


def _of_turning(problem: Compound, solved: Solved) -> Iterator[Slip]:
    moment = solved.moment
    record = moment.sheet.record
    coriolis = moment.name("a_c")
    sense = moment.name("sense.a_c")
    symbol = solved.acceleration.symbol("a_c")
    yield Slip(say("hand.cause.coriolis_missing", term=symbol), coriolis, {coriolis: 0j})
    yield Slip(say("hand.cause.coriolis_halved", term=symbol), coriolis, {coriolis: record[coriolis] / 2})
    yield Slip(say("hand.cause.coriolis_reversed", term=symbol), coriolis, {sense: -record[sense]})
    if problem.body.axis is not None:
        yield slip(moment, "no_sine", "a_c", 2 * abs(moment["omega"].value * moment["v_r"].value))
    if problem.track.radius:
        yield slip(moment, "arm", "h", problem.track.radius)


def _of_normal_terms(solved: Solved) -> Iterator[Slip]:
    polygon = solved.acceleration
    for term in polygon.shown:
        if term.name in ("a_r_n", "a_e_n"):
            step = solved.moment.name(term.name)
            end = f"{polygon.figure}.{term.end}"
            symbol = polygon.symbol(term.name)
            yield Slip(say("hand.cause.normal_missing", term=symbol), step, {step: 0j})
            move = solved.moment.sheet.record.step(end).move
            assert isinstance(move, LayOff)
            backward = replace(move, direction=move.direction.turned(-1))
            yield Slip(say("hand.cause.normal_reversed", term=symbol), end, {end: backward})


def _of_sizes(problem: Compound, solved: Solved) -> Iterator[Slip]:
    moment = solved.moment
    relative = moment["v_r"].value
    carried = moment["v_e"].value
    yield slip(moment, "added", "v_a", abs(relative) + abs(carried))
    if not problem.body.slides:
        yield slip(moment, "omega_unsquared", "a_e_n", carried)
    if problem.body.axis is None:
        yield slip(moment, "right_angle", "v_a", math.hypot(relative, carried))

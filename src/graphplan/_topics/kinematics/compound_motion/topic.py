"""`kind = "compound-motion"`: puts the working, the check and the figures together."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from graphplan._files.declared import undeclared
from graphplan._language.catalogue import say
from graphplan._topics.kinematics.compound_motion.analytic import results
from graphplan._topics.kinematics.compound_motion.model import KEYS, Compound, read
from graphplan._topics.kinematics.compound_motion.scheme import Scheme
from graphplan._topics.kinematics.compound_motion.working import Solved, Working
from graphplan._topics.kinematics.legend import LAWS, legend
from graphplan._topics.kinematics.marking import sizes_allowed, slip
from graphplan._topics.topic import Topic
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.moves import LayOff
from graphplan._worksheet.study import RESULTS, VERDICT, Drawing, Page, Study

_LISTED = ("s", "h", "v_r", "a_r_tau", "a_r_n", "omega", "epsilon", "v_e", "a_e_n", "a_e_tau", "a_c", "v_a", "a_a")


def solve(problem: Compound) -> Study:
    working, found = Working(problem), results(problem)
    sheet = working.sheet
    runs = [list(_drawings(problem, solved)) for solved in working.solved]
    return Study(
        sheet,
        [
            *(drawing for run in runs for drawing in run),
            legend([*([one] for one in working.statements), *working.places], (problem.unit, "rad")),
        ],
        {name: found[name] for name in sheet.results if name in found},
        say("motion.plate.method"),
        working.findings,
        [moment.name(name) for moment in working.moments for name in _LISTED if name in moment],
        pages=[Page([*([one.name for one in run] for run in runs), [LAWS, VERDICT], [RESULTS]], ("A3",))],
        least_sizes=dict.fromkeys(("m", "m/s", "m/s2", "rad", "rad/s", "rad/s2"), 1e-4),
        slips=lambda: [one for solved in working.solved for one in _slips(problem, solved)],
        marking=partial(sizes_allowed, ("omega", "epsilon", "v_r", "a_r", "v_e", "a_e", "alpha", "phi")),
    )


def _drawings(problem: Compound, solved: Solved) -> Iterator[Drawing]:
    scheme, title = Scheme(problem, solved), solved.moment.title(say("motion.plate.figure.scheme"))
    margin = 35 + 40j if problem.body.turns and problem.body.axis is None else 55 + 70j
    yield Drawing(scheme.name, title, scheme.draw, scheme.true_size, margin, least=100, most=170, priority=1.5)
    for polygon, least in ((solved.velocity, 45), (solved.acceleration, 85)):
        yield Drawing(polygon.figure, polygon.title, polygon.draw, polygon.true_size, least=least, most=least + 65)


def _slips(problem: Compound, solved: Solved) -> Iterator[Slip]:
    moment, polygon, record = solved.moment, solved.acceleration, solved.moment.sheet.record
    if problem.body.turns:
        yield from _slips_of_turning(problem, solved)
    for term in (term for term in polygon.shown if term.name.endswith("_n")):
        step, end, symbol = moment.name(term.name), f"{polygon.figure}.{term.end}", polygon.symbol(term.name)
        yield Slip(say("hand.cause.normal_missing", term=symbol), step, {step: 0j})
        move = record.step(end).move
        assert isinstance(move, LayOff)
        backward = replace(move, direction=move.direction.turned(-1))
        yield Slip(say("hand.cause.normal_reversed", term=symbol), end, {end: backward})
    yield slip(moment, "added", "v_a", abs(moment["v_r"].value) + abs(moment["v_e"].value))
    if not problem.body.slides:
        yield slip(moment, "omega_unsquared", "a_e_n", moment["v_e"].value)
    if problem.body.axis is None:
        yield slip(moment, "right_angle", "v_a", math.hypot(moment["v_r"].value, moment["v_e"].value))


def _slips_of_turning(problem: Compound, solved: Solved) -> Iterator[Slip]:
    moment = solved.moment
    coriolis, sense, record = moment.name("a_c"), moment.name("sense.a_c"), moment.sheet.record
    for key, changes in (
        ("missing", {coriolis: 0j}),
        ("halved", {coriolis: record[coriolis] / 2}),
        ("reversed", {sense: -record[sense]}),
    ):
        yield Slip(say(f"hand.cause.coriolis_{key}", term=solved.acceleration.symbol("a_c")), coriolis, changes)
    if problem.body.axis is not None:
        yield slip(moment, "no_sine", "a_c", 2 * abs(moment["omega"].value * moment["v_r"].value))
    if problem.track.radius:
        yield slip(moment, "arm", "h", problem.track.radius)


TOPIC = Topic(undeclared(*KEYS), read, solve)

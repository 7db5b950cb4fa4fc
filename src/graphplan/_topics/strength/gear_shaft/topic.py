"""Puts the working, the check and the figures together."""

from functools import partial

from graphplan._files.declared import undeclared
from graphplan._language.catalogue import say
from graphplan._topics.strength.gear_shaft import analytic
from graphplan._topics.strength.gear_shaft.end_views import draw_wheels
from graphplan._topics.strength.gear_shaft.figures import drawings
from graphplan._topics.strength.gear_shaft.hand import slips, with_ordinates
from graphplan._topics.strength.gear_shaft.loading import WHEELS, Loading
from graphplan._topics.strength.gear_shaft.model import KEYS, Problem, read
from graphplan._topics.strength.gear_shaft.statics import Statics
from graphplan._topics.strength.gear_shaft.strength import Strength, give_material
from graphplan._topics.topic import Topic
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study


def solve(problem: Problem) -> Study:
    sheet = Worksheet()
    sheet.section(say("note.given"), "scheme")
    loading = Loading(sheet, problem)
    give_material(sheet, problem)
    statics = Statics(sheet, loading.shaft())
    findings, record = Strength(statics, problem).findings, sheet.record
    exact = analytic.solved(analytic.body_of(problem))
    if "W" in record:
        exact |= analytic.strength(problem, exact, problem.diameter or record.number("d_chosen"))
    figures = drawings(statics)
    if statics.shaft.wheels:
        figures.insert(1, Drawing(WHEELS, say("gear_shaft.figure.wheels"), partial(draw_wheels, problem, statics)))
    sizes = ("d_eq3", "d_eq4", "d_chosen", f"sigma_eq{problem.theory}")
    force = max(abs(known.value) for known in sheet.knowns.values() if known.unit.base == "N")
    upper = [["scheme", WHEELS], ["planes"]] if statics.shaft.wheels else [["scheme", "planes"]]
    return Study(
        sheet,
        figures,
        exact,
        say("gear_shaft.method"),
        findings,
        statics.listed + [name for name in sizes if name in record],
        CALCULATED,
        [Page([*upper, ["moments"], [RESULTS, VERDICT]], ("A3",), ("scheme",) * (len(upper) == 1))],
        {"N": force, "N*m": force * statics.shaft.length},
        slips=lambda: list(slips(statics, problem)),
        marking=partial(with_ordinates, statics),
    )


TOPIC = Topic(undeclared(*KEYS), read, solve)

"""Puts the working, the check and the figures together."""

from collections.abc import Iterator
from functools import partial

from graphplan._language.catalogue import say
from graphplan._topics.strength.fatigue.analytic import margins
from graphplan._topics.strength.fatigue.figures import draw_cycle, draw_limits, limit_extent
from graphplan._topics.strength.fatigue.keys import KEYS
from graphplan._topics.strength.fatigue.model import Shaft
from graphplan._topics.strength.fatigue.reading import read
from graphplan._topics.strength.fatigue.working import Working, cycle_figure, limit_figure
from graphplan._topics.topic import Topic
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record
from graphplan._worksheet.study import RESULTS, VERDICT, Drawing, Page, Study


def solve(shaft: Shaft) -> Study:
    working = Working(shaft)
    sheet, record = working.sheet, working.sheet.record
    analytic = margins(shaft, record.number("d") if shaft.has_section else 0.0)
    if "d_chosen" in record:
        again = margins(shaft, record.number("d_chosen"))
        analytic |= {f"{name}_chosen": value for name, value in again.items() if name.startswith("n")}
    drawings = list(_drawings(shaft, record))
    runs = [[one.name for one in drawings if one.name.endswith(cycle.name)] for cycle in shaft.cycles]
    return Study(
        sheet,
        drawings,
        analytic,
        say("fatigue.method"),
        working.findings,
        [name for name in sheet.results if not name.endswith("_chosen") or name == "d_chosen"],
        pages=[Page([*runs, [RESULTS, VERDICT]])],
        slips=lambda: list(_slips(shaft, record)),
    )


def _drawings(shaft: Shaft, record: Record) -> Iterator[Drawing]:
    for cycle in shaft.cycles:
        under, peak = say(f"fatigue.under.{cycle.loading}"), record.number(f"{cycle.name}_max")
        height = 1j * peak * (1 - min(cycle.ratio, 0))
        title = say("fatigue.figure.cycle", loading=under)
        yield Drawing(cycle_figure(cycle), title, partial(draw_cycle, cycle), height, 105 + 34j, least=30, most=55)
        if cycle.tires:
            title, size = say("fatigue.figure.limits", loading=under), limit_extent(cycle, record)
            yield Drawing(limit_figure(cycle), title, partial(draw_limits, cycle), size, 58 + 42j, least=85, most=190)


def _slips(shaft: Shaft, record: Record) -> Iterator[Slip]:
    if "Wp" in record:
        yield Slip(say("fatigue.slip.modulus"), "Wp", {"Wp": record["Wp"] / 2})
        yield Slip(say("fatigue.slip.halved"), "tau_max", {"tau_max": record["tau_max"] / 2})
    for name in (cycle.name for cycle in shaft.cycles):
        amplitude, mean = f"{name}_a", f"{name}_m"
        yield Slip(say("fatigue.slip.exchanged"), mean, {amplitude: record[mean], mean: record[amplitude]})
        yield Slip(say("fatigue.slip.range"), amplitude, {amplitude: 2 * record[amplitude]})


TOPIC = Topic(KEYS, read, solve)

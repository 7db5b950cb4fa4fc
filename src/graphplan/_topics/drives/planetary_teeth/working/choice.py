"""A planetary reducer's teeth on any worksheet: the choice of a set, its ratio, and what it meets."""

from dataclasses import dataclass
from functools import partial

from graphplan._language.catalogue import Message, say
from graphplan._topics.drives.planetary_teeth.model import Requirements
from graphplan._topics.drives.planetary_teeth.working.conditions import Conditions
from graphplan._topics.drives.planetary_teeth.working.search import smallest_sets
from graphplan._topics.drives.planetary_teeth.working.sets import ToothSet, own_set
from graphplan._worksheet.expressions import Known, total
from graphplan._worksheet.sheet import Worksheet, quantity

_MOST_PLANETS_NAMED = 6


@dataclass(frozen=True)
class Teeth:
    """`counts` are the steps z_1, z_2 ..., and `table` names the table of conditions."""

    chosen: ToothSet
    counts: list[Known]
    ratio: Known
    table: str
    findings: list[Message]


def choose_teeth(sheet: Worksheet, requirements: Requirements, wanted: Known | None, stage: int = 0) -> Teeth:
    """With no `wanted` ratio the file has its own set. In a drive, results and tables are named after the `stage`."""
    suffix = f"_stage{stage}" if stage else ""
    tag = f"-{stage}" if stage else ""
    sheet.part(say("planetary.section.teeth"))
    chosen, tolerance = _choose(sheet, requirements, wanted, f"sets{tag}")
    counts = [
        sheet.take(f"z_{number}{suffix}", f"z_{{{number}}}", partial(float, count))
        for number, count in enumerate(chosen.teeth, 1)
    ]
    conditions = Conditions(sheet, requirements, chosen, counts, suffix)
    direct = _wheel_to_carrier(conditions)
    ratio = conditions.worked("inverse", "i_{H1}", 1 / direct) if chosen.by_carrier else direct
    if wanted:
        conditions.deviation(ratio, wanted, tolerance)
    sheet.part(say("planetary.section.conditions"))
    spans = conditions.coaxial()
    conditions.neighbours(spans[0])
    conditions.assembly(direct)
    conditions.undercut(spans)
    conditions.tabulate(f"conditions{tag}")
    return Teeth(chosen, counts, ratio, f"conditions{tag}", _findings(conditions, ratio))


def _choose(sheet: Worksheet, requirements: Requirements, wanted: Known | None, table: str) -> tuple[ToothSet, float]:
    """With the tolerance that its ratio is held to."""
    if requirements.own:
        own = own_set(requirements)
        _describe(sheet, own, requirements.planets)
        sheet.say("planetary.say.own")
        return own, requirements.tolerances[-1]
    assert wanted
    sets, tolerance = smallest_sets(requirements, wanted.value)
    smallest = sets[0]
    _describe(sheet, smallest, requirements.planets)
    near = say("planetary.within", share=quantity("", tolerance, "%")) if tolerance else say("planetary.exactly")
    sheet.say("planetary.say.search", most=requirements.most, ratio=wanted, near=near)
    header = [*(f"z_{{{number}}}" for number in range(1, len(smallest.teeth) + 1)), "i", "D/m"]
    rows = [[*one.teeth, float(one.ratio), one.size] for one in sets]
    sheet.table(say("planetary.table.sets"), header, rows, table)
    sheet.say("planetary.say.smallest")
    return smallest, tolerance


def _describe(sheet: Worksheet, chosen: ToothSet, planets: int) -> None:
    sheet.say(f"planetary.say.scheme.{chosen.scheme.name}")
    sheet.say("planetary.say.by_carrier" if chosen.by_carrier else "planetary.say.by_wheel", planets=planets)


def _wheel_to_carrier(conditions: Conditions) -> Known:
    chosen = conditions.chosen
    z1, z2, z3, z4 = conditions.four
    conditions.sheet.say("planetary.say.stopped")
    size = z2 * z4 / (z1 * z3) if chosen.scheme.is_stepped else z4 / z1
    stopped = conditions.worked("stopped", f"i^{{H}}_{{1{len(chosen.teeth)}}}", total([(chosen.sign, size)]))
    return conditions.worked("direct", "i_{1H}", 1 - stopped)


def _findings(conditions: Conditions, ratio: Known) -> list[Message]:
    chosen = conditions.chosen
    planets = conditions.requirements.planets
    scheme = say(f"planetary.scheme.{chosen.scheme.name}")
    found = [say("planetary.found.teeth", scheme=scheme, teeth=conditions.counts, planets=planets, ratio=ratio)]
    failed = conditions.failed
    found.append(say("planetary.found.fails", failed=failed) if failed else say("planetary.found.meets"))
    if chosen.extra_turns(planets) is None:
        counts = [count for count in range(1, _MOST_PLANETS_NAMED + 1) if chosen.extra_turns(count) is not None]
        found.append(say("planetary.found.counts", counts=counts))
        if chosen.fits_if_turned(planets):
            found.append(say("planetary.found.if_turned"))
    return found

"""Puts the working, the check and the figures together."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from graphplan._files.declared import undeclared
from graphplan._geometry import extent, long_side
from graphplan._language.catalogue import say
from graphplan._topics.strength.rods import figures
from graphplan._topics.strength.rods.analytic import Stiffness
from graphplan._topics.strength.rods.limit import limit_state
from graphplan._topics.strength.rods.model import System
from graphplan._topics.strength.rods.plan import SHIFTS, Plan
from graphplan._topics.strength.rods.reading import KEYS, read
from graphplan._topics.strength.rods.strength import Strength
from graphplan._topics.strength.rods.working import PLAN, Working
from graphplan._topics.topic import Topic
from graphplan._worksheet.entries import Cell
from graphplan._worksheet.mark_scheme import Item, MarkScheme, Slip
from graphplan._worksheet.moves import Given
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study

_LISTED = ("N_", "A_required", "A_chosen", "A_limit", "P_", "dl_plan_", "delta_", "gap_")


def solve(system: System) -> Study:
    working = Working(system)
    sheet, strength = working.sheet, Strength(working)
    body = [*system.points.values(), *system.outline]
    whole = extent([*body, *map(system.anchor, system.rods)])
    bare = extent(body)
    sheet.scale("scheme", "l", "m", long_side(whole))
    for name in ("forces", PLAN):
        _scale(working, name, bare)
    Plan(working, strength.gap)
    drawings = [
        Drawing("scheme", say("rods.figure.scheme"), partial(figures.draw_scheme, working), whole, 50 + 50j, 115, 185),
        Drawing(
            "forces",
            say("rods.figure.forces"),
            partial(figures.draw_forces, working),
            bare,
            40 + 65j,
            85,
            150,
            tie="forces",
        ),
        Drawing(PLAN, say("rods.figure.plan"), partial(figures.draw_plan, working), bare, 40 + 65j, 100, 170),
    ]
    if (
        working.is_loaded
        and not system.sized_apart
        and (system.has_yield or (system.has_allowable and working.redundant))
    ):
        _scale(working, "limit", bare)
        draw = partial(figures.draw_limit, working, limit_state(strength))
        drawings.append(Drawing("limit", say("rods.figure.limit"), draw, bare, 40 + 65j, 85, 150, tie="forces"))
    _tabulate(strength)
    adopted = [strength.area(rod).value for rod in system.rods] if system.rounding else None
    exact = Stiffness(system).results(adopted)
    checked = {name: value for name, value in exact.items() if name in sheet.results}
    stress = (
        1e-6 * max(rod.material.modulus for rod in system.rods) * bool(working.strains or system.gapped)
    )  # they may cancel to 0
    degree = (
        say("rods.found.degree", degree=len(working.redundant)) if working.redundant else say("rods.found.determinate")
    )
    return Study(
        sheet,
        drawings,
        checked,
        say("rods.method"),
        [degree, *strength.findings],
        [name for name in sheet.results if _is_listed(name) or (system.sized_apart and name[:-1] == "A_")],
        CALCULATED,
        [Page([*([one.name] for one in drawings), ["rods", VERDICT], [RESULTS]], ("A3",))],
        {
            "Pa": stress,
            "N": stress * max(strength.area(rod).value for rod in system.rods),
            "m": 1e-9 * long_side(whole),
        },
        slips=lambda: list(_slips(working)),
        marking=_on_the_plan,
    )


def _scale(working: Working, figure: str, size: complex) -> None:
    """A joint has no size, so its figures state no factor of length."""
    if size:
        working.sheet.scale(figure, "l", "m", long_side(size))
    else:
        working.sheet.record.add(f"{figure}.scale", Given(1.0))


def _is_listed(name: str) -> bool:
    return (name.startswith(_LISTED) and not name.startswith("N_load")) or name[:-1] == "sigma_"


def _tabulate(strength: Strength) -> None:
    sheet, working = strength.sheet, strength.working
    keys = [*(f"sigma_{key}" for key in working.strains * working.has_initial), "sigma", "dl"]
    rows: list[list[Cell]] = [
        [str(rod.number), strength.area(rod), *(sheet[f"{key}_{rod.number}"] for key in ("N", *keys))]
        for rod in strength.system.rods
    ]
    letters = [sheet[f"{key}_1"].symbol.removesuffix("_{1}") for key in keys]
    sheet.table(say("rods.table.rods"), [say("rods.table.rod"), "A", "N", *letters], rows, "rods")


def _on_the_plan(scheme: MarkScheme) -> MarkScheme:
    """Displacements have a factor of their own but no figure, and their primes are typed as apostrophes."""

    def shown(items: Mapping[str, Item]) -> dict[str, Item]:
        return {name: replace(one, spot=one.spot and replace(one.spot, figure=PLAN)) for name, one in items.items()}

    paper = scheme.papers[SHIFTS]
    sections = {"segments": shown(paper.sections["segments"])}
    paper = replace(paper, sections=sections, spelling=lambda name: name.replace("'", "′").replace("’", "′"))
    return replace(scheme, values=shown(scheme.values), papers={**scheme.papers, SHIFTS: paper})


def _slips(working: Working) -> Iterator[Slip]:
    record, system = working.sheet.record, working.system

    def slip(key: str, step: str, value: complex) -> Iterator[Slip]:
        if step in record and abs(record[step] - value) > 1e-9 * abs(value):
            yield Slip(say(f"rods.slip.{key}"), step, {step: value})

    for rod in system.rods:
        reach = abs(system.points[rod.at] - system.points[system.centre])
        yield from slip("arm", f"forces.arm_{rod.number}", reach)
        for key in (key for key in ("misfit", "growth") if f"{key}.{rod.number}" in record):
            yield from slip("sign", f"{key}.{rod.number}", -record[f"{key}.{rod.number}"])
    for rod in working.redundant:
        for other in working.basic:
            link, ratio = (f"{key}.{rod.number}{other.number}" for key in ("link", "force_ratio"))
            if ratio in record:
                yield from slip("stiffness", ratio, record[link])
                yield from slip("inverted", link, 1 / record[link])
            if system.pivot:
                reaches = [abs(system.points[one.at] - system.points[system.pivot]) for one in (rod, other)]
                yield from slip("projection", link, reaches[0] / reaches[1] * (-1 if record.number(link) < 0 else 1))
    for load in (load for load in system.loads if load.kind == "line"):
        yield from slip("resultant", f"resultant.{load.number}", load.size)


TOPIC = Topic(undeclared(*KEYS), read, solve)

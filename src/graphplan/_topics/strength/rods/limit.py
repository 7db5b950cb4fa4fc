"""The limit state, by trying each way in which the body can give: the one that needs the least load is the true one."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._methods.determinants import Signed, summed, terms_of
from graphplan._topics.strength.rods import data
from graphplan._topics.strength.rods.equations import Equation, sign_of
from graphplan._topics.strength.rods.freedoms import NOTHING, Freedom, is_loaded, mechanism
from graphplan._topics.strength.rods.model import Rod, System
from graphplan._topics.strength.rods.strength import Strength
from graphplan._worksheet.expressions import Known, Letter, evaluated


@dataclass(frozen=True)
class Collapse:
    """`sides` has +1 for each rod that yields in tension, −1 in compression and 0 if it stays elastic."""

    freedom: Freedom
    sides: Mapping[int, int]
    factor: float


def _stress(strength: Strength, rod: Rod, side: int) -> Known:
    return strength.working.of("yield", rod) if strength.system.has_yield else data.allowable(strength.sheet, rod, side)


def _collapses(strength: Strength) -> Iterator[Collapse]:
    system, freedoms = strength.system, strength.working.freedoms
    for rigid in itertools.combinations(system.rods, len(freedoms) - 1):
        way = mechanism(system, freedoms, rigid)
        if way and is_loaded(system, [way]):
            driving = sum(way.of_load(system, load) for load in system.loads)
            shares = {rod.number: -way.of_rod(system, rod) / driving for rod in system.rods}
            sides = {number: sign_of(share, way.reach(system) / abs(driving)) for number, share in shares.items()}
            held = (
                abs(shares[rod.number]) * strength.area(rod).value * _stress(strength, rod, sides[rod.number]).value
                for rod in system.rods
            )
            yield Collapse(way, sides, sum(held))


def centre_name(system: System, freedom: Freedom) -> str:
    near = (name for name, at in system.points.items() if not sign_of(abs(at - freedom.centre), system.size))
    return next(near, "O′")


def limit_state(strength: Strength) -> Collapse:
    sheet, system = strength.sheet, strength.system
    ways = list({tuple(one.sides.values()): one for one in _collapses(strength)}.values())
    collapse = min(ways, key=lambda one: one.factor)
    sheet.section(say("rods.section.limit"), "limit")
    sheet.say("rods.say.limit" if system.has_yield else "rods.say.limit_allowable")
    if len(ways) > 1:
        rows = [
            (Markup(", ".join(str(number) for number, side in one.sides.items() if side)), one.factor) for one in ways
        ]
        sheet.say("rods.say.mechanisms")
        sheet.table(say("rods.table.mechanisms"), (say("rods.table.yielding"), "λ"), rows)
    sheet.show("limit")
    if collapse.freedom in strength.working.freedoms:
        equation = strength.working.equations[strength.working.freedoms.index(collapse.freedom)]
    else:
        sheet.say(
            "rods.say.across" if collapse.freedom.axis else "rods.say.about",
            centre=centre_name(system, collapse.freedom),
        )
        equation = Equation(sheet, system, collapse.freedom, "limit", centre_name(system, collapse.freedom))
    (_area if system.areas_sought else _load)(strength, equation, collapse)
    # Where several ways need the same load, as in a symmetric system, the rods of them all have yielded.
    ties = [one.sides for one in ways if one.factor <= collapse.factor * (1 + NOTHING)]
    return replace(collapse, sides={key: next(filter(None, (one[key] for one in ties)), 0) for key in collapse.sides})


def _sides(strength: Strength, equation: Equation, collapse: Collapse) -> tuple[list[Signed], list[Signed]]:
    """What the rods hold and what the loads drive, both made positive."""
    sheet, held = strength.sheet, []
    for rod in strength.system.rods:
        side = collapse.sides[rod.number]
        held.append(
            equation.rods[rod.number].times(Signed(side), _stress(strength, rod, side), data.relative_area(sheet, rod))
        )
    turn = Signed(1 if evaluated(summed(held)) > 0 else -1)
    return [one.times(turn) for one in held], [one.times(turn, Signed(-1)) for one in equation.loads]


def _area(strength: Strength, equation: Equation, collapse: Collapse) -> None:
    sheet, (held, driving) = strength.sheet, _sides(strength, equation, collapse)
    loads = summed(driving)
    if strength.system.margin:
        loads = sheet["margin"] * loads
    sheet.in_letters(equation.heading, [(1, Letter("A") * summed(held)), (-1, loads)])
    area = sheet.work("A_limit", f"A_{{{data.limit_index(strength.system)}}}", loads / summed(held), "mm2")
    saved = sheet.work("limit.saved", "ε", 1 - area / sheet["A_required"], "%", listed=False)
    strength.find("limit_area" if saved.value > 0 else "limit_area_only", area=area, saved=saved)


def _load(strength: Strength, equation: Equation, collapse: Collapse) -> None:
    sheet, system, (held, driving) = strength.sheet, strength.system, _sides(strength, equation, collapse)
    sheet.in_letters(equation.heading, [*terms_of(held), (-1, Letter("λ") * summed(driving))])
    formula, index = summed(held) / summed(driving), data.limit_index(system)
    if system.has_yield:
        formula = sheet.work("load_limit", f"λ_{{{index}}}", formula)
        strength.find("limit", load=strength.scaled(formula, "limit", "{}", index))
    if system.margin or not system.has_yield:
        factor = sheet.work(
            "load_limit_allowed", f"[λ]_{{{index}}}", formula / sheet["margin"] if system.margin else formula
        )
        strength.find("limit_allowed", load=strength.scaled(factor, "limit_allowed", "[{}]", index))

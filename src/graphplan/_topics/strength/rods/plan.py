"""The displacement plan: the basic rods' lengthenings place the body, and the rest is read off."""

from collections.abc import Sequence

import numpy as np

from graphplan._geometry import unit
from graphplan._language.catalogue import say
from graphplan._topics.strength.rods.gap import Gap
from graphplan._topics.strength.rods.model import Rod
from graphplan._topics.strength.rods.working import PLAN, Working
from graphplan._worksheet.expressions import total
from graphplan._worksheet.moves import Derived, Direction, Given, LayOff, Line, Measure, Meet, Move, Similar, Values

SHIFTS = "shifts"
_LONGEST, _LONGEST_OF_JOINT = 0.42, 0.7  # of the usual figure's 100 mm


def place(name: str) -> str:
    return f"{PLAN}.{name}"


def moved(name: str) -> str:
    return f"{SHIFTS}.{name}′"


def foot(rod: Rod) -> str:
    """Where the perpendicular from the moved point meets the rod's line."""
    return f"{SHIFTS}.rod{rod.number}"


class Plan:
    def __init__(self, working: Working, gap: Gap | None) -> None:
        self.working, self.sheet, self.system = working, working.sheet, working.system
        sheet, system = self.sheet, self.system
        sheet.section(say("rods.section.displacements"), PLAN)
        self._lengthenings(gap)
        lengthenings = [sheet[f"dl_{rod.number}"].value for rod in working.basic]
        largest = max(abs(self._shift(name, lengthenings)) for name in system.points)
        sheet.scale(SHIFTS, "Δ", "mm", largest / (_LONGEST if system.size else _LONGEST_OF_JOINT), PLAN)
        origin = sheet.record.add(f"{PLAN}.origin", Given(0j))
        for name, at in system.points.items():
            sheet.record.add(place(name), LayOff(origin, Direction(turn=unit(at)), abs(at), f"{PLAN}.scale"))
        sheet.say("rods.say.lay_off", rods=[rod.number for rod in working.basic])
        for rod in working.basic:
            sheet.construct(foot(rod), LayOff(place(rod.at), _outward(rod), f"dl_{rod.number}", f"{SHIFTS}.scale"))
        self._move_body()
        self._read()
        if not working.redundant:
            sheet.show(PLAN)

    def _lengthenings(self, gap: Gap | None) -> None:
        sheet, working = self.sheet, self.working
        sheet.say("rods.say.lengthenings_gap" if gap else "rods.say.lengthenings")
        causes = [working.free(key) for key in working.strains] + ([{gap.rod.number: gap.taken}] if gap else [])
        for rod in self.system.rods:
            elastic = sheet[f"sigma_{rod.number}"] * working.of("length", rod) / working.of("modulus", rod)
            formula = total([(1, elastic), *((1, free[rod.number]) for free in causes if rod.number in free)])
            sheet.work(f"dl_{rod.number}", f"Δl_{{{rod.number}}}", formula, "mm")

    def _shift(self, name: str, lengthenings: Sequence[float]) -> complex:
        """The trial and error of fitting a tracing of the body to the perpendiculars."""
        system, freedoms = self.system, self.working.freedoms
        grips = [[-one.of_rod(system, rod) for one in freedoms] for rod in self.working.basic]
        shares = zip(np.linalg.solve(grips, lengthenings), freedoms, strict=True)
        return complex(sum(share * (one.axis or 1j * (system.points[name] - one.centre)) for share, one in shares))

    def _fitted(self, name: str) -> Move:
        basic = self.working.basic

        def make(values: Values) -> complex:
            drawn = [Measure(place(rod.at), foot(rod), _outward(rod)).make(values).real for rod in basic]
            return values[place(name)] + self._shift(name, drawn)

        return Derived(make, (place(name), *(step for rod in basic for step in (place(rod.at), foot(rod)))))

    def _move_body(self) -> None:
        """Two points are placed, and the others follow by similar figures."""
        sheet, system, basic = self.sheet, self.system, self.working.basic
        first, squares = system.centre, [Line(foot(rod), _outward(rod).turned(1j)) for rod in basic]
        second = (
            basic[0].at
            if system.pivot
            else max(system.points, key=lambda name: abs(system.points[name] - system.points[first]))
        )
        if system.pivot:
            sheet.say("rods.say.turn", point=second, pivot=first)
            sheet.construct(moved(first), LayOff(place(first), Direction(), 0.0, f"{SHIFTS}.scale"))
            sheet.construct(
                moved(second), Meet(squares[0], Line(place(second), Direction(place(second), place(first), 1j)))
            )
        elif not system.size and len(basic) == 2:
            sheet.say("rods.say.joint")
            sheet.construct(moved(first), Meet(*squares))
        else:
            sheet.say("rods.say.fit")
            for name in dict.fromkeys((first, second)):
                sheet.construct(moved(name), self._fitted(name))
        pair, images = (place(first), place(second)), (moved(first), moved(second))
        for name in (name for name in system.points if name not in (first, second)):
            sheet.construct(moved(name), Similar(moved(first), (place(first), place(name)), pair, images))

    def _read(self) -> None:
        sheet = self.sheet
        sheet.say("rods.say.read")
        for name in (name for name in self.system.points if name != self.system.pivot):
            sheet.read(
                f"delta_{name}", f"δ_{{{name}}}", SHIFTS, Measure(place(name), moved(name)), "mm", f"{name}{name}′"
            )
        if self.working.redundant:
            sheet.say("rods.say.compatible")
        for rod in self.working.redundant:
            along = _outward(rod)
            sheet.construct(foot(rod), Meet(Line(place(rod.at), along), Line(moved(rod.at), along.turned(1j))))
            length = Measure(place(rod.at), foot(rod), along)
            sheet.read(f"dl_plan_{rod.number}", f"Δl′_{{{rod.number}}}", SHIFTS, length, "mm")


def _outward(rod: Rod) -> Direction:
    """The way that its end moves as it lengthens."""
    return Direction(turn=-rod.way)

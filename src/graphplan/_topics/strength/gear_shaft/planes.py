"""The shaft in one plane, as a beam: its loads there, its reactions and its bending moments."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

from graphplan._geometry import dot
from graphplan._topics.strength.gear_shaft.shaft import VERTICAL, Plane, Shaft
from graphplan._worksheet.expressions import Expression, Known, cos, sin, total
from graphplan._worksheet.formulas import Term, plus_first
from graphplan._worksheet.sheet import Worksheet, quantity

_SQUARE = 1e-12


@dataclass(frozen=True)
class PlaneLoad:
    """`sense` times `size` is a force up the drawing, or a couple counter-clockwise."""

    at: str
    size: Known
    sense: float
    is_couple: bool = False
    is_reaction: bool = False


def with_index(symbol: str, index: str) -> str:
    return f"{symbol[:-1]}{index}}}" if symbol.endswith("}") else f"{symbol}_{{{index}}}"


class Beam:
    def __init__(self, sheet: Worksheet, shaft: Shaft, plane: Plane) -> None:
        self.sheet, self.shaft, self.plane = sheet, shaft, plane
        self.loads: list[PlaneLoad] = []

    def project(self) -> None:
        shaft, sheet, plane = self.shaft, self.sheet, self.plane
        oblique = [one.direction for one in shaft.forces if _SQUARE < abs(dot(one.direction, plane.axis)) < 1 - _SQUARE]
        if oblique:
            sheet.say("gear_shaft.say.project", axis=plane.letter)
        for number, force in enumerate(shaft.forces):
            self._add(f"force{number}", force.at, force.size, force.direction, 1, is_couple=False)
        self.loads = list(self._combined())
        for number, thrust in enumerate(shaft.thrusts):
            couple = sheet[f"{shaft.prefix}thrust{number}.couple"]
            self._add(f"thrust{number}", thrust.at, couple, thrust.offset, -thrust.sense, is_couple=True)
        self.loads += [PlaneLoad(one.at, one.size, one.sense, True) for one in shaft.couples if one.plane == plane]

    def _combined(self) -> Iterator[PlaneLoad]:
        """The forces at one section become one."""
        shaft, letter = self.shaft, self.plane.letter
        for section in shaft.sections:
            here = [one for one in self.loads if one.at == section]
            if len(here) < 2:
                yield from here
                continue
            sense = math.copysign(1, sum(one.sense * one.size.value for one in here))
            formula = plus_first((sense * one.sense, one.size) for one in here)
            self.sheet.say("gear_shaft.say.combine", section=section)
            names = f"{shaft.prefix}forces.{section}{letter}", f"F_{{{section}{letter}}}"
            yield PlaneLoad(section, self.sheet.work(*names, formula, shaft.force_unit), sense)

    def _add(self, name: str, at: str, size: Known, way: complex, sense: int, *, is_couple: bool) -> None:
        share, letter = dot(way, self.plane.axis), self.plane.letter
        if abs(share) <= _SQUARE:
            return
        if abs(share) < 1 - _SQUARE:
            to_level = quantity("", cmath.phase(complex(abs(way.real), abs(way.imag))), "deg")
            symbol = with_index(size.symbol, self.plane.moment[1] if is_couple else letter)
            formula = size * (sin if self.plane == VERTICAL else cos)(to_level)
            size = self.sheet.work(f"{self.shaft.prefix}{name}.{letter}", symbol, formula, size.unit.label)
        self.loads.append(PlaneLoad(at, size, sense * math.copysign(1, share), is_couple))

    def react(self) -> None:
        sheet, shaft, letter = self.sheet, self.shaft, self.plane.letter
        if not self.loads:
            sheet.say("gear_shaft.say.unloaded")
            for name in shaft.supports:
                sheet.work(f"{shaft.prefix}R{letter}_{name}", f"R_{{{name}{letter}}}", total([]), shaft.force_unit)
            return
        sheet.say("gear_shaft.say.bearings" if len(shaft.supports) > 1 else "gear_shaft.say.wall", axis=letter)
        self.loads += list(self._in_bearings() if len(shaft.supports) > 1 else self._in_wall())
        if len(shaft.supports) > 1:
            sheet.say("gear_shaft.say.verify")
            sheet.verify(f"ΣF_{{{letter}}}", self._forces())

    def _in_bearings(self) -> Iterator[PlaneLoad]:
        shaft, letter = self.shaft, self.plane.letter
        for name, other in (shaft.supports, shaft.supports[::-1]):
            names = f"{shaft.prefix}R{letter}_{name}", f"R_{{{name}{letter}}}", f"ΣM_{{{other}}}"
            terms, lever = self._about(other, self.loads), shaft.arm(name, other)
            found = self.sheet.balance(*names, terms, shaft.side(name, other), lever, unit=shaft.force_unit)
            yield PlaneLoad(name, found, 1, is_reaction=True)

    def _in_wall(self) -> Iterator[PlaneLoad]:
        shaft, letter, about, name = self.shaft, self.plane.letter, self.plane.moment[1], self.shaft.supports[0]
        names = f"{shaft.prefix}R{letter}_{name}", f"R_{{{name}{letter}}}", f"ΣF_{{{letter}}}"
        yield PlaneLoad(name, self.sheet.balance(*names, self._forces(), 1, unit=shaft.force_unit), 1, False, True)
        names = f"{shaft.prefix}MR{about}_{name}", f"M_{{R{about}}}", f"ΣM_{{{name}}}"
        couple = self.sheet.balance(*names, self._about(name, self.loads), 1, unit=shaft.moment_unit)
        yield PlaneLoad(name, couple, 1, True, True)

    def _forces(self) -> list[Term]:
        return [(one.sense, one.size) for one in self.loads if not one.is_couple]

    def _about(self, section: str, loads: list[PlaneLoad]) -> list[Term]:
        """Counter-clockwise moments."""
        shaft = self.shaft
        return [
            (one.sense, one.size)
            if one.is_couple
            else (one.sense * shaft.side(one.at, section), one.size * shaft.arm(one.at, section))
            for one in loads
            if one.is_couple or one.at != section
        ]

    def jumps_at(self, section: str) -> bool:
        return any(one.is_couple and one.at == section for one in self.loads)

    def bending(self, section: str, side: int) -> Expression:
        """Just to that side of the section, from the part that has the fewer loads."""
        parts = []
        for part in (-1, 1):
            loads = [one for one in self.loads if (self.shaft.side(one.at, section) or -side) == part]
            parts.append([(part * sense, term) for sense, term in self._about(section, loads)])
        fewer = min(parts, key=len)
        return total(fewer)

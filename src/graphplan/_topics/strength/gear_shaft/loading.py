"""The start of the worksheet: the data, and the forces that gears, pulleys and sprockets put on the shaft."""

import itertools

from graphplan._geometry import heading, unit
from graphplan._language.catalogue import say
from graphplan._topics.strength.gear_shaft.model import Load, Problem
from graphplan._topics.strength.gear_shaft.shaft import Couple, Force, Shaft, Thrust, Torque, Wheel
from graphplan._worksheet.expressions import PI, Expression, Known, cos, sin, tan, total
from graphplan._worksheet.sheet import Worksheet

WHEELS = "wheels"
_LARGE_FORCE = 1e4  # N; from here on kN are easier to read


class Loading:
    def __init__(self, sheet: Worksheet, problem: Problem) -> None:
        self.sheet, self.problem = sheet, problem
        self.turning = {load.number: load for load in problem.loads if load.torque != 0}
        torque = max(abs(load.torque or 0.0) for load in problem.loads)
        largest = max(abs(load.force) or (load.diameter and 2 * torque / load.diameter) for load in problem.loads)
        self.force_unit, self.moment_unit = ("kN", "kN*m") if largest >= _LARGE_FORCE else ("N", "N*m")
        self.forces: list[Force] = []
        self.thrusts: list[Thrust] = []
        self.couples: list[Couple] = []
        self.lengths = [self._length(*pair) for pair in enumerate(itertools.pairwise(problem.places), 1)]
        if problem.speed:
            sheet.given("speed", "n", problem.speed, "rpm", say("gear_shaft.given.speed"))
        for load in problem.loads:
            self._given(load.number, load)

    def shaft(self) -> Shaft:
        problem, wheels = self.problem, {number: load for number, load in self.turning.items() if load.diameter}
        if wheels or any(load.power or load.torque is None for load in problem.loads):
            self.sheet.section(say("gear_shaft.section.loads"), WHEELS if wheels else "scheme")
        torques = self._torques()
        for number, load in wheels.items():
            self.sheet.say(f"gear_shaft.say.{load.kind}", section=load.at)
            (self._gear if load.kind == "gear" else self._band)(number, load, torques[number])
        if wheels:
            self.sheet.show(WHEELS)
        return Shaft(
            list(problem.places),
            self.lengths,
            problem.supports,
            self.forces,
            list(torques.values()),
            self.thrusts,
            self.couples,
            [Wheel(load.at, load.diameter) for load in wheels.values()],
            force_unit=self.force_unit,
            moment_unit=self.moment_unit,
        )

    def _length(self, number: int, ends: tuple[str, str]) -> Known:
        length, what = self.problem.places[ends[1]] - self.problem.places[ends[0]], "".join(ends)
        name = f"length.{number}"
        return self.sheet.given(name, f"l_{{{number}}}", length, "m", say("gear_shaft.given.length", of=what))

    def _given(self, number: int, load: Load) -> None:
        is_gear = load.kind == "gear"
        for key, letter, value, shown in (
            ("force", "F", abs(load.force), self.force_unit),
            ("couple", "m", abs(load.couple), self.moment_unit),
            ("power", "P", load.power, "kW"),
            ("torque", "T", 0 if load.power else abs(load.torque or 0), self.moment_unit),
            ("diameter", "D", load.diameter, "m"),
            ("mesh" if is_gear else "pull", "θ", load.angle, "deg"),
            ("pressure", "α", load.pressure_angle, "deg"),
            ("helix", "β", load.helix_angle, "deg"),
            ("cone", "δ", load.cone_angle, "deg"),
            ("ratio", "k", load.tension_ratio * (load.kind == "pulley"), ""),
            ("factor", "k", load.load_factor * (load.kind == "sprocket"), ""),
            ("weight", "G", load.weight, self.force_unit),
        ):
            if value or (letter == "θ" and load.diameter):
                what = say("gear_shaft.given.at", what=say(f"gear_shaft.given.{key}"), section=load.at)
                self.sheet.given(f"{key}.{number}", f"{letter}_{{{number}}}", value, shown, what)
        if load.force or load.weight:
            size = self.sheet[f"{'force' if load.force else 'weight'}.{number}"]
            self.forces.append(Force(load.at, size, unit(load.force or -1j)))
        if load.couple:
            self.couples.append(Couple(load.at, self.sheet[f"couple.{number}"], _sign(load.couple), load.plane))

    def _torques(self) -> dict[int, Torque]:
        sheet, torques = self.sheet, {}
        if self.problem.speed:
            sheet.say("gear_shaft.say.power")
            sheet.work("omega", "ω", PI * sheet["speed"] / 30, "rad/s", as_shown=True)
        for number, load in self.turning.items():
            if load.power:
                formula = sheet[f"power.{number}"] / sheet["omega"]
                size = sheet.work(f"torque_{number}", f"T_{{{number}}}", formula, self.moment_unit)
            elif load.torque:
                size = sheet[f"torque.{number}"]
            else:
                continue
            torques[number] = Torque(load.at, size, _sign(load.torque or 0))
        for number, load in self.turning.items():
            if load.torque is None:
                sheet.say("gear_shaft.say.balance", section=load.at)
                sense = -_sign(sum(one.sense * one.size.value for one in torques.values()))
                terms = [(one.sense, one.size) for one in torques.values()]
                names = f"torque_{number}", f"T_{{{number}}}", "ΣM_{z}"
                torques[number] = Torque(load.at, sheet.balance(*names, terms, sense, unit=self.moment_unit), sense)
        return torques

    def _force(self, name: str, number: int, formula: Expression) -> Known:
        return self.sheet.work(f"{name}_{number}", f"{name[0]}_{{{name[1:]}{number}}}", formula, self.force_unit)

    def _gear(self, number: int, load: Load, torque: Torque) -> None:
        sheet, way = self.sheet, heading(load.angle)
        diameter = sheet[f"diameter.{number}"]
        rim = self._force("Ft", number, 2 * torque.size / diameter)
        self.forces.append(Force(load.at, rim, 1j * way * torque.sense, way))
        along: Expression = total([])
        if load.pressure_angle:
            apart = rim * tan(sheet[f"pressure.{number}"])
            if load.cone_angle:
                apart, along = (apart * part(sheet[f"cone.{number}"]) for part in (cos, sin))
            apart = apart / cos(sheet[f"helix.{number}"]) if load.helix_angle else apart
            self.forces.append(Force(load.at, self._force("Fr", number, apart), -way, way))
        if load.thrust:
            along = rim * tan(sheet[f"helix.{number}"]) if load.helix_angle else along
            self.thrusts.append(Thrust(load.at, self._force("Fa", number, along), load.thrust, diameter, way))

    def _band(self, number: int, load: Load, torque: Torque) -> None:
        sheet = self.sheet
        rim = self._force("Ft", number, 2 * torque.size / sheet[f"diameter.{number}"])
        if load.kind == "sprocket":
            pull = sheet[f"factor.{number}"] * rim
        else:
            ratio = sheet[f"ratio.{number}"]
            slack = sheet.work(f"S_slack_{number}", f"S″_{{{number}}}", rim / (ratio - 1), self.force_unit)
            pull = sheet.work(f"S_tight_{number}", f"S′_{{{number}}}", ratio * slack, self.force_unit) + slack
        self.forces.append(Force(load.at, self._force("F", number, pull), heading(load.angle)))


def _sign(value: float) -> int:
    return 1 if value > 0 else -1

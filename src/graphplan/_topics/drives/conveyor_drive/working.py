"""The worksheet: the demand, the efficiency, the motor, the ratios and every shaft."""

import math
from collections.abc import Callable
from dataclasses import replace

from graphplan._language.catalogue import Language, Message, say
from graphplan._language.markup import literal
from graphplan._topics.drives.conveyor_drive.model import SHAFTS, Drive
from graphplan._topics.drives.conveyor_drive.motors import Motor
from graphplan._topics.drives.conveyor_drive.ratios import Split, stage_name
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.entries import Cell
from graphplan._worksheet.expressions import PI, Expression, Known, constant, product
from graphplan._worksheet.sheet import Worksheet, quantity

SCHEME = "scheme"
_LOADS = {"force": ("F", "kN"), "torque": ("T", "N*m"), "power": ("P", "kW")}


def _in_four_digits(row: list[Cell]) -> list[Cell]:
    """A value that happens to end within six digits would be printed whole."""

    def places(known: Known) -> int:
        return max(3 - math.floor(math.log10(known.value / known.unit.size)), 0)

    return [replace(cell, places=places(cell)) if isinstance(cell, Known) else cell for cell in row]


class Kinematics:
    """Writes on any worksheet. `more_given` adds the caller's own rows to the table of data."""

    def __init__(
        self, sheet: Worksheet, drive: Drive, more_given: Callable[[], None] = lambda: None, language: str = "en"
    ) -> None:
        self.sheet, self.drive, self.language = sheet, drive, Language(language)
        self.of_motor = self._index("motor")
        self.findings: list[Message] = []
        sheet.section(say("note.given"), SCHEME)
        self._given_demand()
        self._given_stages()
        more_given()
        sheet.show(SCHEME)
        sheet.section(say("drive.section.motor"), SCHEME)
        self._demand()
        self._needs()
        self.offered = drive.choice.offered(sheet["P_required"].value, sheet["n_estimate"].value)
        self.motor = self.offered[0]
        self._motor()
        sheet.section(say("drive.section.ratios"), SCHEME)
        sheet.say("drive.say.ratio")
        sheet.work("i", "i", sheet["n_motor"] / sheet["n_out"])
        self.split = Split(sheet, drive)
        self.adopted = self.split.adopted
        self._shafts()

    @property
    def listed(self) -> list[str]:
        shafts = (f"{letter}_{number}" for number in range(1, len(self.drive.stages) + 1) for letter in "nPT")
        ratios = (f"i_{number}" for number in self.drive.transmissions)
        return ["P_out", "n_out", "eta", "P_required", "P_motor", "n_motor", "i", *ratios, *shafts]

    def _index(self, key: str) -> str:
        return f"_{{{self.language.text(f'drive.index.{key}')}}}"

    def _given_demand(self) -> None:
        sheet, demand = self.sheet, self.drive.demand
        if demand.lever:
            sheet.given("drive.force", "F", demand.lever.force, "kN", say("drive.given.lever"))
            sheet.given("drive.linear", "v", demand.lever.tip_speed, "m/s", say("drive.given.tip"))
        else:
            symbol, unit = _LOADS[demand.kind]
            what = say(f"drive.given.{demand.over or demand.kind}")
            sheet.given(f"drive.{demand.kind}", symbol, demand.load, unit, what)
        name = "linear" if demand.is_linear else "angular" if is_round(demand.speed) else "turns"
        symbol, unit = {"linear": ("v", "m/s"), "turns": ("n", "rpm"), "angular": ("ω", "rad/s")}[name]
        sheet.given(f"drive.{name}", symbol, demand.speed, unit, say(f"drive.given.{name}"))
        for name, symbol, size, unit in (
            ("diameter", "D", demand.diameter, "m"),
            ("radius", "r", demand.radius, "m"),
            ("teeth", "z", demand.teeth, ""),
            ("pitch", "t", demand.pitch, "m"),
        ):
            if size:
                sheet.given(f"drive.{name}", symbol, size, unit, say(f"drive.given.{name}"))

    def _given_stages(self) -> None:
        sheet, drive = self.sheet, self.drive
        for number, stage in enumerate(drive.stages, 1):
            what = say("drive.given.efficiency", stage=stage_name(stage))
            sheet.given(f"drive.eta_{number}", f"η_{{{number}}}", stage.efficiency, "", what)
        if drive.bearing_efficiency < 1:
            sheet.given("drive.bearings", "η_{0}", drive.bearing_efficiency, "", say("drive.given.bearings"))
        are_estimates_used = drive.choice.has_speeds or sum(not one.ratio for one in drive.transmissions.values()) > 1
        for number, stage in drive.transmissions.items():
            what = say("drive.given.ratio" if stage.ratio else "drive.given.estimate", stage=stage_name(stage))
            sheet.given(
                f"drive.estimate_{number}",
                f"i′_{{{number}}}",
                stage.estimate,
                "",
                what,
                listed=bool(stage.ratio) or are_estimates_used,
            )

    def _demand(self) -> None:
        sheet, demand = self.sheet, self.drive.demand
        if demand.file:
            sheet.say("drive.say.linkage", name=demand.file)
        if demand.lever and demand.lever.exact_power < 0:
            self.findings.append(say("drive.found.overrunning"))
        sheet.say("drive.say.speed")
        angular = self._machine_speed()
        sheet.say("drive.say.power")
        if "drive.force" in sheet.knowns:
            linear = sheet["drive.linear"] if "drive.linear" in sheet.knowns else self._linear_speed(angular)
            power = sheet.work("P_out", "P", sheet["drive.force"] * linear, "kW")
        else:
            load = sheet[f"drive.{demand.kind}"]
            power = sheet.work("P_out", "P", load * angular if demand.kind == "torque" else load, "kW")
        sheet.work("T_out", "T", power / angular, "N*m", listed=demand.kind != "torque")

    def _radius(self) -> tuple[list[Expression], list[Expression]]:
        """What is above and below the bar in the radius at which the force acts."""
        sheet, demand = self.sheet, self.drive.demand
        if demand.teeth:
            return [sheet["drive.teeth"], sheet["drive.pitch"]], [2 * PI]
        return ([sheet["drive.radius"]], []) if demand.radius else ([sheet["drive.diameter"]], [constant(2)])

    def _linear_speed(self, angular: Known) -> Known:
        above, below = self._radius()
        speed = product([angular, *above])
        return self.sheet.work("drive.linear", "v", speed / product(below) if below else speed, "m/s")

    def _machine_speed(self) -> Known:
        sheet, demand = self.sheet, self.drive.demand
        if "drive.turns" in sheet.knowns:
            return self._angular("out", "", sheet.work("n_out", "n", sheet["drive.turns"], "rpm"))
        if demand.is_linear:
            above, below = self._radius()
            angular = sheet.work("omega_out", "ω", product([*below, sheet["drive.linear"]]) / product(above), "rad/s")
        else:
            angular = sheet.work("omega_out", "ω", sheet["drive.angular"], "rad/s")
        sheet.work("n_out", "n", 30 * angular / PI, "rpm", as_shown=True)
        return angular

    def _angular(self, name: str, index: str, turns: Known) -> Known:
        return self.sheet.work(f"omega_{name}", f"ω{index}", PI * turns / 30, "rad/s", as_shown=True)

    def _needs(self) -> None:
        sheet, count = self.sheet, len(self.drive.stages)
        sheet.say("drive.say.efficiency")
        stages = [sheet[f"drive.eta_{number}"] for number in range(1, count + 1)]
        efficiency = sheet.work("eta", "η", product([*stages, *(one**count for one in self._bearings)]))
        sheet.say("drive.say.required")
        sheet.work("P_required", f"P{self._index('required')}", sheet["P_out"] / efficiency, "kW")
        if is_used := self.drive.choice.has_speeds:
            sheet.say("drive.say.estimate")
        estimates = (sheet[f"drive.estimate_{number}"] for number in self.drive.transmissions)
        ratio = sheet.work("i_estimate", "i′", product(estimates), listed=is_used)
        sheet.work("n_estimate", "n′", sheet["n_out"] * ratio, "rpm", listed=is_used)

    @property
    def _bearings(self) -> list[Known]:
        return [self.sheet["drive.bearings"]] if self.drive.bearing_efficiency < 1 else []

    def _motor(self) -> None:
        sheet, choice, motor, offered = self.sheet, self.drive.choice, self.motor, self.offered
        needs = sheet["P_required"], sheet["n_estimate"]

        def looked_up(name: str, symbol: str, figure: Callable[[Motor], float], unit: str) -> Known:
            return sheet.take(name, symbol, lambda *asked: figure(choice.offered(*asked)[0]), *needs, unit=unit)

        if len(offered) > 1:
            self._offer(offered)
        sheet.say("drive.say.chosen" if len(offered) > 1 else "drive.say.only", name=motor.name)
        power = looked_up("P_motor", f"P{self.of_motor}", lambda one: one.power, "kW")
        if motor.by_slip and not choice.neglects_slip:
            synchronous = looked_up(
                "drive.synchronous", f"n{self._index('synchronous')}", lambda one: one.synchronous, "rpm"
            )
            slip = looked_up("drive.slip", "s", lambda one: 1 - one.speed / one.synchronous, "")
            speed = sheet.work("n_motor", f"n{self.of_motor}", synchronous * (1 - slip), "rpm")
        else:
            speed = looked_up("n_motor", f"n{self.of_motor}", choice.speed, "rpm")
        self.findings.append(say("drive.found.motor", name=motor.name, power=power, speed=speed, required=needs[0]))
        if not sheet.holds(needs[0], "≤", power):
            sheet.say("drive.say.overload")
            overload = sheet.work("overload", "δ_{P}", 100 * (needs[0] - power) / power, "%", as_shown=True)
            holds = sheet.holds(overload, "≤", quantity("[δ_{P}]", choice.overload, "%"))
            self.findings.append(say("drive.found.overloaded" if holds else "drive.found.weak", overload=overload))

    def _offer(self, offered: list[Motor]) -> None:
        rows: list[list[Cell]] = [
            [
                literal(motor.name),
                quantity("", motor.power, "kW"),
                quantity("", motor.synchronous, "rpm"),
                quantity("", self.drive.choice.speed(motor), "rpm"),
                quantity("", self.drive.choice.speed(motor) / self.sheet["n_out"].value, places=2),
            ]
            for motor in sorted(offered, key=lambda motor: -motor.speed)
        ]
        self.sheet.table(
            say("drive.table.motors"),
            (say("drive.motor"), f"P{self.of_motor}", f"n{self._index('synchronous')}", f"n{self.of_motor}", "i"),
            rows,
            "motors",
        )

    def _shafts(self) -> None:
        sheet, drive = self.sheet, self.drive
        sheet.section(say("drive.section.shafts"), SCHEME)
        sheet.say("drive.say.at_rated" if drive.choice.at_rated_power else "drive.say.at_required")
        power, turns = sheet["P_motor" if drive.choice.at_rated_power else "P_required"], sheet["n_motor"]
        angular = self._angular("motor", self.of_motor, turns)
        rows: list[list[Cell]] = [
            ["M", power, turns, angular, sheet.work("T_motor", f"T{self.of_motor}", power / angular, "N*m")]
        ]
        for number, (stage, shaft) in enumerate(zip(drive.stages, SHAFTS, strict=False), 1):
            index, ratio = f"_{{{shaft}}}", self.split.ratios.get(number)
            sheet.say("drive.say.shaft", shaft=shaft, stage=stage_name(stage))
            kept = product([power, sheet[f"drive.eta_{number}"], *self._bearings])
            power = sheet.work(f"P_{number}", f"P{index}", kept, "kW")
            turns = sheet.work(f"n_{number}", f"n{index}", turns / ratio if ratio else turns, "rpm")
            angular = self._angular(str(number), index, turns)
            rows.append([shaft, power, turns, angular, sheet.work(f"T_{number}", f"T{index}", power / angular, "N*m")])
        self._conclude(turns)
        sheet.table(
            say("drive.table.shafts"), (say("drive.shaft"), "P", "n", "ω", "T"), map(_in_four_digits, rows), "shafts"
        )

    def _conclude(self, turns: Known) -> None:
        sheet, wanted = self.sheet, self.sheet["n_out"]
        shares = [
            say("drive.found.share", symbol=number, ratio=one) for number, one in sorted(self.split.ratios.items())
        ]
        self.findings += [say("drive.found.ratio", ratio=sheet["i"], shares=shares), *self.split.findings]
        is_exact = len(self.adopted) < len(self.drive.transmissions)
        if not is_exact:
            sheet.say("drive.say.deviation")
        formula = 100 * abs(turns - wanted) / wanted
        deviation = sheet.work("n_deviation", "δ_{n}", formula, "%", as_shown=True, listed=not is_exact)
        if not is_exact:
            allowed = quantity("[δ_{n}]", self.drive.speed_tolerance, "%")
            key = "drive.found.near" if sheet.holds(deviation, "≤", allowed) else "drive.found.far"
            self.findings.append(say(key, speed=turns, deviation=deviation, allowed=allowed))

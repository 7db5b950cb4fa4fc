"""The first half of the worksheet: from the laws or the forces to the components of v and a at an instant."""

import math
from collections.abc import Sequence
from functools import partial

from graphplan._language.catalogue import Message, UnitName, say
from graphplan._language.markup import Markup
from graphplan._topics.kinematics.instants import Instant, give_times, instants
from graphplan._topics.kinematics.laws.algebra import Formula, constant, variable
from graphplan._topics.kinematics.laws.printing import rate, stated, stated_size
from graphplan._topics.kinematics.point_motion.flight import Flight
from graphplan._topics.kinematics.point_motion.model import Coordinates, Motion
from graphplan._topics.kinematics.point_motion.particle import Particle
from graphplan._topics.kinematics.point_motion.track import RUNGE_KUTTA, distance, track_of_flight, track_of_laws, usual
from graphplan._worksheet.expressions import Known, cos, sin, total
from graphplan._worksheet.sheet import Worksheet, quantity

_SURE_DIGITS = 9


class ByLaws:
    title, words = "laws", "motion.point"

    def __init__(self, motion: Motion, laws: Coordinates, sheet: Worksheet) -> None:
        self.motion, self.laws, self.sheet = motion, laws, sheet
        self.track, self.moments = track_of_laws(motion, laws), instants(sheet, len(motion.times))
        self.typed = {"σ": laws.circular.law} if laws.circular else laws.laws
        self.formulas = {axis: law.formula for axis, law in self.typed.items()}
        self.formulas |= {f"v{axis}": self.formulas[axis].derivative for axis in self.typed}
        self.formulas |= {f"a{axis}": self.formulas[f"v{axis}"].derivative for axis in self.typed}
        self.statements = [
            [stated(_symbol(kind + axis), self.formulas[kind + axis]) for axis in self.typed] for kind in ("", "v", "a")
        ]
        self.units: tuple[str, ...] = (motion.unit,)
        late = say("motion.point.found.late", start=quantity("", motion.start, "s"))
        self.findings = [late] if motion.start else []

    def give(self) -> None:
        self.sheet.say(f"{self.words}.laws", length=UnitName(self.motion.unit))
        self.sheet.equation(*self.statements[0])
        self.sheet.say("motion.point.asked")
        give_times(self.moments, self.motion.times, in_table=False)

    def derive(self) -> None:
        self.sheet.section(say("motion.point.section.derivatives"))
        for kind, source in (("v", ""), ("a", "v")):
            self.sheet.say(f"{self.words}.derive_{kind}")
            for axis in self.typed:
                sides = _symbol(kind + axis), rate(_symbol(source + axis)), self.formulas[kind + axis]
                self.sheet.equation(stated(*sides), found=True)

    def components(self, moment: Instant, kind: str, unit: str) -> Sequence[Known]:
        """`kind` is "" for the position, "v" or "a"."""
        names = [kind + axis for axis in self.typed]
        return [moment.evaluate(name, _symbol(name), self.formulas[name], unit) for name in names]

    def finish(self, moment: Instant) -> None:
        self.sheet.say("motion.point.distance", start=quantity("", self.motion.start, "s"))
        travelled = partial(distance, self.motion, self.laws)
        self.sheet.take(moment.name("s"), moment.symbol("s"), travelled, moment.time, unit=self.motion.unit)


class OnACircle(ByLaws):
    """The natural way: the law gives the arc σ."""

    words = "motion.circle"

    def give(self) -> None:
        assert self.laws.circular
        super().give()
        radius = self.sheet.given("radius", "R", self.laws.circular.radius, self.motion.unit, say("motion.given.arc"))
        self.statements.append([stated_size(radius)])

    def components(self, moment: Instant, kind: str, unit: str) -> Sequence[Known]:
        radius, name = self.sheet["radius"], f"formula.{kind}_arc" if kind else "arc"
        along = moment.evaluate(name, _symbol(f"{kind}σ"), self.formulas[f"{kind}σ"], unit)
        angle = moment["formula.alpha"] if kind else moment.work("formula.alpha", "α", along / radius, "deg")
        if not kind:
            parts = radius * sin(angle), radius * cos(angle)
        elif kind == "v":
            parts = along * cos(angle), -(along * sin(angle))
        else:
            speed = moment["formula.v_arc"]
            across = moment.work("formula.a_n", "a_{n}", speed**2 / radius, unit)
            parts = (
                along * cos(angle) - across * sin(angle),
                total([(-1, along * sin(angle)), (-1, across * cos(angle))]),
            )
        return [
            moment.work(kind + axis, _symbol(kind + axis), part, unit) for axis, part in zip("xy", parts, strict=True)
        ]


class ByForces:
    title = "forces"

    def __init__(self, motion: Motion, particle: Particle, sheet: Worksheet) -> None:
        self.motion, self.particle, self.sheet = motion, particle, sheet
        self.flight = Flight(particle, RUNGE_KUTTA, motion.end)
        self.track = track_of_flight(self.flight, max(motion.end, self.flight.arrival or 0.0))
        self.moments = instants(sheet, len(motion.times) + bool(particle.until))
        self.axes = particle.axis or "xy"
        self.statements = [
            [stated(f"F_{{{number}{'τ' if part == 'along' else part}}}", law.formula) for part, law in force.items()]
            for number, force in enumerate(particle.forces, 1)
        ]
        self.units: tuple[str, ...] = ("N", "kg", "m")
        self.findings: list[Message] = []

    def give(self) -> None:
        sheet, particle = self.sheet, self.particle
        sheet.say("motion.point.forces")
        for force in filter(None, self.statements):
            sheet.equation(*force)
        self.statements.append([stated("m", constant(particle.mass))])
        sheet.given("mass", "m", particle.mass, "kg", say("motion.given.mass"))
        for kind, vector, unit in (("", particle.position, "m"), ("v", particle.velocity, "m/s")):
            for axis, value in zip("xy", (vector.real, vector.imag), strict=True):
                symbol = f"v_{{0{axis}}}" if kind else f"{axis}_{{0}}"
                what = say("motion.given.velocity" if kind else "motion.given.position") if axis in self.axes else ""
                sheet.given(f"start.{kind}{axis}", symbol, value, unit, what, listed=bool(what))
        give_times(self.moments, self.motion.times)

    def derive(self) -> None:
        sheet = self.sheet
        sheet.section(say("motion.point.section.equations"))
        sheet.say("motion.point.newton")
        for axis in self.axes:
            sheet.equation(stated(f"m·a_{{{axis}}}", f"F_{{{axis}}}", self._resultant(axis)))
        sheet.say("motion.point.integrate")
        if self.particle.has_dry_friction:
            sheet.explain(say("motion.point.friction"))
        if (goal := self.particle.until) and (arrival := self.flight.arrival) is not None:
            value = quantity("", goal.value, "m/s" if goal.name.startswith("v") else "m")
            reached, last = say("motion.equals", symbol=Markup(_symbol(goal.name)), value=value), self.moments[-1]
            sheet.say("motion.point.until", goal=reached)
            sheet.take(last.name("t"), last.time_symbol, lambda: arrival, unit="s")
            self.findings.append(say("motion.point.found.until", goal=reached, time=last.when))

    def _resultant(self, axis: str) -> Formula:
        share = variable(f"v{axis}") * variable("v") ** -1
        result = Formula()
        for force in self.particle.forces:
            for part, law in force.items():
                with law.reported():
                    if part == "along":
                        result += self._resisting(law.formula, share)
                    elif part == axis:
                        result += law.formula
        return result

    def _resisting(self, along: Formula, share: Formula) -> Formula:
        """Along one axis v has a sign, and a force along the velocity is written for its size."""
        if not self.particle.axis:
            return along * share
        return along.with_variable("v", variable("v").through("abs")) * variable("v").through("sign")

    def components(self, moment: Instant, kind: str, unit: str) -> Sequence[Known]:
        time = moment.time.value
        vector = self.flight.motion(time, self.flight.at(time))[("", "v", "a").index(kind)]
        track = self.track
        size = usual({"": track.positions, "v": track.velocities, "a": track.accelerations * self.particle.mass}[kind])
        parts = dict(zip("xy", _without_noise((vector.real, vector.imag), size), strict=True))
        if kind == "a":
            for axis, value in parts.items():
                force = moment.state(f"force.{axis}", f"F_{{{axis}}}", value, "N")
                moment.work(f"a{axis}", f"a_{{{axis}}}", force / self.sheet["mass"], unit)
        else:
            for axis, value in parts.items():
                moment.state(kind + axis, _symbol(kind + axis), value, unit)
        return moment[f"{kind}x"], moment[f"{kind}y"]

    def finish(self, moment: Instant) -> None:
        sheet, state, count = self.sheet, self.flight.at(moment.time.value), len(self.particle.forces)
        sheet.say("motion.point.distance", start=quantity("", 0.0, "s"))
        moment.state("s", "s", float(state[2].real), "m")
        sheet.say("motion.point.work")
        self._summed(moment, "A", "", state[3 : 3 + count].real.tolist(), "J")
        squares = [(1, moment["v"] ** 2), *((-1, sheet[f"start.v{axis}"] ** 2) for axis in self.axes)]
        sheet.say("motion.point.energy")
        moment.work("delta_T", "ΔT", sheet["mass"] * total(squares) / 2, "J")
        for axis in self.axes:
            impulses = state[3 + count :].real if axis == "x" else state[3 + count :].imag
            sheet.say("motion.point.impulse", axis=axis)
            self._summed(moment, "S", axis, impulses.tolist(), "N*s")
            sheet.say("motion.point.momentum")
            gain = sheet["mass"] * (moment[f"v{axis}"] - sheet[f"start.v{axis}"])
            moment.work(f"momentum.{axis}", f"ΔQ_{{{axis}}}", gain, "N*s")

    def _summed(self, moment: Instant, letter: str, axis: str, values: Sequence[float], unit: str) -> None:
        name, symbol = letter + axis, f"{letter}_{{{axis}}}" if axis else letter
        speed = usual(self.track.velocities)
        values = _without_noise(values, self.particle.mass * speed * (1 if axis else speed))
        if len(values) == 1:
            moment.state(name, symbol, values[0], unit)
            return
        parts = [
            moment.state(f"{name}_{number}", f"{letter}_{{{number}{axis}}}", value, unit)
            for number, value in enumerate(values, 1)
        ]
        moment.work(name, symbol, total((1, part) for part in parts), unit)


def _without_noise(values: Sequence[float], size: float) -> list[float]:
    """To the digits that an integration is sure of, so that what should cancel does."""
    places = _SURE_DIGITS - math.ceil(math.log10(max(size, *map(abs, values)) or 1))
    return [round(value, places) + 0.0 for value in values]


def _symbol(name: str) -> str:
    return f"{name[0]}_{{{name[1]}}}" if name[1:] else name

"""The worksheet: where the point is, and the size and direction of each term of its velocity and acceleration."""

import cmath
from dataclasses import dataclass

from graphplan._language.catalogue import Message, UnitName, say
from graphplan._topics.kinematics.compound_motion.model import Compound
from graphplan._topics.kinematics.compound_motion.polygons import Polygon, Term
from graphplan._topics.kinematics.compound_motion.transport import CRANK, SCHEME, Transport, symbols_of, way_of
from graphplan._topics.kinematics.instants import Instant, give_times, instants
from graphplan._topics.kinematics.laws.algebra import Formula
from graphplan._topics.kinematics.laws.printing import Statement, rate, stated, stated_size
from graphplan._worksheet.moves import Derived, Direction, Given, LayOff, Values
from graphplan._worksheet.sheet import Worksheet


@dataclass(frozen=True)
class Solved:
    moment: Instant
    velocity: Polygon
    acceleration: Polygon


class Working:
    def __init__(self, problem: Compound) -> None:
        self.problem, self.sheet = problem, Worksheet()
        self.moments = instants(self.sheet, len(problem.times))
        self.speed, self.growth = f"{problem.unit}/s", f"{problem.unit}/s2"
        body, travel = problem.body, problem.track.law.formula
        speed = body.law.formula if body.is_speed else body.law.formula.derivative
        self.formulas = {"s": travel, "v_r": travel.derivative, "a_r_tau": travel.derivative.derivative}
        self.rates = speed, speed.derivative
        self.statements = [stated("s = AM", travel), stated(symbols_of(body)[body.is_speed], body.law.formula)]
        self.places: list[list[Statement]] = []
        self.findings: list[Message] = []
        self._given()
        self._differentiate()
        self.solved = [self._instant(moment) for moment in self.moments]

    def _given(self) -> None:
        sheet, body, track, unit = self.sheet, self.problem.body, self.problem.track, self.problem.unit
        sheet.section(say("note.given"), self.moments[0].figure(SCHEME))
        sheet.say("motion.plate.line" if track.centre is None else "motion.plate.arc", unit=UnitName(unit))
        sheet.equation(self.statements[0])
        sheet.say(f"motion.plate.{way_of(body)}")
        sheet.equation(self.statements[1])
        if body.is_reversed:
            sheet.explain(say("motion.reversed"))
        sheet.explain(say("motion.plate.axes"))
        self._sizes("start", {"x_{A}": track.start.real, "y_{A}": track.start.imag})
        if track.centre is not None:
            self._sizes("centre", {"x_{C}": track.centre.real, "y_{C}": track.centre.imag})
            self._sizes("arc", {"R": track.radius})
        else:
            sheet.given("heading", "γ", cmath.phase(track.heading), "deg", say("motion.given.heading"))
        if body.crank:
            length = sheet.given(CRANK, "l", abs(body.crank), unit, say("motion.given.crank"))
            self.places.append([stated_size(length)])
        give_times(self.moments, self.problem.times)

    def _sizes(self, key: str, values: dict[str, float]) -> None:
        what = say(f"motion.given.{key}")
        knowns = [self.sheet.given(symbol, symbol, value, self.problem.unit, what) for symbol, value in values.items()]
        self.places.append([stated_size(one) for one in knowns])

    def _differentiate(self) -> None:
        sheet, body = self.sheet, self.problem.body
        law, speed, growth = symbols_of(body)
        sheet.section(say("motion.plate.section.laws"))
        sheet.say("motion.plate.derive_v_r")
        self._derivative("v_{r}", "s", self.formulas["v_r"])
        self._derivative("a^{τ}_{r}", "v_{r}", self.formulas["a_r_tau"])
        sheet.say("motion.plate.derive_omega" if body.turns else "motion.plate.derive_translation")
        if not body.is_speed:
            self._derivative(speed, law, self.rates[0])
        self._derivative(growth, speed, self.rates[1])

    def _derivative(self, symbol: str, source: str, formula: Formula) -> None:
        self.sheet.equation(stated(symbol, rate(source), formula), found=True)
        self.statements.append(stated(symbol, formula))

    def _instant(self, moment: Instant) -> Solved:
        sheet, scheme = self.sheet, moment.figure(SCHEME)
        sheet.section(moment.title(say("motion.point.section.instant")), scheme)
        sheet.part(say("motion.plate.section.position"))
        tangent, inward = self._place(moment, scheme)
        sheet.part(say("motion.plate.section.terms"))
        relative = self._relative(moment, tangent, inward)
        carried = Transport(self.problem, moment, self.rates).terms(tangent)
        sheet.show(scheme)
        is_flat = self.problem.body.axis is None
        velocity = Polygon(moment, "v", [relative[0], carried[0]], self.speed, is_flat)
        acceleration = Polygon(moment, "a", [*relative[1:], *carried[1:]], self.growth, is_flat)
        for polygon in (velocity, acceleration):
            polygon.construct(scheme)
        self.findings.append(say("motion.plate.found", time=moment.when, v=moment["v_a"], a=moment["a_a"]))
        return Solved(moment, velocity, acceleration)

    def _place(self, moment: Instant, scheme: str) -> tuple[Direction, Direction | None]:
        """Puts M on the scheme. Gives the way in which s grows there, and on an arc the way to its centre."""
        sheet, track = self.sheet, self.problem.track
        sheet.say("motion.plate.travel")
        travel = moment.evaluate("s", "s", self.formulas["s"], self.problem.unit)
        scale = sheet.scale(scheme, "l", "m", abs(track.start) + track.radius + abs(travel.value))
        origin = sheet.point(f"{scheme}.O", Given(0j))

        def fixed(label: str, at: complex) -> str:
            return sheet.point(f"{scheme}.{label}", LayOff(origin, Direction(turn=at), 1.0, scale))

        start = fixed("A", track.start)
        if track.centre is None:
            sheet.point(f"{scheme}.M", LayOff(start, Direction(turn=track.heading), travel.step, scale))
            return Direction(turn=track.heading), None
        centre = fixed("C", track.centre)
        sheet.say("motion.plate.angle")
        angle = moment.work("alpha", "α", travel / sheet["R"], "deg").step

        def turned(values: Values) -> complex:
            return values[centre] + (values[start] - values[centre]) * cmath.rect(1, track.sense * values[angle].real)

        point = sheet.point(f"{scheme}.M", Derived(turned, (start, centre, angle)))
        return Direction(point, centre, 1j * track.sense), Direction(centre, point)

    def _relative(self, moment: Instant, tangent: Direction, inward: Direction | None) -> list[Term]:
        self.sheet.say("motion.plate.relative")
        speed = moment.evaluate("v_r", "v_{r}", self.formulas["v_r"], self.speed)
        moment.evaluate("a_r_tau", "a^{τ}_{r}", self.formulas["a_r_tau"], self.growth)
        terms = [Term("v_r", "r", tangent), Term("a_r_tau", "r1", tangent)]
        if inward is None:
            self.sheet.say("motion.plate.straight")
            moment.state("a_r_n", "a^{n}_{r}", 0.0, self.growth)
            return terms
        self.sheet.say("motion.plate.curved")
        moment.work("a_r_n", "a^{n}_{r}", speed**2 / self.sheet["R"], self.growth)
        return [*terms, Term("a_r_n", "r2", inward)]

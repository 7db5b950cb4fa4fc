"""The terms that come of the plate's own motion: as it turns, slides, or swings on two parallel cranks."""

import cmath
import math
from dataclasses import dataclass

from graphplan._geometry import cross, unit
from graphplan._topics.kinematics.compound_motion.model import Body, Compound
from graphplan._topics.kinematics.compound_motion.polygons import Term
from graphplan._topics.kinematics.instants import Instant
from graphplan._topics.kinematics.laws.algebra import Formula
from graphplan._worksheet.expressions import Known, sin
from graphplan._worksheet.moves import Derived, Direction, Line, Measure, Meet, Product, Sense, Values

SCHEME = "scheme"
CRANK = "crank"  # the length of the cranks, and at an instant their direction


def symbols_of(body: Body) -> tuple[str, str, str]:
    """Of what its law gives, and of the two derivatives."""
    return ("s_{e}", "v_{e}", "a^{τ}_{e}") if body.slides else ("φ", "ω", "ε")


def way_of(body: Body) -> str:
    """As the catalogue names it."""
    return "slides" if body.slides else "cranks" if body.crank else "normal" if body.axis is None else "in_plane"


@dataclass(frozen=True)
class Transport:
    """`rates` are the body's speed and its derivative."""

    problem: Compound
    moment: Instant
    rates: tuple[Formula, Formula]

    def terms(self, tangent: Direction) -> list[Term]:
        """The velocity, and then the accelerations. s grows along the `tangent`."""
        body = self.problem.body
        if body.turns:
            arm = self._arm()
            return [*self._on_a_circle("transport", self.moment["h"], *arm), self._coriolis(tangent)]
        terms = self._sliding() if body.slides else self._on_cranks()
        self.moment.sheet.say("motion.plate.no_coriolis")
        self.moment.state("a_c", "a_{c}", 0.0, self._growth)
        return terms

    @property
    def _speed(self) -> str:
        return f"{self.problem.unit}/s"

    @property
    def _growth(self) -> str:
        return f"{self.problem.unit}/s2"

    def _sense(self, name: str, *steps: str) -> str:
        return self.moment.sheet.construct(self.moment.name(f"sense.{name}"), Product(tuple(filter(None, steps))))

    def _sliding(self) -> list[Term]:
        moment, way = self.moment, Direction(turn=self.problem.body.slides)
        moment.sheet.say("motion.plate.sliding")
        moment.evaluate("v_e", "v_{e}", self.rates[0], self._speed)
        moment.evaluate("a_e_tau", "a^{τ}_{e}", self.rates[1], self._growth)
        moment.state("a_e_n", "a^{n}_{e}", 0.0, self._growth)
        return [Term("v_e", "e", way), Term("a_e_tau", "e2", way)]

    def _on_cranks(self) -> list[Term]:
        moment, sheet, body = self.moment, self.moment.sheet, self.problem.body
        sheet.say("motion.plate.crank_angle")
        angle = moment.evaluate("phi", "φ", body.law.formula, "rad").step
        turned = Derived(lambda values: unit(body.crank) * cmath.rect(1, values[angle].real), (angle,))
        crank = Direction(sheet.construct(moment.name(f"sense.{CRANK}"), turned))
        return self._on_a_circle("swinging", sheet[CRANK], crank.turned(-1), crank.turned(1j), "")

    def _arm(self) -> tuple[Direction, Direction | None, str]:
        """The way to the axis, and the way that a positive ω carries M: in the plate, or by the sign of its z."""
        sheet, axis, scheme = self.moment.sheet, self.problem.body.axis, self.moment.figure(SCHEME)
        point, foot = f"{scheme}.M", f"{scheme}.O"
        sheet.say("motion.plate.arm")
        if axis is not None:
            square = Line(point, Direction(turn=1j * axis))
            foot = sheet.point(f"{scheme}.K", Meet(Line(foot, Direction(turn=axis)), square))
        self.moment.read("h", "h", scheme, Measure(foot, point), self.problem.unit, "OM" if axis is None else "KM")
        if axis is None:
            return Direction(foot, point), Direction(point, foot, 1j), ""
        return Direction(foot, point), None, sheet.construct(f"{scheme}.side", Sense(foot, point, square.direction))

    def _on_a_circle(self, words: str, arm: Known, pull: Direction, turning: Direction | None, side: str) -> list[Term]:
        moment, sheet = self.moment, self.moment.sheet
        sheet.say("motion.plate.turning" if self.problem.body.turns else "motion.plate.cranks_turning")
        omega = moment.evaluate("omega", "ω", self.rates[0], "rad/s")
        epsilon = moment.evaluate("epsilon", "ε", self.rates[1], "rad/s2")
        sheet.say(f"motion.plate.{words}")
        moment.work("v_e", "v_{e}", abs(omega) * arm, self._speed)
        forward = self._sense("v_e", omega.step, side)
        moment.work("a_e_n", "a^{n}_{e}", omega**2 * arm, self._growth)
        moment.work("a_e_tau", "a^{τ}_{e}", epsilon * arm, self._growth)
        return [Term("v_e", "e", turning, forward), Term("a_e_n", "e1", pull), Term("a_e_tau", "e2", turning, side)]

    def _coriolis(self, tangent: Direction) -> Term:
        moment, sheet, axis = self.moment, self.moment.sheet, self.problem.body.axis
        omega, speed = moment["omega"], moment["v_r"]
        if axis is None:
            sheet.say("motion.plate.coriolis")
            moment.work("a_c", "a_{c}", 2 * abs(omega) * abs(speed), self._growth)
            return Term("a_c", "k", tangent.turned(1j), self._sense("a_c", omega.step, speed.step))
        leaning = Derived(lambda values: cross(axis, tangent.make(values)), tangent.needs)
        across = sheet.construct(moment.name("sense.track"), leaning)
        sheet.say("motion.plate.theta")

        def between(values: Values) -> float:
            same_way = math.copysign(1, values[omega.step].real * values[speed.step].real)
            return abs(cmath.phase(same_way * tangent.make(values) / axis))

        step = sheet.construct(moment.name("angle.theta"), Derived(between, (omega.step, speed.step, *tangent.needs)))
        sheet.take(moment.name("theta"), moment.symbol("θ"), float, Known("", 0.0, step=step), unit="deg")
        sheet.say("motion.plate.coriolis_in_plane")
        moment.work("a_c", "a_{c}", 2 * abs(omega) * abs(speed) * sin(moment["theta"]), self._growth)
        return Term("a_c", "k", None, self._sense("a_c", omega.step, speed.step, across))

"""The worksheet: the values and the vectors at each instant."""

from graphplan._geometry import cross, unit
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import indexed
from graphplan._topics.kinematics.instants import NOISE, Instant
from graphplan._topics.kinematics.vectors import rider_size
from graphplan._topics.kinematics.wheel_train.laws import Laws
from graphplan._topics.kinematics.wheel_train.layout import Joint
from graphplan._topics.kinematics.wheel_train.model import Point, Train
from graphplan._topics.kinematics.wheel_train.names import (
    GROWTH,
    SCHEME,
    SPEED,
    TRAVEL,
    body_words,
    contact_index,
    contact_name,
    variables,
)
from graphplan._worksheet.expressions import total
from graphplan._worksheet.formulas import hypot
from graphplan._worksheet.moves import Direction, Given, LayOff, Line, Measure, Meet

_LONGEST = {"v": 48.0, "a": 40.0}  # mm


class Working:
    def __init__(self, train: Train) -> None:
        self.train, self.laws = train, Laws(train)
        self.sheet, self.moments = self.laws.sheet, self.laws.moments
        self.findings: list[Message] = []
        self.kinds = (SPEED, GROWTH, TRAVEL) if train.has_travels else (SPEED, GROWTH)
        for moment in self.moments:
            self._instant(moment)

    def _instant(self, moment: Instant) -> None:
        sheet, train = self.sheet, self.train
        sheet.section(moment.title(say("motion.point.section.instant")), moment.figure(SCHEME))
        sheet.scale(moment.figure(SCHEME), "l", "m", max(wheel.radii[0] for wheel in train.wheels.values()))
        sheet.say("motion.train.body_at", body=body_words(train, train.drive.body))
        for one in (variables(train, train.drive.body)[kind] for kind in self.kinds):
            moment.evaluate(one.name, one.symbol, self.laws.formulas[one.name], one.unit)
        self._conclude(moment)
        for joint, known, new in self.laws.links:
            sheet.say("motion.train.body_at", body=body_words(train, new))
            for kind in self.kinds:
                before, after = variables(train, known)[kind], variables(train, new)[kind]
                moment.work(
                    after.name, after.symbol, self.laws.passing(joint, known, new)(moment[before.name]), after.unit
                )
        for body, load in train.pulleys.items():
            sheet.say("motion.train.pulley", number=body)
            for name, letter, source, shown in (("omega", "ω", "v", "rad/s"), ("epsilon", "ε", "a", "rad/s2")):
                turning = (cross(load.direction, load.pulley), moment[f"{source}_{body}"] / sheet[f"radius.{body}"])
                moment.work(f"{name}_{body}", f"{letter}_{{{body}}}", total([turning]), shown)
        for joint in self.pairs:
            wheel, radius = joint.listed.bodies[0], joint.listed.radii[0]
            sheet.say(f"motion.train.contact.{joint.listed.kind}", first=wheel, second=joint.listed.bodies[1])
            speed = abs(moment[f"omega_{wheel}"]) * self.laws.radius(wheel, radius)
            moment.work(contact_name(joint), f"v_{{{contact_index(joint)}}}", speed, f"{train.unit}/s")
        for name, point in train.points.items():
            self._point(moment, name, point)
        self._vectors(moment)

    @property
    def pairs(self) -> list[Joint]:
        return [joint for joint in self.train.joints if joint.listed.bodies[1] in self.train.wheels]

    def _conclude(self, moment: Instant) -> None:
        speed, growth = (moment[one.name].value for one in variables(self.train, self.train.drive.body)[SPEED:])
        noise = NOISE * (abs(speed) + abs(growth))
        trend = "faster" if speed * growth > 0 else "slower"
        trend = "rest" if abs(speed) <= noise else "steady" if abs(growth) <= noise else trend
        self.findings.append(say(f"motion.train.found.{trend}", time=moment.when))

    def _point(self, moment: Instant, name: str, point: Point) -> None:
        shown, radius = self.train.unit, self.laws.radius(point.wheel, point.radius)
        omega, epsilon = moment[f"omega_{point.wheel}"], moment[f"epsilon_{point.wheel}"]
        self.sheet.say("motion.train.point", name=indexed(name), number=point.wheel)
        moment.work(f"v_{name}", f"v_{{{name}}}", abs(omega) * radius, f"{shown}/s")
        along = moment.work(f"a_tau_{name}", f"a^{{τ}}_{{{name}}}", epsilon * radius, f"{shown}/s2")
        across = moment.work(f"a_n_{name}", f"a^{{n}}_{{{name}}}", omega**2 * radius, f"{shown}/s2")
        moment.work(f"formula.a_{name}", f"a_{{{name}}}", hypot(along, across), f"{shown}/s2")

    def _vectors(self, moment: Instant) -> None:
        sheet, train = self.sheet, self.train
        speeds = {f"v_{body}": Direction(turn=one.direction) for body, one in train.sliders.items()}
        growths = {f"a_{body}": Direction(turn=one.direction) for body, one in train.sliders.items()}
        for joint in self.pairs:
            wheel = joint.listed.bodies[0]
            tangent = 1j * unit(joint.contacts[0] - train.wheels[wheel].centre)
            speeds[contact_name(joint)] = Direction(turn=tangent, sense=moment.name(f"omega_{wheel}"))
        for name, point in train.points.items():
            speeds[f"v_{name}"] = Direction(turn=1j * point.outward, sense=moment.name(f"omega_{point.wheel}"))
            growths[f"a_tau_{name}"] = Direction(turn=1j * point.outward)
            growths[f"a_n_{name}"] = Direction(turn=-point.outward)
        self._lay_off(moment, "velocity", "v", speeds)
        figure = self._lay_off(moment, "acceleration", "a", growths)
        for name, point in train.points.items():
            sheet.say("motion.train.draw_point", name=indexed(name))
            sides = (("tau", point.outward), ("n", 1j * point.outward))
            lines = (Line(f"{figure}.a_{part}_{name}", Direction(turn=way)) for part, way in sides)
            tip = sheet.point(f"{figure}.a_{name}", Meet(*lines))
            moment.read(f"a_{name}", f"a_{{{name}}}", figure, Measure(f"{figure}.tail", tip), f"{train.unit}/s2")
            values = {"v": moment[f"v_{name}"], "a": moment[f"a_{name}"]}
            self.findings.append(say("motion.train.found.point", name=indexed(name), **values))
        sheet.show(moment.figure(SCHEME))

    def _lay_off(self, moment: Instant, base: str, letter: str, ways: dict[str, Direction]) -> str:
        sheet, figure = self.sheet, moment.figure(base)
        if not ways:
            return figure
        sums = [f"formula.a_{name}" for name in self.train.points if letter == "a"]
        largest = max(abs(moment[name].value) for name in (*ways, *sums))
        others = max(abs(known.value) for known in sheet.knowns.values() if known.unit.base in ("m/s", "m/s2"))
        shown = moment[next(iter(ways))].unit.label
        size = rider_size(largest if largest > NOISE * others else others or 1.0, _LONGEST[letter])
        scale = sheet.scale(figure, letter, shown, size, host=moment.figure(SCHEME))
        sheet.say(f"motion.train.draw_{letter}")
        tail = sheet.point(f"{figure}.tail", Given(0j))
        for name, way in ways.items():
            sheet.point(f"{figure}.{name}", LayOff(tail, way, moment.name(name), scale))
        return figure

"""The first half of the worksheet: the law of each body, joint by joint from the driver."""

from collections.abc import Callable
from functools import partial

from graphplan._language.catalogue import Language, UnitName, say
from graphplan._language.units import in_si
from graphplan._topics.kinematics.instants import give_times, instants
from graphplan._topics.kinematics.laws.algebra import Formula, constant
from graphplan._topics.kinematics.laws.printing import Statement, rate, stated, stated_size
from graphplan._topics.kinematics.wheel_train.joints import walk
from graphplan._topics.kinematics.wheel_train.layout import Joint
from graphplan._topics.kinematics.wheel_train.model import Train
from graphplan._topics.kinematics.wheel_train.names import (
    GROWTH,
    SCHEME,
    SPEED,
    TRAVEL,
    Variable,
    body_words,
    sense,
    step_symbol,
    variables,
)
from graphplan._worksheet.arithmetic import Printer
from graphplan._worksheet.expressions import Expression, Known, Letter, evaluated
from graphplan._worksheet.maths import Row
from graphplan._worksheet.sheet import Worksheet


class Laws:
    def __init__(self, train: Train) -> None:
        self.train, self.sheet = train, Worksheet()
        self.moments = instants(self.sheet, len(train.times))
        self.statements: list[Statement] = []
        self.radii: list[list[Statement]] = []
        self.formulas: dict[str, Formula] = {}
        order = walk([joint.listed for joint in train.joints], train.drive.body)
        self.links = [(train.joints[index], known, new) for index, known, new in order]
        self._given()
        self._driver_laws()
        for link in self.links:
            self._passed_laws(*link)

    def radius(self, body: int, value: float) -> Known:
        return self.sheet[f"radius.{body}.{self.train.step(body, value)}"]

    def _given(self) -> None:
        train, sheet, drive = self.train, self.sheet, self.train.drive
        sheet.section(say("note.given"), self.moments[0].figure(SCHEME))
        given = variables(train, drive.body)[SPEED if drive.is_speed else TRAVEL]
        sheet.say("motion.train.driver", body=body_words(train, drive.body), unit=UnitName(given.unit))
        self.statements.append(stated(given.symbol, drive.law.formula))
        sheet.equation(self.statements[0])
        sheet.explain(say("motion.train.signs"))
        if drive.is_reversed:
            sheet.explain(say("motion.reversed"))
        for body, wheel in sorted(train.wheels.items()):
            self.radii.append([])
            for step, radius in enumerate(wheel.radii):
                what = say("motion.given.step" if step else "motion.given.radius", number=body)
                size = sheet.given(f"radius.{body}.{step}", step_symbol(body, step), radius, train.unit, what)
                self.radii[-1].append(stated_size(size))
        for body, load in train.pulleys.items():
            what = say("motion.given.pulley", number=body)
            size = sheet.given(f"radius.{body}", step_symbol(body, 0), abs(load.pulley), train.unit, what)
            self.radii.append([stated_size(size)])
        if train.travel is None:
            give_times(self.moments, train.times)
            return
        travel = sheet.given("travel", f"Δ{given.symbol}", train.travel, given.unit, say("motion.given.travel"))
        sheet.say("motion.train.travel", travel=travel)
        sheet.take("t", "t", lambda: train.times[0], unit="s")

    def _driver_laws(self) -> None:
        sheet, drive = self.sheet, self.train.drive
        travel, speed, growth = variables(self.train, drive.body)
        sheet.section(say("motion.train.section.laws"))
        sheet.say("motion.train.differentiate")
        self.formulas[speed.name] = drive.law.formula if drive.is_speed else drive.law.formula.derivative
        if not drive.is_speed:
            sheet.equation(stated(speed.symbol, rate(travel.symbol), self.formulas[speed.name]), found=True)
        self._differentiate(speed, growth)
        if self.train.has_travels:
            start = float(drive.law.values(0.0)) / in_si(travel.unit)[1]
            self.formulas[travel.name] = drive.law.formula + constant(-round(start, 14))
            if round(start, 14):
                sheet.say("motion.train.from_start")
                self.statements[0] = stated(travel.symbol, self.formulas[travel.name])
                sheet.equation(self.statements[0], found=True)

    def _differentiate(self, speed: Variable, growth: Variable) -> None:
        self.formulas[growth.name] = self.formulas[speed.name].derivative
        self.sheet.equation(stated(growth.symbol, rate(speed.symbol), self.formulas[growth.name]), found=True)

    def passing(self, joint: Joint, known: int, new: int) -> Callable[[Expression], Expression]:
        """From a measure of the body that is known to the same of the next."""
        radii = dict(zip(joint.listed.bodies, joint.listed.radii, strict=True))

        def passed(value: Expression) -> Expression:
            is_halved = bool(joint.listed.pulley)
            rim = value * self.radius(known, radii[known]) if radii[known] else 2 * value if is_halved else value
            result = rim / self.radius(new, radii[new]) if radii[new] else rim / 2 if is_halved else rim
            return result if sense(self.train, joint) > 0 else -result

        return passed

    def _passed_laws(self, joint: Joint, known: int, new: int) -> None:
        sheet, train, listed = self.sheet, self.train, joint.listed
        before, after, passed = variables(train, known), variables(train, new), self.passing(joint, known, new)
        kind = f"{listed.kind}_turned" if listed.is_turned else "pulley" if listed.pulley else listed.kind
        sheet.say(f"motion.train.joint.{kind}", first=listed.bodies[0], second=listed.bodies[1])
        sizes = [in_si(one[SPEED].unit)[1] for one in (before, after)]
        ratio = float(f"{evaluated(passed(Letter('', sizes[0]))) / sizes[1]:.15g}")
        for index in (SPEED, TRAVEL)[: 1 + train.has_travels]:
            self.formulas[after[index].name] = formula = self.formulas[before[index].name] * ratio
            in_letters = partial(_in_letters, passed(Letter(before[index].symbol)))
            sheet.equation(stated(after[index].symbol, in_letters, formula), found=True)
            if index == SPEED:
                self._differentiate(after[SPEED], after[GROWTH])
        shown = after[TRAVEL if train.has_travels else SPEED]
        self.statements.append(stated(shown.symbol, self.formulas[shown.name]))


def _in_letters(expression: Expression, language: Language) -> Row:
    return Printer(language).letters(expression)

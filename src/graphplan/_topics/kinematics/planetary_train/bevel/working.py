"""The plan of the vectors of angular velocity, and Willis's formula beside it."""

from collections.abc import Mapping, Sequence

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import symbol
from graphplan._topics.kinematics.planetary_train.bevel.figures import end_of, guide
from graphplan._topics.kinematics.planetary_train.bevel.model import Bevel
from graphplan._topics.kinematics.planetary_train.names import coded, paired, size_step
from graphplan._topics.kinematics.planetary_train.picture import ANGULAR, POLE, SCHEME
from graphplan._topics.kinematics.planetary_train.working import driven_speeds, write_data, write_speeds
from graphplan._worksheet.expressions import Known, product, total
from graphplan._worksheet.moves import RIGHT, UP, Given, LayOff, Line, Measure, Meet
from graphplan._worksheet.sheet import Worksheet

_LEFT = RIGHT.turned(-1)  # the vector of a turning that is counter-clockwise as seen from the left


def write_bevel(sheet: Worksheet, bevel: Bevel) -> Sequence[Message]:
    """Returns the findings."""
    train = bevel.train
    sheet.scale(SCHEME, "l", "m", train.largest)
    write_data(sheet, train)
    sheet.show(SCHEME)
    sheet.section(say("planetary.section.plan"), ANGULAR, SCHEME)
    sheet.say("planetary.bevel.signs")
    _plan(sheet, bevel, driven_speeds(sheet, train))
    findings = write_speeds(sheet, train)
    _willis(sheet, bevel)
    return findings


def _plan(sheet: Worksheet, bevel: Bevel, driven: Mapping[str, Known]) -> None:
    given, planet, carrier = bevel.train.speeds, bevel.planet, bevel.carrier
    scale = sheet.scale(ANGULAR, "ω", "rad/s", max(abs(speed.value) for speed in driven.values()))
    sheet.say("planetary.bevel.lay_off")
    sheet.point(POLE, Given(0j))
    for link in given:
        sheet.point(end_of(link), LayOff(POLE, _LEFT, driven[link].step if link in driven else 0.0, scale))
    sheet.say("planetary.bevel.meet", links=list(given))
    sheet.point(end_of(planet), Meet(*(guide(bevel, link, end_of(link)) for link in given)))
    _read(sheet, planet, Measure(POLE, end_of(planet)))
    sheet.say("planetary.bevel.back")
    for link in (*bevel.cones, carrier):
        if link not in given:
            sheet.point(end_of(link), Meet(Line(POLE, RIGHT), guide(bevel, link, end_of(planet))))
        _read(sheet, link, Measure(POLE, end_of(link), _LEFT))
    sheet.say("planetary.bevel.relative")
    spin = Measure(end_of(carrier), end_of(planet), UP)
    sheet.read(
        f"omega_{coded(planet, carrier)}", symbol("ω", planet, carrier), ANGULAR, spin, "rad/s", carrier + planet
    )
    sheet.show(ANGULAR)


def _read(sheet: Worksheet, link: str, length: Measure) -> None:
    sheet.read(f"omega_{coded(link)}", symbol("ω", link), ANGULAR, length, "rad/s", f"P{link}")


def _willis(sheet: Worksheet, bevel: Bevel) -> None:
    first, *others = bevel.cones.values()
    sheet.section(say("planetary.section.willis"), SCHEME)
    sheet.say("planetary.bevel.willis")
    for last in others:
        names = first.wheel.name, last.wheel.name
        sheet.say("planetary.say.stopping", first=names[0], last=names[1], carrier=bevel.carrier)
        steps = [] if first.planet is last.planet else [first.planet, last.planet]
        above, below = (
            product(sheet[size_step(wheel)] for wheel in wheels)
            for wheels in ((*steps[:1], last.wheel), (first.wheel, *steps[1:]))
        )
        formula = total([(first.side * last.side, above / below)])
        ratio = sheet.work(f"willis.i_{coded(*names)}", symbol("i", paired(*names), bevel.carrier), formula)
        near, far = (sheet[f"omega_{coded(name)}"] - sheet[f"omega_{coded(bevel.carrier)}"] for name in names)
        sheet.verify("Δ", [(1, near), (-1, ratio * far)])

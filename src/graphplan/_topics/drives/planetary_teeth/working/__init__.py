"""The worksheet: a set of teeth, the view along the axis, and the picture of velocities that bears the ratio out."""

from dataclasses import dataclass

from graphplan._language.catalogue import say
from graphplan._methods.gear_trains.order import order_of
from graphplan._methods.gear_trains.picture import SCHEME, Picture
from graphplan._methods.gear_trains.placement import placed
from graphplan._methods.gear_trains.speeds import driven_speeds, give_speed, write_speeds
from graphplan._topics.drives.planetary_teeth.model import PlanetaryReducer
from graphplan._topics.drives.planetary_teeth.working.choice import Teeth, choose_teeth
from graphplan._topics.drives.planetary_teeth.working.front import FRONT, construct_front
from graphplan._worksheet.sheet import Worksheet


@dataclass(frozen=True)
class Working:
    """A set that is not coaxial is no train, and has no `picture`."""

    sheet: Worksheet
    teeth: Teeth
    picture: Picture | None


def work(reducer: PlanetaryReducer) -> Working:
    sheet = Worksheet()
    requirements = reducer.requirements
    sheet.section(say("note.given"), FRONT)
    wanted = sheet.given("wanted", "i′", reducer.ratio, "", say("planetary.given.ratio")) if reducer.ratio else None
    sheet.given("planets", "k", requirements.planets, "", say("planetary.given.planets"))
    sheet.given("module", "m", reducer.module, "mm", say("planetary.given.module"))
    sheet.section(say("planetary.section.choice"), FRONT)
    teeth = choose_teeth(sheet, requirements, wanted)
    construct_front(sheet, teeth, requirements.planets)
    if not teeth.chosen.is_coaxial:
        sheet.work("i", "i", teeth.ratio, listed=False)
        return Working(sheet, teeth, None)
    train = placed(requirements.train(teeth.chosen.scheme, teeth.chosen.teeth, reducer.module, reducer.speed))
    picture = Picture(sheet, train, order_of(train))
    sheet.section(say("planetary.section.picture"), SCHEME)
    sheet.say("planetary.say.input")
    give_speed(sheet, train.input, reducer.speed)
    picture.construct(driven_speeds(sheet, train))
    write_speeds(sheet, train)
    return Working(sheet, teeth, picture)

"""`kind = "planetary-teeth"`."""

import math
from dataclasses import dataclass, replace
from functools import partial

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.declared import undeclared
from graphplan._files.entries import Table
from graphplan._language.catalogue import say
from graphplan._topics.kinematics.planetary_train.brief import BRIEF_KEYS, Brief, read_brief
from graphplan._topics.kinematics.planetary_train.conditions import Conditions
from graphplan._topics.kinematics.planetary_train.figures import Figures
from graphplan._topics.kinematics.planetary_train.front import FRONT, construct_front, draw_front
from graphplan._topics.kinematics.planetary_train.order import order_of
from graphplan._topics.kinematics.planetary_train.picture import ANGULAR, SCHEME, Picture
from graphplan._topics.kinematics.planetary_train.placement import train_of
from graphplan._topics.kinematics.planetary_train.slips import train_slips, with_laid_off_segments
from graphplan._topics.kinematics.planetary_train.willis import train_values
from graphplan._topics.kinematics.planetary_train.working import in_radians, write_speeds
from graphplan._topics.topic import Topic
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import RESULTS, VERDICT, Drawing, Page, Study

KEYS = ("ratio", "module", "speed", *BRIEF_KEYS)


@dataclass(frozen=True)
class Task:
    """`speed` is the input's, and only sets the sizes of the velocities that are drawn."""

    brief: Brief
    ratio: float | None
    module: float
    speed: float
    settings: SheetSettings


def read(top: Table, settings: SheetSettings) -> Task:
    brief = read_brief(top)
    ratio = top["ratio"].within(-1e5, 1e5) if "ratio" in top or not brief.own else None
    if ratio is not None and abs(ratio) < 1e-5:
        raise top["ratio"].error("planetary.standing")
    module, speed = top.get("module", "1 mm"), top.get("speed", "100 rad/s")
    return Task(brief, ratio, module.positive(units.LENGTH), speed.positive(units.ANGULAR_SPEED), settings)


def solve(task: Task) -> Study:
    sheet = Worksheet()
    sheet.section(say("note.given"), FRONT)
    wanted = sheet.given("wanted", "i′", task.ratio, "", say("planetary.given.ratio")) if task.ratio else None
    sheet.given("planets", "k", task.brief.planets, "", say("planetary.given.planets"))
    sheet.given("module", "m", task.module, "mm", say("planetary.given.module"))
    sheet.section(say("planetary.section.choice"), FRONT)
    teeth = Conditions(sheet, task.brief, wanted)
    construct_front(sheet, teeth)
    size = teeth.chosen.size * task.module * (1 + 1j)
    front = Drawing(
        FRONT, say("planetary.figure.front"), partial(draw_front, teeth), size, 45 + 34j, most=180, as_ratio=True
    )
    study = Study(
        sheet,
        [front],
        _spacing(teeth, task.module),
        say("planetary.teeth_method"),
        teeth.findings,
        [*(one.step for one in teeth.teeth), "a", *["planet_gap"] * (task.brief.planets > 1), "i"],
        pages=[Page([[FRONT], *[["sets"]] * (not task.brief.own), [teeth.table], [VERDICT]], ("A3",))],
        exact=[one.step for one in teeth.teeth],
    )
    if len(set(teeth.chosen.spans)) > 1:
        sheet.work("i", "i", teeth.ratio, listed=False)
        return study
    return _with_velocities(study, teeth, task)


def _spacing(teeth: Conditions, module: float) -> dict[str, float]:
    count, chosen = teeth.brief.planets, teeth.chosen
    apart = module * chosen.spans[0] * math.sin(math.pi / count)
    return {"planet_spacing": apart, "planet_gap": apart - module * (max(chosen.four[1:3]) + 2)} if count > 1 else {}


def _with_velocities(study: Study, teeth: Conditions, task: Task) -> Study:
    """A coaxial set is a train, whose picture of velocities gives the ratio a second time."""
    sheet, train = study.sheet, train_of(teeth.chosen, task.module, task.speed, task.brief.place)
    order = order_of(train, task.brief.place)
    letter, unit = ("ω", "rad/s") if is_round(task.speed) else ("n", "rpm")
    sheet.section(say("planetary.section.picture"), SCHEME)
    sheet.say("planetary.say.input")
    sheet.given(f"given.{train.input}", f"{letter}_{{{train.input}}}", task.speed, unit)
    Picture(sheet, train, order).construct({train.links[train.input]: in_radians(sheet, train.input)})
    write_speeds(sheet, train)
    first, *rest = study.pages[0].runs

    def slips() -> list[Slip]:
        return list(train_slips(train, sheet.record))

    return replace(
        study,
        drawings=[*Figures(train, order).drawings(), *study.drawings],
        analytic={**study.analytic, **train_values(train), "i": float(teeth.chosen.ratio)},
        pages=[Page([[SCHEME], first, [ANGULAR], *rest[:-1], [RESULTS, VERDICT]])],
        slips=slips,
        marking=partial(with_laid_off_segments, order),
    )


TOPIC = Topic(undeclared(*KEYS), read, solve, is_metric=True)

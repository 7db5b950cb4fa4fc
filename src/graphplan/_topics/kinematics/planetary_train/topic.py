"""`kind = "planetary-train"`."""

from dataclasses import dataclass
from functools import partial

from graphplan._drawing.settings import SheetSettings
from graphplan._files.declared import undeclared
from graphplan._files.entries import Table
from graphplan._language.catalogue import say
from graphplan._topics.kinematics.planetary_train.bevel.model import Bevel, read_bevel
from graphplan._topics.kinematics.planetary_train.bevel.topic import solve_bevel
from graphplan._topics.kinematics.planetary_train.figures import Figures
from graphplan._topics.kinematics.planetary_train.inversion import Inversion
from graphplan._topics.kinematics.planetary_train.model import Train
from graphplan._topics.kinematics.planetary_train.names import coded
from graphplan._topics.kinematics.planetary_train.order import Order, order_of
from graphplan._topics.kinematics.planetary_train.picture import ANGULAR, SCHEME, Picture
from graphplan._topics.kinematics.planetary_train.reading import KEYS, read_train
from graphplan._topics.kinematics.planetary_train.slips import train_slips, with_laid_off_segments
from graphplan._topics.kinematics.planetary_train.willis import check_determinate, train_values
from graphplan._topics.kinematics.planetary_train.working import driven_speeds, write_data, write_speeds
from graphplan._topics.topic import Topic
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import RESULTS, VERDICT, Page, Study


@dataclass(frozen=True)
class Task:
    train: Train
    order: Order
    settings: SheetSettings


def read(top: Table, settings: SheetSettings) -> Task | Bevel:
    train = read_train(top)
    if train.is_bevel:
        return read_bevel(train, top, settings)
    check_determinate(train, top["speeds"].place)
    return Task(train, order_of(train, top["wheels"].place), settings)


def solve(task: Task | Bevel) -> Study:
    if isinstance(task, Bevel):
        return solve_bevel(task)
    train, order, sheet = task.train, task.order, Worksheet()
    write_data(sheet, train)
    sheet.section(say("planetary.section.picture"), SCHEME)
    sheet.say("planetary.say.signs")
    given = driven_speeds(sheet, train)
    Picture(sheet, train, order).construct(given)
    findings = write_speeds(sheet, train)
    Inversion(sheet, train, given)
    listed = [spot.result for spot in order.spots if spot not in order.still]
    listed += [f"omega_{coded(link)}" for link in train.members if link not in train.fixed]
    return Study(
        sheet,
        Figures(train, order).drawings(),
        {name: value for name, value in train_values(train).items() if name in sheet.results},
        say("planetary.method"),
        findings,
        [name for name in sheet.results if name in (*listed, "i")],
        pages=[Page([[SCHEME], [ANGULAR], ["wheels"], [RESULTS, VERDICT]])],
        slips=lambda: list(train_slips(train, sheet.record)),
        marking=partial(with_laid_off_segments, order),
    )


TOPIC = Topic(undeclared(*KEYS), read, solve)

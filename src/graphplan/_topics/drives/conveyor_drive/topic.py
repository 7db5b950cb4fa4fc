"""Puts the working, the check and the scheme together."""

from dataclasses import dataclass

from graphplan._drawing.settings import SheetSettings
from graphplan._files.declared import undeclared
from graphplan._files.entries import Table
from graphplan._language.catalogue import say
from graphplan._topics.drives.conveyor_drive.analytic import shaft_values
from graphplan._topics.drives.conveyor_drive.figures import scheme_drawing
from graphplan._topics.drives.conveyor_drive.model import KEYS, Drive, read_drive
from graphplan._topics.drives.conveyor_drive.slips import slips
from graphplan._topics.drives.conveyor_drive.working import SCHEME, Kinematics
from graphplan._topics.topic import Topic
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Page, Study

_ON_A3 = 1.3


@dataclass(frozen=True)
class Task:
    drive: Drive
    settings: SheetSettings


def read(top: Table, settings: SheetSettings) -> Task:
    return Task(read_drive(top), settings)


def solve(task: Task) -> Study:
    drive, sheet = task.drive, Worksheet()
    work = Kinematics(sheet, drive, language=task.settings.language)
    planetary = work.split.planetary.values()
    tables = ["motors"] * (len(work.offered) > 1) + ["shafts", *(one.table for one in planetary)]
    return Study(
        sheet,
        [scheme_drawing(drive, work, 1.0 if task.settings.size == "A4" else _ON_A3)],
        shaft_values(drive, work.motor, work.adopted),
        say("drive.method"),
        work.findings,
        [*work.listed, *(tooth.step for one in planetary for tooth in one.teeth)],
        CALCULATED,
        [Page([[SCHEME], *([name] for name in tables), [VERDICT], [RESULTS]])],
        slips=lambda: slips(drive, sheet.record),
    )


TOPIC = Topic(undeclared(*KEYS), read, solve, is_metric=True)

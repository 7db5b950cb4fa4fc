"""`kind = "bar"`: tension and compression."""

from graphplan._problem.entries import Table
from graphplan._sheets.settings import SheetSettings
from graphplan._topics.members.task import MEMBER_KEYS, Task, read_task
from graphplan._topics.members.topic import solve_task

KEYS = (*MEMBER_KEYS, "orientation", "heating", "own_weight", "gravity")
solve = solve_task


def read(top: Table, settings: SheetSettings) -> Task:
    return read_task("bar", top, settings)

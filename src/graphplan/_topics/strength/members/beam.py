"""`kind = "beam"`: bending in one plane."""

from graphplan._drawing.settings import SheetSettings
from graphplan._files.declared import undeclared
from graphplan._files.entries import Table
from graphplan._topics.strength.members.task import MEMBER_KEYS, Task, read_task
from graphplan._topics.strength.members.topic import solve_task
from graphplan._topics.topic import Topic

KEYS = (*MEMBER_KEYS, "hinges", "own_weight", "gravity", "moment_side")
solve = solve_task


def read(top: Table, settings: SheetSettings) -> Task:
    return read_task("beam", top, settings)


TOPIC = Topic(undeclared(*KEYS), read, solve, is_metric=True)

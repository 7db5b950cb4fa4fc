"""`kind = "linkage"`."""

import re
from dataclasses import dataclass

import numpy as np

from graphplan._drawing.panels import Chapter, Desk
from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Table
from graphplan._topics.mechanisms.linkage.analytic.poses import Reals
from graphplan._topics.mechanisms.linkage.analytic.setting import settle
from graphplan._topics.mechanisms.linkage.keys import KEYS
from graphplan._topics.mechanisms.linkage.model import Linkage
from graphplan._topics.mechanisms.linkage.options import Options, read_options
from graphplan._topics.mechanisms.linkage.reading.linkage import read_linkage
from graphplan._topics.mechanisms.linkage.remarks import cycle_remarks, position_remarks, structure_remarks
from graphplan._topics.mechanisms.linkage.study import study, swept
from graphplan._topics.topic import Outcome, Topic

_PIECE = 4096
_PRINTED = (r"v_[A-Z]\d*", r"omega_\d+", r"a_[A-Z]\d*", r"epsilon_\d+", r"R_\d+_\d+", r"[FM]_bal|F_lever|P_\w+")


@dataclass(frozen=True)
class Task:
    linkage: Linkage
    options: Options


def read(top: Table, settings: SheetSettings) -> Task:
    linkage = read_linkage(top)
    return Task(linkage, read_options(top, settings, linkage))


def solve(task: Task) -> Outcome:
    solved = study(task.linkage, task.options)
    results = solved.comparisons

    def chapters(desk: Desk) -> list[Chapter]:
        from graphplan._topics.mechanisms.linkage.figures.chapters import linkage_chapters

        return linkage_chapters(solved, desk)

    summary = [name for pattern in _PRINTED for name in results if re.fullmatch(pattern, name)]
    remarks = [
        *structure_remarks(task.linkage),
        *position_remarks(task.linkage, results),
        *cycle_remarks(solved.setting, results),
    ]
    return Outcome(results, summary, remarks, solved.construction.record, chapters, solved)


def sweep_linkage(task: Task, inputs: Reals, *, forces: bool) -> dict[str, Reals]:
    """In pieces that stay in the processor's cache, which is twice as fast as all at once."""
    setting, flat = settle(task.linkage), inputs.ravel()
    for start in range(0, max(len(flat), 1), _PIECE):
        values = swept(setting, flat[start : start + _PIECE], forces=forces)
        if not start:
            table = np.empty((len(values), len(flat)))
        for row, value in zip(table, values.values(), strict=True):
            row[start : start + _PIECE] = value
    return {name: row.reshape(inputs.shape) for name, row in zip(values, table, strict=True)}


TOPIC = Topic(KEYS, read, solve, is_metric=True)

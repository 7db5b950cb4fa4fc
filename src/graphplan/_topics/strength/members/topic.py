"""What bars, shafts and beams share as a topic."""

from collections.abc import Sequence

from graphplan._drawing.panels import Chapter, Desk
from graphplan._topics.strength.members.answer import answer
from graphplan._topics.strength.members.task import Task
from graphplan._topics.strength.members.verdict import findings
from graphplan._topics.topic import Outcome


def solve_task(task: Task) -> Outcome:
    found = answer(task)

    def chapters(desk: Desk) -> Sequence[Chapter]:
        from graphplan._topics.strength.members.figures.chapters import chapters_of  # `solve` draws nothing

        return chapters_of(found, desk)

    summary = [name for name in found.comparisons if not name.endswith(("_start", "_end", "_funicular"))]
    return Outcome(found.comparisons, summary, findings(found), found.ledger.record, chapters, found)

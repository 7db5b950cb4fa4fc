"""What bars, shafts and beams share as a topic."""

from collections.abc import Sequence
from functools import partial

from graphplan._language.catalogue import Message, say
from graphplan._methods.areas import stated_extremes
from graphplan._topics.strength.members import analytic, figures, marking
from graphplan._topics.strength.members.figures.diagrams import Painter
from graphplan._topics.strength.members.figures.scheme import OWNERS
from graphplan._topics.strength.members.model import MemberProblem
from graphplan._topics.strength.members.working import work
from graphplan._topics.strength.members.working.calculation import Calculation
from graphplan._worksheet.entries import Stated
from graphplan._worksheet.study import Study


def solve(problem: MemberProblem) -> Study:
    working = work(problem)
    calculation = working.calculation
    sheet = calculation.sheet
    exact = analytic.results(problem)
    diagrams = [calculation.diagrams[name] for name in calculation.member.diagrams]
    told_in_tables = {known.step for one in diagrams for known in (*one.starts, *one.ends)} | set(working.read_again)
    painter = Painter(working)
    stack = figures.stack(painter)
    study: Study = Study(
        sheet,
        figures.drawings(painter, lambda: study.comparisons),
        analytic={name: exact.values[name] for name in sheet.results if name in exact.values},
        method=say("note_members.method"),
        findings=working.findings.in_full(),
        listed=[name for name in sheet.results if name not in told_in_tables],
        on_sheet=[*calculation.reactions, *(name for one in diagrams for name in one.extremes)],
        pages=figures.pages(working),
        sizes=exact.sizes,
        allowances=exact.allowances,
        slips=partial(marking.slips, working),
        marking=partial(marking.mark_scheme, working),
        asked=figures.asked(working, stack),
        owners=range(max(OWNERS.values()) + 1),
        stack=stack,
        answers=_answers(calculation),
    )
    return study


def _answers(calculation: Calculation) -> Sequence[Message]:
    reactions = Stated(list(calculation.reactions.values()))
    extremes = stated_extremes(calculation.diagrams.values())
    sentences = (("reactions_are", reactions), ("extremes_are", extremes))
    return [say(f"note_members.{key}", values=values) for key, values in sentences if values.knowns]

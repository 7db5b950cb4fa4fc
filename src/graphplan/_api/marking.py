"""Checks a hand file against a solved problem."""

from dataclasses import replace
from pathlib import Path

from graphplan._api import Solution
from graphplan._drawing.panels import Sheet
from graphplan._drawing.settings import PAPER
from graphplan._files.document import open_document
from graphplan._files.entries import Entry
from graphplan._files.errors import Place, ProblemError, speaking
from graphplan._language.catalogue import Message
from graphplan._outputs.marking.hand_file import read_hand
from graphplan._outputs.marking.report import Report
from graphplan._outputs.marking.verdicts import judge
from graphplan._outputs.sheets.layout import lay_out
from graphplan._topics.topic import part_of
from graphplan._worksheet.mark_scheme import MarkScheme


def scheme_of(solution: Solution) -> MarkScheme:
    scheme: MarkScheme = part_of(solution._problem.kind, "hand", solution._outcome.solved).mark_scheme(
        solution._outcome.solved
    )
    return scheme


def mark(solution: Solution, scheme: MarkScheme, hand_file: Path | Entry, tolerance: float) -> Report:
    with speaking(solution._problem._language.code):
        root = open_document(hand_file) if isinstance(hand_file, Path) else hand_file
        hand = read_hand(root, scheme, solution._problem._source.units)
    return Report(hand, judge(hand, scheme, tolerance), tolerance, solution._outcome.shown)


def marked_sheets(
    solution: Solution, scheme: MarkScheme, report: Report, hand_file: Path
) -> tuple[list[Sheet], list[Message]]:
    """The student's scales are fixed, so the paper grows until they fit."""
    from graphplan._outputs.marking.marked import marked_chapters

    problem = solution._problem
    fields = {**problem._settings.fields, **({"author": report.hand.student} if report.hand.student else {})}
    for size in (problem._settings.size, *list(PAPER)[1:]):
        settings, desk = replace(problem._settings, size=size, fields=fields), problem._desk()
        try:
            return lay_out(marked_chapters(report, scheme, desk, settings), settings, desk)
        except ProblemError:
            continue
    with speaking(problem._language.code):
        raise Place(str(hand_file)).error("hand.no_room")

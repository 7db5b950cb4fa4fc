"""Hands the working what it tells of the cycle, and has it written down."""

from collections.abc import Sequence
from dataclasses import replace

from graphplan._drawing.panels import Desk
from graphplan._topics.mechanisms.linkage.analytic.assembly import coordinate_text
from graphplan._topics.mechanisms.linkage.figures.diagrams import chords
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.results.remarks import cycle_remarks, position_remarks
from graphplan._topics.mechanisms.linkage.working.account import Account
from graphplan._topics.mechanisms.linkage.working.solved import OverCycle, Solved
from graphplan._topics.mechanisms.linkage.working.whole import compared, conclusions, work
from graphplan._worksheet.study import Study


def written_up(analysis: Analysis, solved: Study, desk: Desk, figures: Sequence[str]) -> Study:

    account = Account(_solved(analysis, desk), solved.sheet.copy(), desk.language, figures)
    work(account)
    return replace(solved, sheet=account.sheet, findings=conclusions(account), listed=compared(account))


def _solved(analysis: Analysis, desk: Desk) -> Solved:

    linkage = analysis.linkage
    cycle = analysis.positions.cycle
    pivoted = [link.number for link in linkage.moving_links if linkage.frame_joint(link.number)]
    return Solved(
        construction=analysis.construction,
        centres=analysis.centres,
        drawn=analysis.positions.drawn,
        output=analysis.positions.output or linkage.moving_links[-1].number,
        cranks=[link for link in pivoted if cycle.periodic and (link == linkage.drive.link or not cycle.stroke(link))],
        remarks=list(position_remarks(linkage, analysis.comparisons)),
        turn_forces=analysis.options.turn_forces,
        ruler=desk.ruler,
        cycle=_over_cycle(analysis, desk),
    )


def _over_cycle(analysis: Analysis, desk: Desk) -> OverCycle:

    positions = analysis.positions
    drawn_cycle = analysis.drawn_cycle
    figures = analysis.options.figures
    stroke_turns = None
    if "time_ratio" in analysis.comparisons:
        working = positions.turn_toward(positions.working)
        stroke_turns = (working, positions.cycle.period - working)
    return OverCycle(
        # The working has the time ratio as a formula.
        remarks=[one for one in cycle_remarks(positions, analysis.comparisons) if one.key != "linkage.time_ratio"],
        stroke_turns=stroke_turns,
        count=positions.count,
        numbered={number: coordinate_text(analysis.linkage, at) for number, at in drawn_cycle.coordinates.items()},
        planned=list(drawn_cycle.plans) if "plans" in figures or "diagrams" in figures else [],
        chords=chords(analysis, desk) if "diagrams" in figures and drawn_cycle.diagrams else None,
    )

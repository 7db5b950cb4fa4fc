"""The rows of the results tables."""

from dataclasses import replace

from graphplan._drawing.arrows import TOO_SHORT
from graphplan._language.catalogue import say
from graphplan._language.markup import symbol
from graphplan._topics.mechanisms.linkage.figures.plans import INVISIBLE
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.working.construction.plan import Node, Plan, unbarred
from graphplan._topics.mechanisms.linkage.working.construction.reactions import reaction_symbol
from graphplan._worksheet.record import Record
from graphplan._worksheet.results_table import Row


def plan_rows(analysis: Analysis, plan: Plan, factors: Record) -> list[Row]:
    linkage = analysis.linkage
    results = analysis.comparisons
    record = analysis.construction.record.replayed({plan.scale: factors[f"{plan.figure}.scale"]})
    twins = {
        link.centre
        for link in linkage.moving_links
        if link.centre_only and link.kind != "bar" and not link.points[link.centre]
    }
    terms = {term.result: term for term in plan.terms if term.result and term.tip.name not in twins}
    rows = [
        Row(unbarred(term.symbol), plan.unit, results[name], *_segment(plan, record, term.tail, term.tip))
        for name, term in terms.items()
    ]
    for link, pair in sorted(plan.pairs.items()):
        if link != linkage.drive.link:
            rows.append(
                Row(
                    symbol(plan.rate_letter, link),
                    plan.rate_unit,
                    results[f"{plan.rate}_{link}"],
                    *_segment(plan, record, pair.across, pair.point),
                )
            )
    return [replace(row, enlarged=INVISIBLE < (row.millimetres or 0.0) < TOO_SHORT) for row in rows]


def reaction_rows(analysis: Analysis, factors: Record) -> list[Row]:
    record = analysis.construction.record
    results = analysis.comparisons
    rows = []
    for forces in analysis.construction.polygons:
        scale = factors.number(f"{forces.figure}.scale")
        for joint in forces.group.joints:
            name = f"R_{joint.suffix}"
            side = next(side for side in forces.sides if side.mark == name)
            rows.append(Row(side.symbol, "N", results[name], "", record.number(name) / scale))
            couple = results.get(f"MR_{joint.suffix}")
            if couple and couple.tidy(couple.value.analytic):
                rows.append(Row(reaction_symbol(joint.first, joint.second, letter="M"), "N*m", couple))
    named = (("F_bal", "balancing_force", "N"), ("F_lever", "lever_force", "N"), ("M_bal", "balancing_moment", "N*m"))
    rows += [
        Row(say(f"linkage.symbol.{key}"), unit, results[name])
        for name, key, unit in named
        if name in results and (name != "F_lever" or not results[name].agrees)  # the lever shows its own reading
    ]
    return [*rows, Row("P", "W", results["P_drive"])]


def _segment(plan: Plan, record: Record, tail: Node, tip: Node) -> tuple[str, float]:
    length = abs(record[plan.at(tip)] - record[plan.at(tail)])
    return plan.label(tail) + plan.label(tip), length if length > 1e-7 else 0.0

"""Solves a member by both routes and sets their results side by side."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphplan._topics.strength.members.graphical.funicular import Funicular, FunicularBuilder, has_funicular
from graphplan._topics.strength.members.graphical.route import construct, read_off, solve_by_sections
from graphplan._topics.strength.members.graphical.steps import Ledger
from graphplan._topics.strength.members.graphical.verdict_steps import VerdictSteps, verdict_values
from graphplan._topics.strength.members.quantities import Solved, natural_size
from graphplan._topics.strength.members.sizing import Sized, size
from graphplan._topics.strength.members.stiffness import solve_by_stiffness
from graphplan._topics.strength.members.task import Task
from graphplan._worksheet.comparison import Comparison, Value

_ZERO_AGAINST = {"Pa": 1e6}  # the stress in a member whose loads all stand on its supports
_FLAT_PEAK = 1e-4  # of the length: where a curve is flat at its peak, the place is less certain than the height


@dataclass(frozen=True)
class Answer:
    """`solved` and `sized` come from the graphical route, which is the one that is drawn."""

    task: Task
    ledger: Ledger
    solved: Solved
    sized: Sized | None
    funicular: Funicular | None
    comparisons: Mapping[str, Comparison]


def answer(task: Task) -> Answer:
    sized = size(task.design, solve_by_sections) if task.design else None
    ledger = construct(sized.member if sized else task.member)
    solved = read_off(ledger)
    VerdictSteps(ledger, solved).run(task.design, sized)
    funicular = FunicularBuilder(ledger).build() if has_funicular(ledger.member) else None

    analytic_size = size(task.design, solve_by_stiffness) if task.design else None
    analytic = solve_by_stiffness(analytic_size.member if analytic_size else task.member)
    exact = _ordinates(analytic) | verdict_values(analytic, analytic_size)
    exact |= {name: exact[name.removesuffix("_funicular")] for name in (funicular.results if funicular else ())}
    comparisons = {
        name: _compared(name, value, ledger, analytic) for name, value in exact.items() if name in ledger.record
    }
    return Answer(task, ledger, solved, sized, funicular, comparisons)


def _ordinates(solved: Solved) -> dict[str, float]:
    values = dict(solved.reactions)
    for name, diagram in solved.diagrams.items():
        values |= {f"{name}_{station.name}": station.value for station in diagram.stations}
        for sign, word in ((1, "max"), (-1, "min")):
            values[f"{name}_{word}"] = diagram.extreme(sign).value
            if name in ("M", "w"):
                values[f"x_{name}_{word}"] = diagram.extreme(sign).x
    return {name: value for name, value in values.items() if "_peak" not in name or name.startswith("M_")}


def _compared(name: str, exact: float, ledger: Ledger, analytic: Solved) -> Comparison:
    step, member, family = ledger.record.step(name), analytic.member, name.split("_")[0]
    value = Value(step.result.real, exact, step.unit)
    if name.startswith(("x_M_m", "x_w_m", "x_critical")):
        return Comparison(value, member.length, _FLAT_PEAK * member.length)
    if name.removesuffix("_funicular") in analytic.reactions:
        lever = member.length if member.kind == "beam" and family == "MR" else 1.0
        return Comparison(value, max(abs(exact), 1e-3 * member.load_size * lever))
    if family in analytic.diagrams and name.rsplit("_", 1)[1] not in (
        "strength",
        "stiffness",
        "required",
        "allowed",
        "chosen",
    ):
        return Comparison(value, analytic.diagrams[family].size or natural_size(member, family))
    return Comparison(value, abs(exact) or _ZERO_AGAINST.get(step.unit, 1e-3))

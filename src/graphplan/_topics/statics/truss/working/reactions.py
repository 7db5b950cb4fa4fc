"""The data, the count of unknowns, and the reactions from the equilibrium of the whole truss."""

from collections.abc import Iterable, Iterator

from graphplan._files.point_names import point_label
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, symbol
from graphplan._topics.statics.concurrent_forces.equations import Equation, Solver, projections, turning
from graphplan._topics.statics.concurrent_forces.working.given import applied, length_unit, list_points
from graphplan._topics.statics.truss.model import Outer, Truss
from graphplan._worksheet.expressions import Known, root
from graphplan._worksheet.moves import Given
from graphplan._worksheet.sheet import Worksheet


def lengths_in(truss: Truss) -> str:
    return length_unit({name: (at.real, at.imag) for name, at in truss.joints.items()})


def write_given(sheet: Worksheet, truss: Truss) -> None:
    sheet.section(say("note.given"), "scheme")
    sheet.scale("scheme", "l", "m", truss.size)
    for load in truss.loads:
        alike = [one for one in truss.loads if (one.symbol, one.size, one.way) == (load.symbol, load.size, load.way)]
        what = applied([one.joint for one in alike], load.way)
        sheet.given(load.name, load.symbol, load.size or 0.0, truss.unit, what, listed=load is alike[0])
    list_points(sheet, {name: (at.real, at.imag) for name, at in truss.joints.items()}, "xy")
    for bar in truss.bars:
        sheet.record.add(f"{bar.name}.way", Given(truss.way(bar, bar.ends[0])))
    for force in truss.outer:
        sheet.record.add(f"{force.name}.way", Given(force.way))
    counts = {"bars": len(truss.bars), "reactions": len(truss.reactions), "joints": len(truss.joints)}
    sheet.say("truss.say.count", **counts)
    sheet.show("scheme")


def solver_for(sheet: Worksheet, truss: Truss, step: str = "{}") -> Solver:
    """It knows the outer forces that the worksheet has so far. `step` makes a step's name from a force's."""
    symbols = {bar.name: bar.symbol for bar in truss.bars} | {force.name: force.symbol for force in truss.outer}
    known: dict[str, Known] = {force.name: sheet[force.name] for force in truss.outer if force.name in sheet.knowns}
    return Solver(sheet, truss.unit, symbols, step.format, known)


def moments(truss: Truss, forces: Iterable[Outer], about: complex, heading: str) -> Equation:
    arms = ((force, truss.joints[force.joint] - about) for force in forces)
    return Equation(
        heading, tuple(one for force, arm in arms for one in turning(force.name, force.way, arm, lengths_in(truss)))
    )


def write_reactions(sheet: Worksheet, truss: Truss) -> None:
    """Any that these equations leave open are found on the diagram, as the bars' forces are."""
    sheet.section(say("truss.section.reactions"), "free-body")
    sheet.scale("free-body", "l", "m", truss.size)
    supports = sorted(truss.supports, key=lambda support: -len(support.reactions))
    centres = dict.fromkeys([*(support.joint for support in supports), *truss.joints])
    first, *others = (moments(truss, truss.outer, truss.joints[at], symbol("ΣM", at)) for at in centres)
    sums = [projections([(force.name, force.way) for force in truss.outer], axis) for axis in "xy"]
    hinges = list(_about_hinges(truss)) if len(truss.reactions) > 3 else []
    sheet.say("truss.say.reactions", names=[Markup(force.symbol) for force in truss.reactions])
    sheet.show("free-body")
    if hinges:
        sheet.explain(say("truss.say.hinges"))
    solver = solver_for(sheet, truss)
    for equation in solver.solve([first, *sums, *hinges, *others[: len(supports)]])[:1]:
        sheet.say("concurrent.say.verify")
        solver.verify(equation)
    if missing := [Markup(force.symbol) for force in truss.reactions if force.name not in solver.known]:
        sheet.say("truss.say.later", names=missing)
    compose_pins(sheet, truss)


def _about_hinges(truss: Truss) -> Iterator[Equation]:
    """A joint that alone holds two parts together passes no moment."""
    for hinge, at in truss.joints.items():
        bars = truss.bars_at(hinge)
        parts = list(dict.fromkeys(truss.joined_to(bar.other(hinge), bars) for bar in bars))
        for part in parts * (len(parts) > 1):
            forces = [force for force in truss.outer if force.joint in part]
            if held := next((force.joint for force in forces if not force.size), None):
                yield moments(truss, forces, at, f"{symbol('ΣM', hinge)}({point_label(held)})")


def compose_pins(sheet: Worksheet, truss: Truss) -> None:
    """The whole reaction of each pin whose components are newly found."""
    for pin in truss.supports:
        name = f"R_{pin.title}"
        parts = [one.name for one in pin.reactions]
        if name not in sheet.knowns and all(part in sheet.knowns for part in parts):
            sheet.say("concurrent.say.compose", force=symbol("R", pin.title))
            sheet.work(name, symbol("R", pin.title), root(sheet[parts[0]] ** 2 + sheet[parts[1]] ** 2), truss.unit)

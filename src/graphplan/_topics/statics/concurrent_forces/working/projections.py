"""The equations of equilibrium of each node or body, written out: a check in a plane, and the solution in space."""

import math
from collections.abc import Sequence

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, barred, symbol
from graphplan._topics.statics.concurrent_forces.equations import Equation, Share, Solver, projected
from graphplan._topics.statics.concurrent_forces.model import NOTHING, ActingForce, System
from graphplan._topics.statics.concurrent_forces.working.given import explain_reactions, length_unit, part_title
from graphplan._topics.statics.concurrent_forces.working.order import Held, Stage
from graphplan._topics.statics.concurrent_forces.working.polygons import component_symbol
from graphplan._worksheet.entries import Cell
from graphplan._worksheet.expressions import Call, Known, root, total
from graphplan._worksheet.sheet import Worksheet, quantity

WRITTEN = "equations."  # before the name of a result that the polygon has given already


class Projections:
    def __init__(self, sheet: Worksheet, system: System, stages: Sequence[Stage]) -> None:
        self.sheet = sheet
        self.system = system
        self.in_space = system.axes == "xyz"
        self.prefix = "" if self.in_space else WRITTEN
        symbols = {force.name: force.symbol for force in system.forces}
        symbols |= {one.component(axis): component_symbol(one, axis) for one in system.unknowns for axis in "xyz"}
        loads = {force.name: sheet[force.name] for force in system.forces if force.size}
        self.solver = Solver(sheet, system.unit, symbols, lambda name: self.prefix + name, loads)
        sheet.section(say("concurrent.section.equations"))
        if self.in_space:
            self._cosines()
        for stage in stages:
            if not stage.is_link:
                self._write(stage)

    def _cosines(self) -> None:
        forces = [force for force in self.system.forces if force.way]
        spans = any(force.span for force in forces)
        self.sheet.explain(say("concurrent.say.cosines" + "_by_points" * spans))

        def row(force: ActingForce) -> list[Cell]:
            lengths: list[Cell] = ["—" for _ in range(4 * spans)]
            if force.span:
                unit = length_unit(self.system.points)
                lengths = [quantity("", one, unit) for one in (*force.span, math.hypot(*force.span))]
            return [force.symbol, *lengths, *(quantity("", round(one, 12)) for one in force.way or ())]

        header = [*["Δx", "Δy", "Δz", "l"] * spans, "cos α", "cos β", "cos γ"]
        title = say("concurrent.table.cosines")
        self.sheet.table(title, [say("concurrent.column.force"), *header], map(row, forces), "cosines")

    def _write(self, stage: Stage) -> None:
        sheet = self.sheet
        system = self.system
        figure = self.system.figure("free-body", stage.part)
        unknown = [force for force, _ in stage.unknown]
        is_resultant = system.is_resultant
        sheet.part(part_title(system, stage.part), figure)
        if self.in_space and not is_resultant:
            sheet.say("concurrent.say.free", names=[barred(force.symbol) for force, _ in system.on(stage.part)])
            explain_reactions(sheet, unknown)
            sheet.show(figure)
        sheet.say("concurrent.say.sums" if is_resultant else "concurrent.say.equations")
        forces = stage.known if is_resultant else (*stage.unknown, *stage.known)
        equations = [
            Equation(f"ΣF_{{{axis}}}", tuple(share for held in forces for share in self._shares(held, axis)))
            for axis in system.axes
        ]
        if is_resultant:
            for axis, equation in zip(system.axes, equations, strict=True):
                name = unknown[0].component(axis)
                terms = total(self.solver.terms(equation.shares))
                self.solver.known[name] = sheet.work(self.prefix + name, self.solver.symbols[name], terms, system.unit)
        else:
            for equation in self.solver.solve(equations)[-1:]:
                sheet.say("concurrent.say.verify")
                self.solver.verify(equation)
        for force in filter(self._is_in_components, unknown):
            self._compose(force, [self.solver.known[force.component(axis)] for axis in system.axes])

    def _is_in_components(self, force: ActingForce) -> bool:
        """A hinge of a body has had its line drawn; any other force of unknown direction is split along the axes."""
        return not force.way and f"{force.name}.line" not in self.sheet.record

    def _shares(self, held: Held, axis: str) -> list[Share]:
        force, hold = held
        if self._is_in_components(force):
            return [Share(force.component(axis), hold.sign)]
        if not (self.in_space and force.way):
            is_zero = not force.way and force.angle() not in self.sheet.knowns
            way = self.sheet.record[f"{force.name}.line" if is_zero else f"{force.name}.way"]
            return projected(force.name, hold.sign * way, axis)
        cosine = hold.sign * force.way["xyz".index(axis)]
        factors = (quantity("", abs(cosine)),) * (abs(cosine) < 1 - 1e-15)
        return [Share(force.name, cosine, factors)] * (abs(cosine) > 1e-12)

    def _compose(self, force: ActingForce, components: Sequence[Known]) -> None:
        sheet = self.sheet
        sheet.say("concurrent.say.compose", force=Markup(force.symbol))
        squares = total((1, one**2) for one in components)
        size = sheet.work(self.prefix + force.name, force.symbol, root(squares), self.system.unit)
        if self.in_space and size.value > NOTHING * self.system.largest_load:
            for axis, (letter, one) in enumerate(zip("αβγ", components, strict=True)):
                sheet.work(force.angle(axis), symbol(letter, force.title), Call("arccos", one / size), "deg")

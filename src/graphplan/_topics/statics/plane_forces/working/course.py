"""The worksheet from the data to the findings."""

from collections.abc import Iterator
from dataclasses import replace

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, symbol
from graphplan._topics.statics.plane_forces.model.frame import Frame
from graphplan._topics.statics.plane_forces.model.structure import Constraint, State
from graphplan._topics.statics.plane_forces.working import friction
from graphplan._topics.statics.plane_forces.working.cuts import Cuts
from graphplan._topics.statics.plane_forces.working.data import (
    FREE_BODY,
    SCHEME,
    Units,
    free_body,
    known_loads,
    point_name,
    write_given,
)
from graphplan._topics.statics.plane_forces.working.funicular import Funicular
from graphplan._topics.statics.plane_forces.working.polygons import write_polygons
from graphplan._topics.statics.plane_forces.working.position import Position
from graphplan._topics.statics.plane_forces.working.solving import Solver
from graphplan._topics.statics.plane_forces.working.terms import Acting
from graphplan._worksheet.expressions import root, total
from graphplan._worksheet.sheet import Worksheet, quantity


class Working:
    """`actions` are all the forces and couples on the free bodies; `centres` the points that it has named."""

    def __init__(self, state: State, frame: Frame | None) -> None:
        self.state = state
        self.structure = state.structure
        self.sheet = Worksheet()
        structure = self.structure
        sheet = self.sheet
        self.units = Units.of(structure)
        count = len(structure.bodies)
        self.bodies: list[int | None] = [None, *range(count * (count > 1))]
        loose = state.freedom - bool(structure.seek and structure.seek.wanted == "unknown")
        self.findings: list[Message] = [say("bodies.found.unstable", count=loose)] * (loose > 0)
        for figure in (SCHEME, *(free_body(structure, body) for body in self.bodies)):
            sheet.scale(figure, "l", "m", structure.size)
        write_given(sheet, structure)
        self.data = list(sheet.knowns.values())
        known = self._release()
        lifted = {part.step for one in structure.supports if state.is_at("lifts", one) for part in one.parts}
        self.actions = [*(one for one in structure.unknowns if one.step not in lifted), *(one.action for one in known)]
        self.centres = self._equilibrium(known)
        self.findings += self._findings()
        self.funicular: Funicular | None = (
            None if structure.in_space else write_polygons(sheet, structure, self.actions)
        )
        if frame:
            self.findings += Cuts(sheet, frame, self.actions).write()

    def _release(self) -> list[Acting]:
        """Returns the loads."""
        sheet = self.sheet
        structure = self.structure
        sheet.section(say("bodies.section.release"), FREE_BODY)
        sheet.say("bodies.say.release")

        for support in structure.supports:
            kind = "hinge" if support.type == "pin" and support.against is not None else support.type
            parts = [Markup(part.symbol) for part in support.parts if part not in support.resisting]
            point = point_name(structure, support.parts[0])
            sheet.say(f"bodies.support.{kind.replace(' ', '_')}", point=point, parts=parts)
            if support.is_rough:
                sheet.explain(say("bodies.say.rough", force=Markup(support.parts[-1].symbol)))
            if support.rolling:
                sheet.explain(say("bodies.say.resists", couple=Markup(support.parts[1].symbol)))
            sheet.reveal(f"released.{support.name}")
        loads = known_loads(sheet, structure)
        sheet.show(FREE_BODY)
        for body in self.bodies[1:]:
            if not body:
                sheet.explain(say("bodies.say.apart"))
            sheet.show(free_body(structure, body))
        return loads

    def _equilibrium(self, known: list[Acting]) -> dict[str, tuple[int | None, complex]]:
        sheet = self.sheet
        state = self.state
        structure = self.structure
        sheet.section(say("bodies.section.equations"), FREE_BODY)
        if state.limits:
            friction.write_limits(sheet, state)
        is_sought = structure.seeks_friction and state.limits
        least = friction.least_coefficient(sheet, state, known) if is_sought else None
        planner = friction.planner_for(state, friction.reacting(sheet, state, least), known)
        if seek := structure.seek:
            Position(sheet, state, seek, planner).write()
            found = say(f"bodies.found.position_{seek.wanted}", name=Markup(seek.symbol), value=sheet[seek.step])
            self.findings.append(found)
        else:
            Solver(sheet, planner).solve()
        self.findings += [*(self._sought() if structure.sought else ()), *friction.write_friction(sheet, state)]
        for support in (one for one in structure.supports if one.components):
            self._whole(support)
        steps = list(dict.fromkeys(one.step for one in structure.unknowns))
        wanted = {step for step in steps if abs(sheet[step].value) > 1e-9 * structure.load_size}
        checking = replace(planner, actings=list(map(Acting, self.actions)), unknown=steps)
        solver = Solver(sheet, checking)
        sheet.section(say("bodies.section.check"), FREE_BODY)
        sheet.explain(say("bodies.say.why_check"))
        for body in self.bodies if len(structure.bodies) > 1 else [0]:
            for equation in checking.checks(body, wanted):
                solver.check(equation)
                wanted = wanted - equation.shares.keys()
        return {name: (body, complex(*at[:2])) for name, (body, at) in checking.added.items()}

    def _whole(self, support: Constraint) -> None:
        self.sheet.say("bodies.say.whole", point=point_name(self.structure, support.parts[0]))
        formula = root(total((1, self.sheet[part.step] ** 2) for part in support.components))
        self.sheet.work(f"R_{support.name}", symbol("R", support.index), formula, self.units.force)

    def _findings(self) -> Iterator[Message]:
        sheet = self.sheet
        structure = self.structure
        least = 1e-9 * self.structure.load_size

        is_reversed = False
        for support in structure.supports:
            first = sheet[support.parts[0].step]
            point = point_name(structure, support.parts[0])
            size = quantity("", abs(first.value), first.unit.label)
            if self.state.is_at("lifts", support):
                yield say("bodies.found.about_to_lift", force=Markup(first.symbol), point=point)
            elif support.type == "rod" and abs(first.value) > least:
                yield say(
                    f"bodies.found.{'tension' if first.value > 0 else 'compression'}",
                    force=Markup(first.symbol),
                    size=size,
                )
            elif support.is_one_sided and first.value < -least:
                key = "slack" if support.type == "rope" else "lifts"
                yield say(f"bodies.found.{key}", point=point, force=Markup(first.symbol), size=size)
            else:
                is_reversed |= any(sheet[part.step].value < -least for part in support.parts)
        if is_reversed:
            yield say("bodies.found.minus")

    def _sought(self) -> Iterator[Message]:
        state = self.state
        size = self.sheet[self.structure.sought[0].step]
        key = "sought" if not state.limits else "greatest" if self.structure.seeks_greatest else "least"
        yield say(f"bodies.found.{key}", force=Markup(size.symbol), size=size)
        if state.other_bound is not None:
            low, high = (quantity("", one, size.unit.label) for one in sorted((size.value, state.other_bound)))
            yield say("bodies.found.range", force=Markup(size.symbol), low=low, high=high)
        if size.value < 0:
            yield say("bodies.found.reversed", force=Markup(size.symbol))

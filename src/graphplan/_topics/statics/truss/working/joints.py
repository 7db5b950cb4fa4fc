"""The method of joints as it is written by hand, one joint after another."""

from collections.abc import Sequence

from graphplan._files.point_names import point_label
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._topics.statics.concurrent_forces.equations import Equation, projections
from graphplan._topics.statics.truss.model import Bar, Truss
from graphplan._topics.statics.truss.working.reactions import solver_for
from graphplan._topics.statics.truss.working.ritter import BY_SECTION
from graphplan._worksheet.sheet import Worksheet

BY_JOINTS = "joints.{}"


def write_joints(sheet: Worksheet, truss: Truss, by_section: Sequence[Bar]) -> None:
    """Where no joint will do, a force is taken from a section, or else from the diagram."""
    sheet.section(say("truss.section.joints"))
    sheet.explain(say("truss.say.joints"))
    solver = solver_for(sheet, truss, BY_JOINTS)
    seen = set()

    def equations(joint: str) -> list[Equation]:
        return [projections([(force.name, way) for force, way in truss.pulls_at(joint)], axis) for axis in "xy"]

    waiting = {joint: equations(joint) for joint in sorted(truss.joints, key=lambda name: truss.joints[name].real)}
    while waiting:
        counts = {joint: len(solver.unknowns(pair)) for joint, pair in waiting.items()}
        ready = [joint for joint, pair in waiting.items() if solver.next_group(pair)]
        ready = ready or [joint for joint in waiting if not counts[joint]]
        if not ready:
            bar = next(bar for bar in (*by_section, *truss.bars) if bar.name not in solver.known)
            solver.known[bar.name] = sheet[BY_SECTION.format(bar.name) if bar in by_section else bar.name]
            sheet.say("truss.say.borrowed", symbol=Markup(bar.symbol), value=solver.known[bar.name])
            continue
        joint = min(ready, key=lambda name: counts[name] > 2)
        sheet.part(say("truss.figure.joint", name=point_label(joint)), f"joint-{joint}", "scheme")
        sheet.say("concurrent.say.equations" if counts[joint] else "truss.say.last_joint")
        if joint not in seen:
            sheet.show(f"joint-{joint}")
        seen.add(joint)
        spare = solver.solve(waiting[joint])
        if counts[joint] and spare:
            sheet.say("concurrent.say.verify")
        for equation in spare:
            solver.verify(equation)
        waiting[joint] = [one for one in waiting[joint] if solver.unknowns([one])]
        if not waiting[joint]:
            del waiting[joint]

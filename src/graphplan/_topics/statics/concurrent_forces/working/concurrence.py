"""The theorem of three forces: the line of a hinge's reaction, found on the drawing of the body."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from graphplan._geometry import cross, extent, long_side, unit
from graphplan._language.markup import barred, indexed, symbol
from graphplan._mechanics.loads import Force
from graphplan._methods.equilibrium import moments, projections, solver_for
from graphplan._topics.statics.concurrent_forces.model import NOTHING, System, flat
from graphplan._topics.statics.concurrent_forces.working.given import forces_in
from graphplan._topics.statics.concurrent_forces.working.order import Held, Stage
from graphplan._worksheet.expressions import total
from graphplan._worksheet.formulas import hypot
from graphplan._worksheet.moves import Derived, Direction, Given, LayOff, Line, Meet, Values
from graphplan._worksheet.sheet import Worksheet

_PARALLEL = 1e-4  # rad: lines nearer to parallel than this meet on no sheet


@dataclass
class Concurrence:
    """Steps: the body's `points` by their labels, where its forces `meet`, and the line of several loads' `resultant`.

    `on_line` are the points that a line of action joins to `meet`. The last of those lines is the step `found`.
    """

    figure: str
    letter: str
    points: dict[str, str] = field(default_factory=dict)
    meet: str = ""
    found: str = ""
    on_line: list[str] = field(default_factory=list)
    resultant: Line | None = None


def way_of(sheet: Worksheet, held: Held) -> Direction:
    """A hinge's force has its `line` from the scheme before a polygon gives it a `way`."""
    force, hold = held
    step = f"{force.name}.way"
    return Direction(step if step in sheet.record else f"{force.name}.line", turn=hold.sign)


def construct_body(sheet: Worksheet, system: System, stage: Stage) -> Concurrence:
    body = _draw_points(sheet, system, stage.part)
    free = [held for held in stage.unknown if not held[0].way and f"{held[0].name}.line" not in sheet.record]
    if stage.is_link:
        first, second = (hold.point for _, hold in stage.unknown)
        sheet.say("concurrent.say.two_forces", line=indexed(first + second))
        for force, _ in free:
            body.found = sheet.construct(f"{force.name}.line", Direction(body.points[second], body.points[first]))
        body.meet = body.points[second]
        body.on_line = [body.points[first]]
    elif len(stage.unknown) == 2 and free:
        _through_the_meeting(sheet, system, stage, body, free[0])
    elif len(stage.unknown) == 2 and len(stage.known) == 1:
        lines = [_line_of(sheet, body, held) for held in (*stage.unknown, *stage.known)]
        body.found = _meeting(sheet, body, lines, [force.symbol for force, _ in stage.unknown])
        body.on_line = [one.through for one in lines]
    return body


def _meeting(sheet: Worksheet, body: Concurrence, lines: Sequence[Line], symbols: Sequence[str]) -> str:
    first, second = map(barred, symbols)
    meet = Meet(lines[0], lines[1])
    at = meet.make(sheet.record)
    step = f"{body.figure}.{body.letter}"
    body.letter = next((name for name, one in body.points.items() if abs(sheet.record[one] - at) < 1e-6), body.letter)
    sheet.say("concurrent.say.three_forces", point=indexed(body.letter), first=first, second=second)
    body.meet = sheet.point(step, meet)
    return body.meet


def _draw_points(sheet: Worksheet, system: System, part: str) -> Concurrence:
    names = dict.fromkeys([*system.outlines[part], *(hold.point for _, hold in system.on(part))])
    places = {name: flat(system.points[name]) - flat(system.points[system.outlines[part][0]]) for name in names}
    letter = next(one for one in ("K", "O", "L", "M", "K1", "K2", "K3", *"UVWXYZ") if one not in system.points)
    body = Concurrence(system.figure("free-body", part), letter)
    scale = sheet.scale(body.figure, "l", "m", long_side(extent(places.values())))
    origin = sheet.record.add(f"{body.figure}.origin", Given(0j))
    for name, at in places.items():
        body.points[name] = sheet.point(
            f"{body.figure}.{name}", LayOff(origin, Direction(turn=unit(at)), abs(at), scale)
        )
    return body


def _line_of(sheet: Worksheet, body: Concurrence, held: Held) -> Line:
    return Line(body.points[held[1].point], way_of(sheet, held))


def _through_the_meeting(sheet: Worksheet, system: System, stage: Stage, body: Concurrence, free: Held) -> None:
    lined = next(held for held in stage.unknown if held is not free)
    loads = [held for held in stage.known if abs(sheet[held[0].name].value) > NOTHING * system.largest_load]
    reaction = _line_of(sheet, body, lined)
    pin = body.points[free[1].point]
    if not loads:  # both are zero, on any two lines
        sheet.construct(f"{free[0].name}.line", reaction.direction.turned(1j))
        return
    if len(loads) > 1:
        body.resultant = _resultant(sheet, system, body, loads, free)
    load = body.resultant or _line_of(sheet, body, loads[0])
    if abs(cross(load.direction.make(sheet.record), reaction.direction.make(sheet.record))) < _PARALLEL:
        raise lined[0].place.error("concurrent.parallel")
    _meeting(sheet, body, (load, reaction), ("R" if body.resultant else loads[0][0].symbol, lined[0].symbol))
    sheet.say("concurrent.say.third_line", force=barred(free[0].symbol), line=indexed(free[1].point + body.letter))
    body.found = sheet.construct(f"{free[0].name}.line", Direction(body.meet, pin))
    body.on_line = [load.through, reaction.through, pin]


def _resultant(sheet: Worksheet, system: System, body: Concurrence, loads: Sequence[Held], about: Held) -> Line:
    """Several known forces as one, placed by its arm about the hinge."""
    figure = body.figure
    centre = about[1].point
    shown = forces_in(system)
    forces = [
        Force(force.name, force.symbol, flat(system.points[hold.point]), hold.sign * sheet.record[f"{force.name}.way"])
        for force, hold in loads
    ]
    solver = solver_for(sheet, forces, shown)
    sheet.say("concurrent.say.replace", point=indexed(centre))
    x, y = (
        sheet.work(f"{figure}.R{axis}", symbol("R", axis), total(solver.terms(projections(forces, axis).shares)), shown)
        for axis in "xy"
    )
    size = sheet.work(f"{figure}.size", "R", hypot(x, y), shown)
    if size.value <= NOTHING * system.largest_load:
        raise loads[0][0].place.error("concurrent.parallel")
    about_hinge = moments(forces, flat(system.points[centre]), centre)
    moment = sheet.work(f"{figure}.moment", symbol("M", centre), total(solver.terms(about_hinge.shares)), f"{shown}*m")
    arm = sheet.work(f"{figure}.arm", "h", moment / size, "m")

    def along(values: Values) -> complex:
        return unit(complex(values[x.step].real, values[y.step].real))

    way = Direction(sheet.construct(f"{figure}.way", Derived(along, (x.step, y.step))))
    foot = LayOff(body.points[centre], way.turned(-1j), arm.step, f"{figure}.scale")
    return Line(sheet.point(f"{figure}.foot", foot), way)

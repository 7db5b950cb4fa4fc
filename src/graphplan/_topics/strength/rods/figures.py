"""The scheme, the force plans and the displacement plan."""

from graphplan._drawing import supports, symbols
from graphplan._drawing.arrows import TOO_SHORT, name_end
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import dimension_line, draw_slope
from graphplan._drawing.labels import Label
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, HEAVY, MEDIUM, THICK, THIN, Mark, Path, Pen, Vector, line
from graphplan._drawing.tagging import REACTIONS
from graphplan._geometry import cross, dot, unit
from graphplan._geometry import foot as foot_on
from graphplan._language.catalogue import Language
from graphplan._topics.strength.rods.body import ARROW, HALF, RODS, Body
from graphplan._topics.strength.rods.data import material_name
from graphplan._topics.strength.rods.freedoms import Freedom
from graphplan._topics.strength.rods.limit import Collapse, centre_name
from graphplan._topics.strength.rods.model import Rod, System
from graphplan._topics.strength.rods.plan import foot, moved
from graphplan._topics.strength.rods.working import PLAN, Working
from graphplan._worksheet.record import Record

_FARTHEST = 1.5  # times the body's size; a centre of turning beyond that is not drawn


def draw_scheme(working: Working, desk: Desk, record: Record) -> Canvas:
    system, body = working.system, Body(working.sheet, working.system, desk, record, "scheme")
    canvas, language = body.canvas, desk.language
    body.solid()
    ends = [(rod, body.points[rod.at], system.anchor(rod) / body.scale) for rod in system.rods]
    for rod, at, anchor in ends:
        canvas.add(*_rod_lines(rod, at, anchor), Mark(f"rod{rod.number}", anchor))
        canvas.add(*supports.pin(anchor, supports.squared(rod.way)), *symbols.hinge(at), on_top=True)
    body.pivot()
    body.loads(body.stated)
    for rod, at, anchor in ends:
        draw_slope(canvas, language, at, rod.way)
        facts: list[str] = [language.worded(material_name(rod)), _area(system, rod, language)]
        facts += [body.stated(working.of(key, rod)) for key in ("heating", "misfit", "gap") if getattr(rod, key)]
        name = ": ".join(filter(None, (str(rod.number), "; ".join(filter(None, facts)))))
        canvas.name_line(body.stated(working.of("length", rod)), at + 4 * rod.way, anchor, size=SMALL)
        canvas.point_out(name, *(at + (anchor - at) * share for share in (0.8, 0.65, 0.5, 0.35)), size=SMALL)
    body.name_points()
    body.dimensions()
    return canvas


def _rod_lines(rod: Rod, at: complex, anchor: complex) -> list[Path]:
    """A gap is a break between two faces, not to scale."""
    if not rod.gap:
        return [line(at, anchor, THICK)]
    near, far = (at + min(reach, abs(anchor - at) * reach / 12) * rod.way for reach in (4.0, 5.4))
    faces = [line(end - 2j * rod.way, end + 2j * rod.way, THICK) for end in (near, far)]
    return [line(at, near, THICK), line(far, anchor, THICK), *faces]


def _area(system: System, rod: Rod, language: Language) -> str:
    if not system.areas_sought:
        return language.amount(rod.area * 1e6, "mm2")
    return "" if system.sized_apart else f"{language.number(rod.area) * (rod.area != 1)}A"


def draw_forces(working: Working, desk: Desk, record: Record) -> Canvas:
    body = Body(working.sheet, working.system, desk, record, "forces")
    _free_body(body, working.freedoms[-1], {rod.number: (1, f"N_{{{rod.number}}}") for rod in working.system.rods}, "h")
    return body.canvas


def draw_limit(working: Working, collapse: Collapse, desk: Desk, record: Record) -> Canvas:
    body, forces = Body(working.sheet, working.system, desk, record, "limit"), {}
    for number, side in collapse.sides.items():
        stress = f"σ_{{T{number}}}" if working.system.has_yield else f"[σ]_{{{number}}}"
        forces[number] = side or 1, f"{stress}·A_{{{number}}}" if side else f"N_{{{number}}}"
    _free_body(body, collapse.freedom, forces, "h" if collapse.freedom in working.freedoms else "h′")
    return body.canvas


def _free_body(body: Body, freedom: Freedom, forces: dict[int, tuple[int, str]], arm: str) -> None:
    """`forces` gives each rod's sense, +1 for tension, and its label."""
    canvas, system = body.canvas, body.system
    body.solid()
    with canvas.about(owner=RODS):
        for rod in system.rods:
            at, (side, text) = body.points[rod.at], forces[rod.number]
            near, far = at + HALF * rod.way, at + (ARROW + 5) * rod.way
            tail, tip = (near, far)[::side]
            canvas.add(Vector(tail, tip, THICK, f"N_{rod.number}"))
            canvas.add(*symbols.hinge(at), on_top=True)
            name_end(canvas, text, far, rod.way)
    body.loads(lambda known: known.symbol)
    if system.pivot:
        at = body.points[system.pivot]
        canvas.add(*symbols.hinge(at), on_top=True)
        with canvas.about(owner=REACTIONS):
            body.arrow(at, 1j, f"Y_{{{system.pivot}}}", pen=MEDIUM)
            body.arrow(at - 3.5j * bool(body.lines), 1, f"X_{{{system.pivot}}}", pen=MEDIUM)
    if not freedom.axis and abs(freedom.centre - system.points[system.centre]) <= _FARTHEST * system.size:
        _arms(body, freedom, arm)
    for rod in system.rods:
        draw_slope(canvas, body.desk.language, body.points[rod.at], rod.way, (9.0, 12.0, 15.0))
    body.name_points()
    body.dimensions()


def _arms(body: Body, freedom: Freedom, letter: str) -> None:
    """Those of slanting rods; the others are in the chain of dimensions."""
    canvas, centre = body.canvas, freedom.centre / body.scale
    if (name := centre_name(body.system, freedom)) not in body.points:
        canvas.add(Mark(name, centre, 0.6))
        canvas.name_point(name, centre)
    for rod in body.system.rods:
        at = body.points[rod.at]
        base = foot_on(centre, at, rod.way)
        if abs(base - centre) < TOO_SHORT:
            canvas.add(*[line(at, centre, DASHED)] * (abs(at - centre) > TOO_SHORT))
        elif min(abs(rod.way.real), abs(rod.way.imag)) > 1e-9 and abs(base - at) > 1e-6:
            canvas.add(line(at, base + 2 * unit(base - at), DASHED), *dimension_line(centre, base))
            canvas.add(*symbols.right_angle(base, centre - base, at - base))
            canvas.name_line(f"{letter}_{{{rod.number}}}", centre, base)


def draw_plan(working: Working, desk: Desk, record: Record) -> Canvas:
    system, body = working.system, Body(working.sheet, working.system, desk, record, PLAN)
    canvas, after = body.canvas, {name: record[moved(name)] for name in system.points}
    canvas.add(*(Path(tuple(run), HEAVY) for run in body.lines))
    for rod in system.rods:
        at = body.points[rod.at]
        end = at + max(22.0, dot(rod.way, record[foot(rod)] - at) + 8) * rod.way
        canvas.add(line(at, end, AXIS))
        canvas.add(*symbols.hinge(at), on_top=True)
        canvas.name_near(str(rod.number), end, prefer=rod.way)
    first, last = system.centre, max(after, key=lambda name: abs(body.points[name] - body.points[system.centre]))
    with canvas.about(*map(moved, after), owner=REACTIONS, blank=""):
        if system.size:
            turn = (after[last] - after[first]) / (body.points[last] - body.points[first])
            canvas.add(
                *(
                    Path(tuple(after[first] + (at - body.points[first]) * turn for at in run), Pen(0.5, (3, 1.2)))
                    for run in body.lines
                )
            )
        for name, at in body.points.items():
            _shift(body, name, at, after[name])
    for rod in system.rods:
        _lengthening(body, rod, after[rod.at])
    body.pivot()
    body.name_points()
    return canvas


def _shift(body: Body, name: str, at: complex, after: complex) -> None:
    canvas, is_seen = body.canvas, abs(after - at) > TOO_SHORT
    canvas.add(Mark(f"{name}′", after, 0.55 * is_seen), on_top=True)
    if is_seen:
        canvas.add(line(at, after, THIN))
        canvas.name_point(f"{name}′", after, prefer=unit(after - at))
        if all(rod.at != name for rod in body.system.rods):
            with canvas.about(f"delta_{name}"):
                canvas.name_near(f"δ_{{{name}}}", *(at + (after - at) * share for share in (0.5, 0.7, 0.3)), size=SMALL)


def _lengthening(body: Body, rod: Rod, after: complex) -> None:
    canvas, at, end = body.canvas, body.points[rod.at], body.record[foot(rod)]
    with canvas.about(foot(rod), owner=RODS, blank=""):
        canvas.add(Vector(at, end, THICK, f"dl_{rod.number}"), Mark(f"rod{rod.number}", end))
        others = [after, *(body.record[foot(other)] for other in body.system.rods if other.at == rod.at)]
        aside = 1j * rod.way * (-1 if sum(cross(rod.way, other - at) for other in others) > 0 else 1)
        anchors = tuple(at + (end - at) * share for share in (0.55, 0.65, 0.4))
        shaped, is_between = canvas.lettering.shape(f"Δl_{{{rod.number}}}"), len(others) > 2
        canvas.request(Label(shaped, anchors, None, 4 * aside, 0.0, "always" if is_between else "if needed"))
        if abs(after - end) > 0.5:
            with canvas.about(moved(rod.at)):
                canvas.add(line(end, after, DASHED))
                if min(abs(after - end), abs(end - at)) > 5:
                    canvas.add(*symbols.right_angle(end, after - end, at - end))

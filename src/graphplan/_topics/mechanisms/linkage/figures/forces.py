"""A group's free body, its force polygon, and the equations that go with them."""

import re
from collections.abc import Iterable

from graphplan._drawing import symbols
from graphplan._drawing.arrows import TOO_SHORT, draw_ray, own_stretch, shared_labels
from graphplan._drawing.blocks import Block, headed, paragraphs, stacked
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import draw_distance
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.loads import draw_force
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, MEDIUM, THICK, Mark, Pen, Vector, line
from graphplan._drawing.tables import table
from graphplan._geometry import extent, unit
from graphplan._language.markup import Markup, barred, symbol
from graphplan._topics.mechanisms.linkage.figures import cues
from graphplan._topics.mechanisms.linkage.figures.mechanism import draw_special_point, reach, special_is_near
from graphplan._topics.mechanisms.linkage.figures.scheme import Scheme
from graphplan._topics.mechanisms.linkage.figures.structure import draw_outer_guides, group_title
from graphplan._topics.mechanisms.linkage.graphical.equilibrium import Action, Couple, Equation, Force, Lever, Symbol
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, axis
from graphplan._topics.mechanisms.linkage.graphical.reactions import GroupForces, Side
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.record import Record

_PENS = {"load": MEDIUM, "part": Pen(0.25), "total": THICK, "inner": Pen(0.5)}
_TEXT_WIDTH = 82.0


def free_body_extent(study: Study, forces: GroupForces) -> complex:
    record = study.construction.record
    steps = [action.at for action in forces.actions if isinstance(action, Force)]
    steps += [forces.special[0]] if _special_is_near(study, forces) and forces.special else []
    return extent(
        [*reach(study.linkage, record, forces.group.links), *(record[step] * record.number(MU_L) for step in steps)]
    )


def free_body_block(study: Study, desk: Desk, forces: GroupForces, scale: float) -> Block:
    linkage, group, canvas = study.linkage, forces.group, Canvas(desk.lettering)
    record = study.construction.record.replayed({MU_L: scale})
    scheme = Scheme(canvas, linkage, record)
    scheme.draw_links(group.links)
    draw_outer_guides(scheme, group)
    scheme.draw_hinges(group.links)
    scheme.name_points(group.links)
    scheme.number_links(group.links)
    near = _special_is_near(study, forces)
    if forces.special:
        with canvas.about(cues.segment(forces.figure, forces.special[0])):
            draw_special_point(scheme, linkage.free_name("S"), forces.special[0], forces.special[1:])
    for force, start, _ in forces.offsets:
        with canvas.about(cues.applied(force)):
            canvas.add(line(record[start], record[force.at], AXIS))
    for action in forces.actions:
        name = desk.language.worded(action.symbol)
        with canvas.about(cues.applied(action), owner=action.link):
            if isinstance(action, Force):
                pen = THICK if name.startswith("R") else MEDIUM
                draw_force(
                    canvas,
                    record[action.at],
                    unit(action.vector(record)),
                    barred(name),
                    pen=pen,
                    gap=symbols.HINGE_RADIUS,
                )
            else:
                scheme.turning_arrow(linkage.links[action.link], record.number(action.name), name)
    levers = forces.moments.levers.values()
    draw_arms(
        canvas, record, (lever for lever in levers if near or not forces.special or lever.about != forces.special[0])
    )
    for force, start, joint in forces.offsets:
        if abs(record[force.at] - record[start]) > 0.3:
            with canvas.about(force.at):
                draw_distance(
                    canvas,
                    record[start],
                    record[force.at],
                    1j * record[axis(joint.second)],
                    offset_name(desk, force),
                    6,
                )
    body = Block.of(canvas.finish(f"group-{group.suffix}", scale))
    factor = (
        [desk.factor("l", scale, "m")] if abs(free_body_extent(study, forces)) > 1e-9 else []
    )  # two blocks have no size
    return headed(desk.lettering, body, group_title(desk, group), *factor)


def draw_arms(canvas: Canvas, record: Record, levers: Iterable[Lever]) -> None:
    """Short arms first, so that longer dimensions stand outside them."""
    for lever in sorted(levers, key=lambda lever: abs(record.number(lever.name))):
        if lever.dimensioned and abs(record.number(lever.name)) > 0.3:
            with canvas.about(lever.name):
                draw_distance(
                    canvas,
                    record[lever.about],
                    record[lever.force.at],
                    lever.force.direction.make(record),
                    lever.symbol,
                )


def polygon_extent(study: Study, forces: GroupForces) -> complex:
    record = study.construction.record
    return extent(record[step] for side in forces.sides for step in (side.tail, side.tip)) * record.number(forces.scale)


def polygon_block(study: Study, desk: Desk, forces: GroupForces, scale: float) -> Block:
    record, canvas = study.construction.record.replayed({forces.scale: scale}), Canvas(desk.lettering)
    short: dict[str, complex] = {}
    sides = [(record[side.tail], record[side.tip]) for side in forces.sides]
    steps: dict[str, str] = {}
    for index, side in enumerate(forces.sides):
        tail, tip, name = record[side.tail], record[side.tip], barred(desk.language.worded(side.symbol))
        with canvas.about(cues.side(forces, index), owner=_loaded_link(forces, side)):
            canvas.add(Vector(tail, tip, _PENS[side.role], side.mark))
            if abs(tip - tail) < TOO_SHORT:
                short[name], steps[name] = (tail + tip) / 2, cues.side(forces, index)
            else:
                canvas.name_line(name, *own_stretch(tail, tip, sides))
    for index, (ray, meet) in enumerate(forces.rays if len(short) < len(sides) else ()):
        with canvas.about(cues.ray(meet, index)):
            draw_ray(canvas, record[ray.through], record[meet], ray.direction.make(record), ray.caption)
    for text, at in shared_labels(short, TOO_SHORT):
        with canvas.about(steps[text.partition(", ")[0]]):
            canvas.add(Mark("", at, 0.55), on_top=True)
            canvas.name_point(text, at)
    title = desk.language.markup("linkage.title.polygon", links=forces.group.suffix.replace("-", "–"))
    return headed(desk.lettering, Block.of(canvas.finish(forces.figure, scale)), title, desk.factor("F", scale, "N"))


def _loaded_link(forces: GroupForces, side: Side) -> int | None:
    """A whole reaction goes with its parts, which differ from it only in their superscript."""
    actions = (*forces.actions, *forces.inner)
    return next((one.link for one in actions if _unraised(one.symbol) == _unraised(side.symbol)), None)


def _unraised(name: Symbol) -> Symbol:
    return Markup(re.sub(r"\^\{.*?\}", "", name)) if isinstance(name, str) else name


def working_block(study: Study, desk: Desk, forces: GroupForces, length_scale: float, force_scale: float) -> Block:
    """The equations with the arms as measured, and each side of the polygon in N and in mm."""
    record, language = (
        study.construction.record.replayed({MU_L: length_scale, forces.scale: force_scale}),
        desk.language,
    )
    lines = []
    for force in forces.projections:
        lines.append(f"{language.markup('linkage.text.along_slot')}: {size_text(desk, record, force)}")
    for equation in forces.moments.equations:
        lines += [equation_text(desk, record, equation), size_text(desk, record, equation.unknown)]
    lengths: dict[str, float] = {lever.symbol: record.number(lever.name) for lever in forces.moments.levers.values()}
    lengths |= {offset_name(desk, force): abs(record[force.at] - record[start]) for force, start, _ in forces.offsets}
    if lengths:
        readings = (f"{name}\u00a0=\u00a0{desk.reading_text(abs(size))}" for name, size in lengths.items())
        lines.append(f"{'; '.join(readings)}\u00a0{language.unit('mm')}")
    couples = (
        one
        for one in forces.actions
        if isinstance(one, Couple) and all(one != equation.unknown for equation in forces.moments.equations)
    )
    lines += filter(None, ["; ".join(size_text(desk, record, couple) for couple in couples)])
    rows: list[list[str]] = []
    for side in forces.sides:
        length = abs(record[side.tip] - record[side.tail])
        size = study.comparisons["F_bal"].tidy(length * force_scale)
        rows.append([language.worded(side.symbol), language.number(size, zeros=True), desk.reading_text(length)])
    header = [language.markup("linkage.text.force"), language.unit("N"), language.unit("mm")]
    if len(rows) > 4:
        half = (len(rows) + 1) // 2
        rows, header = (
            [left + right for left, right in zip(rows, [*rows[half:], [""] * 3][:half], strict=False)],
            header * 2,
        )
    parts = [table(desk.lettering, header, rows, f"sides-{forces.group.suffix}")]
    return stacked(([paragraphs(desk.lettering, lines, _TEXT_WIDTH, SMALL)] if lines else []) + parts, 3, centred=False)


def equation_text(desk: Desk, record: Record, equation: Equation) -> str:
    """Every letter stands for a size; the signs follow the directions as drawn, counter-clockwise positive."""
    terms = []
    for action, lever in equation.terms:
        moment = record.number(action.name) * (record.number(lever.name) if lever else 1.0)
        factor = f"·{lever.symbol}" if lever else f"/{symbol('μ', 'l')}"
        terms.append(f"{'−' if moment < 0 else '+'}\u00a0{desk.language.worded(action.symbol)}{factor}")
    return f"{equation.heading}: {' '.join(terms).removeprefix('+').strip()}\u00a0=\u00a00"


def size_text(desk: Desk, record: Record, action: Action) -> str:
    size = desk.language.amount(round(abs(record.number(action.name)), 9), "N" if isinstance(action, Force) else "N*m")
    return f"{desk.language.worded(action.symbol)}\u00a0=\u00a0{size}"


def offset_name(desk: Desk, force: Force) -> str:
    return "h" + desk.language.worded(force.symbol)[1:]


def _special_is_near(study: Study, forces: GroupForces) -> bool:
    """Arms about a point off the sheet are listed but not dimensioned."""
    return forces.special is not None and special_is_near(study.linkage, study.construction.record, forces.special[0])

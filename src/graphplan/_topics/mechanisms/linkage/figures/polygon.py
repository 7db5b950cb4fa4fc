"""A group's force polygon: every force with an arrow and a name of its own, and details of the small ones."""

import re
from collections.abc import Sequence

from graphplan._drawing.apart import free_side, shifts_apart
from graphplan._drawing.arrows import TOO_SHORT, draw_ray
from graphplan._drawing.blocks import Block, headed
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import MEDIUM, THICK, Pen, Vector, line
from graphplan._geometry import extent
from graphplan._language.markup import Markup, barred
from graphplan._methods import polygons
from graphplan._methods.details import with_details
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.working import cues
from graphplan._topics.mechanisms.linkage.working.construction.equilibrium import Symbol
from graphplan._topics.mechanisms.linkage.working.construction.reactions import GroupForces, Side
from graphplan._topics.mechanisms.linkage.working.names import polygon_title
from graphplan._worksheet.moves import Given
from graphplan._worksheet.record import Record

# In the order in which sides keep their true place.
_PENS = {"total": THICK, "load": MEDIUM, "part": Pen(0.25), "inner": Pen(0.5)}


def polygon_extent(analysis: Analysis, forces: GroupForces) -> complex:
    record = analysis.construction.record
    return extent(record[step] for side in forces.sides for step in (side.tail, side.tip)) * record.number(forces.scale)


def side_sizes(forces: GroupForces, record: Record) -> dict[str, float]:
    """The true sizes of a polygon's named sides."""
    named = (side for side in forces.sides if side.mark)
    return {side.mark: abs(record[side.tip] - record[side.tail]) * record.number(forces.scale) for side in named}


def polygon_block(forces: GroupForces, analysis: Analysis, desk: Desk, scale: float) -> Block:
    record = analysis.construction.record.replayed({forces.scale: scale})
    record.add(f"{forces.figure}.scale", Given(scale))
    canvas = Canvas(desk.lettering)
    sides = [_as_drawn(forces, index, desk) for index in range(len(forces.sides))]
    pens = list(_PENS.values())
    sides.sort(key=lambda side: (pens.index(side.pen), -round(abs(record[side.tip] - record[side.tail]), 6)))
    short = [side for side in sides if abs(record[side.tip] - record[side.tail]) < TOO_SHORT]
    polygons.draw_sides(canvas, record, short)
    _draw_apart(canvas, record, [side for side in sides if side not in short])
    for index, (ray, meet) in enumerate(forces.rays if len(short) < len(sides) else ()):
        with canvas.about(cues.ray(meet, index)):
            draw_ray(canvas, record[ray.through], record[meet], ray.direction.make(record), ray.caption)
    body = with_details(canvas, desk, record, forces.figure, sides, apart=True)
    title = desk.language.markup(polygon_title(forces.group))
    return headed(desk.lettering, body, title, desk.factor("F", scale, "N"))


def _as_drawn(forces: GroupForces, index: int, desk: Desk) -> polygons.Side:
    side = forces.sides[index]
    return polygons.Side(
        name=side.mark,
        symbol=barred(desk.language.worded(side.symbol)),
        tail=side.tail,
        tip=side.tip,
        pen=_PENS[side.role],
        owner=_loaded_link(forces, side),
        step=cues.side(forces, index),
    )


def _draw_apart(canvas: Canvas, record: Record, sides: Sequence[polygons.Side]) -> None:
    """A side whose line or head would merge with another's stands just beside its place, tied to it at both ends."""
    true = [Vector(record[side.tail], record[side.tip], side.pen, side.name) for side in sides]
    shifts = shifts_apart(true)
    drawn = [arrow.moved(shift) for arrow, shift in zip(true, shifts, strict=True)]
    for side, arrow, shift in zip(sides, drawn, shifts, strict=True):
        with canvas.about(*side.steps, owner=side.owner):
            canvas.add(arrow, *(line(end - shift, end) for end in arrow.outline() if shift))
            canvas.name_line(side.symbol, arrow.tail, arrow.tip, prefer=3 * free_side(arrow, drawn))


def _loaded_link(forces: GroupForces, side: Side) -> int | None:
    """A whole reaction goes with its parts, which differ from it only in their superscript."""
    actions = (*forces.actions, *forces.inner)
    return next((one.link for one in actions if _unraised(one.symbol) == _unraised(side.symbol)), None)


def _unraised(name: Symbol) -> Symbol:
    return Markup(re.sub(r"\^\{.*?\}", "", name)) if isinstance(name, str) else name

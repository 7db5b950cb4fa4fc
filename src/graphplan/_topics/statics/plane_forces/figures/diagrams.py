"""N, Q and M along a frame's members, and its joints cut out."""

import itertools
import math
from collections.abc import Sequence
from contextlib import AbstractContextManager

from graphplan._drawing import symbols
from graphplan._drawing.annotation import Strip, turned
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.diagrams import Plot, hatch_field
from graphplan._drawing.hatching import Field
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.loads import draw_couple, draw_force
from graphplan._drawing.panels import Desk
from graphplan._drawing.piecewise import Piecewise
from graphplan._drawing.primitives import MEDIUM, THICK, Mark, Path, Vector, line
from graphplan._language.markup import indexed
from graphplan._language.units import in_si
from graphplan._topics.statics.plane_forces.figures.sketch import BAR, PLANE, Sketch
from graphplan._topics.statics.plane_forces.model.frame import Frame, Node, Segment
from graphplan._topics.statics.plane_forces.model.geometry import Z, flat
from graphplan._topics.statics.plane_forces.model.structure import Action
from graphplan._topics.statics.plane_forces.working.cuts import (
    joint_step,
    noise,
    on_joint,
    ordinates_of,
    piece_of,
    positive_side,
)
from graphplan._topics.statics.plane_forces.working.data import Units
from graphplan._worksheet.record import Record

_STUB = 11.0
_JOINT_PITCH = 100 + 72j


def _figure(desk: Desk, frame: Frame, value: float, *, is_moment: bool) -> str:
    """A bare number, in the unit that the diagrams' factors name."""
    units = Units.of(frame.structure)
    shown = units.moment if is_moment else units.force
    return desk.language.own_number(value / in_si(shown)[1], shown)


def draw_diagram(frame: Frame, force: str, desk: Desk, record: Record) -> Canvas:
    structure = frame.structure
    sketch = Sketch(structure, PLANE, desk, record.number(f"{force}.scale"))
    scale = record.number(f"{ordinates_of(force)}.scale") * positive_side(frame, force)
    written: list[tuple[str, complex]] = []
    for body in structure.bodies:
        sketch.body(body)
    for hinge in (one for one in structure.supports if one.type == "pin" and one.against is not None):
        sketch.canvas.add(*symbols.hinge(sketch.at(hinge.at)), on_top=True)
    curves = {one: Piecewise((piece_of(frame, one, force, record),), noise(frame, force)) for one in frame.segments}
    plots = {segment: Plot(curve, sketch.scale, scale) for segment, curve in curves.items()}
    hatched: list[tuple[complex, ...]] = []
    # Where two fields overlap, the smaller is hatched whole.
    for segment in sorted(frame.segments, key=lambda one: curves[one].size * one.bar.length):
        with _about(sketch.canvas, segment, force):
            _fields(sketch, segment, plots[segment], hatched, is_signed=force != "M")
    for segment, plot in plots.items():
        with _about(sketch.canvas, segment, force):
            _ordinates(sketch, frame, segment, plot, written, is_signed=force != "M")
    if not written:
        sketch.canvas.name_near(f"{force}\u00a0=\u00a00", sketch.at(frame.segments[0].bar.middle), prefer=1j)
    sketch.name_points(structure.points[name] for _, name in frame.meeting)
    return sketch.canvas


def _about(canvas: Canvas, segment: Segment, force: str) -> AbstractContextManager[None]:
    steps = (segment.step(force, end) for end in ("start", "end"))
    return canvas.about(*steps, owner=segment.number % 7 + 1, blank="")


def _fields(
    sketch: Sketch, segment: Segment, plot: Plot, hatched: list[tuple[complex, ...]], *, is_signed: bool
) -> None:
    """They keep off those already `hatched`, and join them. Moments carry no signs: their side says it all."""
    (piece,) = plot.curve.pieces
    start = sketch.at(segment.bar.start)
    along = flat(segment.bar.along)
    if not plot.curve.size:
        return
    edge = (0j, *plot.trace(piece, 0, piece.end), plot.point(piece.end, 0))
    sketch.canvas.add(Path(tuple(start + along * z for z, _ in itertools.groupby(edge)), MEDIUM))
    strip = Strip(sketch.desk.lettering, along)
    for low, high in itertools.pairwise((0.0, *piece.zeros, piece.end)):
        hatch_field(strip, plot.trace(piece, low, high), 1 if piece.at((low + high) / 2) > 0 else -1)
    sketch.canvas.add(*(shape.moved(start) for shape in turned(strip.primitives, along) if is_signed))
    for field in strip.fields:
        holes = [[start + along * z for z in hole] for hole in field.holes if is_signed]
        outline = tuple(start + along * z for z in field.outline)
        sketch.canvas.hatch(Field(outline, 1j * along, field.spacing, [*holes, *hatched]))
        hatched.append(outline)


def _ordinates(
    sketch: Sketch, frame: Frame, segment: Segment, plot: Plot, written: list[tuple[str, complex]], *, is_signed: bool
) -> None:
    (piece,) = plot.curve.pieces
    start = sketch.at(segment.bar.start)
    along = flat(segment.bar.along)
    canvas = sketch.canvas
    stations = plot.curve.stations
    is_level = len(stations) == 2 and not plot.curve.tidy(piece.first - piece.last)
    for station in stations:
        local = plot.point(station.x, station.value)
        top = start + along * local
        text = _figure(sketch.desk, frame, station.value if is_signed else abs(station.value), is_moment=not is_signed)
        canvas.add(Mark(f"{segment.number}_{station.tag}", top))
        if not station.value or (is_level and station.tag == "end"):
            continue
        is_written = any(text == other and abs(top - at) < 0.5 for other, at in written)
        written.append((text, top))
        if is_level:
            written.append((text, top + along * piece.end / sketch.scale))
        if is_written:
            continue
        inward = {"start": 1, "end": -1}.get(station.tag, 0)
        places = [station.x + inward * min(step * sketch.scale, piece.end / 4) for step in (0, 1.5, 3)]
        places = [piece.end * share for share in (0.5, 0.35, 0.65, 0.2, 0.8)] if is_level else places
        outward = along * complex(0 if is_level else 0.4 * inward, math.copysign(1, local.imag))
        canvas.name_near(
            text, *(start + along * plot.point(x, piece.at(x)) for x in places), prefer=2 * outward, size=SMALL
        )
        if station.is_peak:
            canvas.add(line(start + along * local.real, top, MEDIUM))
            distance = f"z\u00a0=\u00a0{sketch.distance(station.x)}"
            canvas.name_near(distance, start + along * local.real, prefer=-2 * outward, size=SMALL)


def draw_joints(frame: Frame, actions: Sequence[Action], desk: Desk, record: Record) -> Canvas:
    """Each force points the way that it acts, so its figure has no sign."""
    canvas = Canvas(desk.lettering)
    columns = 2
    for index, node in enumerate(frame.joints):
        at = complex(_JOINT_PITCH.real * (index % columns), -_JOINT_PITCH.imag * (index // columns))
        with canvas.about(joint_step(node), blank=""):
            for segment in frame.meeting[node]:
                _stub(canvas, desk, frame, node, segment, at, record)
            for action in (one for one in frame.at_nodes(actions) if frame.node_of(one) == node):
                value = record.number(action.step) * action.times
                size = _figure(desk, frame, abs(value), is_moment=action.is_couple)
                text = f"{action.symbol}\u00a0=\u00a0{size}"
                way = action.way * math.copysign(1, value)
                if action.is_couple:
                    draw_couple(canvas, at, float(way @ Z), text, MEDIUM)
                else:
                    draw_force(canvas, at, flat(way), text, pushes=True, pen=MEDIUM)
        canvas.add(Mark(node[1], at, 0.7), on_top=True)
        canvas.name_point(indexed(node[1]), at, gap=1.0)
    return canvas


def _stub(canvas: Canvas, desk: Desk, frame: Frame, node: Node, segment: Segment, at: complex, record: Record) -> None:
    out = flat(segment.bar.along if node == segment.nodes[0] else -segment.bar.along)
    end = at + _STUB * out
    canvas.add(line(at, end, BAR), line(end - 1.2j * out, end + 1.2j * out, THICK))
    for force, action in zip("NQM", on_joint(frame, node, segment), strict=True):
        value = record.number(action.step)
        if abs(value) <= noise(frame, force):
            continue
        text = _figure(desk, frame, abs(value), is_moment=force == "M")
        way = flat(action.way) * math.copysign(1, value)
        if force == "M":
            canvas.add(*symbols.turning_arrow(end - 0.5 * out, 7.0, out, value * float(action.way @ Z), 1.7))
            ends = (end - 0.5 * out + 7 * out * 1j**turn for turn in (0.4, -0.4))
            canvas.name_near(f"M\u00a0=\u00a0{text}", *ends, prefer=out, size=SMALL)
            continue
        middle = end + (13.5 if force == "N" else 2) * out
        canvas.add(Vector(middle - 5 * way, middle + 5 * way, MEDIUM))
        anchors = (middle + 5 * out, middle + 2 * out) if force == "N" else (middle + 5 * way, middle - 5 * way)
        canvas.name_near(f"{force}\u00a0=\u00a0{text}", *anchors, prefer=out if force == "N" else -out, size=SMALL)

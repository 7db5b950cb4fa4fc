"""The plate in its own axes, with the point and the direction of every term."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from graphplan._drawing.arrows import draw_axis, shared_labels
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import draw_angle, draw_slope
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, MEDIUM, THICK, Arc, Mark, Path, Pen, Primitive, Vector, line
from graphplan._drawing.supports import bearing, pin
from graphplan._geometry import corners, dot, extent, long_side, rectangle, unit
from graphplan._methods.motion.instants import NOISE
from graphplan._methods.motion.vectors import draw_turning, name_tip
from graphplan._topics.kinematics.compound_motion.figures.carriage import crank_pins, draw_cranks, draw_guide
from graphplan._topics.kinematics.compound_motion.figures.end_on import EndOn, draw_end_on
from graphplan._topics.kinematics.compound_motion.model import Compound, Disc
from graphplan._topics.kinematics.compound_motion.working import Solved
from graphplan._topics.kinematics.compound_motion.working.polygons import TRANSPORT
from graphplan._topics.kinematics.compound_motion.working.transport import CRANK, SCHEME
from graphplan._worksheet.moves import Direction
from graphplan._worksheet.record import Record

_OUTLINE = Pen(0.5)
_MARGIN = 0.14  # of the long side, round the track on a plate that the file does not outline
_ARROW = Pen(0.45)
_LENGTH, _STAGGER = 19.0, 11.0  # mm: arrows that go the same way differ in length


@dataclass(frozen=True)
class Scheme:
    problem: Compound
    solved: Solved

    @property
    def name(self) -> str:
        return self.solved.moment.figure(SCHEME)

    @cached_property
    def _box(self) -> tuple[complex, complex]:
        """In SI, round the track and the axis."""
        track = self.problem.track
        record = self.solved.moment.sheet.record
        points = [0j, track.start, record[f"{self.name}.M"] * record.number(f"{self.name}.scale")]
        if track.centre is not None:
            points += [track.centre + way * track.radius for way in (1 + 1j, -1 - 1j)]
        low, high = corners(points)
        if self.problem.body.outline:
            return low, high
        side = long_side(high - low) or 1.0

        def round_it(span: float) -> float:
            return max(_MARGIN * side, (0.6 * side - span) / 2)  # so that the plate is no thin strip

        margin = complex(round_it((high - low).real), round_it((high - low).imag))
        return low - margin, high + margin

    @cached_property
    def _outline(self) -> tuple[complex, ...]:
        outline = self.problem.body.outline
        if isinstance(outline, Disc):
            return tuple(outline.centre + cmath.rect(outline.radius, step * math.pi / 36) for step in range(72))
        return outline or rectangle(*self._box)

    @cached_property
    def _crank(self) -> complex:
        """In SI, as it stands at the instant; 0 if there is none."""
        moment = self.solved.moment
        length = abs(self.problem.body.crank)
        return length and length * moment.sheet.record[moment.name(f"sense.{CRANK}")]

    @cached_property
    def _pins(self) -> tuple[complex, ...]:
        is_round = isinstance(self.problem.body.outline, Disc)
        return crank_pins(self._outline, self._crank, is_round=is_round) if self._crank else ()

    @property
    def true_size(self) -> complex:
        return extent([*self._outline, *self._box, *(at - self._crank for at in self._pins)])

    def draw(self, desk: Desk, record: Record) -> Canvas:
        canvas = Canvas(desk.lettering)
        scale = record.number(f"{self.name}.scale")
        body = self.problem.body
        outline = body.outline
        edge = [corner / scale for corner in self._outline]
        if isinstance(outline, Disc):
            canvas.add(Arc(outline.centre / scale, outline.radius / scale, _OUTLINE))
        else:
            canvas.add(Path(tuple(edge), _OUTLINE, closed=True))
        self._draw_track(canvas, record, edge)
        self._draw_axes(canvas, edge)
        self._draw_points(canvas, record)
        if body.turns:
            self._draw_arm(canvas, record)
        elif body.slides:
            draw_guide(canvas, desk.language, edge, body.slides)
        else:
            angle = self.solved.moment["phi"].value
            draw_cranks(canvas, [at / scale for at in self._pins], self._crank / scale, angle)
        self._draw_terms(canvas, record)
        if not body.slides:
            self._draw_turning(canvas, record, edge)
        self._draw_angles(canvas, desk, record)
        return canvas

    def _draw_track(self, canvas: Canvas, record: Record, edge: list[complex]) -> None:
        """The part from A to M is thick."""
        track = self.problem.track
        moment = self.solved.moment
        start, point = record[f"{self.name}.A"], record[f"{self.name}.M"]
        if track.centre is None:
            along = [0.0, dot(track.heading, point - start), *_crossings(start, track.heading, edge)]
            canvas.add(line(start + min(along) * track.heading, start + max(along) * track.heading, MEDIUM))
            travelled: Primitive = line(start, point, THICK)
        else:
            centre = record[f"{self.name}.C"]
            radius = abs(start - centre)
            turn = track.sense * record.number(moment.name("alpha"))
            canvas.add(Arc(centre, radius, MEDIUM), line(centre, start))
            travelled = Arc(centre, radius, THICK, cmath.phase(start - centre), max(-math.tau, min(turn, math.tau)))
        with canvas.about(f"{self.name}.M"):
            if abs(point - start) > 1e-6:
                canvas.add(travelled)
            if track.centre is not None:
                canvas.add(line(centre, point))
                canvas.name_line("R", centre, start, optional=True)

    def _draw_axes(self, canvas: Canvas, edge: list[complex]) -> None:
        axis = self.problem.body.axis
        high = corners([0j, *edge])[1]
        for name, way, reach in (("x", 1 + 0j, high.real), ("y", 1j, high.imag)):
            is_the_axis = axis is not None and abs(dot(1j * way, axis)) < 1e-6
            tip = way * (reach + (42 if is_the_axis else 12))
            draw_axis(canvas, tip - 8 * way if is_the_axis else 0, tip, name)

    def _draw_points(self, canvas: Canvas, record: Record) -> None:
        places = {label: record[f"{self.name}.{label}"] for label in "MOACK" if f"{self.name}.{label}" in record}
        for label, at in places.items():
            with canvas.about(*self._found(label)):
                canvas.add(Mark(label, at, 0.9 if label == "M" else 0.55), on_top=True)
        for text, at in shared_labels(places, 0.7):
            with canvas.about(*self._found(text)):
                canvas.name_point(text, at, gap=1.3 if "O" in text else 0.9)

    def _found(self, label: str) -> list[str]:
        """The step after which a lecture shows a point; none for one that is given."""
        return [f"{self.name}.{label}"] if label in ("M", "K") else []

    def _draw_arm(self, canvas: Canvas, record: Record) -> None:
        """With a piece of the circle on which the plate carries M, where that lies in the paper."""
        point = record[f"{self.name}.M"]
        is_flat = self.problem.body.axis is None
        foot = 0j if is_flat else record[f"{self.name}.K"]
        if (arm := abs(point - foot)) < 2:
            return
        with canvas.about(self.solved.moment.name("h")):
            canvas.add(line(foot, point, DASHED))
            under_arrow = _LENGTH + 2 if arm > _LENGTH + 8 else 0.0
            canvas.name_line("h", foot, point + under_arrow * unit(foot - point))
            if is_flat:
                sweep = min(70 / arm, 2.0)
                canvas.add(Arc(0, arm, AXIS, cmath.phase(point) - sweep / 2, sweep))

    def _draw_terms(self, canvas: Canvas, record: Record) -> None:
        """The arrows show directions only."""
        moment = self.solved.moment
        point = record[f"{self.name}.M"]
        ways: list[complex] = []
        normals: list[EndOn] = []
        for polygon in (self.solved.acceleration, self.solved.velocity):
            for term in polygon.shown:
                step = moment.name(term.name)
                text = polygon.symbol(term.name)
                way = term.directed(Direction()).make(record) * math.copysign(1, record.number(step))
                if term.way is None:
                    normals.append(EndOn(step, term.owner, text, is_toward=way.real > 0))
                    continue
                alike = sum(abs(way - other) < 0.3 for other in ways)
                tip = point + way * (_LENGTH + _STAGGER * alike)
                with canvas.about(step, owner=term.owner, blank=""):
                    canvas.add(Vector(point, tip, THICK if polygon.letter == "v" else _ARROW))
                    name_tip(canvas, text, point, tip)
                ways.append(way)
        draw_end_on(canvas, point, normals)

    def _draw_turning(self, canvas: Canvas, record: Record, edge: list[complex]) -> None:
        axis = self.problem.body.axis
        steps = [self.solved.moment.name(name) for name in ("omega", "epsilon")]
        values = [record.number(step) for step in steps]
        centre = (self._pins[0] - self._crank) / record.number(f"{self.name}.scale") if self._pins else 0j
        if axis is not None:
            along = [0.0, *(dot(axis, corner) for corner in edge), dot(axis, record[f"{self.name}.K"])]
            low, high = min(along), max(along)
            canvas.add(line(axis * (low - 13), axis * (high + 34), AXIS))
            for place in (low - 7, high + 7):
                canvas.add(*bearing(place * axis, 0.2, along=axis))
        elif self.problem.body.turns:
            canvas.add(*pin(0j), on_top=True)
        for index, (step, value, letter) in enumerate(zip(steps, values, "ωε", strict=True)):
            if abs(value) <= NOISE * max(map(abs, values)):
                continue
            with canvas.about(step, owner=TRANSPORT, blank=""):
                if axis is None:
                    draw_turning(canvas, centre, (11.0, 18.0, 25.0), value, letter)
                else:
                    ends = [axis * (high + reach - 5j * index) for reach in (14, 30)][:: 1 if value > 0 else -1]
                    canvas.add(Vector(ends[0], ends[1], THICK if letter == "ω" else _ARROW))
                    canvas.name_near(f"~{{{letter}}}", sum(ends) / 2, prefer=(-1j if index else 1j) * axis)

    def _draw_angles(self, canvas: Canvas, desk: Desk, record: Record) -> None:
        track = self.problem.track
        axis = self.problem.body.axis
        start = record[f"{self.name}.A"]
        if axis is not None:
            draw_slope(canvas, desk.language, 0j, axis)
        if track.centre is None:
            draw_slope(canvas, desk.language, start, track.heading)
            return
        step = self.solved.moment.name("alpha")
        centre = record[f"{self.name}.C"]
        if 0.15 < abs(record.number(step)) < math.pi - 1e-6 and abs(start - centre) > 14:
            with canvas.about(f"{self.name}.M"):
                draw_angle(canvas, centre, start - centre, record[f"{self.name}.M"] - centre, "α", (7.0, 10.0, 13.0))


def _crossings(start: complex, way: complex, edge: list[complex]) -> list[float]:
    """How far along a line it cuts the edge of the plate."""
    local = [(corner - start) / way for corner in edge]
    sides = zip(local, local[1:] + local[:1], strict=True)
    return [
        (a + (b - a) * a.imag / (a.imag - b.imag)).real for a, b in sides if a.imag * b.imag <= 0 and a.imag != b.imag
    ]

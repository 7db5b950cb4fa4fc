"""A motion in space. Its vectors are drawn in an oblique view, so their sizes are calculated and not measured."""

from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import numbered_ticks
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, THIN, Mark, Path, Vector
from graphplan._geometry import corners, unit
from graphplan._topics.kinematics.instants import Instant
from graphplan._topics.kinematics.point_motion.figure import PathFigure
from graphplan._topics.kinematics.point_motion.model import SPACE
from graphplan._topics.kinematics.point_motion.working import Working
from graphplan._worksheet.expressions import Known, total
from graphplan._worksheet.moves import Given
from graphplan._worksheet.record import Record


class SpaceWorking(Working):
    def _parallelogram(self, moment: Instant, figure: str, kind: str) -> None:
        self.sheet.say(f"motion.space.draw_{kind}")
        start = self.sheet.point(moment.name(f"{figure}.M"), Given(0j))
        self._lay_off(moment.name(f"{figure}.{kind}"), start, [moment[kind + axis] for axis in SPACE])
        self._restate(moment, kind, kind, moment[f"formula.{kind}"])

    def _restate(self, moment: Instant, name: str, symbol: str, known: Known) -> Known:
        self.sheet.take(moment.name(name), moment.symbol(symbol), float, known, unit=known.unit.label)
        return moment[name]

    def _split(self, moment: Instant) -> None:
        shown, is_at_rest = self.units["a"], self.is_at_rest(moment)
        self.sheet.say("motion.point.draw_parts")
        along = self._restate(moment, "a_tau", "a_{τ}", moment["formula.a" if is_at_rest else "formula.a_tau"])
        if is_at_rest:
            moment.work("a_n", "a_{n}", total([]), shown)
        else:
            self._restate(moment, "a_n", "a_{n}", moment["formula.a_n"])
        for axis in SPACE:
            whole = moment[f"a{axis}"]
            share = whole if is_at_rest else along * moment[f"v{axis}"] / moment["v"]
            part = moment.work(f"tau.{axis}", f"a_{{τ{axis}}}", share, shown)
            moment.work(f"n.{axis}", f"a_{{n{axis}}}", whole - part, shown)
        for name in ("tau", "n"):
            parts = [moment[f"{name}.{axis}"] for axis in SPACE]
            self._lay_off(moment.name(f"acceleration.a_{name}"), moment.name("acceleration.M"), parts)

    def _centre(self, moment: Instant, radius: Known) -> None:
        places = {axis: moment[axis] + radius * moment[f"n.{axis}"] / moment["a_n"] for axis in SPACE}
        parts = [moment.work(f"{axis}_C", f"{axis}_{{C}}", one, self.motion.unit) for axis, one in places.items()]
        self._lay_off(moment.name("path.C"), "path.O", parts)


@dataclass(frozen=True)
class SpaceFigure(PathFigure):
    ways = SPACE

    @property
    def _held(self) -> list[complex]:
        """With the axis x, and the broken line of each point's coordinates."""
        record = self.moments[0].sheet.record
        bends = (record[step] for moment in self.moments for step in _bends(moment))
        depths = (self.track.coordinates["x"] * SPACE["x"]).tolist()
        return [*self.track.positions.tolist(), *depths, *(bend * record.number("path.scale") for bend in bends)]

    def _draw_axes(self, canvas: Canvas, desk: Desk, record: Record, box: tuple[complex, complex]) -> None:
        (low, high), per_mm = corners([*box, 0j]), self._per_mm(record)
        for moment in self.moments:
            with canvas.about(moment.name("path.M")):
                canvas.add(Path(tuple(record[step] for step in (*_bends(moment)[1:], moment.name("path.M"))), DASHED))
        depths = [0.0, *self.track.coordinates["x"] * abs(SPACE["x"]) / record.number("path.scale")]
        spans = {"x": (min(depths), max(*depths, 18)), "y": (low.real, high.real), "z": (low.imag, high.imag)}
        for axis, (first, last) in spans.items():
            way = unit(SPACE[axis])
            canvas.add(Vector(way * first, way * (last + 12), THIN))
            canvas.name_near(f"{axis}, {desk.language.unit(self.unit)}", way * (last + 12), prefer=way)
        for axis in "yz":
            numbered_ticks(canvas, desk.language, 0j, SPACE[axis], (1.0, spans[axis][1] + 6), 0.0, per_mm)
        canvas.add(Mark("O", 0j))
        canvas.name_near("O", 0j, prefer=-1 + 1j)


def _bends(moment: Instant) -> tuple[str, str, str]:
    return "path.O", f"{moment.name('path.M')}.x", f"{moment.name('path.M')}.y"

"""The path of a motion in space, in an oblique view."""

from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import numbered_ticks
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, THIN, Mark, Path, Vector
from graphplan._geometry import corners, unit
from graphplan._methods.motion.instants import Instant
from graphplan._topics.kinematics.point_motion.figures.path import PathFigure
from graphplan._topics.kinematics.point_motion.model import SPACE
from graphplan._worksheet.record import Record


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
        low, high = corners([*box, 0j])
        per_mm = self._per_mm(record)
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
            reach = (1.0, spans[axis][1] + 6)
            numbered_ticks(canvas, desk.language, 0j, SPACE[axis], reach=reach, at_origin=0.0, per_mm=per_mm)
        canvas.add(Mark("O", 0j))
        canvas.name_near("O", 0j, prefer=-1 + 1j)


def _bends(moment: Instant) -> tuple[str, str, str]:
    return "path.O", f"{moment.name('path.M')}.x", f"{moment.name('path.M')}.y"

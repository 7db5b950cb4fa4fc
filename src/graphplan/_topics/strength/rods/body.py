"""What all the figures of the system share: the body, its loads and its dimensions."""

from collections.abc import Callable, Sequence

import shapely

from graphplan._drawing import supports
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.chains import draw_chains
from graphplan._drawing.dimensions import draw_slope
from graphplan._drawing.hatching import Field
from graphplan._drawing.loads import axial_line_load, draw_couple, draw_force, line_load
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import THICK, Mark, Path, Pen
from graphplan._drawing.shapes import vertices
from graphplan._drawing.tagging import LOADS
from graphplan._geometry import corners, cross, dot, unit, xy
from graphplan._topics.strength.rods.model import Load, System
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import Worksheet

HALF = 1.3  # mm: half the bar's thickness
ARROW = 17.0
RODS = 2  # their colour in a lecture
_COMB = 6.0


def skeleton(system: System) -> list[list[complex]]:
    """The outline, or else a straight bar; points off it are joined to it by arms."""
    points = list(system.points.values())
    if not system.size and not system.outline:
        return []
    low, high = corners(points)
    start, level = system.points[system.centre], max((at.imag for at in points), key=[at.imag for at in points].count)
    far = max(points, key=lambda at: abs(at - start))
    if system.outline:
        main = list(system.outline)
    elif all(abs(cross(far - start, at - start)) <= 1e-9 * system.size**2 for at in points):
        main = [points[0], points[-1]]
    else:
        main = [complex(low.real, level), complex(high.real, level)]
    shape = shapely.Polygon(xy(main)) if _is_plate(main) else shapely.LineString(xy(main))
    arms = (vertices(shapely.shortest_line(shape, shapely.Point(at.real, at.imag))) for at in points)
    return [main, *(list(arm) for arm in arms if abs(arm[1] - arm[0]) > 1e-9 * system.size)]


def _is_plate(corners: Sequence[complex]) -> bool:
    return len(corners) > 3 and corners[0] == corners[-1]


class Body:
    def __init__(self, sheet: Worksheet, system: System, desk: Desk, record: Record, figure: str) -> None:
        self.sheet, self.system, self.desk, self.record = sheet, system, desk, record
        self.canvas, self.scale = Canvas(desk.lettering), record.number(f"{figure}.scale")
        self.points = {name: at / self.scale for name, at in system.points.items()}
        self.lines = [[at / self.scale for at in run] for run in skeleton(system)]

    def solid(self) -> None:
        shapes = [
            shapely.make_valid(shapely.Polygon(xy(run))) if _is_plate(run) else shapely.LineString(xy(run))
            for run in self.lines
        ]
        whole = shapely.union_all(shapely.buffer(shapes, HALF, cap_style="square", join_style="mitre"))
        for part in shapely.get_parts(whole) if shapes else ():
            outline, *holes = map(vertices, shapely.get_rings(part))
            self.canvas.add(*(Path(ring, THICK) for ring in (outline, *holes)))
            self.canvas.reserve(Path(outline, closed=True, fill="black"))
            self.canvas.hatch(Field(outline, spacing=2.5 if _is_plate(self.lines[0]) else 1.4, holes=holes))

    def name_points(self) -> None:
        for name, at in self.points.items():
            self.canvas.add(Mark(name, at))
            self.canvas.name_point(name, at, gap=1.6, prefer=-1 - 1j)

    def pivot(self) -> None:
        if self.system.pivot:
            at = self.points[self.system.pivot]
            options = [supports.pin(at, down) for down in (-1j, 1j, -1, 1)]
            self.canvas.add(*options[self.canvas.clearest([one[1:-1] for one in options], 2.0)], on_top=True)

    def stated(self, known: Known) -> str:
        value = self.record.number(known.step) / known.unit.size
        return f"{known.symbol} = {self.desk.language.amount(value if abs(value) > 1e-9 else 0.0, known.unit.label)}"

    def loads(self, words: Callable[[Known], str]) -> None:
        spread = 0
        for load in sorted(self.system.loads, key=lambda load: load.kind != "line"):
            text, at = words(self.sheet[f"{load.kind}.{load.number}"]), self.points[load.at]
            with self.canvas.about(owner=LOADS):
                if load.kind == "line":
                    self._comb(load, text, _COMB + 2.5 * spread)
                    spread += 1
                elif load.kind == "force":
                    self.arrow(at, load.way, text, prefers_arriving=True)
                else:
                    draw_couple(self.canvas, at, load.way.real, text)

    def arrow(self, at: complex, way: complex, text: str, *, prefers_arriving: bool = False, pen: Pen = THICK) -> None:
        out = way * draw_force(self.canvas, at, way, text, pushes=prefers_arriving, pen=pen, gap=HALF)
        draw_slope(self.canvas, self.desk.language, at, out, (10.0, 13.0, 16.0))

    def _comb(self, load: Load, text: str, height: float) -> None:
        start, end = self.points[load.at], self.points[load.end]
        along = unit(end - start)
        across = cross(along, load.way)
        side = 1j * along * (-1 if across > 0 else 1)
        start, end = start + HALF * side, end + HALF * side
        if abs(across) < 0.2:
            self.canvas.add(*axial_line_load(start + 2 * side, end + 2 * side, [dot(along, load.way)] * 2))
            back = 3.5 * side
        else:
            back = -height * load.way
            self.canvas.add(*line_load(start, end, (-height, -height), up=-load.way))
        self.canvas.name_near(text, *(start + (end - start) * share + back for share in (0.5, 0.3, 0.7)), prefer=side)

    def dimensions(self) -> None:
        points, language = list(self.points.values()), self.desk.language
        draw_chains(self.canvas, points, lambda length: language.amount(length * self.scale, "m"), 13.0)

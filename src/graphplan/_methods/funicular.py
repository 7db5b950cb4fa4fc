"""The funicular polygon: rays from a pole to a force polygon's corners, and a string parallel to each ray.

`Rays` gives moves and records nothing, so a topic can try several poles first, and names the points itself::

    rays = Rays("forces.O", polygon.corners)
    for name, move in rays.strings(["funicular.0", "funicular.1", "funicular.2"], lines_of_action):
        sheet.point(name, move)
    end = sheet.point("funicular.B", rays.reach(2, "funicular.2", line_of_roller))
    sheet.point("forces.k", rays.divide(Direction(end, "funicular.0"), load_line))

Rays and strings count from 0: number n runs to the corner after n forces.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.primitives import Pen, line
from graphplan._worksheet.moves import Arm, Direction, LayOff, Line, Measure, Meet, Move


@dataclass(frozen=True)
class Rays:
    """`pole` and `corners` are steps of the force polygon."""

    pole: str
    corners: Sequence[str]

    def ray(self, number: int) -> Direction:
        """From the pole to a corner."""
        return Direction(self.corners[number], self.pole)

    def pull(self, number: int) -> Measure:
        """A ray's length, which stands for the force in its string."""
        return Measure(self.pole, self.corners[number])

    def string(self, number: int, through: str) -> Line:
        return Line(through, self.ray(number))

    def reach(self, number: int, start: str, up_to: Line) -> Meet:
        """Where a string from `start` meets a line: that of the next force, of a support, or of a section."""
        return Meet(self.string(number, start), up_to)

    def strings(self, points: Sequence[str], lines_of_action: Sequence[Line]) -> Iterator[tuple[str, Move]]:
        """From the first of the `points`, which is recorded already, each string up to the line of the next force."""
        stretches = zip(itertools.pairwise(points), lines_of_action, strict=True)
        for number, ((start, end), line_of_action) in enumerate(stretches):
            yield end, self.reach(number, start, line_of_action)

    def shift(self, number: int, start: str, by: str, scale: str) -> LayOff:
        """A couple moves a string square to itself. The step `by` is its counter-clockwise moment over the pull."""
        return LayOff(start, self.ray(number).turned(-1j), by, scale)

    def gap(self, number: int, through: str, point: str) -> Arm:
        """A string's arm about a point. Times the pull, it is the moment of the string's force, counter-clockwise."""
        return Arm(point, self.string(number, through))

    def divide(self, closing: Direction, side: Line) -> Meet:
        """Where the ray parallel to a closing line meets a side of the force polygon, and so parts two reactions."""
        return Meet(side, Line(self.pole, closing))


def draw_numbered(canvas: Canvas, label: str, start: complex, end: complex, pen: Pen) -> None:
    """A ray or its string, with its number. One of no length is left out."""
    if abs(end - start) > 1e-6:
        canvas.add(line(start, end, pen))
        shares = (0.5, 0.6, 0.4, 0.7, 0.3, 0.8)
        canvas.name_near(label, *(start + (end - start) * share for share in shares), size=SMALL)

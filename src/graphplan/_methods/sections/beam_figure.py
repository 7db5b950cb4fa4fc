"""A beam's built-up section, as it stands beside the diagrams of its stresses."""

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimension_rows import Span, draw_rows
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, MEDIUM, THIN, Mark, Path, line
from graphplan._methods.sections.axes import across, edges_of
from graphplan._methods.sections.bending import Bending
from graphplan._methods.sections.outlines import Outlines


def draw_bent(bending: Bending, desk: Desk, scale: float) -> Canvas:
    """With the centroid at 0, and its distances from the top and the bottom."""
    canvas = Canvas(desk.lettering)
    outlines = Outlines(canvas, bending.section.layout, scale, bending.section.centroid)
    outlines.draw_section()
    low, high = outlines.box
    canvas.add(line(low.real - 3, high.real + 3, AXIS), line(1j * (low.imag - 3), 1j * (high.imag + 3), AXIS))
    canvas.add(Mark("C", 0j, 0.5), on_top=True)
    points = [outlines.at(point) for part in bending.section.layout.parts if part.sign > 0 for point in part.outline()]
    ends = [min((round(way * at.imag, 6), at.real, at.imag) for at in points)[1:] for way in (1, -1)]
    spans = [Span(low.real - 3, complex(x, y), outlines.number(desk.language, abs(y) * scale), -1) for x, y in ends]
    draw_rows(canvas, spans, outlines.box, -1)
    if bending.slope:
        _draw_neutral_axis(canvas, bending, outlines)
    return canvas


def _draw_neutral_axis(canvas: Canvas, bending: Bending, outlines: Outlines) -> None:
    """The farthest fibres are carried along it to the upright axis, where the diagram of σ takes them from."""
    way = complex(1, bending.slope) / abs(complex(1, bending.slope))
    back, ahead = across(0j, way, edges_of(outlines.box, 5.0))
    canvas.add(line(back * way, ahead * way, MEDIUM))
    canvas.name_near("σ\u00a0=\u00a00", ahead * way, back * way, prefer=way, size=SMALL)
    for fibre in bending.fibres:
        level = 1j * bending.above_axis(fibre) / outlines.scale
        canvas.add(Path((fibre / outlines.scale, level, level + outlines.box[1].real + 5), THIN), line(0, level, AXIS))

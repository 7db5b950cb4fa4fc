"""The part of the truss that a section leaves, with the cut bars' forces and Ritter's points."""

import itertools
from collections.abc import Sequence

from graphplan._drawing import symbols
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, THICK, THIN, Mark, Path, line
from graphplan._files.point_names import point_label
from graphplan._geometry import corners, extent, foot, lies_on, unit
from graphplan._language.markup import symbol
from graphplan._methods.nodes.figure import draw_force
from graphplan._topics.statics.truss.figures.scheme import ARROW, draw_joints, draw_outer
from graphplan._topics.statics.truss.model import Truss
from graphplan._topics.statics.truss.working.bow import Ray, at_its_joint
from graphplan._topics.statics.truss.working.cuts import Ritter
from graphplan._topics.statics.truss.working.ritter import BY_SECTION, Section
from graphplan._worksheet.record import Record

_OVERSHOOT = 8.0


def _shown_joints(truss: Truss, section: Section) -> list[str]:
    ends = {end for bar in section.cut.bars for end in bar.ends}
    return [name for name in truss.joints if name in {*section.cut.part, *ends, *section.poles.values()}]


def _is_near(truss: Truss, pole: complex) -> bool:
    """Nearly parallel chords meet too far away to draw."""
    low, high = corners(truss.joints.values())
    return abs(pole - (low + high) / 2) < 1.3 * truss.size


def section_extent(truss: Truss, section: Section) -> complex:
    poles = [one.pole for one in section.equations if one.pole is not None and _is_near(truss, one.pole)]
    return extent([*poles, *(truss.joints[name] for name in _shown_joints(truss, section))])


def draw_section(truss: Truss, section: Section, rays: Sequence[Ray], desk: Desk, record: Record) -> Canvas:
    canvas = Canvas(desk.lettering)
    scale = record.number(f"{section.figure}.scale")
    cut = section.cut
    places = {name: truss.joints[name] / scale for name in _shown_joints(truss, section)}
    for bar in (bar for bar in truss.bars if not cut.part.isdisjoint(bar.ends)):
        start, end = (places[joint] for joint in sorted(bar.ends, key=lambda joint: joint not in cut.part))
        if bar not in cut.bars:
            canvas.add(line(start, end, THICK))
            continue
        middle = min((at / scale for at in cut.line), key=lambda at: abs(at - foot(at, start, unit(end - start))))
        tip = middle + unit(end - start) * min(ARROW, max(abs(end - middle) - 3, 6))
        canvas.add(line(start, middle, THICK), line(middle, end, DASHED))
        with canvas.about(owner=1):
            draw_force(canvas, middle, tip, bar.symbol)
    for ray in (ray for ray in rays if ray.force.point in cut.part):
        draw_outer(canvas, at_its_joint(truss, ray), places[ray.force.point], scale)
    _draw_line(canvas, [at / scale for at in cut.line], truss, section)
    for ritter in section.equations:
        if ritter.pole is not None and _is_near(truss, ritter.pole):
            with canvas.about(BY_SECTION.format(ritter.bar.name), owner=2):
                _draw_arm(canvas, truss, ritter, ritter.pole / scale, section.poles[ritter.bar], scale)
    draw_joints(canvas, places)
    return canvas


def _draw_line(canvas: Canvas, points: Sequence[complex], truss: Truss, section: Section) -> None:
    if len(points) > 1 and points[0] == points[-1]:
        canvas.add(Path(tuple(points), AXIS))
        canvas.name_near(section.numeral, *((one + other) / 2 for one, other in itertools.pairwise(points)))
        return
    bar = next(iter(section.cut.bars))
    across = 1j * truss.way(bar, bar.ends[0])
    outs = [unit(points[0] - points[1]), unit(points[-1] - points[-2])] if len(points) > 1 else [across, -across]
    first, last = (at + _OVERSHOOT * out for at, out in zip((points[0], points[-1]), outs, strict=True))
    canvas.add(Path((first, *points, last), AXIS))
    for end, out in zip((first, last), outs, strict=True):
        canvas.add(line(end, end + 3 * out, THICK))
        canvas.name_near(section.numeral, end + 3 * out, prefer=out)


def _draw_arm(canvas: Canvas, truss: Truss, ritter: Ritter, pole: complex, label: str, scale: float) -> None:
    """The perpendicular from Ritter's point to the bar's line, and the lines that lead to that point."""
    for bar in (bar for bar in truss.bars if bar in ritter.cut.bars):
        start, end = (truss.joints[joint] / scale for joint in bar.ends)
        base = foot(pole, start, unit(end - start))
        nearer, further = sorted((start, end), key=lambda at: abs(at - base))
        if (bar == ritter.bar or abs(base - pole) < 1e-6) and not lies_on(base, start, end):
            canvas.add(line(nearer, base, THIN))
        if bar == ritter.bar:
            canvas.add(line(pole, base, THIN), *symbols.right_angle(base, pole - base, further - base))
            canvas.name_line(symbol("h", bar.label), pole, base, size=SMALL)
    if label not in truss.joints:
        canvas.add(Mark(label, pole, 0.7), on_top=True)
        canvas.name_point(point_label(label), pole)

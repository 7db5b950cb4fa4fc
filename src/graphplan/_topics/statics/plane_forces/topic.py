"""Puts the working, the check and the figures together."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.scales import fitting
from graphplan._geometry import extent, long_side
from graphplan._language.catalogue import Message, say
from graphplan._topics.statics.plane_forces.analytic.results import analyse
from graphplan._topics.statics.plane_forces.figures.diagrams import draw_diagram, draw_joints
from graphplan._topics.statics.plane_forces.figures.free_body import draw_free_body
from graphplan._topics.statics.plane_forces.figures.polygons import draw_funicular, draw_polygon
from graphplan._topics.statics.plane_forces.figures.scheme import draw_scheme
from graphplan._topics.statics.plane_forces.figures.sketch import true_size, view_of
from graphplan._topics.statics.plane_forces.keys import KEYS
from graphplan._topics.statics.plane_forces.marking import slips
from graphplan._topics.statics.plane_forces.model.frame import FORCES, PEAKS, Frame
from graphplan._topics.statics.plane_forces.model.geometry import flat
from graphplan._topics.statics.plane_forces.model.structure import LEAST_FRICTION, Structure
from graphplan._topics.statics.plane_forces.reading.structure import read
from graphplan._topics.statics.plane_forces.working.course import Working, work
from graphplan._topics.statics.plane_forces.working.cuts import ENDS, JOINTS
from graphplan._topics.statics.plane_forces.working.data import POINTS, SCHEME, free_bodies, free_body
from graphplan._topics.statics.plane_forces.working.diagram_scales import length_scale
from graphplan._topics.statics.plane_forces.working.funicular import END, FUNICULAR, LENGTH_SCALE, POLE, POLYGON
from graphplan._topics.statics.plane_forces.working.polygons import BY_POLYGON
from graphplan._topics.topic import Topic
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study


def solve(problem: Structure) -> Study:
    exact = analyse(problem)
    working = work(problem)
    sheet = working.sheet
    structure = working.structure
    exact |= {action.step + BY_POLYGON: exact[action.step] for action in structure.unknowns}
    schemes = list(_schemes(working))
    polygons = list(_polygons(working))
    diagrams = list(_diagrams(working, working.frame)) if working.frame else []
    return Study(
        sheet,
        [*schemes, *polygons, *diagrams],
        analytic={name: exact[name] for name in sheet.results if name in exact},
        method=say("bodies.method"),
        findings=working.findings,
        listed=_summary(working),
        routes=CALCULATED,
        pages=_pages(structure, _names(schemes), _names(polygons), _names(diagrams)),
        least_sizes={
            "N": structure.load_size,
            "N*m": structure.load_size * structure.size,
            "m": structure.size,
            "rad": 1.0,
        },
        free=[POLE] if working.funicular else [],
        slips=lambda: list(slips(structure, sheet.record)),
    )


def _names(drawings: list[Drawing]) -> list[str]:
    return [drawing.name for drawing in drawings]


def _pages(structure: Structure, schemes: list[str], polygons: list[str], diagrams: list[str]) -> list[Page]:
    if structure.in_space:
        return [Page([[*schemes, POINTS, RESULTS, VERDICT]])]
    runs = [schemes] if len(structure.bodies) <= 2 else [[name] for name in schemes]
    return [Page([*runs, polygons, [RESULTS, VERDICT]]), Page([diagrams])]


def _summary(working: Working) -> list[str]:
    """What is sought, the reactions support by support, and then the rest but for a frame's ordinates."""
    structure = working.structure
    results = working.sheet.results
    names = [
        LEAST_FRICTION,
        *([structure.seek.step] if structure.seek else []),
        *(one.step for one in structure.sought),
    ]
    for support in structure.supports:
        names += [*(part.step for part in support.parts), f"R_{support.name}"]
    segments = working.frame.segments if working.frame else ()
    unlisted = {one.step(force, tag) for one in segments for force in (*FORCES, "z") for tag in (*ENDS, *PEAKS)}
    if structure.sought:
        unlisted.add(structure.other_bound)  # a finding states it
    names += [name for name in results if name not in unlisted]
    return [name for name in dict.fromkeys(names) if name in results]


def _common_scale(size: complex, unit: float) -> float:
    """A square structure gets up to 115 mm, and a flat or a tall one more."""
    return fitting(max(size.real / 185, size.imag / 125, math.sqrt(size.real * size.imag) / 115), 1, unit)


def _at_scale(
    name: str, title: Message, draw: Callable[..., Canvas], size: complex, scale: float, unit: float
) -> Drawing:
    """Figures of one structure start alike, unless that would leave one too small to letter."""
    side = long_side(size) / min(scale, fitting(long_side(size), 62, unit))
    return Drawing(name, title, draw, extent=size, margin=56 + 60j, least=side, most=max(side, min(2.05 * side, 195)))


def _schemes(working: Working) -> Iterator[Drawing]:
    structure = working.structure
    view = view_of(working.structure)
    size = true_size(structure, view, with_ends=True)
    is_alone = len(structure.bodies) == 1
    unit = structure.length_unit
    scale = _common_scale(size, unit)
    yield _at_scale(
        SCHEME, say("bodies.figure.scheme"), partial(draw_scheme, structure, view, working.data), size, scale, unit
    )
    for body in free_bodies(structure):
        key = "free_body" if is_alone else "whole" if body is None else "body"
        title = say(f"bodies.figure.{key}", body=(body or 0) + 1)
        draw = partial(draw_free_body, working, view, body)
        drawing = _at_scale(free_body(structure, body), title, draw, true_size(structure, view, body), scale, unit)
        yield replace(drawing, tie="" if body is None else "bodies")


def _polygons(working: Working) -> Iterator[Drawing]:
    structure = working.structure
    sheet = working.sheet
    if funicular := working.funicular:
        record = sheet.record
        outline = [flat(at) for body in structure.bodies for at in body.outline()]
        corners = [record[name] * record[LENGTH_SCALE] for name in (*funicular.strings, funicular.last_start, END)]
        size = extent([*outline, *corners, funicular.closing.start])
        draw = partial(draw_funicular, structure, funicular)
        yield Drawing(
            FUNICULAR, say("bodies.figure.funicular"), draw, extent=size, margin=40 + 50j, least=105, most=200
        )
        polygon = partial(draw_polygon, structure, funicular)
        yield Drawing(POLYGON, say("bodies.figure.polygon"), polygon, least=80, most=160)


def _diagrams(working: Working, frame: Frame) -> Iterator[Drawing]:
    size = true_size(frame.structure, view_of(frame.structure))
    unit = frame.structure.length_unit
    scale = length_scale(frame) if frame.joints else min(length_scale(frame), _common_scale(size, unit))
    for force in FORCES:
        draw = partial(draw_diagram, frame, force)
        yield replace(_at_scale(force, say(f"bodies.figure.{force}"), draw, size, scale, unit), tie="diagrams")
    if frame.joints:
        yield Drawing(JOINTS, say("bodies.figure.joints"), partial(draw_joints, frame, working.actions))


TOPIC = Topic(KEYS, read, solve)

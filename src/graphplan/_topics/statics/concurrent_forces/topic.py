"""Puts the working, the check and the figures together."""

from collections.abc import Callable
from functools import partial

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.legend import write_data
from graphplan._drawing.panels import Desk
from graphplan._geometry import extent, long_side
from graphplan._language.catalogue import say
from graphplan._language.units import in_si
from graphplan._methods.force_polygon import draw_force_polygon
from graphplan._topics.statics.concurrent_forces.analytic import analyse
from graphplan._topics.statics.concurrent_forces.figures.free_body import draw_body, draw_node
from graphplan._topics.statics.concurrent_forces.figures.scheme import draw_scheme
from graphplan._topics.statics.concurrent_forces.figures.space import draw_space_node, draw_space_scheme, seen_extent
from graphplan._topics.statics.concurrent_forces.keys import KEYS
from graphplan._topics.statics.concurrent_forces.marking import slips
from graphplan._topics.statics.concurrent_forces.model import System, flat
from graphplan._topics.statics.concurrent_forces.reading.system import read
from graphplan._topics.statics.concurrent_forces.working.course import Working, work
from graphplan._topics.statics.concurrent_forces.working.given import findings, forces_in, part_title, polygon_title
from graphplan._topics.topic import Topic
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import CALCULATED, GRAPHICAL, RESULTS, VERDICT, Drawing, Page, Study


def solve(system: System) -> Study:
    analysis = analyse(system)
    working = work(system)
    sheet = working.sheet
    drawings = [] if system.is_resultant else [_scheme(sheet, system)]
    runs = [[one.name for one in drawings]]
    for part in working.parts:
        of_part = [_free_body(system, working, part)]
        if not system.in_space:
            of_part.append(_polygon(system, working, part))
        drawings += of_part
        names = [one.name for one in of_part]
        runs += [names] if len(system.parts) > 1 else [[name] for name in names]
    if system.in_space:
        runs.append(["points", "cosines"] if system.to_scale else ["cosines"])
    remarks = list(findings(sheet, system))
    if not analysis.is_rigid:
        remarks.append(say("concurrent.found.only_so"))
    # On a body, a hinge's force is stated by its size and its angle.
    hidden = {force.component(axis) for force in system.unknowns for axis in "xy" if system.outlines}
    return Study(
        sheet,
        drawings,
        analytic={name: analysis.values[name] for name in sheet.results},
        method=say("concurrent.method"),
        findings=remarks,
        listed=[name for name in sheet.results if name not in hidden],
        routes=CALCULATED if system.in_space else GRAPHICAL,
        pages=[Page([*runs, [RESULTS, VERDICT]])],
        least_sizes={"N": system.largest_load, "rad": 1.0},
        slips=lambda: list(slips(system, sheet.record)),
    )


def _scheme(sheet: Worksheet, system: System) -> Drawing:
    size = seen_extent(system) if system.in_space else extent(map(flat, system.points.values()))
    if system.to_scale:
        sheet.scale("scheme", "l", "m", long_side(size))
    draw = partial(_with_loads, system, partial(draw_space_scheme if system.in_space else draw_scheme, system))
    return Drawing("scheme", say("concurrent.figure.scheme"), draw, extent=size, margin=50 + 56j, least=66, most=160)


def _with_loads(system: System, draw: Callable[[Desk, Record], Canvas], desk: Desk, record: Record) -> Canvas:
    canvas = draw(desk, record)
    shown = forces_in(system)
    sizes = [(one.symbol, one.size / in_si(shown)[1], shown) for one in system.forces if one.size]
    write_data(canvas, desk.language, sizes)
    return canvas


def _free_body(system: System, working: Working, part: str) -> Drawing:
    name = system.figure("free-body", part)
    node = partial(draw_space_node if system.in_space else draw_node, system, part)
    if system.is_resultant:
        return Drawing(name, say("concurrent.figure.given"), partial(_with_loads, system, node))
    title = say("statics.figure.free")
    if len(system.parts) > 1:
        title = say("concurrent.figure.free_of", part=part_title(system, part))
    if not system.outlines:
        return Drawing(name, title, node)
    outline = [flat(system.points[point]) for point in system.outlines[part]]
    share = long_side(extent(outline)) / long_side(extent(map(flat, system.points.values())))
    draw = partial(draw_body, system, part, working.bodies[part])
    return Drawing(name, title, draw, margin=40 + 46j, least=66, most=max(170 * share, 90))


def _polygon(system: System, working: Working, part: str) -> Drawing:
    polygon = working.polygons[part]
    least = 95 if system.is_resultant else 56
    most = 170
    if len(polygon.corners) < 3:  # it is one line
        least = 36
        most = 70
    title = polygon_title(system, part)
    draw = partial(draw_force_polygon, polygon)
    return Drawing(polygon.figure, title, draw, margin=30 + 38j, least=least, most=most, priority=1.5)


TOPIC = Topic(KEYS, read, solve)

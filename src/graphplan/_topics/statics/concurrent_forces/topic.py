"""Puts the working, the check and the figures together."""

from collections.abc import Callable, Iterator
from functools import partial

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.legend import write_data
from graphplan._drawing.panels import Desk
from graphplan._files.declared import undeclared
from graphplan._geometry import extent, long_side
from graphplan._language.catalogue import Message, say
from graphplan._language.units import in_si
from graphplan._topics.statics.concurrent_forces import analytic
from graphplan._topics.statics.concurrent_forces.figures import free_body, space
from graphplan._topics.statics.concurrent_forces.figures.scheme import draw_scheme
from graphplan._topics.statics.concurrent_forces.marking import slips
from graphplan._topics.statics.concurrent_forces.model import System, flat
from graphplan._topics.statics.concurrent_forces.reading.system import KEYS, read
from graphplan._topics.statics.concurrent_forces.working.given import findings, part_title, write_given
from graphplan._topics.statics.concurrent_forces.working.order import stages
from graphplan._topics.statics.concurrent_forces.working.polygons import Working
from graphplan._topics.statics.concurrent_forces.working.projections import Projections
from graphplan._topics.topic import Topic
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import CALCULATED, GRAPHICAL, RESULTS, VERDICT, Drawing, Page, Study


def solve(system: System) -> Study:
    values, is_rigid = analytic.solved(system)
    sheet = Worksheet()
    order = list(stages(system))
    is_plane = system.axes == "xy"
    write_given(sheet, system, "free-body" if system.is_resultant else "scheme")
    drawings = [] if system.is_resultant else [_scheme(sheet, system)]
    working = Working(sheet, system, order) if is_plane else None
    Projections(sheet, system, order)
    runs = [[one.name for one in drawings]]
    for stage in (stage for stage in order if not stage.is_link):
        of_part = list(_drawings(system, stage.part, working))
        drawings += of_part
        runs += [[one.name for one in of_part]] if len(system.parts) > 1 else [[one.name] for one in of_part]
    runs += [[*["points"] * system.to_scale, "cosines"]] * (not is_plane)
    hidden = {force.component(axis) for force in system.unknowns for axis in "xy" if system.outlines}
    return Study(
        sheet,
        drawings,
        {name: value for name, value in values.items() if name in sheet.knowns},
        say("concurrent.method"),
        [*findings(sheet, system), *[say("concurrent.found.only_so")] * (not is_rigid)],
        [name for name in sheet.results if name not in hidden],
        GRAPHICAL if is_plane else CALCULATED,
        [Page([*runs, [RESULTS, VERDICT]])],
        {"N": system.largest_load, "rad": 1.0},
        slips=lambda: list(slips(system, sheet.record)),
    )


def _scheme(sheet: Worksheet, system: System) -> Drawing:
    title = say("concurrent.figure.scheme")
    if system.axes == "xyz":
        size = space.seen_extent(system)
        draw = partial(space.draw_space_scheme, system)
    else:
        size = extent(map(flat, system.points.values()))
        draw = partial(draw_scheme, system)
    if system.to_scale:
        sheet.scale("scheme", "l", "m", long_side(size))
    return Drawing("scheme", title, partial(_with_loads, system, draw), size, 50 + 56j, least=66, most=160)


def _with_loads(system: System, draw: Callable[[Desk, Record], Canvas], desk: Desk, record: Record) -> Canvas:
    canvas = draw(desk, record)
    size = in_si(system.unit)[1]
    write_data(canvas, desk.language, ((one.symbol, one.size / size, system.unit) for one in system.forces if one.size))
    return canvas


def _title(system: System, key: str, part: str) -> Message:
    return say(f"concurrent.figure.{key}" + "_of" * (len(system.parts) > 1), part=part_title(system, part))


def _drawings(system: System, part: str, working: Working | None) -> Iterator[Drawing]:
    name = system.figure("free-body", part)
    title = _title(system, "given" if system.is_resultant else "free", part)
    if working and system.outlines:
        draw = partial(free_body.draw_body, system, part, working.bodies[part])
        outline = [flat(system.points[point]) for point in system.outlines[part]]
        share = long_side(extent(outline)) / long_side(extent(map(flat, system.points.values())))
        yield Drawing(name, title, draw, margin=40 + 46j, least=66, most=max(170 * share, 90))
    else:
        node = partial(free_body.draw_node if working else space.draw_space_node, system, part)
        yield Drawing(name, title, partial(_with_loads, system, node) if system.is_resultant else node)
    if working:
        polygon = working.polygons[part]
        title = _title(system, "forces", part)
        least, most = (36, 70) if len(polygon.points) < 3 else (95 if system.is_resultant else 56, 170)
        yield Drawing(polygon.figure, title, partial(free_body.draw_polygon, polygon), None, 30 + 38j, least, most, 1.5)


TOPIC = Topic(undeclared(*KEYS), read, solve)

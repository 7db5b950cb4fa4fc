"""Puts the working, the check and the figures together."""

from collections.abc import Iterator, Sequence
from functools import partial

from graphplan._files.declared import undeclared
from graphplan._files.point_names import point_label
from graphplan._geometry import extent, long_side
from graphplan._language.catalogue import UnitName, say
from graphplan._topics.statics.truss import analytic, marking
from graphplan._topics.statics.truss.figures.cremona import draw_cremona, draw_fields
from graphplan._topics.statics.truss.figures.scheme import draw_joint, draw_scheme
from graphplan._topics.statics.truss.figures.section import draw_section, section_extent
from graphplan._topics.statics.truss.model import Truss
from graphplan._topics.statics.truss.reading import KEYS, read
from graphplan._topics.statics.truss.working.bow import Fields, Ray, bare_map, fields_of, rays_of
from graphplan._topics.statics.truss.working.cremona import FIGURE, SCALE, Cremona, point_of, sides_of
from graphplan._topics.statics.truss.working.joints import write_joints
from graphplan._topics.statics.truss.working.reactions import compose_pins, write_given, write_reactions
from graphplan._topics.statics.truss.working.ritter import BY_SECTION, Sections
from graphplan._topics.statics.truss.working.summary import findings, state_of, write_extremes, write_table
from graphplan._topics.topic import Topic
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import RESULTS, VERDICT, Drawing, Page, Study

_PANEL = 24.0  # mm: a shortish bar is drawn at least this long, or its labels have no room
_LOAD = 18.0  # mm: so is the largest load on the diagram


def solve(truss: Truss) -> Study:
    values = analytic.solved(truss)
    sheet = Worksheet()
    bare = bare_map(truss)
    write_given(sheet, truss)
    write_reactions(sheet, truss)
    rays = rays_of(truss, bare)
    sections = Sections(sheet, truss, bare)
    idle = {name for name, known in sheet.knowns.items() if state_of(known.value, truss) == "zero"}
    fields = fields_of(truss, [ray for ray in rays if ray.force.size or ray.force.name not in idle], sheet.knowns)
    read_on = Cremona(sheet, truss, fields, sections).read_on
    compose_pins(sheet, truss)
    write_extremes(sheet, truss)
    write_table(sheet, truss, {name: sides_of(fields, piece) for name, piece in read_on.items()})
    write_joints(sheet, truss, sections.found)
    sections.write_asked()
    by_section = {BY_SECTION.format(bar.name): values[bar.name] for bar in sections.found}
    cuts = [[section.figure] for section in sections.made.values()]
    return Study(
        sheet,
        list(_drawings(truss, rays, fields, sections)),
        values | by_section,
        say("truss.method"),
        list(findings(sheet, truss)),
        [*(one.name for one in truss.reactions), *(bar.name for bar in truss.bars), *by_section],
        pages=[Page([["scheme"], ["fields"], [FIGURE], ["bars"], *cuts, [RESULTS, VERDICT]])],
        least_sizes={"N": truss.largest_load},
        slips=lambda: list(marking.slips(truss, sheet.record)),
        marking=partial(marking.marking, truss),
    )


def _drawings(truss: Truss, rays: Sequence[Ray], fields: Fields, sections: Sections) -> Iterator[Drawing]:
    size = extent(truss.joints.values())
    lengths = sorted(abs(one.end - one.start) for one in sections.cutter.bare.pieces)
    least = min(max(_PANEL * truss.size / lengths[len(lengths) // 5], 80), 290 if size.real > size.imag else 160)
    most = max(1.6 * least, 200)
    record = sections.sheet.record
    for name, key in (("scheme", "truss.figure.scheme"), ("free-body", "concurrent.figure.free")):
        yield Drawing(name, say(key), partial(draw_scheme, truss, rays, name), size, 42 + 56j, least, most, 0.9)
    title = say("truss.figure.fields", unit=UnitName(truss.unit))
    yield Drawing("fields", title, partial(draw_fields, truss, fields), size, 40 + 62j, least, most)
    spread = long_side(extent(record[point_of(fields, field)] for field in fields.labels)) * record.number(SCALE)
    large = min(max(80 + 2 * len(truss.bars), _LOAD * spread / truss.largest_load), 230)
    diagram = partial(draw_cremona, truss, fields)
    yield Drawing(FIGURE, say("truss.figure.cremona"), diagram, None, 36 + 28j, large, 320, 1.3)
    for section in sections.made.values():
        title = say("truss.figure.section", numeral=section.numeral)
        part = section_extent(truss, section)
        draw = partial(draw_section, truss, section, fields.rays)
        share = long_side(part) / truss.size
        yield Drawing(section.figure, title, draw, part, 40 + 52j, min(max(least * share, 50), 250), most * share + 50)
    for joint in truss.joints:
        title = say("truss.figure.joint", name=point_label(joint))
        yield Drawing(f"joint-{joint}", title, partial(draw_joint, truss, joint))


TOPIC = Topic(undeclared(*KEYS), read, solve)

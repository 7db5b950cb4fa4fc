"""The worksheet from the data to the sections."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._topics.statics.truss.model import Truss
from graphplan._topics.statics.truss.working.bow import Fields, Ray, bare_map, fields_of, rays_of
from graphplan._topics.statics.truss.working.cremona import construct_diagram
from graphplan._topics.statics.truss.working.given import write_given
from graphplan._topics.statics.truss.working.joints import write_joints
from graphplan._topics.statics.truss.working.plane_map import PlaneMap
from graphplan._topics.statics.truss.working.reactions import compose_pins, write_reactions
from graphplan._topics.statics.truss.working.ritter import Section, Sections
from graphplan._topics.statics.truss.working.summary import state_of, write_extremes, write_table
from graphplan._worksheet.sheet import Worksheet


@dataclass(frozen=True)
class Working:
    """The worksheet, and what its figures need. `bare` is the map of the bars alone, and `rays` the outer forces."""

    sheet: Worksheet
    bare: PlaneMap
    rays: Sequence[Ray]
    fields: Fields
    sections: Sequence[Section]


def work(truss: Truss) -> Working:
    sheet = Worksheet()
    write_given(sheet, truss)
    write_reactions(sheet, truss)
    bare = bare_map(truss)
    rays = rays_of(truss, bare)
    # A reaction that is zero parts no fields.
    idle = {name for name, known in sheet.knowns.items() if state_of(known.value, truss) == "zero"}
    fields = fields_of(truss, [ray for ray in rays if ray.force.size or ray.force.name not in idle], sheet.knowns)
    sections = Sections(sheet, truss, bare)
    segments = construct_diagram(sheet, truss, fields, sections)
    compose_pins(sheet, truss)
    write_extremes(sheet, truss)
    write_table(sheet, truss, segments)
    write_joints(sheet, truss, sections.found)
    sections.write_asked()
    return Working(sheet, bare, rays, fields, list(sections.made.values()))

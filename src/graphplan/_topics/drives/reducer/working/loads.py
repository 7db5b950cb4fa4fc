"""A shaft under the forces of its gear and the load on its end, solved as a gear shaft."""

import math

from graphplan._language.catalogue import say
from graphplan._topics.drives.reducer.model import CENTRES, LOAD_POINTS, Shaft
from graphplan._topics.drives.reducer.working.design import Design
from graphplan._topics.strength.gear_shaft.working import CrossForce, LoadedShaft, Statics, Torque, Wheel, work_statics
from graphplan._worksheet.expressions import Known, root


def load_shaft(design: Design, shaft: Shaft) -> Statics:
    """Each shaft is seen with its end on the left, so that on both the mesh lies toward +x."""
    sheet = design.sheet
    k = shaft.number
    near, far = shaft.supports
    end = LOAD_POINTS[k]
    gear = CENTRES[k]
    torque = design.of_shaft("T", k)
    sheet.section(say(f"reducer.shaft.{k}"), f"shaft{k}-scheme")
    load = _end_load(design, shaft)
    sense = -1 if k == 1 else 1  # of the moment with which the mesh turns it
    forces = [CrossForce(gear, sheet["F_t"], sense * 1j, offset=1), CrossForce(gear, sheet["F_r"], -1, offset=1)]
    if load.value:
        way = complex(-round(math.sin(shaft.load_angle), 15), sense * round(math.cos(shaft.load_angle), 15))
        forces.insert(0, CrossForce(end, load, way))
    loaded = LoadedShaft(
        sections=(end, near, gear, far),
        lengths=(sheet[f"overhang_{k}"], sheet[f"arm_{k}"], sheet[f"arm_{k}"]),
        supports=(near, far),
        forces=forces,
        torques=(Torque(end, torque, -sense), Torque(gear, torque, sense)),
        wheels=(Wheel(gear, sheet[f"d_{k}"].value),),
        prefix=f"shaft{k}_",
    )
    return work_statics(sheet, loaded, theories=(), nested=True)


def _end_load(design: Design, shaft: Shaft) -> Known:
    name = f"F_end_{shaft.number}"
    point = LOAD_POINTS[shaft.number]
    if shaft.end_load is not None:
        design.sheet.say("reducer.say.end_load_fixed", point=point)
        return design.stated(name, f"F_{{{point}}}", shaft.end_load, "N")
    design.sheet.say("reducer.say.end_load", point=point)
    formula = shaft.load_factor * root(design.of_shaft("T", shaft.number))
    return design.sheet.work(name, f"F_{{{point}}}", formula, "N", as_shown=True)

"""The whole design in the order of the course, made again with a larger size wherever a check fails."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from graphplan._files.errors import ProblemError
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, literal
from graphplan._topics.drives.conveyor_drive.working import Kinematics
from graphplan._topics.drives.reducer import standards, summaries
from graphplan._topics.drives.reducer.bearings import choose_bearings
from graphplan._topics.drives.reducer.design import Design, Enlargement
from graphplan._topics.drives.reducer.endurance import check_fatigue
from graphplan._topics.drives.reducer.gears import design_gears
from graphplan._topics.drives.reducer.keys import check_keys
from graphplan._topics.drives.reducer.layout import CENTRES, LOAD_POINTS, close_housing, lay_out
from graphplan._topics.drives.reducer.model import Reducer, Shaft
from graphplan._topics.drives.reducer.parts import size_covers, size_housing, size_shafts, size_wheel
from graphplan._topics.strength.gear_shaft import shaft as loaded
from graphplan._topics.strength.gear_shaft.statics import Statics
from graphplan._worksheet.expressions import root

_SHALLOWEST = 0.01


@dataclass(frozen=True)
class Working:
    design: Design
    kinematics: Kinematics
    shafts: list[Statics]


def worked(reducer: Reducer) -> Working:
    """Each pass moves a size up its series or bars it from growing, and the series are short, so the passes end."""
    enlarged: list[Enlargement] = []
    barred: set[str] = set()
    while True:
        try:
            working = _one_pass(Design(reducer, enlarged, barred))
        except ProblemError:
            if not enlarged:
                raise
            barred.add(enlarged.pop().size)  # it has outgrown a size that the file settles, so its check stays failed
            continue
        if not working.design.remedy:
            return working
        enlarged.append(working.design.remedy)


def _one_pass(design: Design) -> Working:
    """It stops as soon as it is known that there will be another."""
    reducer, sheet = design.reducer, design.sheet
    working = Working(design, Kinematics(sheet, reducer.drive, partial(_given, design), reducer.settings.language), [])
    steps: tuple[Callable[[Design], None], ...] = (
        design_gears,
        partial(size_shafts, motor_shaft=reducer.motor_shaft(working.kinematics.motor.name)),
        size_wheel,
        size_housing,
        lay_out,
        *(partial(_load_shaft, shaft=shaft, solved=working.shafts) for shaft in reducer.shafts),
        _finish_layout,
        check_keys,
        partial(_fatigue, solved=working.shafts),
        _oil,
        summaries.conclude,
    )
    for step in steps:
        if not design.remedy:
            step(design)
    return working


def _given(design: Design) -> None:
    reducer, mesh = design.reducer, design.reducer.mesh
    for name, symbol, value, unit in (
        *((f"HB_{k}", f"HB_{{{k}}}", gear.hardness, "") for k, gear in enumerate(reducer.gears, 1)),
        ("K_HL", "K_{HL}", mesh.life_factor, ""),
        ("S_H", "[S_{H}]", mesh.contact_safety, ""),
        ("S_F", "[S_{F}]", mesh.bending_safety, ""),
        ("K_design", "K′_{Hβ}", mesh.design_factor, ""),
        ("psi_ba", "ψ_{ba}", mesh.width_ratio, ""),
        ("life", "[L_{h}]", reducer.life, "h"),
        ("K_service", design.symbol("K", "service"), reducer.service_factor, ""),
        ("K_temperature", "K_{T}", reducer.temperature_factor, ""),
        *(
            (f"crushing_{one.number}", f"[{design.symbol('σ', 'crushing', one.number)}]", one.allowed_crushing, "MPa")
            for one in reducer.shafts
        ),
        ("S", "[S]", reducer.required_margin, ""),
    ):
        design.datum(name, symbol, value, unit, say(f"reducer.given.{name}"))


def _load_shaft(design: Design, shaft: Shaft, solved: list[Statics]) -> None:
    """Each shaft is seen with its end on the left, so that on both the mesh lies toward +x."""
    sheet, k, (near, far) = design.sheet, shaft.number, shaft.supports
    torque, end, gear = design.of_shaft("T", k), LOAD_POINTS[k], CENTRES[k]
    sheet.section(say(f"reducer.shaft.{k}"), f"shaft{k}-scheme")
    sheet.say("reducer.say.end_load" if shaft.end_load is None else "reducer.say.end_load_fixed", point=end)
    if shaft.end_load is None:
        load = sheet.work(f"F_end_{k}", f"F_{{{end}}}", shaft.load_factor * root(torque), "N", as_shown=True)
    else:
        load = design.stated(f"F_end_{k}", f"F_{{{end}}}", shaft.end_load, "N")
    driven = -1 if k == 1 else 1
    way = complex(-round(math.sin(shaft.load_angle), 15), driven * round(math.cos(shaft.load_angle), 15))
    forces = [loaded.Force(gear, sheet["F_t"], driven * 1j, 1), loaded.Force(gear, sheet["F_r"], -1, 1)]
    body = loaded.Shaft(
        sections=(end, near, gear, far),
        lengths=(sheet[f"overhang_{k}"], sheet[f"arm_{k}"], sheet[f"arm_{k}"]),
        supports=(near, far),
        forces=[loaded.Force(end, load, way)] * bool(load.value) + forces,
        torques=(loaded.Torque(end, torque, -driven), loaded.Torque(gear, torque, driven)),
        wheels=(loaded.Wheel(gear, sheet[f"d_{k}"].value),),
        prefix=f"shaft{k}_",
    )
    solved.append(Statics(sheet, body, theories=(), nested=True))
    choose_bearings(design, shaft, [solved[-1].reaction(name) for name in shaft.supports])


def _finish_layout(design: Design) -> None:
    design.sheet.section(say("reducer.section.finished"), "layout")
    summaries.list_bearings(design)
    size_covers(design)
    close_housing(design)


def _fatigue(design: Design, solved: list[Statics]) -> None:
    design.sheet.section(say("reducer.section.fatigue"))
    design.sheet.explain(say("reducer.say.cycles"))
    for shaft, statics in zip(design.reducer.shafts, solved, strict=True):
        check_fatigue(design, shaft, statics.at(shaft.supports[0], "M"), statics.at(CENTRES[shaft.number], "M"))


def _oil(design: Design) -> None:
    reducer, sheet = design.reducer, design.sheet
    sheet.section(say("reducer.section.oil"), "mesh")
    sheet.say("reducer.say.bath", rate=reducer.oil_rate)
    volume = sheet.work("V_oil", "V", reducer.oil_rate * sheet["P_required"], "dm3", as_shown=True)
    sheet.say("reducer.say.depth")
    tooth = sheet.work("least.h_oil", "h", 2.25 * sheet["m"], "mm")
    sheet.take("h_oil", "h", partial(max, _SHALLOWEST), tooth, unit="mm", listed=tooth.value < _SHALLOWEST)
    number = standards.oil_for(reducer.viscosity or 0)
    grade = literal(reducer.oil_grade) or (say("reducer.oil", number=number) if number else Markup())
    if reducer.viscosity:
        sheet.say("reducer.say.viscosity", speed=sheet["v"], stress=sheet["sigma_H"], viscosity=reducer.viscosity)
    if grade:
        sheet.say("reducer.say.grade", grade=grade)
    design.findings.append(say("reducer.found.oil_grade" if grade else "reducer.found.oil", volume=volume, grade=grade))
    sheet.say("reducer.say.fits")

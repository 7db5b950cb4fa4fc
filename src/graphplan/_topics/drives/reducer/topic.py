"""Puts the design, its check and its figures together."""

import math
from collections.abc import Iterator
from functools import partial

from graphplan._files.declared import undeclared
from graphplan._language.catalogue import say
from graphplan._topics.drives.conveyor_drive.analytic import shaft_values
from graphplan._topics.drives.conveyor_drive.figures import scheme_drawing
from graphplan._topics.drives.conveyor_drive.slips import slips as drive_slips
from graphplan._topics.drives.reducer import analytic
from graphplan._topics.drives.reducer.layout_figure import draw_layout, layout_extent
from graphplan._topics.drives.reducer.mesh_figure import draw_mesh
from graphplan._topics.drives.reducer.model import KEYS, Reducer, read
from graphplan._topics.drives.reducer.working import Working, worked
from graphplan._topics.strength.gear_shaft.analytic import actions_of, solved
from graphplan._topics.strength.gear_shaft.figures import drawings as shaft_drawings
from graphplan._topics.topic import Topic
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study

_LISTED = (
    *("a_required", "m", "z_1", "z_2", "a_w", "d_1", "d_2", "b_2", "sigma_H", "F_t", "F_r", "sigma_F_1", "sigma_F_2"),
    *("d_end_1", "d_seat_1", "d_end_2", "d_seat_2", "arm_1", "arm_2", "overhang_1", "overhang_2"),
    *("shaft1_R_A", "shaft1_R_B", "bearing_1", "L_h_1", "shaft2_R_C", "shaft2_R_D", "bearing_2", "L_h_2"),
    *("sigma_key_1", "sigma_key_2", "sigma_key_wheel", "S_A", "S_C", "S_wheel"),
)
_EXACT = ("m", "z_1", "z_2", "accuracy", "bearing_1", "bearing_2")


def solve(reducer: Reducer) -> Study:
    working = worked(reducer)
    sheet, kinematics = working.design.sheet, working.kinematics
    found = {name: value for name, value in _checked(reducer, working).items() if name in sheet.results}
    shafts = [shaft_drawings(one, say(f"reducer.shaft.{k}")) for k, one in enumerate(working.shafts, 1)]
    shafts_of_drive = (f"{letter}_{reducer.stage + k}" for letter in "nT" for k in (-1, 0))
    return Study(
        sheet,
        [scheme_drawing(reducer.drive, kinematics), *_drawings(reducer, sheet.record), *shafts[0], *shafts[1]],
        found,
        say("reducer.method"),
        [*kinematics.findings, *working.design.findings],
        ["P_required", f"i_{reducer.stage}", *shafts_of_drive, *_LISTED],
        CALCULATED,
        pages=[
            Page([["scheme", "shafts"], ["mesh", "gears"], ["checks"], [VERDICT]], ("A3",)),
            Page([["layout"], ["bearings", "housing"]], ("A3",)),
            *(
                Page([[scheme.name, planes.name], [moments.name], [table]], ("A3",), (scheme.name,))
                for (scheme, planes, moments), table in zip(shafts, ("keys", RESULTS), strict=True)
            ),
        ],
        sizes={name: abs(value) for name, value in found.items() if name.startswith("L_h")},
        exact=_EXACT,
        slips=lambda: [*drive_slips(reducer.drive, sheet.record), *_slips(reducer, sheet.record)],
    )


def _checked(reducer: Reducer, working: Working) -> dict[str, float]:
    adopted, kinematics = working.design.sheet.record.number, working.kinematics
    found = dict(shaft_values(reducer.drive, kinematics.motor, kinematics.adopted))
    found |= analytic.mesh(reducer, found, adopted)
    for shaft, statics in zip(reducer.shafts, working.shafts, strict=True):
        found |= analytic.arms(reducer, found, shaft, adopted)
        found |= solved(actions_of(statics.shaft, found), theories=())
        found |= analytic.life(reducer, found, shaft, adopted)
    return found | analytic.strengths(reducer, found, adopted)


def _drawings(reducer: Reducer, record: Record) -> Iterator[Drawing]:
    pinion, wheel = record.number("da_1"), record.number("da_2")
    size = complex(record.number("a_w") + (pinion + wheel) / 2, wheel)
    yield Drawing("mesh", say("reducer.figure.mesh"), draw_mesh, size, 30 + 35j, least=85, most=150, as_ratio=True)
    title, size = say("reducer.figure.layout"), layout_extent(record)
    yield Drawing("layout", title, partial(draw_layout, reducer), size, 50 + 33j, least=130, most=900, as_ratio=True)


def _slips(reducer: Reducer, record: Record) -> Iterator[Slip]:
    def slip(cause: str, step: str, value: complex) -> Slip:
        return Slip(say(f"reducer.slip.{cause}"), step, {step: value})

    yield slip("stronger", "sigma_H_allowed", max(record.number(f"sigma_H_allowed_{k}") for k in (1, 2)))
    yield slip(
        "pinion_torque",
        "a_required",
        record["a_required"] * (record[f"T_{reducer.stage - 1}"] / record[f"T_{reducer.stage}"]) ** (1 / 3),
    )
    yield slip("no_load_factor", "sigma_H", record["sigma_H"] / record["K_H"] ** 0.5)
    yield slip("radius", "F_t", record["F_t"] / 2)
    yield slip("sine", "F_r", record["F_t"] * math.sin(math.radians(20)))
    for shaft in reducer.shafts:
        k = shaft.number
        lesser = min(record.number(f"shaft{k}_R_{name}") for name in shaft.supports)
        yield slip("lesser_support", f"P_eq_{k}", record[f"P_eq_{k}"] * lesser / record[f"bearing_{k}.load"])
        yield slip("no_service_factor", f"P_eq_{k}", record[f"bearing_{k}.load"])
        yield slip("roller", f"L_{k}", record[f"L_{k}"] ** (10 / 9))
        yield slip("whole_shear", f"tau_a_{shaft.supports[0]}", 2 * record[f"tau_a_{shaft.supports[0]}"])
    for name in ("1", "2", "wheel"):
        working = 1 - record[f"key_{name}.b"] / record[f"l_key_{name}"]
        yield slip("whole_key", f"sigma_key_{name}", record[f"sigma_key_{name}"] * working)


TOPIC = Topic(undeclared(*KEYS), read, solve, is_metric=True)

"""The reducer designed a second time, in SI and from the mechanics up. It is handed no size by the working.

Each size starts as the least of its series, and moves up one place only when this route's own stress, life or margin
fails with it.
"""

from collections.abc import Mapping

from graphplan._topics.drives.conveyor_drive.analytic import SolvedDrive, solved_drive
from graphplan._topics.drives.reducer.analytic.gears import try_gears
from graphplan._topics.drives.reducer.analytic.layout import try_arms, try_end_walls, try_housing, try_steps, try_wheel
from graphplan._topics.drives.reducer.analytic.shafts import load_shaft, try_bearings, try_fatigue, try_key
from graphplan._topics.drives.reducer.analytic.trial import Trial
from graphplan._topics.drives.reducer.model import Reducer


def values_of(reducer: Reducer, if_tied: Mapping[int, float]) -> dict[str, float]:
    """`if_tied` is as for the drive."""
    drive = solved_drive(reducer.drive, if_tied)
    outgrown: list[tuple[str, float]] = []
    barred: set[str] = set()
    while True:
        trial = _tried(reducer, drive, dict(outgrown))
        curable = trial.free - barred
        failure = next((one for one in trial.failures if one.cure in curable or one.is_fatal), None)
        if failure and failure.cure in curable:
            outgrown.append((failure.cure, trial.values[failure.cure]))
        elif failure and outgrown:  # the last step up has run into a size that the file settles, and is taken back
            name, _ = outgrown.pop()
            barred.add(name)
        else:
            return trial.values


def _tried(reducer: Reducer, drive: SolvedDrive, outgrown: Mapping[str, float]) -> Trial:
    trial = Trial(reducer, dict(drive.values), outgrown)
    fast, slow = reducer.shafts
    try_gears(trial)
    try_steps(trial, fast, motor_shaft=reducer.motor_shaft(drive.motor) or 0.0)
    try_steps(trial, slow, motor_shaft=0.0)
    try_wheel(trial)
    try_housing(trial)
    try_arms(trial)
    for shaft in reducer.shafts:
        load_shaft(trial, shaft)
    try_end_walls(trial, [try_bearings(trial, shaft) for shaft in reducer.shafts])
    try_key(trial, fast, "1", seat="d_end_1", hub="l_end_1", cure="d_end_1")
    try_key(trial, slow, "2", seat="d_end_2", hub="l_end_2", cure="d_end_2")
    try_key(trial, slow, "wheel", seat="d_gear_2", hub="l_hub", cure="d_seat_2")
    for shaft in reducer.shafts:
        try_fatigue(trial, shaft)
    return trial

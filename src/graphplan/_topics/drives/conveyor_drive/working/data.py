"""A drive's table of data."""

from graphplan._language.catalogue import say
from graphplan._topics.drives.conveyor_drive.model import Demand, Drive
from graphplan._topics.drives.conveyor_drive.working.names import SCHEME, stage_name
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.sheet import Worksheet

_LOADS = {"force": ("F", "kN"), "torque": ("T", "N*m"), "power": ("P", "kW")}


def write_data(sheet: Worksheet, drive: Drive) -> None:
    sheet.section(say("note.given"), SCHEME)
    _demand(sheet, drive.demand)
    _stages(sheet, drive)


def _demand(sheet: Worksheet, demand: Demand) -> None:
    def give(name: str, symbol: str, value: float, unit: str, what: str = "") -> None:
        sheet.given(f"drive.{name}", symbol, value, unit, say(f"drive.given.{what or name}"))

    if demand.lever:
        give("force", "F", demand.lever.force, "kN", "lever")
        give("linear", "v", demand.lever.tip_speed, "m/s", "tip")
    else:
        symbol, unit = _LOADS[demand.kind]
        give(demand.kind, symbol, demand.load, unit, demand.over)
    if demand.is_linear:
        give("linear", "v", demand.speed, "m/s")
    elif is_round(demand.speed):
        give("angular", "ω", demand.speed, "rad/s")
    else:
        give("turns", "n", demand.speed, "rpm")
    if demand.diameter:
        give("diameter", "D", demand.diameter, "m")
    if demand.radius:
        give("radius", "r", demand.radius, "m")
    if demand.teeth:
        give("teeth", "z", demand.teeth, "")
        give("pitch", "t", demand.pitch, "m")


def _stages(sheet: Worksheet, drive: Drive) -> None:
    for number, stage in enumerate(drive.stages, 1):
        what = say("drive.given.efficiency", stage=stage_name(stage))
        sheet.given(f"drive.eta_{number}", f"η_{{{number}}}", stage.efficiency, "", what)
    if drive.bearing_efficiency < 1:
        sheet.given("drive.bearings", "η_{0}", drive.bearing_efficiency, "", say("drive.given.bearings"))
    free = [stage for stage in drive.transmissions.values() if not stage.ratio]
    are_estimates_used = drive.choice.has_speeds or len(free) > 1
    for number, stage in drive.transmissions.items():
        what = say("drive.given.ratio" if stage.ratio else "drive.given.estimate", stage=stage_name(stage))
        is_used = bool(stage.ratio) or are_estimates_used
        sheet.given(f"drive.estimate_{number}", f"i′_{{{number}}}", stage.estimate, "", what, listed=is_used)

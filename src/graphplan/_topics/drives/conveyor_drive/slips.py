"""The usual mistakes in working out a drive."""

import math

from graphplan._language.catalogue import say
from graphplan._topics.drives.conveyor_drive.model import Drive
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record


def slips(drive: Drive, record: Record) -> list[Slip]:
    changed = [("times_efficiency", "P_required", record["P_out"] * record["eta"])]
    if drive.demand.is_linear and drive.demand.diameter:
        changed.append(("diameter", "omega_out", record["omega_out"] / 2))
    if drive.bearing_efficiency < 1:
        changed.append(("bearings", "eta", record["eta"] / drive.bearing_efficiency ** len(drive.stages)))
    if "drive.synchronous" in record:
        changed.append(("synchronous", "n_motor", record["drive.synchronous"]))
    other_power = record["P_motor"] / record["P_required"]
    changed.append(("power", "P_1", record["P_1"] * other_power ** (-1 if drive.choice.at_rated_power else 1)))
    for number in range(1, len(drive.stages) + 1):
        changed.append(("rpm", f"T_{number}", record[f"T_{number}"] * math.pi / 30))
    changed += [
        ("times_ratio", f"n_{one}", record[f"n_{one}"] * record[f"i_{one}"] ** 2) for one in drive.transmissions
    ]
    return [Slip(say(f"drive.slip.{cause}"), step, {step: value}) for cause, step, value in changed]

"""The usual mistakes in working out a drive."""

import math
from collections.abc import Iterator

from graphplan._language.catalogue import say
from graphplan._topics.drives.conveyor_drive.model import Drive
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record


def _slip(cause: str, step: str, value: complex) -> Slip:
    return Slip(say(f"drive.slip.{cause}"), step, {step: value})


def slips(drive: Drive, record: Record) -> Iterator[Slip]:
    yield _slip("times_efficiency", "P_required", record["P_out"] * record["eta"])
    if drive.demand.is_linear and drive.demand.diameter:
        yield _slip("diameter", "omega_out", record["omega_out"] / 2)
    if drive.bearing_efficiency < 1:
        yield _slip("bearings", "eta", record["eta"] / drive.bearing_efficiency ** len(drive.stages))
    if "drive.synchronous" in record:
        yield _slip("synchronous", "n_motor", record["drive.synchronous"])
    reserve = record["P_motor"] / record["P_required"]
    yield _slip("power", "P_1", record["P_1"] / reserve if drive.choice.at_rated_power else record["P_1"] * reserve)
    for number in range(1, len(drive.stages) + 1):
        yield _slip("rpm", f"T_{number}", record[f"T_{number}"] * math.pi / 30)
    for number in drive.transmissions:
        yield _slip("times_ratio", f"n_{number}", record[f"n_{number}"] * record[f"i_{number}"] ** 2)

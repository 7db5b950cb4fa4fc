"""The shafts by their torques, from the driven machine back to the motor. No power is handed from shaft to shaft."""

import math
from collections.abc import Mapping

from graphplan._topics.drives.conveyor_drive.model import Drive
from graphplan._topics.drives.conveyor_drive.motors import Motor


def shaft_values(drive: Drive, motor: Motor, adopted: Mapping[int, float]) -> dict[str, float]:
    """`adopted` holds the ratios that were chosen, by stage. A transmission that is not there takes the rest."""
    wanted, torque = _at_the_machine(drive)
    speed = drive.choice.speed(motor)
    rest = speed / wanted / math.prod(adopted.values())
    ratios = {number: adopted.get(number, rest) for number in drive.transmissions}
    losses = [stage.efficiency * drive.bearing_efficiency for stage in drive.stages]
    values = {"P_out": torque * wanted, "P_required": torque * wanted / math.prod(losses), "i": speed / wanted}
    power = motor.power * math.prod(losses) if drive.choice.at_rated_power else torque * wanted
    speed /= math.prod(ratios.values())
    torque = power / speed
    for number in range(len(drive.stages), 0, -1):
        values |= {f"T_{number}": torque, f"omega_{number}": speed, f"n_{number}": speed, f"P_{number}": torque * speed}
        ratio = ratios.get(number, 1.0)
        torque, speed = torque / (ratio * losses[number - 1]), speed * ratio
    return values | {"T_motor": torque} | {f"i_{number}": ratio for number, ratio in ratios.items()}


def _at_the_machine(drive: Drive) -> tuple[float, float]:
    """Its shaft's angular speed and torque."""
    demand = drive.demand
    radius = demand.radius or demand.diameter / 2 or demand.teeth * demand.pitch / math.tau
    speed = demand.speed / radius if demand.is_linear else demand.speed
    return speed, demand.load * {"force": radius, "torque": 1.0, "power": 1 / speed}[demand.kind]

"""What the driven machine asks for: as figures, or from the lever of a linkage file."""

from dataclasses import dataclass, replace

from graphplan._drawing.settings import read_settings
from graphplan._files import units
from graphplan._files.document import check_format, check_misplaced, open_document, peek, read_common
from graphplan._files.entries import Entry, Table
from graphplan._topics.topic import topic_of
from graphplan._worksheet.comparison import Value

_LOADS = ("force", "torque", "power", "linkage")
_SIZES = ("diameter", "radius", "teeth", "pitch")
_MACHINES = ("drum", "sprockets", "crank", "other")


@dataclass(frozen=True)
class Lever:
    """A linkage's balancing force by Zhukovsky's lever, and the speed of the crank's tip where it acts.

    `exact_power` is by the linkage's analytic route, and negative where the crank is pushed along.
    """

    force: float
    tip_speed: float
    exact_power: float


@dataclass(frozen=True)
class Demand:
    """`load` is a force, a torque or a power, as `kind` says. `speed` is the belt's if `is_linear`, else the shaft's.

    For a linkage, `file` names it, and `over` says whether the load is at its "position", the "mean" or the "peak".
    """

    kind: str
    load: float
    speed: float
    is_linear: bool
    machine: str
    diameter: float = 0.0
    radius: float = 0.0
    teeth: int = 0
    pitch: float = 0.0
    file: str = ""
    over: str = ""
    lever: Lever | None = None


def read_demand(entry: Entry) -> Demand:
    table = entry.table(*_LOADS, *_SIZES, "speed", "machine", "over")
    kind = table.exactly_one(*_LOADS)
    if kind == "linkage":
        table.refuse(*_SIZES, "speed", "machine", beside=kind)
        return _of_linkage(table["linkage"], table.get("over", "position"))
    table.refuse("over", beside=kind)
    load = table[kind].positive({"force": units.FORCE, "torque": units.MOMENT, "power": units.POWER}[kind])
    is_linear = table["speed"].evaluated().powers.length != 0
    speed = table["speed"].positive(units.SPEED if is_linear else units.ANGULAR_SPEED)
    if not is_linear and kind != "force":
        table.refuse(*_SIZES, beside=f"speed = {table['speed'].text()}")
        return Demand(kind, load, speed, is_linear, table.get("machine", "other").choice(_MACHINES))
    return _with_size(table, Demand(kind, load, speed, is_linear, ""))


def _with_size(table: Table, demand: Demand) -> Demand:
    key = table.exactly_one("diameter", "radius", "teeth")
    if key != "teeth":
        table.refuse("pitch", beside=key)
        size, demand = (
            table[key].positive(units.LENGTH),
            replace(demand, machine=table.get("machine", "drum").choice(_MACHINES)),
        )
        return replace(demand, diameter=size) if key == "diameter" else replace(demand, radius=size)
    teeth, pitch = table["teeth"].integer(3, 200), table["pitch"].positive(units.LENGTH)
    return replace(demand, machine=table.get("machine", "sprockets").choice(_MACHINES), teeth=teeth, pitch=pitch)


def _of_linkage(entry: Entry, over_entry: Entry) -> Demand:
    over = over_entry.choice(("position", "mean", "peak"))
    values, speed, tip = _solved_linkage(entry)
    if over != "position" and f"P_{over}" not in values:
        raise over_entry.error("drive.no_cycle")
    power, lever = values["P_drive" if over == "position" else f"P_{over}"].analytic, None
    if abs(power) <= 1e-6 * (abs(values["P_peak"].analytic) if "P_peak" in values else 1.0):
        raise over_entry.error("drive.no_power")
    if over == "position":
        lever = Lever(abs(values["F_lever"].graphical or 0.0), values[f"v_{tip}"].graphical or 0.0, power)
    return Demand("power", abs(power), speed, False, "crank", file=entry.file().name, over=over, lever=lever)


def _solved_linkage(entry: Entry) -> tuple[dict[str, Value], float, str]:
    """Its results, its crank's angular speed and the name of the crank's tip."""
    root = open_document(entry.file())
    check_format(root)
    kind = peek(root, "kind")
    if kind is None or kind.word() != "linkage":
        raise entry.error("drive.not_linkage", name=entry.text())
    topic = topic_of("linkage")
    top = topic.top_of(root)
    read_common(top)
    task = topic.read(top, read_settings(top["sheet"], ""))
    check_misplaced(root.source, topic.keys.by_name)
    drive = task.linkage.drive
    if not (task.linkage.loaded and drive.turns and drive.speed):
        raise entry.error("drive.not_linkage", name=entry.text())
    values = {name: comparison.value for name, comparison in topic.solve(task).comparisons.items()}
    return values, abs(drive.speed), drive.tip

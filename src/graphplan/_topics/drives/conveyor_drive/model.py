"""The drive as read from a file: its demand, its stages from the motor on, and the motors to choose from."""

from dataclasses import dataclass
from typing import NamedTuple

from graphplan._files.entries import Entry, Table
from graphplan._topics.drives.conveyor_drive.demand import Demand, read_demand
from graphplan._topics.drives.conveyor_drive.motors import Choice, read_choice
from graphplan._topics.kinematics.planetary_train.brief import BRIEF_KEYS, Brief, read_brief

KEYS = ("demand", "stages", "motor", "bearing_efficiency", "speed_tolerance")
SHAFTS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")
FLEXIBLE = ("belt", "flat-belt", "chain")
_GEARS = ("spur", "helical", "bevel")
_OPEN_EFFICIENCY = 0.95


class Usual(NamedTuple):
    efficiency: float
    estimate: float
    least: float
    most: float


USUAL = {
    "coupling": Usual(0.98, 1, 1, 1),
    "belt": Usual(0.96, 3, 1, 5),
    "flat-belt": Usual(0.97, 3, 1, 5),
    "chain": Usual(0.93, 3, 1, 6),
    "spur": Usual(0.97, 4, 1, 8),
    "helical": Usual(0.97, 4, 1, 8),
    "bevel": Usual(0.96, 3, 1, 6.3),
    "worm": Usual(0.8, 20, 8, 80),
    "planetary": Usual(0.94, 6, 2, 1500),
}


@dataclass(frozen=True)
class Stage:
    """With no `ratio` it gets a share of the whole that goes by its `estimate`.

    `standard` says whether that share is rounded to a standard ratio; None leaves it to the split.
    """

    type: str
    efficiency: float
    ratio: float | None
    estimate: float
    is_open: bool = False
    standard: bool | None = None
    planetary: Brief | None = None

    @property
    def is_housed(self) -> bool:
        return self.type not in ("coupling", *FLEXIBLE) and not self.is_open


@dataclass(frozen=True)
class Drive:
    demand: Demand
    stages: tuple[Stage, ...]
    choice: Choice
    bearing_efficiency: float
    speed_tolerance: float

    @property
    def transmissions(self) -> dict[int, Stage]:
        """The stages that have a ratio, by their numbers from 1."""
        return {number: stage for number, stage in enumerate(self.stages, 1) if stage.type != "coupling"}


def read_drive(top: Table) -> Drive:
    demand = read_demand(top["demand"])
    stages = tuple(map(_stage, top["stages"].at_most(len(SHAFTS))))
    if all(stage.type == "coupling" for stage in stages):
        raise top["stages"].error("drive.no_transmission")
    return Drive(
        demand,
        stages,
        read_choice(top.get("motor", {})),
        top.get("bearing_efficiency", 0.99).within(0.8, 1),
        top.get("speed_tolerance", 0.04).within(0, 0.5),
    )


def _stage(entry: Entry) -> Stage:
    if isinstance(entry.raw, str):
        entry = Entry({"type": entry.raw}, entry.path, entry.source)
    table = entry.table("type", "efficiency", "ratio", "estimate", "standard", "open", *BRIEF_KEYS)
    kind = table["type"].choice(USUAL)
    table.refuse(*(("standard",) if kind == "planetary" else BRIEF_KEYS), beside=kind)
    if kind not in _GEARS:
        table.refuse("open", beside=kind)
    is_open = table.get("open", False).flag()
    efficiency = table.get("efficiency", _OPEN_EFFICIENCY if is_open else USUAL[kind].efficiency).within(0.1, 1)
    if kind == "coupling":
        table.refuse("ratio", "estimate", "standard", beside=kind)
        return Stage(kind, efficiency, 1.0, 1.0)
    stated = table.at_most_one("ratio", "estimate", "teeth")
    if stated == "ratio":
        table.refuse("standard", beside="ratio")
    brief = read_brief(table) if kind == "planetary" else None
    if brief and brief.own:
        ratio = abs(float(brief.own.ratio))
        return Stage(kind, efficiency, ratio, ratio, planetary=brief)
    estimate = table[stated].within(0.1, 10_000) if stated else USUAL[kind].estimate
    standard = table["standard"].flag() if "standard" in table else None
    return Stage(kind, efficiency, estimate if stated == "ratio" else None, estimate, is_open, standard, brief)

"""The drive, and what the file says of the gears, the shafts and the oil."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import LOOKALIKES, Entry, Table
from graphplan._files.errors import Place
from graphplan._topics.drives.conveyor_drive.model import KEYS as DRIVE_KEYS
from graphplan._topics.drives.conveyor_drive.model import Drive, read_drive
from graphplan._topics.drives.reducer import standards
from graphplan._topics.drives.reducer.standards import MM, MPA, Bearing

KEYS = (
    *DRIVE_KEYS,
    *("pinion", "wheel", "gears", "input_shaft", "output_shaft", "motor_shaft"),
    *("life", "service_factor", "temperature_factor", "required_margin", "oil", "grid"),
)
FEWEST_TEETH = 17
_FACTORS = ("K_H_beta", "K_H_v", "K_F_beta", "K_F_v")
_GEARS = (
    *("width_ratio", "position", "contact_safety", "bending_safety", "K_HL", "K_design", *_FACTORS),
    *("centre_distance", "module", "teeth"),
)
_SHAFT = (
    *("allowed_shear", "end", "seat", "bearing", "arm", "overhang", "end_load", "end_load_direction"),
    *("allowed_crushing", "strength", "concentration", "surface_factor", "sensitivity"),
)
_STEEL_SPELLINGS = {"30XГC": "30XGS", "45 NORMALIZED": "45 normalised"}
_MOST_MOTORS = 100
_BRINELL = re.compile(r"^\s*(HB|НВ)\s+(?=\d)|(?<=\d)\s*(HB|НВ)\s*$")  # in Latin or Cyrillic letters


@dataclass(frozen=True)
class Gear:
    steel: str
    hardness: float


@dataclass(frozen=True)
class Mesh:
    """`factors` holds those that the file gives in place of the tables'. A size that is None is to be chosen."""

    width_ratio: float
    position: str
    contact_safety: float
    bending_safety: float
    life_factor: float
    design_factor: float
    factors: Mapping[str, float]
    centre_distance: float | None
    module: float | None
    teeth: tuple[int, int] | None
    place: Place


@dataclass(frozen=True)
class Shaft:
    """`number` is 1 for the pinion's. `load_angle` runs from the gear's tangential force toward its radial one."""

    number: int
    allowed_shear: float
    end: float | None
    seat: float | None
    bearing: Bearing | None
    arm: float | None
    overhang: float | None
    end_load: float | None
    load_factor: float
    load_angle: float
    allowed_crushing: float
    strength: float | None
    concentration: float
    surface_factor: float
    sensitivities: tuple[float, float]
    table: Table

    @property
    def supports(self) -> tuple[str, str]:
        """The names of the bearing by the shaft's end, and of the far one."""
        return ("A", "B") if self.number == 1 else ("C", "D")

    def place(self, *keys: str) -> Place:
        return next((self.table[key].place for key in keys if key in self.table), self.table.entry.place)


@dataclass(frozen=True)
class Reducer:
    """`stage` is the spur pair's place in the drive, from 1. `motor_shafts` goes by the end of a motor's name."""

    drive: Drive
    stage: int
    gears: tuple[Gear, Gear]
    mesh: Mesh
    shafts: tuple[Shaft, Shaft]
    motor_shafts: Mapping[str, float]
    life: float
    service_factor: float
    temperature_factor: float
    required_margin: float
    oil_rate: float
    viscosity: float | None
    oil_grade: str
    grid: bool
    top: Table
    settings: SheetSettings

    def motor_shaft(self, motor: str) -> float | None:
        return next((size for name, size in self.motor_shafts.items() if _spelt(motor).endswith(name)), None)


def read(top: Table, settings: SheetSettings) -> Reducer:
    drive = read_drive(top)
    pairs = [index for index, stage in enumerate(drive.stages) if stage.type == "spur" and not stage.is_open]
    if len(pairs) != 1 or not pairs[0]:
        raise top["stages"].error("reducer.stages")
    on_coupling = drive.stages[pairs[0] - 1].type == "coupling"
    if "motor_shaft" in top and not (on_coupling and pairs[0] == 1):
        raise top["motor_shaft"].error("reducer.no_coupling")
    bent = any(stage.type != "coupling" for stage in drive.stages[pairs[0] - 1 : pairs[0] + 2 : 2])
    oil = top.get("oil", {}).table("litres_per_kW", "viscosity", "grade")
    return Reducer(
        drive,
        pairs[0] + 1,
        (_gear(top.get("pinion", {}), 0), _gear(top.get("wheel", {}), -1)),
        _mesh(top.get("gears", {}).table(*_GEARS), "asymmetric" if bent else "symmetric"),
        (
            _shaft(top.get("input_shaft", {}).table(*_SHAFT), 1, 50 if on_coupling else 125),
            _shaft(top.get("output_shaft", {}).table(*_SHAFT), 2, 125),
        ),
        _motor_shafts(top.get("motor_shaft", {})),
        top.get("life", "32000 h").positive(units.TIME),
        top.get("service_factor", 1.25).within(1, 3),
        top.get("temperature_factor", 1).within(1, 2),
        top.get("required_margin", 2.5).within(1, 20),
        oil.get("litres_per_kW", 0.7).within(0.1, 3),
        oil["viscosity"].within(1, 2000) if "viscosity" in oil else None,
        oil.get("grade", "").text(),
        top.get("grid", True).flag(),
        top,
        settings,
    )


def _spelt(name: str) -> str:
    return name.upper().translate(LOOKALIKES)


def _gear(entry: Entry, blank: int) -> Gear:
    """With no hardness given, a pinion has that of the steel's thinnest `blank`, and a wheel that of its thickest."""
    table, steels = entry.table("steel", "hardness"), standards.design_tables()["steels"]
    named = table.get("steel", "45")
    steel = _STEEL_SPELLINGS.get(_spelt(named.text())) or named.choice(steels)
    hardness = table.get("hardness", steels[steel][blank][2])
    if isinstance(hardness.raw, str):
        hardness = replace(hardness, raw=_BRINELL.sub("", hardness.raw))
    return Gear(steel, hardness.within(100, 350))


def _length(table: Table, key: str, least: float, most: float) -> float | None:
    """Limits are in mm."""
    if key not in table:
        return None
    value = table[key].positive(units.LENGTH)
    if not least <= round(value / MM, 6) <= most:
        raise table[key].error("reducer.not_within", size=value / MM, least=least, most=most)
    return value


def _mesh(table: Table, position: str) -> Mesh:
    teeth = None
    if "teeth" in table:
        table.refuse("centre_distance", beside="teeth")
        pinion, wheel = table["teeth"].pair()
        teeth = (fewer := pinion.integer(FEWEST_TEETH, 200), wheel.integer(fewer, 1000))
        if "module" not in table:
            raise table.entry.error("problem.missing_key", name="module")
    return Mesh(
        table.get("width_ratio", 0.25).within(0.1, 1),
        table.get("position", position).choice(("symmetric", "asymmetric")),
        table.get("contact_safety", 1.1).within(1, 3),
        table.get("bending_safety", 1.75).within(1, 5),
        table.get("K_HL", 1).within(0.75, 2.6),
        table.get("K_design", 1.25).within(1, 3),
        {key: table[key].within(1, 3) for key in _FACTORS if key in table},
        _length(table, "centre_distance", 40, 1000),
        _length(table, "module", 0.5, 20),
        teeth,
        table.entry.place,
    )


def _shaft(table: Table, number: int, load_factor: float) -> Shaft:
    table.at_most_one("seat", "bearing")
    bearing = (
        standards.bearing(int(table["bearing"].choice(map(str, standards.bearings())))) if "bearing" in table else None
    )
    seat, end = bearing.bore if bearing else _length(table, "seat", 20, 110), _length(table, "end", 10, 105)
    if seat and not math.isclose(seat, bore := standards.nearest(standards.bores(), seat)):
        raise table["seat"].error("reducer.no_bore", nearest=bore / MM)
    bending, torsion = table.get("sensitivity", [0.15, 0.1]).pair()
    return Shaft(
        number,
        _stress(table.get("allowed_shear", "20 MPa")),
        end,
        seat,
        bearing,
        _length(table, "arm", 10, 500),
        _length(table, "overhang", 10, 500),
        table["end_load"].positive(units.FORCE, or_zero=True) if "end_load" in table else None,
        load_factor,
        _load_angle(table.get("end_load_direction", "against" if number == 1 else "along")),
        _stress(table.get("allowed_crushing", "100 MPa")),
        _stress(table["strength"]) if "strength" in table else None,
        table.get("concentration", 3.3).within(1, 10),
        table.get("surface_factor", 0.98).within(0.1, 3),
        (bending.within(0, 1), torsion.within(0, 1)),
        table,
    )


def _stress(entry: Entry) -> float:
    if not MPA <= (value := entry.positive(units.STRESS)) <= 3000 * MPA:
        raise entry.error("reducer.stress", size=value / MPA)
    return value


def _load_angle(entry: Entry) -> float:
    if entry.word().isalpha() and entry.text() not in entry.source.given:
        return math.pi * (entry.choice(("along", "against")) == "against")
    return entry.quantity(units.ANGLE)


def _motor_shafts(entry: Entry) -> dict[str, float]:
    sizes = entry.named(_MOST_MOTORS) if isinstance(entry.raw, dict) else {"": entry}
    return {_spelt(name): size.positive(units.LENGTH) for name, size in sizes.items()}

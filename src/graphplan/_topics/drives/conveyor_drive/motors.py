"""Catalogues of motors, shipped or the user's own, and the choice from one."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from graphplan._files import units
from graphplan._files.entries import LOOKALIKES, Entry, Source, Table
from graphplan._files.errors import Place, nearest
from graphplan._files.rounding import SLACK
from graphplan._files.spreadsheets import Cell, readings
from graphplan._files.variants import TOTAL

_SHIPPED = ("4A", "AIR")
_MOST_MOTORS = 2000
_MOST_OFFERED = 8
_LONGEST_NAME = 24
_MAINS = 100 * math.pi  # rad/s of a two-pole field at 50 Hz
# The first pattern that fits a heading names its column.
_HEADINGS = {
    "synchronous_speed": r"(sync|синхрон).*|n[ _]?[sсc]",
    "slip": r"(slip|скольж|ковзан|сырған|тайгал).*|s",
    "power": r"(\w+ )?(power|мощност|потужн|қуат|кубат).*|[pр]([ _]?(nom|ном|дв|2))?",
    "speed": r"(\w+ )?(speed|частот|оборот|оберт|скорост|жиілі|жыштыг|жыштык).*|n([ _]?(nom|ном|дв))?",
    "name": r"(name|type|model|motor|тип|марка|модел|назв|наимен|обознач|познач|(электро|електро)?двиг|атау|аталыш).*",
}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}\s*(W|Вт|rpm|об|айн|айл|min|мин|хв).*")
_WITH_UNIT = re.compile(r"(?P<name>[^,;(\[]*)[,;(\[\s]*(?P<unit>[^)\]]*)[)\]]?")


@dataclass(frozen=True)
class Motor:
    """`speed` is under the rated load. `by_slip` says that the catalogue gives it as a slip."""

    name: str
    power: float
    speed: float
    synchronous: float
    by_slip: bool


@dataclass(frozen=True)
class Choice:
    """The motors that the file allows, and how the drive is worked out with the chosen one."""

    motors: tuple[Motor, ...]
    overload: float
    neglects_slip: bool
    at_rated_power: bool

    @property
    def has_speeds(self) -> bool:
        """Whether there is any choice of speed."""
        return len({motor.synchronous for motor in self.motors}) > 1

    def speed(self, motor: Motor) -> float:
        return motor.synchronous if self.neglects_slip else motor.speed

    def offered(self, power: float, speed: float) -> list[Motor]:
        """Those of the least power that will do, or else of the greatest; the nearest in speed comes first."""
        powers = [motor.power for motor in self.motors]
        rating = min((one for one in powers if one * (1 + self.overload + SLACK) >= power), default=max(powers))
        alike = (motor for motor in self.motors if motor.power == rating)
        return sorted(alike, key=lambda motor: abs(motor.speed - speed) / (motor.speed + abs(speed)))[:_MOST_OFFERED]


def read_choice(entry: Entry) -> Choice:
    table = entry.table("catalogue", "name", "synchronous_speed", "overload", "neglect_slip", "design_power")
    motors = _catalogue(table.get("catalogue", "4A"))
    match table.at_most_one("name", "synchronous_speed"):
        case "name":
            motors = (_named(table["name"], motors),)
        case "synchronous_speed":
            motors = _of_speed(table["synchronous_speed"], motors)
    return Choice(
        motors,
        table.get("overload", 0).within(0, 0.3),
        table.get("neglect_slip", False).flag(),
        table.get("design_power", "required").choice(("required", "rated")) == "rated",
    )


def _spelling(name: str) -> str:
    """In Latin letters, without the mark of climate that a full designation ends in."""
    latin = re.sub(r"[\s-]", "", name.upper()).replace("АИР", "AIR").translate(LOOKALIKES)
    return re.sub("Y[3З]$", "", latin)


def _named(entry: Entry, motors: Sequence[Motor]) -> Motor:
    typed = _spelling(entry.text())
    for prefix in ("", *_SHIPPED):
        if found := [motor for motor in motors if _spelling(motor.name) == prefix + typed]:
            return found[0]
    raise entry.error("problem.unknown_word", word=entry.text(), hint=nearest(typed, (one.name for one in motors)))


def _of_speed(entry: Entry, motors: Sequence[Motor]) -> tuple[Motor, ...]:
    wanted = entry.positive(units.ANGULAR_SPEED)
    if found := tuple(motor for motor in motors if math.isclose(motor.synchronous, wanted, rel_tol=0.005)):
        return found
    speeds = sorted({round(motor.synchronous * 30 / math.pi) for motor in motors})
    raise entry.error("drive.no_such_speed", speeds=speeds[:20])


def _catalogue(entry: Entry) -> tuple[Motor, ...]:
    if isinstance(entry.raw, list | dict):
        if motors := tuple(_motor(item.table(*_HEADINGS)) for item in entry.at_most(_MOST_MOTORS)):
            return motors
        raise entry.error("drive.no_motors", limit=_MOST_MOTORS)
    if "." in entry.text():
        return read_motors(entry.file())
    typed = _spelling(entry.text())
    return _shipped(typed if typed in _SHIPPED else entry.choice(_SHIPPED))


@cache
def _shipped(name: str) -> tuple[Motor, ...]:
    return read_motors(Path(__file__).parent / "tables" / f"{name}.csv")


def _motor(table: Table) -> Motor:
    name, power = table["name"].text(), table["power"].positive(units.POWER)
    if not 0 < len(name) <= _LONGEST_NAME:
        raise table["name"].error("drive.motor_name", limit=_LONGEST_NAME)
    if "speed" not in table and "slip" in table:
        synchronous = table["synchronous_speed"].positive(units.ANGULAR_SPEED)
        return Motor(name, power, synchronous * (1 - table["slip"].within(0.003, 0.3)), synchronous, by_slip=True)
    speed = table["speed"].positive(units.ANGULAR_SPEED)
    if "synchronous_speed" not in table:
        pole_pairs = math.floor(_MAINS / speed + SLACK)
        return Motor(name, power, speed, _MAINS / pole_pairs if pole_pairs else speed, by_slip=False)
    synchronous = table["synchronous_speed"].positive(units.ANGULAR_SPEED)
    if not 0.5 * synchronous <= speed <= synchronous * (1 + SLACK):
        raise table["speed"].error("drive.not_synchronous")
    return Motor(name, power, speed, synchronous, by_slip=False)


def read_motors(path: Path) -> tuple[Motor, ...]:
    """A motor to a line, across or down, under the headings that name most of what is needed."""
    tables = (
        (_columns(line), lines[index:])
        for grid in readings(path)
        for lines in (grid.rows, [list(column) for column in zip(*grid.rows, strict=True)])
        for index, line in enumerate(lines[:50])
    )
    columns, lines = max(tables, key=lambda table: (len(table[0]), len(table[1])), default=({}, []))
    if not ({"name", "power"} <= columns.keys() and {"speed", "slip"} & columns.keys()):
        raise Place(str(path)).error("drive.no_headings")
    for key, (_, *others) in columns.items():
        if others:
            raise lines[0][others[0]].place(path).error("problem.twice", name=key)
    rows = [{key: line[index] for key, (index,) in columns.items()} for line in lines]
    heads = rows.pop(0)
    stated = {key: _parts(cell.text)[1] for key, cell in heads.items()}
    if rows and not any(
        re.match(r"[-+]?[.,]?\d+(?![\d/])", cell.text) for key, cell in rows[0].items() if key != "name"
    ):
        under = {key: cell.text.strip("()[]-–— ") for key, cell in rows.pop(0).items()}
        stated = {key: unit or under[key] for key, unit in stated.items()}
    rows = [row for row in rows if _is_motor(row, heads)]
    if not 0 < len(rows) <= _MOST_MOTORS:
        raise Place(str(path)).error("drive.no_motors", limit=_MOST_MOTORS)
    return tuple(_motor(_as_table(path, row, stated)) for row in rows)


def _parts(heading: str) -> tuple[str, str]:
    found = _WITH_UNIT.match(heading)
    return (found["name"].strip().casefold(), found["unit"].strip()) if found else ("", "")


def _columns(line: Sequence[Cell]) -> dict[str, list[int]]:
    columns: dict[str, list[int]] = {}
    for index, cell in enumerate(line):
        name = _parts(cell.text)[0]
        if key := next((key for key, pattern in _HEADINGS.items() if re.fullmatch(pattern, name)), None):
            columns.setdefault(key, []).append(index)
    return columns


def _is_motor(row: Mapping[str, Cell], heads: Mapping[str, Cell]) -> bool:
    """Not a subheading, a footnote, a total, or the headings again on another page."""
    texts = {cell.text for key, cell in row.items() if key != "name"} - {"", row["name"].text}
    return bool(texts) and row["power"].text != heads["power"].text and not TOTAL.fullmatch(row["name"].text)


def _as_table(path: Path, row: Mapping[str, Cell], stated: Mapping[str, str]) -> Table:
    """Cells as entries, so that they are read and refused like values of a problem file."""
    source, entries = Source(path, {}), {}
    for key, cell in row.items():
        place = cell.place(path)
        if cell.flaw:
            raise place.error(cell.flaw, name=key)
        source.lines[(place.key,)] = cell.row
        if key != "name" and _THOUSANDS.fullmatch(f"{cell.text} {stated[key]}"):
            raise place.error("drive.thousands", text=cell.text)
        is_bare = key != "name" and re.fullmatch(r"[-+\d\s.,eE]+", cell.text)
        if cell.text.strip("-–—"):
            entries[key] = Entry(f"{cell.text} {stated[key]}" if is_bare else cell.text, (place.key,), source)
    return Table(Entry({}, (row["name"].place(path).key,), source), entries)

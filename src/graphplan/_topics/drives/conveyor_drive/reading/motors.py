"""Catalogues of motors, shipped or the user's own, and what the file says of the choice from one."""

import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from graphplan._files.alphabets import LOOKALIKES
from graphplan._files.entries import Entry, Source, Table
from graphplan._files.errors import Place, nearest
from graphplan._files.rounding import SLACK
from graphplan._files.spreadsheets import Cell, readings
from graphplan._files.variants import TOTAL
from graphplan._mechanics.standards import parts
from graphplan._mechanics.standards.parts import MOTOR_CATALOGUES, Motor
from graphplan._topics.drives.conveyor_drive.keys import MOTOR
from graphplan._topics.drives.conveyor_drive.model import MotorChoice

_MOST_MOTORS = 2000
_LONGEST_NAME = 24
_MOST_SLIP = 0.15  # of a motor whose mains are guessed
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


def read_choice(entry: Entry) -> MotorChoice:
    table = entry.table()
    motors = _catalogue(table["catalogue"])
    match table.at_most_one("name", "synchronous_speed"):
        case "name":
            motors = (_named(table["name"], motors),)
        case "synchronous_speed":
            motors = _of_speed(table["synchronous_speed"], motors)
    return MotorChoice(
        motors,
        overload=table["overload"].number(),
        neglects_slip=table["neglect_slip"].flag(),
        at_rated_power=table["design_power"].choice() == "rated",
    )


def _spelling(name: str) -> str:
    """In Latin letters, without the mark of climate that a full designation ends in."""
    latin = re.sub(r"[\s-]", "", name.upper()).replace("АИР", "AIR").translate(LOOKALIKES)
    return re.sub("Y[3З]$", "", latin)


def _named(entry: Entry, motors: Sequence[Motor]) -> Motor:
    typed = _spelling(entry.text())
    for prefix in ("", *MOTOR_CATALOGUES):
        if found := [motor for motor in motors if _spelling(motor.name) == prefix + typed]:
            return found[0]
    raise entry.error("problem.unknown_word", word=entry.text(), hint=nearest(typed, (one.name for one in motors)))


def _of_speed(entry: Entry, motors: Sequence[Motor]) -> tuple[Motor, ...]:
    wanted = entry.number()
    if found := tuple(motor for motor in motors if math.isclose(motor.synchronous, wanted, rel_tol=0.005)):
        return found
    speeds = sorted({round(motor.synchronous * 30 / math.pi) for motor in motors})
    raise entry.error("drive.no_such_speed", speeds=speeds[:20])


def _catalogue(entry: Entry) -> tuple[Motor, ...]:
    if isinstance(entry.raw, list | dict):
        if motors := tuple(_motor(item.table()) for item in entry.at_most(_MOST_MOTORS)):
            return motors
        raise entry.error("drive.no_motors", limit=_MOST_MOTORS)
    if "." in entry.text():
        return read_motors(entry.file())
    typed = _spelling(entry.text())
    return parts.motors(typed if typed in MOTOR_CATALOGUES else entry.choice())


def _motor(table: Table) -> Motor:
    name = table["name"].text()
    power = table["power"].number()
    if not 0 < len(name) <= _LONGEST_NAME:
        raise table["name"].error("drive.motor_name", limit=_LONGEST_NAME)
    if "speed" not in table and "slip" in table:
        return Motor(name, power, table["synchronous_speed"].number(), slip=table["slip"].number())
    speed = table["speed"].number()
    if "synchronous_speed" not in table:
        return Motor(name, power, _synchronous_above(speed), speed)
    synchronous = table["synchronous_speed"].number()
    if not 0.5 * synchronous <= speed <= synchronous * (1 + SLACK):
        raise table["speed"].error("drive.not_synchronous")
    return Motor(name, power, synchronous, speed)


def _synchronous_above(speed: float) -> float:
    """At 50 Hz, unless only 60 Hz leaves a likely slip. What is too fast for both is taken to have none."""
    fields = []
    for hertz in (50, 60):
        if pole_pairs := math.floor(math.tau * hertz / speed + SLACK):
            fields.append(math.tau * hertz / pole_pairs)
    likely = [field for field in fields if speed >= field * (1 - _MOST_SLIP)]
    return next(iter([*likely, *fields]), speed)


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
    source = Source(path, {})
    entries = {}
    for key, cell in row.items():
        place = cell.place(path)
        if cell.flaw:
            raise place.error(cell.flaw, name=key)
        source.lines[(place.key,)] = cell.row
        if key != "name" and _THOUSANDS.fullmatch(f"{cell.text} {stated[key]}"):
            raise place.error("drive.thousands", text=cell.text)
        is_bare = key != "name" and re.fullmatch(r"[-+\d\s.,eE]+", cell.text)
        if cell.text.strip("-–—"):
            text = f"{cell.text} {stated[key]}" if is_bare else cell.text
            entries[key] = Entry(text, (place.key,), source, MOTOR.by_name[key].holds)
    return Table(Entry({}, (row["name"].place(path).key,), source), entries)

"""The cells of a CSV or XLSX file, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from graphplan._files.decoding import Doubts, decoded, read_bytes
from graphplan._files.errors import Place
from graphplan._files.units import find_unit

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

MAX_CELLS = 200_000
_MAX_UNPACKED = 30_000_000


@dataclass(frozen=True)
class Cell:
    """`row` and `column` count from 1. A `flaw` names the message for a cell that Excel has spoiled."""

    text: str
    row: int
    column: int
    flaw: str = ""

    @property
    def address(self) -> str:
        """As a spreadsheet writes it: B4."""
        letters = ""
        number = self.column
        while number:
            number, rest = divmod(number - 1, 26)
            letters = chr(ord("A") + rest) + letters
        return f"{letters}{self.row}"

    def place(self, path: Path) -> Place:
        return Place(str(path), self.row, self.address)


@dataclass(frozen=True)
class Grid:
    """Rows of equal length. A text file has a `separator`, and a worksheet has its name in `sheet`."""

    rows: list[list[Cell]]
    separator: str = ""
    sheet: str = ""
    is_hidden: bool = False


def readings(path: Path, doubts: Doubts | None = None, *, with_hidden: bool = False) -> list[Grid]:
    """Every way to read the file: each worksheet, or the text with each usual separator."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Place(str(path)).error("batch.old_excel")
    if data.startswith(b"PK"):
        return [grid for grid in _worksheets(path, data) if with_hidden or not grid.is_hidden]
    text = decoded(data, Place(str(path)), doubts)
    stated = re.match(r'"?sep=(.)"?.*\n', text)
    text = "\n" + text[stated.end() :] if stated else text
    # A comma may be a decimal sign, so a text with commas alone may also be a single column.
    separators = stated[1] if stated else [*([one for one in ";\t|" if one in text] or ";"), ","]
    return [_separated(path, text, separator) for separator in separators]


def _separated(path: Path, text: str, separator: str) -> Grid:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        rows = [[Cell(_trimmed(cell), reader.line_num, column) for column, cell in enumerate(row, 1)] for row in reader]
    except csv.Error:
        raise Place(str(path), reader.line_num).error("batch.unreadable") from None
    return Grid(_squared(path, rows), separator)


def _worksheets(path: Path, data: bytes) -> Iterator[Grid]:
    from openpyxl import load_workbook

    place = Place(str(path))
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAX_UNPACKED:
            raise OverflowError
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that do not matter here
            values = load_workbook(io.BytesIO(data), data_only=True)
            formulas = load_workbook(io.BytesIO(data), data_only=False)
    except OverflowError:
        raise place.error("batch.too_many_cells", limit=MAX_CELLS) from None
    except Exception:  # openpyxl raises whatever it trips over in a damaged file
        raise place.error("batch.unreadable") from None
    for sheet in values.worksheets:
        is_hidden = sheet.sheet_state != "visible"
        if sheet.max_row * sheet.max_column <= 5 * MAX_CELLS:
            rows = _rows(sheet, formulas[sheet.title])
            yield Grid(_squared(path, rows), sheet=sheet.title, is_hidden=is_hidden)
        elif not is_hidden:
            raise place.error("batch.too_many_cells", limit=MAX_CELLS)


def _rows(sheet: "Worksheet", formulas: "Worksheet") -> list[list[Cell]]:
    # A value merged over several variants holds for each of them.
    anchors = {at: (area.min_row, area.min_col) for area in sheet.merged_cells.ranges for at in area.cells}

    def read(row: int, column: int) -> Cell:
        at = anchors.get((row, column), (row, column))
        value = sheet.cell(*at).value
        if value is None:
            is_formula = formulas.cell(*at).value is not None
            return Cell("=", row, column, "batch.formula") if is_formula else Cell("", row, column)
        if isinstance(value, int | float) and not isinstance(value, bool):
            return Cell(_as_shown(value, sheet.cell(*at).number_format), row, column)
        return Cell(_trimmed(str(value)), row, column, "" if isinstance(value, str | bool) else "batch.date")

    columns = range(1, sheet.max_column + 1)
    return [[read(row, column) for column in columns] for row in range(1, sheet.max_row + 1)]


def _as_shown(number: float, number_format: str) -> str:
    """Unrounded, but with the unit or the per cent sign that the cell's format puts after it."""
    suffix = re.fullmatch(r'(?:General|[#0,. ]+)\\? ?"([^"]+)"', number_format)
    if suffix and find_unit(re.split(r"[\W\d]", suffix[1].strip())[0] or suffix[1].strip()):
        return f"{number:.15g} {suffix[1].strip()}"
    if re.fullmatch(r"[#0,. ]+%", number_format):
        return f"{number * 100:.15g} %"
    return f"{number:.15g}"


def _trimmed(text: str) -> str:
    return " ".join(re.sub("[\u200b-\u200f\u2060]", "", text).split())


def _squared(path: Path, rows: list[list[Cell]]) -> list[list[Cell]]:
    rows = [row for row in rows if any(cell.text for cell in row)]
    width = max((cell.column for row in rows for cell in row if cell.text), default=0)
    if width * len(rows) > MAX_CELLS:
        raise Place(str(path)).error("batch.too_many_cells", limit=MAX_CELLS)
    return [[*row[:width], *(Cell("", row[0].row, column + 1) for column in range(len(row), width))] for row in rows]

"""The cells of a CSV or XLSX file, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from graphplan._files.decoding import decoded, read_bytes
from graphplan._files.errors import Place

MAX_CELLS = 200_000
_MAX_UNPACKED = 30_000_000


@dataclass(frozen=True)
class Cell:
    """`row` and `column` count from 1. A `flaw` names the message for a cell that Excel has spoiled."""

    text: str
    row: int
    column: int
    flaw: str = ""

    def place(self, path: Path) -> Place:
        letters, number = "", self.column
        while number:
            number, rest = divmod(number - 1, 26)
            letters = chr(ord("A") + rest) + letters
        return Place(str(path), self.row, f"{letters}{self.row}")


@dataclass(frozen=True)
class Grid:
    """Rows of equal length. `separator` is empty for a worksheet."""

    rows: list[list[Cell]]
    separator: str = ""


def readings(path: Path) -> list[Grid]:
    """Every way to read the file: each worksheet, or the text with each usual separator."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Place(str(path)).error("batch.old_excel")
    if data.startswith(b"PK"):
        return list(_worksheets(path, data))
    text = decoded(data, Place(str(path)))
    stated = re.match(r'"?sep=(.)"?.*\n', text)
    text = "\n" + text[stated.end() :] if stated else text
    return [_separated(path, text, separator) for separator in (stated[1] if stated else ";\t,|")]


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
            values, formulas = (load_workbook(io.BytesIO(data), data_only=flag) for flag in (True, False))
    except OverflowError:
        raise place.error("batch.too_many_cells", limit=MAX_CELLS) from None
    except Exception:  # openpyxl raises whatever it trips over in a damaged file
        raise place.error("batch.unreadable") from None
    for sheet in (sheet for sheet in values.worksheets if sheet.sheet_state == "visible"):
        if sheet.max_row * sheet.max_column > 5 * MAX_CELLS:
            raise place.error("batch.too_many_cells", limit=MAX_CELLS)
        # A value merged over several variants holds for each of them.
        anchors = {at: (area.min_row, area.min_col) for area in sheet.merged_cells.ranges for at in area.cells}
        rows = []
        for row in range(1, sheet.max_row + 1):
            sources = (anchors.get((row, column), (row, column)) for column in range(1, sheet.max_column + 1))
            contents = ((sheet.cell(*at).value, formulas[sheet.title].cell(*at).value) for at in sources)
            rows.append([_cell(value, formula, row, column) for column, (value, formula) in enumerate(contents, 1)])
        yield Grid(_squared(path, rows))


def _cell(value: object, formula: object, row: int, column: int) -> Cell:
    if value is None:
        return Cell("=", row, column, "batch.formula") if formula is not None else Cell("", row, column)
    if isinstance(value, float):
        return Cell(f"{value:.15g}", row, column)
    return Cell(_trimmed(str(value)), row, column, "" if isinstance(value, str | int) else "batch.date")


def _trimmed(text: str) -> str:
    return " ".join(re.sub("[\u200b-\u200f\u2060]", "", text).split())


def _squared(path: Path, rows: list[list[Cell]]) -> list[list[Cell]]:
    rows = [row for row in rows if any(cell.text for cell in row)]
    width = max((cell.column for row in rows for cell in row if cell.text), default=0)
    if width * len(rows) > MAX_CELLS:
        raise Place(str(path)).error("batch.too_many_cells", limit=MAX_CELLS)
    return [[*row[:width], *(Cell("", row[0].row, column + 1) for column in range(len(row), width))] for row in rows]

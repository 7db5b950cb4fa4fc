"""A standard's numbers, from the units that it prints them in to SI."""

import csv
import re
from pathlib import Path

from graphplan._language.units import in_si

FOLDER = Path(__file__).parent
_HEADING = re.compile(r"(?P<name>.*) \((?P<unit>.*)\)")


def from_printed(number: float, unit: str) -> float:
    """A length is rounded, so that 36 mm comes out as 0.036 to the last digit."""
    value = number * in_si(unit)[1]
    return round(value, 12) if unit == "mm" else value


def read_table(file: str) -> dict[str, dict[str, float]]:
    """Each row by its first cell. The other columns are headed as in `bore (mm)`, and an empty cell is left out."""
    (_, *headings), *lines = csv.reader((FOLDER / file).read_text(encoding="utf-8").splitlines())
    columns = [found for heading in headings if (found := _HEADING.fullmatch(heading))]
    return {
        name: {
            column["name"]: from_printed(float(cell), column["unit"])
            for column, cell in zip(columns, cells, strict=True)
            if cell
        }
        for name, *cells in lines
    }

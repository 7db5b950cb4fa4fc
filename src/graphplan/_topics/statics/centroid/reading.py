"""A plate or a wire figure from a file."""

from dataclasses import replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Table
from graphplan._mechanics.sections.model import Layout
from graphplan._mechanics.sections.reading import read_plates, read_wires

_SMALL_UNITS = {1e-3: "mm", 1e-2: "cm"}


def read(top: Table, settings: SheetSettings) -> Layout:
    key = top.exactly_one("parts", "wires")
    layout = read_plates(top[key]) if key == "parts" else read_wires(top[key])
    typed_unit = _SMALL_UNITS.get(top.entry.source.units.length)
    return replace(layout, unit=typed_unit or ("mm" if layout.size < 1 else "m"))

"""A table of variants, in rows or in columns, as overrides of a problem file."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from pathlib import Path

from graphplan._files.decoding import Doubts
from graphplan._files.errors import Place, ProblemError
from graphplan._files.spreadsheets import Cell, Grid, readings
from graphplan._files.tables.column_units import ColumnUnits
from graphplan._files.tables.headings import DASHES, FIGURES, NUMBER, SERIAL, TOTAL, VARIANT, quantity_of
from graphplan._files.tables.layout import Layout, find_table, lay_out, parts_of
from graphplan._files.units import FileUnits
from graphplan._language.catalogue import Message, say

__all__ = ["MAX_VARIANTS", "TOTAL", "Variant", "VariantTable", "read_variants"]

MAX_VARIANTS = 2000
_MOST_QUOTED = 12
_LONGEST_QUOTE = 30
_DITTO = re.compile(r'[-–—\s]*(["»”″〃]|//|\|\|)[-–—\s]*|то же|те саме|ditto', re.IGNORECASE)
_RANGE = re.compile(r"\d[\d.,]*\s*([-–—…÷]|\.\.\.?)\s*\d[\d.,]*")
_ARITHMETIC = re.compile(r"[\d\s.,+\-−–*·×/^()√⁰¹²³⁴-⁹⁻]+")
_POINTED_THOUSANDS = re.compile(r"[+\-−–]?[1-9]\d{0,2}\.\d{3}")


@dataclass(frozen=True)
class Variant:
    """`places` says which cell each override came from. A variant with a `flaw` cannot be run."""

    name: str
    overrides: Mapping[str, object]
    places: Mapping[str, Place]
    flaw: ProblemError | None = None
    doubts: Doubts = field(default_factory=dict)


@dataclass(frozen=True)
class VariantTable:
    """`remarks` say what was passed over, and what was a guess."""

    variants: tuple[Variant, ...]
    separator: str
    remarks: tuple[Message, ...] = ()


def read_variants(path: Path, given: Mapping[str, object], file_units: FileUnits) -> VariantTable:
    doubts: Doubts = {}
    grids = readings(path, doubts, with_hidden=True)
    table = find_table([grid for grid in grids if not grid.is_hidden], given)
    if table is None:
        raise Place(str(path)).error("batch.no_headings", names=list(given) or ["drive.angle"])
    layouts = [lay_out(part, given, path) for part in parts_of(table, given)]
    variants: list[Variant] = []
    for layout in layouts:
        if _keys(layout) != _keys(layouts[0]):
            raise layout.data[0].head.place(path).error("batch.second_table")
        if len(variants) + len(layout.variants) > MAX_VARIANTS:
            count = sum(len(one.variants) for one in layouts)
            raise Place(str(path)).error("batch.variant_count", count=count, limit=MAX_VARIANTS)
        variants += _variants(layout, given, file_units, path, first_number=len(variants) + 1)
    if not variants:
        raise Place(str(path)).error("batch.variant_count", count=0, limit=MAX_VARIANTS)
    remarks = (*doubts.values(), *_other_sheets(grids, table.grid), *_remarks(layouts, variants))
    return VariantTable(tuple(variants), table.grid.separator, remarks)


def _keys(layout: Layout) -> set[str]:
    return {key for column in layout.data for key in column.keys}


def _variants(
    layout: Layout, given: Mapping[str, object], file_units: FileUnits, path: Path, first_number: int
) -> Iterator[Variant]:
    column_units = ColumnUnits(layout, given, file_units, path)
    units = {key: column_units.of(column, key) for column in layout.data for key in column.keys}
    cells: dict[str, Cell] = {}
    for number, line in enumerate(layout.variants, first_number):
        for column in layout.data:
            for key in column.keys:
                if key not in cells or not _DITTO.fullmatch(line[column.index].text):
                    cells[key] = line[column.index]
        overrides = {key: _with_unit(cell.text, units[key]) for key, cell in cells.items()}
        places = {key: cell.place(path) for key, cell in cells.items()}
        doubts: Doubts = {}
        for key in overrides:
            if NUMBER.fullmatch(str(given.get(key, "")).strip()):
                overrides[key], messages = _in_file_units(overrides[key], file_units)
                doubts |= {(places[key], message.key): message for message in messages}
        flaws = (
            cell.place(path).error(flaw, name=key)
            for key, cell in cells.items()
            if (flaw := _flaw(cell, is_quantity=key in given or bool(units[key])))
        )
        name = line[layout.label.index].text if layout.label else ""
        name = re.sub(r"^(\d+)[.,]0$", r"\1", name)  # as a program writes whole numbers
        yield Variant(name or str(number), overrides, places, next(flaws, None), doubts)


def _with_unit(text: str, unit: str) -> str:
    if unit and (NUMBER.fullmatch(text) or FIGURES.fullmatch(text)):
        return f"{text} {unit}"
    if unit and _ARITHMETIC.fullmatch(text):
        return f"({text}) {unit}"
    return text


def _in_file_units(text: str, units: FileUnits) -> tuple[str, list[Message]]:
    """A value that the problem file gives bare stays bare, or expressions such as "F*a" would stop making sense.

    The problem's reader will not see how it was typed, so any doubts about that are returned too.
    """
    doubts: list[Message] = []
    found = quantity_of(text, units, doubts.append)
    factor = units.factor(found.powers) if found else None
    return (f"{found.value / factor:.15g}", doubts) if found and factor else (text, [])


def _flaw(cell: Cell, *, is_quantity: bool) -> str:
    """The key of the message for a cell that cannot be used."""
    if cell.flaw:
        return cell.flaw
    if not cell.text.strip(DASHES):
        return "batch.empty_cell"
    if cell.text.startswith("(") and cell.text.endswith(")") and NUMBER.fullmatch(cell.text[1:-1]):
        return "batch.bracketed"
    return "batch.range" if is_quantity and _RANGE.fullmatch(cell.text) else ""


def _other_sheets(grids: Sequence[Grid], used: Grid) -> Iterator[Message]:
    if others := [grid.sheet for grid in grids if grid.sheet and grid is not used and grid.rows]:
        yield say("batch.other_sheets", sheet=used.sheet, others=others)


def _remarks(layouts: Sequence[Layout], variants: Sequence[Variant]) -> Iterator[Message]:
    passed_over = sorted({cell for layout in layouts for cell in layout.passed_over}, key=attrgetter("row", "column"))
    if quotes := [_quoted(cell) for cell in passed_over]:
        if len(quotes) > _MOST_QUOTED:
            quotes[_MOST_QUOTED:] = [f"… (+{len(quotes) - _MOST_QUOTED})"]
        yield say("batch.passed_over", cells=quotes)
    for layout in layouts:
        head = layout.label.head.text if layout.label else ""
        if head and not VARIANT.fullmatch(head) and not SERIAL.fullmatch(head):
            yield say("batch.taken_as_names", heading=head)
        cells = [line[column.index] for line in layout.variants for column in layout.data if "title" not in column.keys]
        pointed = next((cell for cell in cells if _POINTED_THOUSANDS.fullmatch(cell.text)), None)
        if pointed and any("," in cell.text and NUMBER.fullmatch(cell.text) for cell in cells):
            yield say("batch.point_among_commas", cell=pointed.address, text=pointed.text)
        if layout.doubtful_line:
            yield say("batch.numbering", cell=layout.doubtful_line.address)
    if repeated := [name for name, count in Counter(variant.name for variant in variants).items() if count > 1]:
        yield say("batch.repeated_names", names=repeated[:_MOST_QUOTED])


def _quoted(cell: Cell) -> str:
    text = cell.text if len(cell.text) <= _LONGEST_QUOTE else cell.text[:_LONGEST_QUOTE] + "…"
    return f'{cell.address} "{text}"'

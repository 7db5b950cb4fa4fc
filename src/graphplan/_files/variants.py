"""A table of variants, in rows or in columns, as overrides of a problem file."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from graphplan._files.entries import LOOKALIKES
from graphplan._files.errors import Place, ProblemError, closest, nearest
from graphplan._files.expressions import Scope, evaluate
from graphplan._files.spreadsheets import Cell, readings
from graphplan._files.units import FileUnits, Quantity, find_unit

MAX_VARIANTS = 2000
_HEADING = re.compile(r"(?P<name>[\w.]+?)\s*(?:[,;/ ]\s*(?P<unit>[^(\[].*)|,?\s*[(\[](?P<bracketed>.*)[)\]])?")
_NUMBER = re.compile(r"[+\-−–]?\s*(\d[\d\s]*)?[.,]?\d+([eEеЕ][+\-−]?\d+)?")
TOTAL = re.compile(r"(total|sum|mean|average|итого|всего|разом|усього)\W*", re.IGNORECASE)
_NOTES = re.compile(r"# .*|(notes?|remarks?|comments?|примечани[ея]|примітк[аи])\W*", re.IGNORECASE)
_LABEL = re.compile(r"(№|#|no\b|n°|id\b|var|вар|нұсқа|номер).*", re.IGNORECASE)


@dataclass(frozen=True)
class Variant:
    """`places` says which cell each override came from. A variant with a `flaw` cannot be run."""

    name: str
    overrides: Mapping[str, object]
    places: Mapping[str, Place]
    flaw: ProblemError | None = None


@dataclass(frozen=True)
class VariantTable:
    variants: tuple[Variant, ...]
    separator: str


def read_variants(path: Path, given: Mapping[str, object], file_units: FileUnits) -> VariantTable:
    """The headings are the line of cells, across or down, that names most of `given`."""
    best: tuple[int, list[list[Cell]], str] = (0, [], "")
    for grid in readings(path):
        for lines in (grid.rows, [list(column) for column in zip(*grid.rows, strict=True)]):
            for index, line in enumerate(lines[:50]):
                count = len({heading[0] for cell in line if (heading := _heading(cell.text, given))})
                if count > best[0]:
                    best = (count, lines[index:], grid.separator)
    if not best[0]:
        raise Place(str(path)).error("batch.no_headings", names=list(given) or ["drive.angle"])
    heads, *lines = best[1]
    columns, label = _columns(path, heads, lines, given)
    lines = [line for line in lines if any(line[index].text for index in columns)]
    if lines and _holds_units([lines[0][index].text for index in columns], given):
        units = lines.pop(0)
        columns = {index: (key, units[index].text.strip("-–—()[]") or unit) for index, (key, unit) in columns.items()}
    lines = [line for line in lines if label is None or not TOTAL.fullmatch(line[label].text)]
    headings = [cell.text for cell in heads]  # a printed table repeats them on each page
    lines = [line for line in lines if [cell.text for cell in line] != headings]
    if not 0 < len(lines) <= MAX_VARIANTS:
        raise Place(str(path)).error("batch.variant_count", count=len(lines), limit=MAX_VARIANTS)
    names = [
        line[label].text if label is not None and line[label].text else str(number)
        for number, line in enumerate(lines, 1)
    ]
    bare = {name: file_units for name, usual in given.items() if _NUMBER.fullmatch(str(usual).strip())}
    return VariantTable(
        tuple(_variant(path, name, line, columns, bare) for name, line in zip(names, lines, strict=True)), best[2]
    )


def _heading(text: str, given: Mapping[str, object]) -> tuple[str, str] | None:
    """The key that a heading names, and the unit of its bare numbers: its own, or else the problem file's."""
    found = _HEADING.fullmatch(text)
    if not found:
        return None
    typed, unit = found["name"], (found["unit"] or found["bracketed"] or "").strip()
    if typed == "title" or re.fullmatch(r"[a-z]+(\.\w+)+", typed):
        return typed, unit
    for spelling in (
        str,
        lambda name: name.translate(LOOKALIKES).replace("_", ""),
        lambda name: name.translate(LOOKALIKES).replace("_", "").casefold(),
    ):
        alike = [name for name in given if spelling(name) == spelling(typed)]
        if len(alike) == 1:
            usual = str(given[alike[0]]).strip()
            number = _NUMBER.match(usual)
            stated = usual[number.end() :].strip() if number else ""
            return alike[0], unit.strip("-–—") or (
                stated if re.fullmatch(r"[^\W\d].*|°", stated) and stated not in given else ""
            )
    return None


def _columns(
    path: Path, heads: list[Cell], lines: list[list[Cell]], given: Mapping[str, object]
) -> tuple[dict[int, tuple[str, str]], int | None]:
    """Which cells of a line hold which key, and which one holds the variant's name."""
    columns: dict[int, tuple[str, str]] = {}
    others = []
    for index, head in enumerate(heads):
        texts = [line[index].text for line in lines if line[index].text]
        if heading := _heading(head.text, given):
            if heading[0] in (name for name, _ in columns.values()):
                raise head.place(path).error("problem.twice", name=heading[0])
            columns[index] = heading
        elif (
            len(set(texts)) > 1 or (len(texts) == len(lines) and texts != [head.text] * len(texts))
        ) and not _NOTES.fullmatch(head.text):
            others.append(index)
    labels = [index for index in others if _LABEL.fullmatch(heads[index].text)]
    before = [index for index in others if index < min(columns) and not _is_misspelt(heads[index].text, given)]
    label = labels[0] if labels else before[-1] if before else None
    for index in (index for index in others if index != label):
        if not heads[index].text:
            raise next(line[index] for line in lines if line[index].text).place(path).error("batch.no_heading")
        name = re.split(r"[,;(\[]", heads[index].text)[0].strip()
        raise heads[index].place(path).error("batch.unknown_heading", name=name, hint=nearest(name, given))
    return columns, label


def _holds_units(texts: list[str], given: Mapping[str, object]) -> bool:
    """Printed tables often give the units in a line of their own, after the headings."""
    words = [re.match(r"\(?\[?(°|[^\W\d_]*)", text) for text in texts if text.strip("-–—")]
    return bool(words) and all(word and find_unit(word[1]) and word[1] not in given for word in words)


def _is_misspelt(text: str, given: Mapping[str, object]) -> bool:
    """A first heading with a unit, or one near a given name, is data and must not pass for the variants' names."""
    found = _HEADING.fullmatch(text)
    return bool(found and ("," in text or closest(found["name"], given)))


def _variant(
    path: Path, name: str, line: list[Cell], columns: Mapping[int, tuple[str, str]], bare: Mapping[str, FileUnits]
) -> Variant:
    overrides, places, flaw = {}, {}, None
    for index, (key, unit) in columns.items():
        cell = line[index]
        places[key] = cell.place(path)
        overrides[key] = f"{cell.text} {unit}" if unit and _NUMBER.fullmatch(cell.text) else cell.text
        if key in bare:
            overrides[key] = _in_file_units(overrides[key], bare[key], places[key])
        if cell.text[:1] + cell.text[-1:] == "()" and _NUMBER.fullmatch(cell.text[1:-1]):
            flaw = flaw or places[key].error("batch.bracketed", name=key)
        if cell.flaw or cell.text.strip("-–— ") == "":
            flaw = flaw or places[key].error(cell.flaw or "batch.empty_cell", name=key)
    return Variant(name, overrides, places, flaw)


def _in_file_units(text: str, units: FileUnits, place: Place) -> str:
    """A value that the problem file gives bare stays bare, or expressions such as "F*a" would stop making sense."""
    try:
        found = evaluate(text, Scope((), lambda _: Quantity(0.0), units), place)
    except ProblemError:  # it may use [given] names, and the problem's own reader will say if it is wrong
        return text
    factor = units.factor(found.powers)
    return f"{found.value / factor:.15g}" if factor else text

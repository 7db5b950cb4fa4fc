"""What is wrong with a problem's sheets, note and slides when it is shown in other units than its course's."""

import math
import re

from outputs.note.samples import steps
from random_problems import solved
from sheets import faults

from graphplan._api.lecturing import LectureFiles
from graphplan._api.noting import note_of
from graphplan._drawing.primitives import Text
from graphplan._drawing.scales import FINEST
from graphplan._outputs.note.pages import paginate
from graphplan._outputs.note.stationery import stationery

_AFTER_A_NUMBER = r"(?:\d\s|,\s|\s\()"
_FORCES = r"N|kN"
_METRIC = rf"{_FORCES}|m|cm|dm|[kMG]?Pa|kg|k?W|k?J"
# The units to show, and those that must then not appear. Millimetres stay, for lengths on the paper.
SYSTEMS = {
    "kip-ft": ({"force": "kip", "length": "ft"}, _METRIC),
    "lbf-in": ({"force": "lbf", "length": "in"}, _METRIC),
    "kN": ({"force": "kN"}, "N"),
}


def lines_of(sheets):
    """The texts that stand on one base line are joined, since a formula is set piece by piece."""
    for sheet in sheets:
        for figure in sheet.figures:
            lines = {}
            for text in (one for one in figure.primitives if isinstance(one, Text)):
                lines.setdefault(round(text.at.imag, 1), []).append(text.shaped.text)
            yield from (" ".join(" ".join(line).split()) for line in lines.values())


def unit_faults(text, system):
    """Collisions, arithmetic that does not close, factors that are not round, and units of another system."""
    units, foreign = SYSTEMS[system]
    solution = solved(text, sheet__units=units)
    note = note_of(solution)
    found = faults(solution)
    worked = steps(note, by_ruler=True)
    found += [f"does not close: {step.line}" for step in worked if not step.works]
    usual = steps(note_of(solved(text)), by_ruler=True)
    if _approximate(worked) > _approximate(usual) + 2:
        found += [f"only roughly: {step.line}" for step in worked if "≈" in step.line]
    pages = paginate(note, stationery(framed=False), solution._problem._desk().lettering).sheets
    slides = [slide.sheet for slide in LectureFiles(solution, set(), iter, hidden=False).slides]
    for where, sheets in (("sheet", solution._drawn[0]), ("note", pages), ("slide", slides)):
        for line in dict.fromkeys(lines_of(sheets)):
            if re.search(rf"{_AFTER_A_NUMBER}(?:{foreign})(?![\w(]|\s?=)", line.replace("²", " ").replace("³", " ")):
                found.append(f"{where}: {line}")
            factors = re.findall(r"μ_\w+ = ([\d.]+)[^=]*?/mm", line) if where == "sheet" else []
            found += [f"not round: {line}" for factor in factors if not _is_round(float(factor))]
    return found


def _approximate(worked):
    return sum("≈" in step.line for step in worked)


def _is_round(factor):
    return round(factor / 10 ** math.floor(math.log10(factor) + 1e-9), 6) in FINEST

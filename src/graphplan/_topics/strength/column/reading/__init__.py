"""A column from a file."""

import itertools
import math

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Entry, Table
from graphplan._language.catalogue import Amount
from graphplan._topics.strength.column.model import END_FACTORS, Column, Restraint, Section, Stated
from graphplan._topics.strength.column.reading.material import read_material
from graphplan._topics.strength.column.reading.section import read_design, read_section

_MOST_BRACES = 5
_SHORTEST_SPAN = 0.02  # of the length
_USUAL_LENGTH = (1, 1000)  # as multiples of the section's size


def read(top: Table, settings: SheetSettings) -> Column:
    length = top["length"].number()
    if "about_x" in top and "about_y" in top:
        top.refuse("ends", "braces", "mu", beside="about_x, about_y")
    restraints = {
        axis: _restraint(top[f"about_{axis}"].table() if f"about_{axis}" in top else top, length) for axis in "xy"
    }
    material = read_material(top["material"])
    margin = top.number_if_any("required_margin")
    if "design" not in top:
        section = read_section(top["section"])
        _warn_of_proportions(top["section"], section, length)
        return Column(length, top.number_if_any("force"), restraints, material, margin, section, settings.language)
    force = top["force"].number()
    if not (material.allowable or margin):
        raise top["design"].error("buckling.no_criterion")
    design = read_design(top, by_factor=bool(material.allowable))
    return Column(length, force, restraints, material, margin, design, settings.language)


def _restraint(table: Table, length: float) -> Restraint:
    stated = table.number_if_any("mu")
    usual = next((ends for ends, factor in END_FACTORS.items() if factor == stated), None)
    ends = (table.get("ends", usual) if usual else table["ends"]).choice()
    braces = sorted(one.number() / length for one in table["braces"].at_most(_MOST_BRACES))
    if any(end - start < _SHORTEST_SPAN for start, end in itertools.pairwise((0.0, *braces, 1.0))):
        raise table["braces"].error("buckling.bad_brace")
    if ends == "pinned-free" and not braces:
        raise table["ends"].error("buckling.unstable")
    foot, top = ends.split("-")
    return Restraint(foot, top, tuple(braces), stated)


def _warn_of_proportions(entry: Entry, section: Section, length: float) -> None:
    if isinstance(section, Stated):
        size = math.sqrt(12 * max(section.inertia_x, section.inertia_y) / section.area)  # as if it were a rectangle
        least_polar = section.area**2 / math.tau  # that of a circle
        if section.inertia_x + section.inertia_y < 0.5 * least_polar:
            entry.warn("buckling.warn.no_such_section", area=Amount(1e4 * section.area, "cm2"))
            return
    else:
        size = section.layout.size
    least, most = _USUAL_LENGTH
    if not least <= length / size <= most:
        entry.warn("buckling.warn.proportion", size=Amount(1e3 * size, "mm"), length=Amount(length, "m"))

"""The column as read from a file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import Entry, Source, Table
from graphplan._files.errors import Place
from graphplan._files.rounding import Rounding, read_rounding
from graphplan._language.markup import literal
from graphplan._mechanics.profiles import TABLES, profile_rows, read_profile
from graphplan._mechanics.sections.rolled import Rolled, rolled
from graphplan._methods.sections.built_up import read_built_up
from graphplan._topics.strength.column import restraint
from graphplan._topics.strength.column.materials import Material, read_material
from graphplan._topics.strength.column.restraint import Restraint, read_restraint
from graphplan._topics.strength.column.shapes import Composite, Profiles, Section, Similar, Simple, Stated

KEYS = ("length", "force", *restraint.KEYS, "about_x", "about_y", "material", "required_margin", "section", "design")
_PAIRING = ("count", "gap", "facing")
_SECTIONS = {
    "diameter": ("inner_diameter", "wall"),
    "side": ("wall",),
    "width": ("height", "wall"),
    "profile": _PAIRING,
    "parts": (),
    "area": ("I", "I_x", "I_y"),
}
_SHAPES = {
    **{"round": (), "ring": ("ratio",), "square": (), "rectangle": ("ratio",)},
    **{"square tube": ("wall",), "rectangular tube": ("ratio", "wall"), **dict.fromkeys(TABLES, _PAIRING)},
}
SIZES = (1e-4, 100.0)  # m


@dataclass(frozen=True)
class Design:
    """`tolerance` is how far the last trial's stress may be from the allowable one, either way."""

    family: Similar | Sequence[Profiles]
    first_factor: float
    tolerance: float
    rounding: Rounding
    place: Place


@dataclass(frozen=True)
class Column:
    """`restraints` go by the axis of the section that it bends about. `section` is a design if it is sought."""

    length: float
    force: float | None
    restraints: Mapping[str, Restraint]
    material: Material
    margin: float | None
    section: Section | Design
    settings: SheetSettings

    @property
    def tolerance(self) -> float:
        return self.section.tolerance if isinstance(self.section, Design) else 0.0


def read(top: Table, settings: SheetSettings) -> Column:
    length = top["length"].positive(units.LENGTH)
    tables = {axis: top[f"about_{axis}"].table(*restraint.KEYS) if f"about_{axis}" in top else top for axis in "xy"}
    if top not in tables.values():
        top.refuse(*restraint.KEYS, beside="about_x, about_y")
    restraints = {axis: read_restraint(table, length) for axis, table in tables.items()}
    material, ratio = read_material(top["material"]), restraints["y"].factor / restraints["x"].factor
    margin = top["required_margin"].within(1, 100) if "required_margin" in top else None
    force = top["force"].positive(units.FORCE) if "force" in top or "design" in top else None
    if "design" in top and not (material.allowable or margin):
        raise top["design"].error("buckling.no_criterion")
    section = (
        _design(top, ratio, by_factor=bool(material.allowable)) if "design" in top else _section(top["section"], ratio)
    )
    return Column(length, force, restraints, material, margin, section, settings)


def _refuse_others(table: Table, own: Sequence[str], keys: Mapping[str, Sequence[str]], beside: str) -> None:
    table.refuse(*(key for group in keys.values() for key in group if key not in own), beside=beside)


def _size(entry: Entry) -> float:
    if not SIZES[0] <= (size := entry.positive(units.LENGTH)) <= SIZES[1]:
        raise entry.error("buckling.odd_size", size=size)
    return size


def _section(entry: Entry, ratio: float) -> Section:
    table = entry.table(*_SECTIONS, *(key for keys in _SECTIONS.values() for key in keys))
    key = table.exactly_one(*_SECTIONS)
    _refuse_others(table, _SECTIONS[key], _SECTIONS, key)
    if key == "parts":
        return Composite(read_built_up(table[key]))
    if key == "profile":
        return _profiles(table, rolled(*read_profile(table[key])), ratio)
    if key == "area":
        table.at_most_one("I", "I_y")
        names = ("I", "I") if table.exactly_one("I", "I_x") == "I" else ("I_x", "I_y")
        return Stated(table[key].positive(units.AREA), *(table[name].positive(units.SECOND_MOMENT) for name in names))
    width = _size(table[key])
    height, hollow = _size(table["height"]) if key == "width" else width, table.at_most_one("inner_diameter", "wall")
    wall = 0.0 if not hollow else _size(table[hollow]) if hollow == "wall" else (width - _size(table[hollow])) / 2
    if hollow and not 0.001 <= wall / min(width, height) < 0.5:
        raise table[hollow].error("buckling.bad_wall")
    return Simple(key == "diameter", width, height, wall)


def _profiles(table: Table, profile: Rolled, ratio: float) -> Profiles:
    count, gap = table.get("count", 1).integer(1, 2), table.get("gap", 0)
    table.refuse(*("gap", "facing") * (count == 1), beside="count = 1")
    table.refuse(*("facing",) * (profile.shape == "I-beam"), beside="I-beam")
    is_equal = gap.word() == "equal"
    width = 0.0 if is_equal or not gap.quantity(units.LENGTH) else _size(gap)
    return Profiles(profile, count, width, table.get("facing", False).flag(), is_equal).spaced(ratio)


def _design(top: Table, ratio: float, *, by_factor: bool) -> Design:
    table = top["design"].table("shape", "find", "ratio", "wall", *_PAIRING, "first_factor", "tolerance", "rounding")
    table.refuse(*("first_factor", "tolerance") * (not by_factor), beside="required_margin")
    family: Similar | list[Profiles]
    if table.exactly_one("shape", "find") == "find":
        _refuse_others(table, (), _SHAPES, "find")
        family = _by_name(table["find"], top["section"])
    else:
        shape = table["shape"].choice(_SHAPES)
        top.refuse("section", beside="shape")
        _refuse_others(table, _SHAPES[shape], _SHAPES, shape)
        if shape in TABLES:
            table.refuse("rounding", beside=shape)
            lightest = sorted((rolled(shape, row) for row in profile_rows(shape)), key=lambda one: one.area)
            family = [_profiles(table, profile, ratio) for profile in lightest]
        else:
            family = _by_shape(table, shape)
    first = table.get("first_factor", 0.5).within(0.01, 1)
    tolerance = table.get("tolerance", 0.05).within(0.001, 0.2) * by_factor
    return Design(family, first, tolerance, read_rounding(table.get("rounding", "mm")), table.entry.place)


def _by_shape(table: Table, shape: str) -> Similar:
    height = table["ratio"].within(0.05, 20) if shape.startswith("rect") else 1.0
    wall = (1 - table["ratio"].within(0.01, 0.99)) / 2 if shape == "ring" else 0.0
    if shape.endswith("tube"):
        wall = table["wall"].within(0.005, 0.49 * min(height, 1))
    unit = Simple(shape in ("round", "ring"), 1.0, height, wall)
    return Similar(unit.letter, unit.times, 1.0)


def _by_name(find: Entry, section: Entry) -> Similar:
    """The section is read again with another value of that name in [given]."""
    old, name = section.source, find.text()
    if name not in old.given:
        raise find.error("members.not_given", name=name)

    @cache
    def at(size: float) -> Simple | Composite:
        source = Source(old.path, old.lines, old.overridden, old.units, used=old.used, sealed=old.sealed)
        source.given = {key: replace(entry, source=source) for key, entry in old.given.items()}
        source.given[name] = replace(source.given[name], raw=f"{size!r} m")
        found = _section(replace(section, source=source), 1.0)
        if not isinstance(found, Simple | Composite):
            raise find.error("buckling.not_similar", name=name)
        return found

    trial = _size(old.given[name])
    small, large = at(trial).built_up, at(2 * trial).built_up
    growths = (
        large.area / small.area / 4,
        large.inertia_x / small.inertia_x / 16,
        large.inertia_y / small.inertia_y / 16,
    )
    if not all(math.isclose(growth, 1) for growth in growths):
        raise find.error("buckling.not_similar", name=name)
    return Similar(literal(name[:8]), at, trial)

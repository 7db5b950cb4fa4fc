"""A column's section, or the family that one is to be chosen from."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from graphplan._files.declared import Size
from graphplan._files.entries import Entry, Source, Table
from graphplan._files.rounding import read_rounding
from graphplan._files.units import LENGTH
from graphplan._language.catalogue import Amount
from graphplan._language.markup import literal
from graphplan._mechanics.profiles import TABLES, profile_rows, read_profile
from graphplan._mechanics.sections import reading as built_up
from graphplan._mechanics.sections.rolled import Rolled, rolled
from graphplan._methods.sections.built_up import BuiltUp
from graphplan._topics.strength.column.model import SIZES, Composite, Design, Profiles, Section, Similar, Simple, Stated

_PAIRING = ("count", "gap", "facing")
# The key that says what kind a section is, and the others that go with it.
_SECTIONS = {
    "diameter": ("inner_diameter", "wall"),
    "side": ("wall",),
    "width": ("height", "wall"),
    "profile": _PAIRING,
    "parts": (),
    "area": ("I", "I_x", "I_y"),
}
# The shape of a design, and the keys that go with it.
_SHAPES = {
    "round": (),
    "ring": ("ratio",),
    "square": (),
    "rectangle": ("ratio",),
    "square tube": ("wall",),
    "rectangular tube": ("ratio", "wall"),
    **dict.fromkeys(TABLES, _PAIRING),
}


def read_section(entry: Entry) -> Section:
    table = entry.table()
    key = table.exactly_one(*_SECTIONS)
    _refuse_others(table, _SECTIONS, key)
    if key == "parts":
        return Composite(built_up.read_section(table[key]))
    if key == "profile":
        return _profiles(table, rolled(*read_profile(table[key])))
    return _stated(table) if key == "area" else _simple(table, key)


def read_design(top: Table, *, by_factor: bool) -> Design:
    """A design that is not `by_factor` φ goes by the required margin, with no trials."""
    table = top["design"].table()
    if not by_factor:
        table.refuse("first_factor", "tolerance", beside="required_margin")
    return Design(
        _family(top, table),
        first_factor=table["first_factor"].number(),
        tolerance=table["tolerance"].number() if by_factor else 0.0,
        rounding=read_rounding(table["rounding"]),
        place=table.entry.place,
    )


def _refuse_others(table: Table, companions: Mapping[str, Sequence[str]], chosen: str) -> None:
    own = companions.get(chosen, ())
    table.refuse(*(key for keys in companions.values() for key in keys if key not in own), beside=chosen)


def _size(entry: Entry) -> float:
    size = entry.number()
    if not SIZES[0] <= size <= SIZES[1]:
        raise entry.error("buckling.odd_size", size=Amount(size, "m"))
    return size


def _stated(table: Table) -> Stated:
    table.at_most_one("I", "I_y")
    about_x, about_y = ("I", "I") if table.exactly_one("I", "I_x") == "I" else ("I_x", "I_y")
    return Stated(table["area"].number(), table[about_x].number(), table[about_y].number())


def _simple(table: Table, key: str) -> Simple:
    width = _size(table[key])
    height = _size(table["height"]) if key == "width" else width
    solid = Simple(is_round=key == "diameter", width=width, height=height)
    hollow = table.at_most_one("inner_diameter", "wall")
    if not hollow:
        return solid
    wall = _size(table[hollow]) if hollow == "wall" else (width - _size(table[hollow])) / 2
    if not 0.001 <= wall / min(width, height) < 0.5:
        raise table[hollow].error("buckling.bad_wall")
    return replace(solid, wall=wall)


def _profiles(table: Table, profile: Rolled) -> Profiles:
    if table["count"].count() == 1:
        table.refuse("gap", "facing", beside="count = 1")
        return Profiles(profile)
    if profile.shape == "I-beam":
        table.refuse("facing", beside="I-beam")
    is_equal = table["gap"].word() == "equal"
    gap = 0.0 if is_equal or not table["gap"].number() else _size(table["gap"])
    return Profiles(profile, count=2, gap=gap, facing=table["facing"].flag(), equal=is_equal)


def _family(top: Table, design: Table) -> Similar | list[Profiles]:
    if design.exactly_one("shape", "find") == "find":
        _refuse_others(design, _SHAPES, "find")
        return _by_name(design["find"], top["section"])
    shape = design["shape"].choice()
    top.refuse("section", beside="shape")
    _refuse_others(design, _SHAPES, shape)
    if shape not in TABLES:
        return _by_shape(design, shape)
    design.refuse("rounding", beside=shape)
    lightest_first = sorted((rolled(shape, row) for row in profile_rows(shape)), key=lambda one: one.area)
    return [_profiles(design, profile) for profile in lightest_first]


def _by_shape(design: Table, shape: str) -> Similar:
    height = design["ratio"].within(0.05, 20) if shape in ("rectangle", "rectangular tube") else 1.0
    wall = 0.0
    if shape == "ring":
        wall = (1 - design["ratio"].within(0.01, 0.99)) / 2
    elif "wall" in _SHAPES[shape]:
        wall = design["wall"].within(0.005, 0.49 * min(height, 1))
    sample = Simple(is_round=shape in ("round", "ring"), width=1.0, height=height, wall=wall)
    return Similar(sample.letter, sample, sample_size=1.0, at=sample.times)


def _by_name(find: Entry, section: Entry) -> Similar:
    """The section is read again with another value of that name in [given]."""
    old = section.source
    name = find.text()
    if name not in old.given:
        raise find.error("members.not_given", name=name)

    @cache
    def at(size: float) -> Simple | Composite:
        source = Source(old.path, old.lines, old.overridden, old.units, used=old.used, sealed=old.sealed)
        source.given = {key: replace(entry, source=source) for key, entry in old.given.items()}
        source.given[name] = replace(source.given[name], raw=f"{size!r} m")
        found = read_section(replace(section, source=source))
        if not isinstance(found, Simple | Composite):
            raise find.error("buckling.not_similar", name=name)
        return found

    size = _size(replace(old.given[name], shape=Size(LENGTH)))
    small = BuiltUp(at(size).layout)
    large = BuiltUp(at(2 * size).layout)
    growths = (
        large.area / small.area / 4,
        large.inertia_x / small.inertia_x / 16,
        large.inertia_y / small.inertia_y / 16,
    )
    if not all(math.isclose(growth, 1) for growth in growths):
        raise find.error("buckling.not_similar", name=name)
    return Similar(literal(name[:8]), at(size), sample_size=size, at=at)

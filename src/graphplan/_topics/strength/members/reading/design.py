"""The `[design]` table: what is to be found, and how the member changes with it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from graphplan._files import units
from graphplan._files.entries import Entry, Source, Table
from graphplan._files.errors import Place, ProblemError
from graphplan._files.rounding import read_rounding
from graphplan._topics.strength.members import sections
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.reading.member import Reading, read_member
from graphplan._topics.strength.members.reading.soundness import check_held
from graphplan._topics.strength.members.sections import Section

MAX_UNKNOWNS = 10
ROLLED = ("I-beam", "channel")
_LETTERS = {"area": "A", "round": "d", "ring": "d", "square": "a", "rectangle": "b"}
_SOLID = ("round", "ring", "square", "rectangle")
_SHAPES = {"bar": ("area", *_SOLID, *ROLLED), "shaft": _SOLID, "beam": (*_SOLID, *ROLLED)}
# The unit of a result, as a file may spell it too, and its dimension.
_UNITS = {
    "m": units.LENGTH,
    "m2": units.AREA,
    "m3": units.SECTION_MODULUS,
    "m4": units.SECOND_MOMENT,
    "N": units.FORCE,
    "N*m": units.MOMENT,
    "N/m": units.LINE_LOAD,
    "W": units.POWER,
    "K": units.TEMPERATURE,
}


@dataclass(frozen=True)
class Unknown:
    """A size, of which the least that holds is sought, or else a load, of which the greatest is.

    Where there are several, each answers for its own `segments`. `rounding` is a series or a step; 0 leaves it exact.
    """

    name: str
    unit: str
    trial: float
    is_size: bool
    rounding: str | float = 0.0
    segments: frozenset[int] | None = None


@dataclass(frozen=True)
class Design:
    """`build` makes the member for values of the unknowns. Rolled profiles are tried from `catalogue` instead."""

    unknowns: tuple[Unknown, ...]
    build: Callable[[Mapping[str, float]], Member]
    overstress: float
    place: Place
    shape: str = ""
    catalogue: tuple[Section, ...] = ()


def read_design(reading: Reading) -> Design:
    table = reading.top["design"].table("find", "shape", "ratio", "count", "rounding", "overstress")
    overstress = table.get("overstress", 0).quantity(units.NUMBER)
    if not 0 <= overstress <= 0.5:
        raise table["overstress"].error("problem.not_within", text=table["overstress"].text(), least=0, most="50 %")
    if not any(part.material.limits for part in reading.parts):
        raise table.entry.error(
            "members.no_limit", name="allowable_shear" if reading.member.kind == "shaft" else "allowable_stress"
        )
    if table.exactly_one("find", "shape") == "shape":
        return _by_shape(reading, table, overstress)
    table.refuse("ratio", "count", beside="find")
    entries, given = table["find"].at_most(MAX_UNKNOWNS), reading.top.entry.source.given
    if len(entries) == 1 and entries[0].word() == "load" and entries[0].text() not in given:
        table.refuse("rounding", beside="load")
        unknown = Unknown("load", "", 1.0, is_size=False)
        return Design(
            (unknown,), lambda at: reading.member.with_loads_times(at["load"]), overstress, table["find"].place
        )
    if not entries:
        raise table["find"].error("members.not_given", name="")
    unknowns = tuple({one.name: one for one in (_given(reading, table, entry) for entry in entries)}.values())
    if len(unknowns) == 1:
        unknowns = (replace(unknowns[0], segments=None),)
    else:
        _check_apart(reading.member, unknowns, table["find"])
    unit_of = {unknown.name: unknown.unit for unknown in unknowns}

    def build(at: Mapping[str, float]) -> Member:
        again = _read_again(reading, {name: (value, unit_of[name]) for name, value in at.items()})
        check_held(again)
        return again.member

    return Design(unknowns, build, overstress, table["find"].place)


def _by_shape(reading: Reading, table: Table, overstress: float) -> Design:
    member, place = reading.member, table["shape"].place
    shape = table["shape"].choice(_SHAPES[member.kind])
    if len({part.section for part in reading.parts}) > 1:
        raise table["shape"].error("members.stepped_shape")
    table.refuse(*(("rounding",) if shape in ROLLED else ("count",)), beside=shape)
    table.refuse(*(() if shape in ("ring", "rectangle") else ("ratio",)), beside=shape)
    if shape in ROLLED:
        catalogue = tuple(sections.profiles(shape, table.get("count", 1).integer(1, 8)))
        return Design((), lambda _: member, overstress, place, shape, catalogue)
    ratio = table["ratio"].positive(units.NUMBER) if shape in ("ring", "rectangle") else 1.0
    least, most = (0.01, 0.999) if shape == "ring" else (0.01, 100.0)
    if not least <= ratio <= most:
        raise table["ratio"].error("problem.not_within", text=table["ratio"].text(), least=least, most=most)

    def section(size: float) -> Section:
        if shape == "area":
            return Section(area=size)
        if shape in ("round", "ring"):
            return sections.circle(size, size * ratio if shape == "ring" else 0.0)
        return sections.rectangle(size, size * ratio)

    unit, trial = ("m2", 1e-4) if shape == "area" else ("m", 0.05)
    unknown = Unknown(_LETTERS[shape], unit, trial, True, _rounding(table, unit))
    return Design((unknown,), lambda at: member.with_section(section(at[unknown.name])), overstress, place, shape)


def _rounding(table: Table, unit: str) -> str | float:
    return read_rounding(table.get("rounding", "mm" if unit == "m" else "none"), _UNITS.get(unit, units.NUMBER))


def _given(reading: Reading, table: Table, entry: Entry) -> Unknown:
    source, member = reading.top.entry.source, reading.member
    name = entry.text()
    if name not in source.given:
        raise entry.error("members.not_given", name=name)
    stated = source.given_value(name)
    if stated.value <= 0:
        raise source.given[name].error("members.bad_trial", name=name)
    options = [(stated.value, unit) for unit, dimension in _UNITS.items() if dimension.powers == stated.powers]
    if stated.bare:  # it takes the file's unit for whatever it stands for
        factors = {unit: source.units.factor(dimension.powers) for unit, dimension in _UNITS.items()}
        options = [*((stated.value * factor, unit) for unit, factor in factors.items() if factor), (stated.value, "")]
    for value, unit in options:
        for nudge in (0.99, 1.01):
            try:
                other = _read_again(reading, {name: (value * nudge, unit)}).member
            except ProblemError:
                continue
            if other == member:
                raise entry.error("members.unused", name=name)
            pairs = enumerate(zip(member.segments, other.segments, strict=False))
            changed = frozenset(
                index for index, (a, b) in pairs if a.section != b.section and other.cuts == member.cuts
            )
            if not changed:
                table.refuse("rounding", beside=name)
                return Unknown(name, unit, value, is_size=False)
            before, after = (one.segments[min(changed)].section for one in (member, other))
            # A bore is the one size that weakens the section as it grows.
            strengthens = (_bulk(after) > _bulk(before)) == (nudge > 1)
            return Unknown(name, unit, value, strengthens, _rounding(table, unit), changed)
    raise entry.error("members.not_findable", name=name)


def _bulk(section: Section) -> float:
    figures = (
        section.area,
        section.inertia,
        section.modulus,
        section.torsion_inertia,
        section.torsion_modulus,
        section.rigidity,
    )
    return sum(math.log(figure) for figure in figures if figure)


def _check_apart(member: Member, unknowns: tuple[Unknown, ...], entry: Entry) -> None:
    """Several sizes can be found one by one only if none of them changes what another must carry."""
    own = [index for unknown in unknowns for index in unknown.segments or ()]
    overall = any({"u", "phi", "w", "span_share"} & set(segment.material.limits) for segment in member.segments)
    coupled = member.axial_redundants or member.bending_redundants or member.own_weight or overall
    if coupled or len(own) != len(set(own)) or not all(unknown.segments for unknown in unknowns):
        raise entry.error("members.coupled_unknowns")


def _read_again(reading: Reading, values: Mapping[str, tuple[float, str]]) -> Reading:
    old = reading.top.entry.source
    source = Source(old.path, old.lines, old.overridden, old.units)
    source.given = {name: replace(entry, source=source) for name, entry in old.given.items()}
    for name, (value, unit) in values.items():
        spelled = f"m^{unit[1]}" if unit[1:].isdigit() else unit
        source.given[name] = replace(source.given[name], raw=f"{value!r} {spelled}")
    entries = {key: replace(entry, source=source) for key, entry in reading.top.entries.items()}
    return read_member(reading.member.kind, Table(replace(reading.top.entry, source=source), entries))

"""The moves of the method of sections and areas, and the ledger that records them with their equations."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from graphplan._drawing.piecewise import NOISE, Piece, Piecewise, value_of
from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.members.graphical.notation import formula, symbol_of
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import diagram, unit_of
from graphplan._worksheet.moves import Balance, Given, Product, Values
from graphplan._worksheet.record import Record

_CANCELLED = 1e-15


def term(factor: float, *times: str, over: Iterable[str] = ()) -> Product:
    return Product(times, tuple(over), factor)


@dataclass(frozen=True)
class Sum:
    terms: tuple[Product, ...]

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for one in self.terms for name in one.needs))

    def make(self, values: Values) -> float:
        parts = [one.make(values).real for one in self.terms]
        total = math.fsum(parts)
        return total if abs(total) > _CANCELLED * sum(map(abs, parts)) else 0.0


@dataclass(frozen=True)
class Law:
    """A diagram over one segment: the coefficients of the powers of z, the distance from the segment's start."""

    start: float
    end: float
    coefficients: tuple[Sum, ...]
    last: str

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for one in self.coefficients for name in one.needs))

    def piece(self, values: Values) -> Piece:
        return replace(self.polynomial(values), last=values[self.last].real)

    def polynomial(self, values: Values) -> Piece:
        """The curve from what is known at the segment's start alone."""
        coefficients = tuple(one.make(values) for one in self.coefficients)
        return Piece(self.start, self.end, coefficients, value_of(coefficients, self.end - self.start))


@dataclass(frozen=True)
class Turn:
    """How far into a segment its curve turns back: the root nearest to `near`, or else the nearer end."""

    law: Law
    near: float

    @property
    def needs(self) -> tuple[str, ...]:
        return self.law.needs

    def make(self, values: Values) -> float:
        places = self.law.polynomial(values).turns or [self.law.start, self.law.end]
        return min(places, key=lambda x: abs(x - self.near)) - self.law.start


@dataclass(frozen=True)
class Extreme:
    """The greatest (`sign` +1) or least of the ordinates, and of any peaks that a replay brings into `plain` laws."""

    sign: int
    ordinates: tuple[str, ...]
    plain: tuple[Law, ...] = ()

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.ordinates, *(name for law in self.plain for name in law.needs))))

    def make(self, values: Values) -> float:
        peaks = (piece.at(x) for piece in (law.polynomial(values) for law in self.plain) for x in piece.turns)
        return self.sign * max(self.sign * y for y in (*(values[name].real for name in self.ordinates), *peaks))


@dataclass(frozen=True)
class Where:
    """The place of the ordinate that is nearest to `extreme`. Each is listed with its place, or how far past it."""

    extreme: str
    ordinates: tuple[tuple[str, float, str], ...]
    noise: float

    @property
    def needs(self) -> tuple[str, ...]:
        return (self.extreme, *(name for one, _, past in self.ordinates for name in (one, past) if name))

    def make(self, values: Values) -> float:
        misses = [abs(values[name] - values[self.extreme]) for name, _, _ in self.ordinates]
        close = min(misses) + self.noise
        _, x, past = next(one for one, miss in zip(self.ordinates, misses, strict=True) if miss <= close)
        return x + (values[past].real if past else 0.0)


class Ledger:
    """The record of one member, and the law of each diagram on each segment."""

    def __init__(self, member: Member) -> None:
        self.member = member
        self.record = Record()
        self.laws: dict[str, list[Law]] = {}
        self.reactions: list[str] = []
        self.lengths = [self.given(f"l_{n}", segment.length, "m") for n, segment in enumerate(member.segments, 1)]

    def given(self, name: str, value: float, unit: str) -> str:
        return self.record.add(name, Given(value), unit=unit)

    def sum(self, name: str, terms: Iterable[Product], unit: str, rule: str) -> str:
        """A step whose first equation says in words what its second says in symbols."""
        move = Sum(tuple(one for one in terms if one.factor))
        return self.record.add(
            name, move, say(f"members.rule.{rule}"), f"{symbol_of(name)} = {formula(move.terms)}", unit=unit
        )

    def balance(self, name: str, terms: Iterable[Product], lever: Product, unit: str, law: str | Message) -> str:
        """The unknown of an equation in which it stands times `lever`."""
        known = tuple(one for one in terms if one.factor)
        unknown = term(lever.factor, name, *lever.times)
        return self.record.add(name, Balance(known, lever), law, f"{formula((unknown, *known))} = 0", unit=unit)

    def spread(self, index: int, first: float, last: float, *times: str, over: Iterable[str] = ()) -> list[Product]:
        """The terms `first`·q(0) + `last`·q(l) of a segment's line load, each times `times`."""
        start, end = self.member.intensities[index]
        letter, unit = ("m", "N*m/m") if self.member.kind == "shaft" else ("q", "N/m")
        name = f"{letter}_{index + 1}"
        parts = (
            [(name, start, first + last)]
            if start == end
            else [(f"{name}_start", start, first), (f"{name}_end", end, last)]
        )
        for step, value, _ in parts:
            if value and step not in self.record:
                self.given(step, value, unit)
        return [term(factor, step, *times, over=over) for step, value, factor in parts if value and factor]

    def law(self, name: str, index: int, *higher: Iterable[Product]) -> None:
        """`higher` are the coefficients of z, z² and so on; the constant is the ordinate at the start."""
        segment, prefix = self.member.segments[index], f"{name}_{index + 1}"
        coefficients = (Sum((term(1, f"{prefix}_start"),)), *(Sum(tuple(terms)) for terms in higher))
        self.laws.setdefault(name, []).append(Law(segment.start, segment.end, coefficients, f"{prefix}_end"))

    def curve(self, name: str) -> Piecewise:
        return diagram(self.member, name, [law.piece(self.record) for law in self.laws[name]])

    def close(self, name: str) -> None:
        """Finds a finished diagram's peaks and extremes."""
        unit, laws, curve = unit_of(self.member.kind, name), self.laws[name], self.curve(name)
        stations, noise = curve.stations, NOISE * curve.size or 2 * curve.floor
        ordinates = []
        for station in stations:
            step, law = f"{name}_{station.name}", laws[station.index]
            if station.is_peak:
                z = self.record.add(f"z_{step}", Turn(law, station.x), f"d{symbol_of(name)}/dz = 0", unit="m")
                terms = (
                    term(one.factor, *one.times, *[z] * power, over=one.over)
                    for power, coefficient in enumerate(law.coefficients)
                    for one in coefficient.terms
                )
                self.sum(step, terms, unit, "peak")
            ordinates.append((step, law.start, f"z_{step}") if station.is_peak else (step, station.x, ""))
        peaked = {station.index for station in stations if station.is_peak}
        plain = tuple(
            law
            for index, law in enumerate(laws)
            if index not in peaked and any(one.terms for one in law.coefficients[2:])
        )
        for sign, word in ((1, "max"), (-1, "min")):
            move = Extreme(sign, tuple(step for step, _, _ in ordinates), plain)
            extreme = self.record.add(f"{name}_{word}", move, say(f"members.rule.{word}"), unit=unit)
            if name in ("M", "w"):
                self.record.add(
                    f"x_{extreme}", Where(extreme, tuple(ordinates), noise), say("members.rule.where"), unit="m"
                )

"""A law as a key of a file: its units, its `[given]` names, and whether it has a value when it is needed."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import LARGEST, Entry, Table
from graphplan._files.errors import ProblemError
from graphplan._files.own_units import own_units
from graphplan._files.units import Dimension, FileUnits, Quantity, find_unit
from graphplan._language.catalogue import Amount
from graphplan._language.units import INCH, UnitSystem, in_si
from graphplan._mechanics.laws import PI, TIME, Law, Node, exactly
from graphplan._methods.motion.algebra import derivatives
from graphplan._methods.motion.grammar import Names, parse
from graphplan._methods.motion.keys import MOST_TIMES
from graphplan._methods.motion.values import at_times, law_at

_HEAD = re.compile(r"^\s*\w{1,5}\s*(?:\(t\))?\s*=")  # such as "x(t) ="
_TAIL = re.compile(r"(?:\s*,\s*|\s+)\(?([^\W\d_]+)\.?(?:/(?:s|sec|c|с|сек)\.?)?\)?$")  # such as ", cm/s"
_SMALL_LENGTHS = {0.01: "cm", 0.001: "mm", INCH: "cm"}  # a customary system has inches in place of cm and mm
_GRAVITY = 9.81
_MANY_TURNS = 8


@dataclass(frozen=True)
class LawReader:
    """`system` is the one that the solution is shown in. A law is brought to it, so that it is printed in it too."""

    system: UnitSystem

    @classmethod
    def of(cls, top: Table, settings: SheetSettings) -> "LawReader":
        return cls(own_units(top, settings.table))

    def shown_length(self, *laws: Entry) -> str:
        """The unit for these laws: the one that they are typed in, if results can be shown in it."""
        return self._shown(_typed_length(laws) or laws[0].source.units.length)

    def file_length(self, entry: Entry) -> str:
        """The same for a problem that has no law of a length."""
        return self._shown(entry.source.units.length)

    def length(self, entry: Entry, unit: str, *, twins: Iterable[Entry] = (), is_speed: bool = False) -> Law:
        """A law of a length or its rate, to be shown in `unit` of length. With no unit of its own it takes a twin's."""
        typed = _typed_length([entry, *twins]) or entry.source.units.length
        dimension = units.SPEED if is_speed else units.LENGTH
        node = _of_time(entry, units.LENGTH, dimension, replace(entry.source.units, length=typed))
        return Law(_ratio(typed, in_si(unit)[1]) * node, f"{unit}/s" if is_speed else unit, entry.text(), entry.place)

    def angle(self, entry: Entry, *, is_speed: bool = False) -> Law:
        """A law of an angle or its rate."""
        node = _of_time(entry, units.ANGLE, units.ANGULAR_SPEED if is_speed else units.ANGLE, entry.source.units)
        return Law(node, "rad/s" if is_speed else "rad", entry.text(), entry.place)

    def force(self, entry: Entry, mass: float) -> Law:
        """Its node takes lengths in the system's unit for "m", and gives its unit for "N"."""
        text, typed = _split(entry, units.FORCE)
        in_file = replace(entry.source.units, force=typed or entry.source.units.force)
        length = _ratio(in_file.length, self.system.size("m"))
        variables = {name: Node(name) / length for name in ("x", "y", "v", "vx", "vy")}
        usual = {"m": Quantity(mass, units.MASS.powers), "g": Quantity(_GRAVITY, units.ACCELERATION.powers)}
        node = _read(entry, text, _names(entry, in_file, {"t": TIME, **variables}, usual), units.FORCE, in_file)
        return Law(_ratio(in_file.force, self.system.size("N")) * node, self.system.own("N"), entry.text(), entry.place)

    def _shown(self, length: float) -> str:
        return self.system.own(_SMALL_LENGTHS.get(length, "m"))


def read_times(entry: Entry) -> tuple[float, ...]:
    items = entry.at_most(MOST_TIMES)
    if not items:
        raise entry.error("motion.no_time")
    return tuple(item.number() for item in items)


def require_values(law: Law, times: Iterable[float]) -> None:
    """That it has a value at each time, as typed, and two derivatives."""
    nodes = [law.node, *(formula.node for formula in derivatives(law))]
    for time in times:
        if not all(abs(at_times(node, time)) < LARGEST for node in nodes):
            raise law.place.error("motion.no_value", text=law.text, time=Amount(time, "s"))


def warn_of_many_turns(entry: Entry, arc: Law, radius: float, times: Iterable[float]) -> None:
    """A law that was meant in centimetres and is read in metres takes a point round its arc many times."""
    turns = max(abs(float(law_at(arc, time))) for time in times) / (math.tau * radius)
    if turns > _MANY_TURNS:
        shown = Amount(radius / in_si(arc.unit)[1], arc.unit)
        entry.warn("motion.doubt.turns", text=arc.text, turns=round(turns), radius=shown)


def _read(entry: Entry, text: str, names: Names, dimension: Dimension, in_file: FileUnits) -> Node:
    """In the law's own units. A constant may also be typed as any other quantity is, such as "120 rpm"."""
    try:
        return parse(text, names, entry, is_customary=in_file.is_customary)
    except ProblemError:
        with suppress(ProblemError):
            if not entry.evaluated().bare:
                return _in_units(Quantity(entry.quantity(dimension), dimension.powers), in_file)
        raise


def _of_time(entry: Entry, ending: Dimension, dimension: Dimension, in_file: FileUnits) -> Node:
    """`ending` is what a unit that ends the law measures, apart from a "/s"."""
    text, _ = _split(entry, ending)
    node = _read(entry, text, _names(entry, in_file, {"t": TIME}, {}), dimension, in_file)
    if _has_corners(node):
        raise entry.error("motion.corners")
    return node


def _ratio(typed: float, shown: float) -> Node:
    """Between two units, without the noise of a binary division."""
    return exactly(float(f"{typed / shown:.15g}"))


def _typed_length(entries: Iterable[Entry]) -> float | None:
    """The first unit of length that ends one of the laws."""
    return next(filter(None, (_split(entry, units.LENGTH)[1] for entry in entries)), None)


def _split(entry: Entry, dimension: Dimension) -> tuple[str, float | None]:
    """The formula without a leading "x =", and the size of a unit that ends it."""
    text = _HEAD.sub("", entry.text())
    tail = _TAIL.search(text)
    if not tail or (tail[1] in entry.source.given and "," not in tail[0]):
        return text, None
    unit = find_unit(tail[1])
    if not unit or unit.powers != dimension.powers or (dimension is units.ANGLE and unit.value != 1):
        return text, None
    return text[: tail.start()], unit.value


def _names(entry: Entry, in_file: FileUnits, variables: Mapping[str, Node], usual: Mapping[str, Quantity]) -> Names:
    def meaning(name: str) -> tuple[Node, bool]:
        if name in variables:
            return variables[name], True
        found = entry.source.use(name) if name in entry.source.given else usual[name]
        return _in_units(found, in_file), not found.bare

    return Names(dict.fromkeys((*variables, *entry.source.given, *usual)), meaning)


def _in_units(found: Quantity, in_file: FileUnits) -> Node:
    """As a number of the law's own units of length and force."""
    size = in_file.length ** (found.powers.length - found.powers.mass) * in_file.force**found.powers.mass
    return _number(found.value / size)


def _number(value: float) -> Node:
    """π/6 and 30° in `[given]` are π/6 in the formula too."""
    share_of_pi = Fraction(value / math.pi).limit_denominator(360) if abs(value) < 1e4 else 0
    if share_of_pi and math.isclose(share_of_pi * math.pi, value, rel_tol=1e-14):
        return exactly(share_of_pi) * PI
    tidy = float(f"{value:.13g}")
    return exactly(tidy if math.isclose(tidy, value, rel_tol=1e-15) else value)


def _has_corners(node: Node) -> bool:
    return node.name == "abs" or any(map(_has_corners, node.operands))

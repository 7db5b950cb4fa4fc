"""A law as a key of a file: its units, its `[given]` names, and whether it has a value when it is needed."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from graphplan._files import units
from graphplan._files.entries import LARGEST, Entry
from graphplan._files.errors import Place
from graphplan._files.units import Dimension, FileUnits, Quantity, find_unit
from graphplan._language.catalogue import Amount
from graphplan._language.units import in_si
from graphplan._topics.kinematics.laws.algebra import Formula, TooIntricateError, formula_of
from graphplan._topics.kinematics.laws.jets import Jet, jet_of
from graphplan._topics.kinematics.laws.parser import Names, parse
from graphplan._topics.kinematics.laws.tree import PI, TIME, Node, at_times, exactly

_HEAD = re.compile(r"^\s*\w{1,5}\s*(?:\(t\))?\s*=")
_TAIL = re.compile(r"(?:\s*,\s*|\s+)\(?([^\W\d_]+)(?:/(?:s|с))?\)?$")
_SHOWN_LENGTHS = {0.01: "cm", 0.001: "mm"}
_GRAVITY = 9.81


@dataclass(frozen=True)
class Law:
    """`node` gives the value in `unit`, which is the one that the solution is shown in."""

    node: Node
    unit: str
    text: str
    place: Place

    def __neg__(self) -> "Law":
        return replace(self, node=-self.node)

    @cached_property
    def formula(self) -> Formula:
        with self.reported():
            return formula_of(self.node, {})

    def jet(self, time: float) -> Jet:
        """In SI."""
        return jet_of(self.node, time) * in_si(self.unit)[1]

    def values(self, times: Any) -> Any:
        """In SI; not finite where it has none."""
        return at_times(self.node, times) * in_si(self.unit)[1]

    def check(self, time: float) -> None:
        """That it has a value and two derivatives then, as typed and as tidied."""
        with self.reported():
            formulas = (self.formula, self.formula.derivative, self.formula.derivative.derivative)
            jet = self.jet(time)
        values = (jet.value, jet.first, jet.second, *(at_times(one.node, time) for one in formulas))
        if not all(abs(value) < LARGEST for value in values):
            raise self.place.error("motion.no_value", text=self.text, time=Amount(time, "s"))

    @contextmanager
    def reported(self) -> Iterator[None]:
        try:
            yield
        except TooIntricateError:
            raise self.place.error("motion.too_intricate") from None
        except (ArithmeticError, ValueError):
            raise self.place.error("problem.no_value", text=self.text) from None


def file_length(entry: Entry) -> str:
    return _SHOWN_LENGTHS.get(entry.source.units.length, "m")


def shown_length(entry: Entry, *twins: Entry) -> str:
    """The unit of length that this law is typed in, if results can be shown in it."""
    typed = _typed_length(entry, *twins)
    return _SHOWN_LENGTHS.get(typed, "m") if typed else file_length(entry)


def read_law(entry: Entry, unit: str, *twins: Entry) -> Law:
    """A law of time for a length or an angle, or for the rate of one. With no unit of its own it takes a twin's."""
    is_angle = unit.startswith("rad")
    text, typed = _split(entry, units.ANGLE if is_angle else units.LENGTH)
    typed = typed or _typed_length(entry, *twins)
    system = entry.source.units if is_angle or not typed else replace(entry.source.units, length=typed)
    node = parse(text, _names(entry, system, {"t": TIME}, {}), entry.place)
    if _has_corners(node):
        raise entry.error("motion.corners")
    factor = 1.0 if is_angle else round(system.length / in_si(unit)[1], 9)
    return Law(exactly(factor) * node, unit, entry.text(), entry.place)


def read_force(entry: Entry, mass: float) -> Law:
    """Typed in the file's units; its node takes and gives SI."""
    text, typed = _split(entry, units.FORCE)
    system = replace(entry.source.units, force=typed or entry.source.units.force)
    variables = {name: Node(name) / exactly(system.length) for name in ("x", "y", "v", "vx", "vy")}
    usual = {"m": Quantity(mass, units.MASS.powers), "g": Quantity(_GRAVITY, units.ACCELERATION.powers)}
    node = parse(text, _names(entry, system, {"t": TIME, **variables}, usual), entry.place)
    return Law(exactly(system.force) * node, "N", entry.text(), entry.place)


def _typed_length(*entries: Entry) -> float | None:
    return next(filter(None, (_split(entry, units.LENGTH)[1] for entry in entries)), None)


def _split(entry: Entry, dimension: Dimension) -> tuple[str, float | None]:
    """The formula without a leading "x =", and the size of a unit that ends it."""
    text = _HEAD.sub("", entry.text())
    tail = _TAIL.search(text)
    unit = find_unit(tail[1]) if tail and (tail[1] not in entry.source.given or "," in tail[0]) else None
    if not tail or not unit or unit.powers != dimension.powers or (dimension is units.ANGLE and unit.value != 1):
        return text, None
    return text[: tail.start()], unit.value


def _names(entry: Entry, system: FileUnits, variables: Mapping[str, Node], usual: Mapping[str, Quantity]) -> Names:
    def meaning(name: str) -> tuple[Node, bool]:
        if name in variables:
            return variables[name], True
        found = entry.source.use(name) if name in entry.source.given else usual[name]
        length, mass = found.powers.length, found.powers.mass
        return _number(found.value / system.length ** (length - mass) / system.force**mass), not found.bare

    return Names(dict.fromkeys((*variables, *entry.source.given, *usual)), meaning)


def _number(value: float) -> Node:
    """π/6 and 30° in `[given]` are π/6 in the formula too."""
    turns = Fraction(value / math.pi).limit_denominator(360) if abs(value) < 1e4 else 0
    if turns and math.isclose(turns * math.pi, value, rel_tol=1e-14):
        return exactly(turns) * PI
    tidy = float(f"{value:.13g}")
    return exactly(tidy if math.isclose(tidy, value, rel_tol=1e-15) else value)


def _has_corners(node: Node) -> bool:
    return node.name == "abs" or any(map(_has_corners, node.operands))

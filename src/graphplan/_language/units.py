"""The units that values are shown in, and the ones that a file's own system puts in their place.

A unit is written in ASCII as its simple units with `*`, `/` and powers: `kN*m`, `m/s2`, `rad/(N*m)`.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

INCH = 0.0254
FOOT = 12 * INCH
POUND_MASS = 0.45359237
STANDARD_GRAVITY = 9.80665
POUND_FORCE = POUND_MASS * STANDARD_GRAVITY
PSI = POUND_FORCE / INCH**2
SLUG = POUND_FORCE / FOOT
HORSEPOWER = 550 * FOOT * POUND_FORCE
FAHRENHEIT = 5 / 9
PAPER_MM = "paper_mm"  # a length on the sheet, which is in millimetres whatever the file's system

SIMPLE_UNIT = re.compile(r"(?P<name>[A-Za-z_%]+)(?P<power>\d?)")
# Each simple unit that is not SI's own: the SI unit behind it, and how many of that make one.
_IN_SI = {
    "mm": ("m", 1e-3),
    "cm": ("m", 1e-2),
    "dm": ("m", 1e-1),
    "in": ("m", INCH),
    "ft": ("m", FOOT),
    "deg": ("rad", math.pi / 180),
    "mrad": ("rad", 1e-3),
    "rpm": ("rad/s", math.tau / 60),
    "kN": ("N", 1e3),
    "lbf": ("N", POUND_FORCE),
    "kip": ("N", 1e3 * POUND_FORCE),
    "kPa": ("Pa", 1e3),
    "MPa": ("Pa", 1e6),
    "GPa": ("Pa", 1e9),
    "psi": ("Pa", PSI),
    "ksi": ("Pa", 1e3 * PSI),
    "kW": ("W", 1e3),
    "hp": ("W", HORSEPOWER),
    "kJ": ("J", 1e3),
    "slug": ("kg", SLUG),
    "degF": ("K", FAHRENHEIT),
    "h": ("s", 3600.0),
    "%": ("", 0.01),
}
# Inch, pound and second go together with no factors, as SI's units do.
_INCH_POUND = {"m": "in", "N": "lbf", "Pa": "psi", "K": "degF", "J": "lbf*in", "W": "lbf*in/s", "kg": "(lbf*s2/in)"}


def _renamed(unit: str, rename: Callable[[str, str], str]) -> str:
    return SIMPLE_UNIT.sub(lambda simple: rename(simple["name"], simple["power"]) + simple["power"], unit)


def _powers(unit: str) -> Iterator[tuple[str, int]]:
    """Each simple unit with its power. A stroke divides by the one unit or bracket that follows it."""
    outer = [1]
    sign = 1
    for token in re.findall(r"[()/]|[A-Za-z_%]+\d?", unit):
        if token == "(":
            outer.append(outer[-1] * sign)
        elif token == ")":
            outer.pop()
        elif simple := SIMPLE_UNIT.fullmatch(token):
            yield simple["name"], outer[-1] * sign * int(simple["power"] or 1)
        sign = -1 if token == "/" else 1


@cache
def in_si(shown: str) -> tuple[str, float]:
    """The SI unit behind a unit, and how many of it make one."""
    size = 1.0
    for name, power in _powers(shown):
        factor = _IN_SI.get(name, (name, 1.0))[1]
        # The cube of 0.01 is not quite 1e-6 in binary.
        size *= factor if power == 1 else float(f"{factor**power:.15g}")
    return _renamed(shown, lambda name, _: _IN_SI.get(name, (name,))[0]), size


@dataclass(frozen=True)
class UnitSystem:
    """A file's own units of force and length. Where one is empty, each topic takes the usual ones of its course."""

    force: str = ""
    length: str = ""

    @property
    def is_customary(self) -> bool:
        return self.length in ("ft", "in")

    def own(self, usual: str) -> str:
        """The unit that stands in place of a course's usual one."""
        return _renamed(usual, self._own) if self.force else usual

    def size(self, usual: str) -> float:
        """How much the unit in place of `usual` is in SI."""
        return in_si(self.own(usual))[1]

    def shown(self, value: float, usual: str) -> float:
        """A number of `usual` units as a number of those in their place."""
        return value if self.own(usual) == usual else value * in_si(usual)[1] / self.size(usual)

    def round_in(self, usual: str) -> float:
        """The unit, in SI, in which a scale factor is to be a round number."""
        is_own_length = any(name in ("in", "ft") for name, _ in _powers(usual))  # as a law of motion is shown in
        return self.size(usual) if self.is_customary and (is_own_length or self.own(usual) != usual) else 1.0

    def coherent(self, usual: str) -> str:
        """The unit that such a value is brought to where a formula mixes units."""
        base = in_si(usual)[0]
        if not self.is_customary:
            return base
        unit = _renamed(base, lambda name, _: _INCH_POUND.get(name, name))
        return unit.strip("()") if base == "kg" else unit

    def _own(self, name: str, power: str) -> str:
        base = _IN_SI.get(name, (name,))[0]
        if base == "N":
            return self.force
        if not self.is_customary or name in ("in", "ft"):
            return name
        if base == "m":  # what a course gives in cm or mm, such as a section, is in inches
            return self.length if name == "m" and power in ("", "2") else "in"
        stress = "ksi" if self.force == "kip" else "psi"
        others = {"Pa": stress, "W": "hp", "J": f"{self.length}*{self.force}", "kg": "slug", "K": "degF"}
        return others.get(base, name)


USUAL_UNITS = UnitSystem()

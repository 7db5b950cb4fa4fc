"""Dimensions and the units that files may use."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from graphplan._language.catalogue import Message, say
from graphplan._language.units import FOOT, HORSEPOWER, INCH, POUND_FORCE, PSI, SLUG, STANDARD_GRAVITY


class Powers(NamedTuple):
    length: float = 0
    mass: float = 0
    time: float = 0
    temperature: float = 0


_NO_POWERS = Powers()


@dataclass(frozen=True)
class Quantity:
    """A value in SI. `angular` tells an angle in radians from a bare number, which would mean degrees."""

    value: float
    powers: Powers = _NO_POWERS
    angular: bool = False

    @property
    def bare(self) -> bool:
        return not any(self.powers) and not self.angular

    def times(self, other: "Quantity") -> "Quantity":
        powers = Powers(*(round(a + b, 9) for a, b in zip(self.powers, other.powers, strict=True)))
        return Quantity(self.value * other.value, powers, self.angular or other.angular)

    def raised(self, exponent: float) -> "Quantity":
        powers = Powers(*(round(power * exponent, 9) for power in self.powers))
        return Quantity(math.pow(self.value, exponent), powers, self.angular)


@dataclass(frozen=True)
class Dimension:
    name: str
    powers: Powers
    example: str

    @property
    def wording(self) -> Message:
        return say(f"problem.dimension.{self.name}")


NUMBER = Dimension("number", Powers(), "2")
ANGLE = Dimension("angle", Powers(), "30 deg")
LENGTH = Dimension("length", Powers(1), "80 mm")
AREA = Dimension("area", Powers(2), "4 cm2")
MASS = Dimension("mass", Powers(0, 1), "2 kg")
INERTIA = Dimension("inertia", Powers(2, 1), "0.05 kg*m2")
TIME = Dimension("time", Powers(time=1), "2 s")
SPEED = Dimension("speed", Powers(1, 0, -1), "2 m/s")
ACCELERATION = Dimension("acceleration", Powers(1, 0, -2), "9.81 m/s2")
ANGULAR_SPEED = Dimension("angular_speed", Powers(0, 0, -1), "120 rpm")
ANGULAR_ACCELERATION = Dimension("angular_acceleration", Powers(0, 0, -2), "3 rad/s2")
FORCE = Dimension("force", Powers(1, 1, -2), "40 N")
MOMENT = Dimension("moment", Powers(2, 1, -2), "12 N*m")
LINE_LOAD = Dimension("line_load", Powers(0, 1, -2), "5 kN/m")
STRESS = Dimension("stress", Powers(-1, 1, -2), "160 MPa")
POWER = Dimension("power", Powers(2, 1, -3), "5 kW")
ENERGY = Dimension("energy", MOMENT.powers, "50 J")
IMPULSE = Dimension("impulse", Powers(1, 1, -1), "4 N*s")
SECTION_MODULUS = Dimension("section_modulus", Powers(3), "184 cm3")
SECOND_MOMENT = Dimension("second_moment", Powers(4), "1840 cm4")
STIFFNESS = Dimension("stiffness", Powers(3, 1, -2), "3680 kN*m2")
TWIST = Dimension("twist", Powers(-1), "1.5 deg/m")
MOMENT_PER_LENGTH = Dimension("moment_per_length", FORCE.powers, "2 kN*m/m")
TEMPERATURE = Dimension("temperature", Powers(temperature=1), "40 K")
EXPANSION = Dimension("expansion", Powers(temperature=-1), "12e-6 1/K")
DENSITY = Dimension("density", Powers(-3, 1), "7850 kg/m3")
UNIT_WEIGHT = Dimension("unit_weight", Powers(-2, 1, -2), "78 kN/m3")

_PLAIN = (
    ("m м", 1, LENGTH.powers),
    ("dm дм", 0.1, LENGTH.powers),
    ("cm см", 0.01, LENGTH.powers),
    ("mm мм", 0.001, LENGTH.powers),
    ("kg кг", 1, MASS.powers),
    ("g г", 0.001, MASS.powers),
    ("t т", 1000, MASS.powers),
    ("s sec с сек c", 1, Powers(time=1)),
    ("min мин хв", 60, Powers(time=1)),
    ("N Н H", 1, FORCE.powers),
    ("kN кН кH", 1e3, FORCE.powers),
    ("MN МН", 1e6, FORCE.powers),
    ("kgf кгс", STANDARD_GRAVITY, FORCE.powers),
    ("tf тс", 1000 * STANDARD_GRAVITY, FORCE.powers),
    ("Nm Нм", 1, MOMENT.powers),
    ("Nmm Нмм", 1e-3, MOMENT.powers),
    ("kNm кНм", 1e3, MOMENT.powers),
    ("Pa Па", 1, STRESS.powers),
    ("kPa кПа", 1e3, STRESS.powers),
    ("bar бар", 1e5, STRESS.powers),
    ("MPa МПа", 1e6, STRESS.powers),
    ("GPa ГПа", 1e9, STRESS.powers),
    ("W Вт", 1, POWER.powers),
    ("kW кВт", 1e3, POWER.powers),
    ("K К °C °С", 1, Powers(temperature=1)),
    ("%", 0.01, Powers()),
)
# After a number, a [given] name wins over these units: "2 h" is twice a given height.
_YIELDING = (
    ("h ч год сағ саат", 3600, TIME.powers),
    ("J Дж", 1, ENERGY.powers),
    ("kJ кДж", 1e3, ENERGY.powers),
    ("km км", 1e3, LENGTH.powers),
    ("in", INCH, LENGTH.powers),
    ("ft", FOOT, LENGTH.powers),
    ("lb lbf", POUND_FORCE, FORCE.powers),
    ("kip", 1e3 * POUND_FORCE, FORCE.powers),
    ("psi", PSI, STRESS.powers),
    ("ksi", 1e3 * PSI, STRESS.powers),
    ("slug", SLUG, MASS.powers),
    ("hp", HORSEPOWER, POWER.powers),
)
YIELDING = frozenset(name.casefold() for names, _, _ in _YIELDING for name in names.split())
_ANGULAR = (
    ("rad рад", 1, Powers()),
    ("deg ° град", math.pi / 180, Powers()),
    ("rev об айн айл", math.tau, Powers()),
    ("rpm", math.tau / 60, ANGULAR_SPEED.powers),
    ("Hz Гц", math.tau, ANGULAR_SPEED.powers),
)
UNITS = {
    name: Quantity(factor, powers, rows is _ANGULAR)
    for rows in (_PLAIN, _YIELDING, _ANGULAR)
    for names, factor, powers in rows
    for name in names.split()
}
_ANY_CASE = {name.casefold(): unit for name, unit in UNITS.items() if len(name) > 1}
_ONE_LETTER_OFF = ("mn", "мн", "nm", "нм")  # in this case they are millinewtons and nanometres


def find_unit(name: str) -> Quantity | None:
    if name in UNITS or name.casefold() in _ONE_LETTER_OFF:
        return UNITS.get(name)
    return _ANY_CASE.get(name.casefold())


@dataclass(frozen=True)
class FileUnits:
    """What a bare number means in one file."""

    length: float = 1.0
    force: float = 1.0

    def factor(self, powers: Powers) -> float | None:
        return {
            LENGTH.powers: self.length,
            FORCE.powers: self.force,
            MOMENT.powers: self.force * self.length,
            LINE_LOAD.powers: self.force / self.length,
        }.get(powers)

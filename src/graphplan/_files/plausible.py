"""How large a quantity can be in any machine or structure. Beyond that a unit or an exponent has probably slipped."""

from graphplan._files import units

# In SI, and generous: a warning must not meet a sound problem.
_LARGEST = {
    units.LENGTH: 1e7,
    units.AREA: 1e6,
    units.SECTION_MODULUS: 1e3,
    units.SECOND_MOMENT: 1e3,
    units.MASS: 1e8,
    units.INERTIA: 1e9,
    units.SPEED: 3e4,
    units.ACCELERATION: 1e7,
    units.ANGULAR_SPEED: 5e4,  # half a million rpm
    units.ANGULAR_ACCELERATION: 1e8,
    units.FORCE: 1e9,
    units.MOMENT: 1e10,
    units.LINE_LOAD: 1e10,
    units.STRESS: 1.3e12,  # the modulus of diamond
    units.POWER: 2e9,
    units.TEMPERATURE: 3e3,
    units.EXPANSION: 1e-3,
    units.DENSITY: 2.3e4,  # osmium
    units.UNIT_WEIGHT: 2.3e5,
}


def is_plausible(value: float, dimension: units.Dimension) -> bool:
    return abs(value) <= _LARGEST.get(dimension, abs(value))

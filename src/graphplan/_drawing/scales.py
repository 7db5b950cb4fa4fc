"""Convenient scale factors: 1, 2, 2.5, 4 or 5 times a power of ten, per mm of paper.

Factors are in SI. They are round numbers of `unit`, which is itself in SI: 0.3048 makes them round in feet.
"""

import math

_MANTISSAS = (1, 2, 2.5, 4, 5)


def _near(value: float, unit: float) -> list[float]:
    power = math.floor(math.log10(value / unit))
    exponents = range(power - 1, power + 2)
    return [float(f"{mantissa}e{exponent}") * unit for exponent in exponents for mantissa in _MANTISSAS]


def fitting(size: float, millimetres: float, unit: float = 1.0) -> float:
    """The factor that draws `size` as large as it can be within `millimetres`."""
    if size <= 0:
        return unit
    least = size / millimetres
    return next(factor for factor in _near(least, unit) if factor >= least * (1 - 1e-9))


def finer(factor: float, unit: float = 1.0) -> float:
    """The next factor that draws larger."""
    return max(other for other in _near(factor, unit) if other < factor * (1 - 1e-9))


def coarser(factor: float, unit: float = 1.0) -> float:
    return min(other for other in _near(factor, unit) if other > factor * (1 + 1e-9))

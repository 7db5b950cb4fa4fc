"""Convenient scale factors: 1, 2, 2.5, 4 or 5 times a power of ten, in SI units per mm of paper."""

import math

_MANTISSAS = (1, 2, 2.5, 4, 5)


def _near(value: float) -> list[float]:
    power = math.floor(math.log10(value))
    return [float(f"{mantissa}e{exponent}") for exponent in range(power - 1, power + 2) for mantissa in _MANTISSAS]


def fitting(size: float, millimetres: float) -> float:
    """The factor that draws `size` as large as it can be within `millimetres`."""
    if size <= 0:
        return 1.0
    return next(factor for factor in _near(size / millimetres) if factor >= size / millimetres * (1 - 1e-9))


def finer(factor: float) -> float:
    """The next factor that draws larger."""
    return max(other for other in _near(factor) if other < factor * (1 - 1e-9))


def coarser(factor: float) -> float:
    return min(other for other in _near(factor) if other > factor * (1 + 1e-9))

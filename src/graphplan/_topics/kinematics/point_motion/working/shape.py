"""What curve the path is, and its equation with the time taken out."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from graphplan._geometry import corners
from graphplan._language.units import in_si
from graphplan._methods.motion.algebra import Formula, TooIntricateError, constant, tidied, variable
from graphplan._methods.motion.printing import Statement, over_squares, stated
from graphplan._topics.kinematics.point_motion.model import Circular, Coordinates, Motion

_X, _Y, _T = map(variable, "xyt")
_EXACT = 1e-11  # how closely a line or a conic must fit
_NIL = 1e-7  # a fitted coefficient that is less is 0


@dataclass(frozen=True)
class Shape:
    """`name` is a key of the catalogue. An ellipse with level axes has its `centre` and `half_axes`."""

    name: str
    equation: Statement | None = None
    centre: complex = 0j
    half_axes: complex = 0j


def shape_of(motion: Motion, points: Any) -> Shape:
    """`points` are in the unit that is shown. A line or a conic is found by fitting, and counts only if it is exact."""
    if isinstance(motion.cause, Circular):
        return Shape("circle", half_axes=(1 + 1j) * motion.cause.radius / in_si(motion.unit)[1])
    if motion.is_in_space:
        return Shape("space")
    low, high = corners(points.tolist())
    middle = (low + high) / 2
    half = (high - low) / 2
    still = 1e-12 * max(abs(middle), abs(half))
    if abs(half) <= still:
        return Shape("point")
    for name, place, spread in (("x", middle.real, half.real), ("y", middle.imag, half.imag)):
        if spread <= still:
            return Shape("line", stated(name, _tidy(place, abs(half))))
    x, y = (points.real - middle.real) / half.real, (points.imag - middle.imag) / half.imag
    if (line := _fitted(x, y)) is not None:
        slope = -line[0] / line[1] * half.imag / half.real
        return Shape("line", stated("y", _tidy(slope) * _X + _tidy(middle.imag - slope * middle.real, abs(half))))
    if (conic := _fitted(x * x, x * y, y * y, x, y)) is not None:
        return _conic(conic, middle, half)
    return Shape("curve", _substituted(motion.cause) if isinstance(motion.cause, Coordinates) else None)


def _fitted(*columns: Any) -> list[float] | None:
    """The coefficients of these columns and of 1 that sum to zero, if there is just one such set."""
    _, sizes, rows = np.linalg.svd(np.stack([*columns, np.ones_like(columns[0])], axis=1), full_matrices=False)
    if sizes[-1] > _EXACT * sizes[0] or sizes[-2] < 1e-5 * sizes[0]:
        return None
    return [float(one) if abs(one) > _NIL else 0.0 for one in rows[-1]]


def _conic(fit: list[float], middle: complex, half: complex) -> Shape:
    """a u² + b uw + c w² + d u + e w + f = 0, where u and w are measured from the `middle`."""
    p, q = half.real, half.imag
    a, b, c, d, e, f = (one / size for one, size in zip(fit, (p * p, p * q, q * q, p, q, 1), strict=True))
    if not b and not c:
        return Shape("parabola", stated("y", _quadratic(_X, (-a / e, -d / e, middle.imag - f / e), middle.real, q)))
    if not b and not a:
        return Shape("parabola", stated("x", _quadratic(_Y, (-c / d, -e / d, middle.real - f / d), middle.imag, p)))
    discriminant = fit[1] ** 2 - 4 * fit[0] * fit[2]
    if abs(discriminant) < _EXACT:
        return Shape("parabola")
    offset = complex(2 * c * d - b * e, 2 * a * e - b * d) / (b * b - 4 * a * c)
    level = -f - (d * offset.real + e * offset.imag) / 2
    centre = middle + offset
    u, w = _X + _tidy(-centre.real, p), _Y + _tidy(-centre.imag, q)
    if not a and not c:
        return Shape("hyperbola", stated("y", _tidy(level / b) * u**-1 + _tidy(centre.imag, q)))
    if b:
        return Shape("ellipse" if discriminant < 0 else "hyperbola")
    squares = [(u**2, _tidy(level / a).value), (w**2, _tidy(level / c).value)]
    equation = stated(over_squares(sorted(squares, key=lambda one: one[1] < 0)), "1")
    if discriminant > 0:
        return Shape("hyperbola", equation)
    axes = complex(math.sqrt(level / a), math.sqrt(level / c))
    if math.isclose(axes.real, axes.imag, rel_tol=_NIL):
        return Shape("circle", stated(u**2 + w**2, _tidy(level / a)), centre, axes)
    return Shape("ellipse", equation, centre, axes)


def _quadratic(unknown: Formula, coefficients: tuple[float, float, float], about: float, size: float) -> Formula:
    """From its coefficients for the distance from `about`."""
    a, b, c = coefficients
    linear = _tidy(b - 2 * a * about, abs(b) + abs(a * about))
    free = _tidy(c - (b - a * about) * about, size)
    return _tidy(a) * unknown**2 + linear * unknown + free


def _tidy(value: float, size: float = 0.0) -> Formula:
    """A fitted number without its noise."""
    ratio = Fraction(value).limit_denominator(400)
    if abs(value) <= _NIL * size:
        return Formula()
    return constant(ratio if math.isclose(ratio, value, rel_tol=1e-9) else float(f"{value:.9g}"))


def _substituted(cause: Coordinates) -> Statement | None:
    """Where one coordinate is linear in time."""
    for name, other in (("x", "y"), ("y", "x")):
        known = tidied(cause.laws[name])
        law = tidied(cause.laws[other])
        if known.derivative.is_constant and (rest := known + known.derivative * _T * -1).is_constant:
            try:
                return stated(other, law.with_variable("t", (variable(name) + rest * -1) * known.derivative**-1))
            except (TooIntricateError, ArithmeticError, ValueError):
                return None
    return None

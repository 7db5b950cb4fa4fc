"""Numbers that carry their first two derivatives through a calculation. They know no rules of algebra."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from graphplan._topics.kinematics.laws.tree import ON_ARRAYS, Node, evaluator

# The first and the second derivative of each function at u, where its value is f.
_SLOPES: dict[str, Callable[[Any, Any], tuple[Any, Any]]] = {
    "sin": lambda u, f: (np.cos(u), -f),
    "cos": lambda u, f: (-np.sin(u), -f),
    "tan": lambda u, f: (1 + f * f, 2 * f * (1 + f * f)),
    "cot": lambda u, f: (-1 - f * f, 2 * f * (1 + f * f)),
    "exp": lambda u, f: (f, f),
    "ln": lambda u, f: (1 / u, -1 / u**2),
    "sinh": lambda u, f: (np.cosh(u), f),
    "cosh": lambda u, f: (np.sinh(u), f),
    "tanh": lambda u, f: (1 - f * f, -2 * f * (1 - f * f)),
    "arcsin": lambda u, f: (1 / np.cos(f), u / np.cos(f) ** 3),
    "arccos": lambda u, f: (-1 / np.sin(f), -u / np.sin(f) ** 3),
    "arctan": lambda u, f: (1 / (1 + u * u), -2 * u / (1 + u * u) ** 2),
}


@dataclass(frozen=True)
class Jet:
    """Complex values make it a point that moves in a plane."""

    value: complex
    first: complex = 0.0
    second: complex = 0.0

    def __add__(self, other: "Jet | complex") -> "Jet":
        other = _lifted(other)
        return Jet(self.value + other.value, self.first + other.first, self.second + other.second)

    def __mul__(self, other: "Jet | complex") -> "Jet":
        other = _lifted(other)
        second = self.second * other.value + 2 * self.first * other.first + self.value * other.second
        return Jet(self.value * other.value, self.first * other.value + self.value * other.first, second)

    def __pow__(self, exponent: "Jet | complex") -> "Jet":
        n, u = _lifted(exponent).value.real, np.float64(self.value.real)
        return self._chained(u**n, n and n * u ** (n - 1), n * (n - 1) and n * (n - 1) * u ** (n - 2))

    def through(self, function: str) -> "Jet":
        u: Any = np.asarray(self.value)
        value = ON_ARRAYS[function](u)
        return self._chained(value, *_SLOPES[function](u, value))

    @property
    def real(self) -> "Jet":
        return Jet(self.value.real, self.first.real, self.second.real)

    @property
    def frozen(self) -> "Jet":
        return Jet(self.value)

    def _chained(self, value: Any, slope: Any, bend: Any) -> "Jet":
        if not (self.first or self.second):
            return Jet(value)
        return Jet(value, slope * self.first, bend * self.first * self.first + slope * self.second)


def _lifted(value: Jet | complex) -> Jet:
    return value if isinstance(value, Jet) else Jet(value)


def _through(function: str, argument: Jet | complex) -> Jet:
    return _lifted(argument).through(function)


_ON_JETS: dict[str, Callable[..., Jet]] = {
    **{name: partial(_through, name) for name in _SLOPES},
    "+": lambda a, b: _lifted(a) + b,
    "*": lambda a, b: _lifted(a) * b,
    "^": lambda a, b: _lifted(a) ** b,
}


def jet_of(node: Node, time: float) -> Jet:
    """Not finite where the formula or a derivative has no value."""
    with np.errstate(all="ignore"):
        jet = _lifted(evaluator(node, _ON_JETS)({"t": Jet(time, 1.0)}))
    return Jet(float(jet.value.real), float(jet.first.real), float(jet.second.real))

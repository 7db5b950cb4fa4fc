"""Laws for the analytic routes: their values, and their derivatives with no rule of algebra and no differences.

A `Jet` is a number that carries its first two derivatives through a calculation.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphplan._language.catalogue import Amount
from graphplan._language.units import in_si
from graphplan._mechanics.laws import Law, Node

Function = Callable[[Any], Any]

# Each function with its first and its second derivative.
_FUNCTIONS: dict[str, tuple[Function, Function, Function]] = {
    "sin": (np.sin, np.cos, lambda u: -np.sin(u)),
    "cos": (np.cos, lambda u: -np.sin(u), lambda u: -np.cos(u)),
    "tan": (np.tan, lambda u: 1 + np.tan(u) ** 2, lambda u: 2 * np.sin(u) / np.cos(u) ** 3),
    "cot": (lambda u: np.cos(u) / np.sin(u), lambda u: -(np.sin(u) ** -2), lambda u: 2 * np.cos(u) / np.sin(u) ** 3),
    "exp": (np.exp, np.exp, np.exp),
    "ln": (np.log, lambda u: 1 / u, lambda u: -1 / u**2),
    "sinh": (np.sinh, np.cosh, np.sinh),
    "cosh": (np.cosh, np.sinh, np.cosh),
    "tanh": (np.tanh, lambda u: 1 - np.tanh(u) ** 2, lambda u: 2 * (np.tanh(u) ** 3 - np.tanh(u))),
    "arcsin": (np.arcsin, lambda u: (1 - u * u) ** -0.5, lambda u: u * (1 - u * u) ** -1.5),
    "arccos": (np.arccos, lambda u: -((1 - u * u) ** -0.5), lambda u: -u * (1 - u * u) ** -1.5),
    "arctan": (np.arctan, lambda u: 1 / (1 + u * u), lambda u: -2 * u / (1 + u * u) ** 2),
    "abs": (np.abs, np.sign, np.zeros_like),
}


@dataclass(frozen=True)
class Jet:
    """Complex values make it a point that moves in a plane."""

    value: complex
    first: complex = 0.0
    second: complex = 0.0

    def __add__(self, other: "Jet | complex") -> "Jet":
        other = _as_jet(other)
        return Jet(self.value + other.value, self.first + other.first, self.second + other.second)

    def __mul__(self, other: "Jet | complex") -> "Jet":
        other = _as_jet(other)
        first = self.first * other.value + self.value * other.first
        second = self.second * other.value + 2 * self.first * other.first + self.value * other.second
        return Jet(self.value * other.value, first, second)

    def __pow__(self, exponent: "Jet") -> "Jet":
        """The exponent is a constant."""
        n = exponent.value.real
        u = np.float64(self.value.real)
        slope = n * u ** (n - 1) if n != 0 else 0.0
        bend = n * (n - 1) * u ** (n - 2) if n not in (0, 1) else 0.0
        return self._chained(u**n, slope, bend)

    def through(self, function: str) -> "Jet":
        u = np.asarray(self.value)
        return self._chained(*(one(u) for one in _FUNCTIONS[function]))

    @property
    def real(self) -> "Jet":
        return Jet(self.value.real, self.first.real, self.second.real)

    @property
    def frozen(self) -> "Jet":
        """The same value, no longer changing."""
        return Jet(self.value)

    def _chained(self, value: Any, slope: Any, bend: Any) -> "Jet":
        if not (self.first or self.second):  # a constant stays one, even where the function has no slope
            return Jet(value)
        return Jet(value, slope * self.first, bend * self.first * self.first + slope * self.second)


def _as_jet(value: Jet | complex) -> Jet:
    return value if isinstance(value, Jet) else Jet(value)


def _walked(node: Node, variables: Mapping[str, Any], constant: Callable[[float], Any]) -> Any:
    """The formula on numbers, arrays or jets. `constant` makes one of them from a float."""
    if not node.operands:
        return variables[node.name] if node.name in variables else constant(float(node.number))
    operands = [_walked(operand, variables, constant) for operand in node.operands]
    match node.name, operands:
        case "+", [left, right]:
            return left + right
        case "*", [left, right]:
            return left * right
        case "^", [base, exponent]:
            return base**exponent
        case _, [Jet() as argument]:
            return argument.through(node.name)
    return _FUNCTIONS[node.name][0](operands[0])


def value_of(law: Law, **variables: Any) -> Any:
    """In SI, of numbers or of arrays; not finite where it has none."""
    with np.errstate(all="ignore"):
        arrays = {name: np.float64(value) for name, value in variables.items()}
        return _walked(law.node, arrays, np.float64) * in_si(law.unit)[1]


def jet_of(law: Law, time: float) -> Jet:
    """A law of time with its two derivatives, in SI."""
    with np.errstate(all="ignore"):
        jet = _walked(law.node, {"t": Jet(time, 1.0)}, Jet) * in_si(law.unit)[1]
    numbers = [float(number.real) for number in (jet.value, jet.first, jet.second)]
    if not all(map(math.isfinite, numbers)):
        raise law.place.error("motion.no_value", text=law.text, time=Amount(time, "s"))
    return Jet(*numbers)

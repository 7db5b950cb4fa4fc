"""A formula as it was typed, and its value."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

Number = Fraction | float  # what was typed as a whole number stays exact
Evaluator = Callable[[Mapping[str, Any]], Any]

ON_ARRAYS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "exp", "sinh", "cosh", "tanh", "abs")},
    **{name: getattr(np, name) for name in ("arcsin", "arccos", "arctan")},
    "cot": lambda angle: 1 / np.tan(angle),
    "ln": np.log,
    "+": np.add,
    "*": np.multiply,
    "^": np.power,
}
# Several times quicker on single numbers, which is all that an integration has. These raise where numpy gives NaN.
ON_NUMBERS: dict[str, Callable[..., Any]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sinh", "cosh", "tanh")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    "cot": lambda angle: 1 / math.tan(angle),
    "ln": math.log,
    "abs": abs,
    "+": operator.add,
    "*": operator.mul,
    "^": math.pow,
}


@dataclass(frozen=True)
class Node:
    """`name` is an operation on the `operands`; with none it is a variable, "π", or "" for the `number`."""

    name: str
    operands: tuple["Node", ...] = ()
    number: Number = 0.0

    def __add__(self, other: "Node") -> "Node":
        return Node("+", (self, other))

    def __mul__(self, other: "Node") -> "Node":
        return Node("*", (self, other))

    def __neg__(self) -> "Node":
        return exactly(-1) * self

    def __truediv__(self, other: "Node") -> "Node":
        return self * other ** exactly(-1)

    def __pow__(self, exponent: "Node") -> "Node":
        if exponent.variables:
            return Node("exp", (exponent * Node("ln", (self,)),))
        return Node("^", (self, exponent))

    @property
    def variables(self) -> set[str]:
        if not self.operands:
            return {self.name} - {"", "π"}
        return {name for operand in self.operands for name in operand.variables}


PI = Node("π", number=math.pi)
TIME = Node("t")


def exactly(value: Number) -> Node:
    return Node("", number=Fraction(value) if float(value).is_integer() and abs(float(value)) < 1e12 else value)


def evaluator(node: Node, operations: Mapping[str, Callable[..., Any]]) -> Evaluator:
    """A function of the variables' values by name."""
    if not node.operands:
        number = float(node.number)
        return operator.itemgetter(node.name) if node.variables else lambda _: number
    operation, (first, *rest) = operations[node.name], (evaluator(one, operations) for one in node.operands)
    if not rest:
        return lambda values: operation(first(values))
    second = rest[0]
    return lambda values: operation(first(values), second(values))


def at_times(node: Node, times: Any) -> Any:
    """NaN or infinite wherever the formula has no value."""
    with np.errstate(all="ignore"):
        return evaluator(node, ON_ARRAYS)({"t": times}) + np.zeros_like(times, dtype=float)

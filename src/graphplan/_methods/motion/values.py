"""The value of a formula, as the worksheets find it. The analytic routes have an evaluator of their own."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from graphplan._language.units import in_si
from graphplan._mechanics.laws import Law, Node

Evaluator = Callable[[Mapping[str, Any]], Any]

_ON_ARRAYS: dict[str, Callable[..., Any]] = {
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


def evaluator(node: Node, operations: Mapping[str, Callable[..., Any]] = ON_NUMBERS) -> Evaluator:
    """A function of the variables' values by name."""
    if not node.operands:
        number = float(node.number)
        return operator.itemgetter(node.name) if node.variables else lambda _: number
    operation = operations[node.name]
    first, *rest = (evaluator(operand, operations) for operand in node.operands)
    if not rest:
        return lambda values: operation(first(values))
    second = rest[0]
    return lambda values: operation(first(values), second(values))


def at_times(node: Node, times: Any) -> Any:
    """NaN or infinite wherever the formula has no value."""
    with np.errstate(all="ignore"):
        return evaluator(node, _ON_ARRAYS)({"t": times}) + np.zeros_like(times, dtype=float)


def law_at(law: Law, times: Any) -> Any:
    """The same of a law, in SI."""
    return at_times(law.node, times) * in_si(law.unit)[1]

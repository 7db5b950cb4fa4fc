"""A law of motion or of force, as the tree of the formula that was typed. Each route evaluates it in its own way."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from graphplan._files.errors import Place

Number = Fraction | float  # what was typed as a whole number stays exact


@dataclass(frozen=True)
class Node:
    """`name` is "+", "*", "^" or a function of the `operands`; with none it is a variable, "π", or "" for `number`."""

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
    """The node of a number."""
    is_whole = float(value).is_integer() and abs(float(value)) < 1e12
    return Node("", number=Fraction(value) if is_whole else value)


@dataclass(frozen=True)
class Law:
    """`node` takes the time in seconds and gives its value in `unit`, the one that the solution is shown in."""

    node: Node
    unit: str
    text: str
    place: Place

    def __neg__(self) -> "Law":
        return replace(self, node=-self.node)

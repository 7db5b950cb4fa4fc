"""Formulas as sums of products, which keeps them tidy, and the rules of differentiation."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce

from graphplan._mechanics.laws import PI, Law, Node, Number, exactly
from graphplan._methods.motion.values import ON_NUMBERS, evaluator

_MOST_PARTS = 400
_LARGEST_EXACT = 10**9
_ORDER = {"π": 0, "": 3, "exp": 4}  # π comes first, then variables, brackets, e and the other functions


class TooIntricateError(Exception):
    """A formula has grown too long to write out."""


@dataclass(frozen=True)
class Base:
    """π or a variable; with an `argument`, a function of it, or with no `name` just that in brackets."""

    name: str
    argument: "Formula | None" = None

    @property
    def rank(self) -> tuple[int, str]:
        """Its place in a product. A sine stands before a cosine."""
        return _ORDER.get(self.name, 1 if self.argument is None else 5), self.name.replace("sin", "asin")


Powers = tuple[tuple[Base, Number], ...]


@dataclass(frozen=True)
class Formula:
    """Each term is a coefficient times powers of bases. With no terms it is 0."""

    terms: tuple[tuple[Number, Powers], ...] = ()

    def __add__(self, other: "Formula") -> "Formula":
        return _collected((*self.terms, *other.terms))

    def __mul__(self, other: "Formula | Number") -> "Formula":
        terms = other.terms if isinstance(other, Formula) else constant(other).terms
        if len(self.terms) * len(terms) > _MOST_PARTS:
            raise TooIntricateError
        return _collected((a * b, _merged(left + right)) for a, left in self.terms for b, right in terms)

    def __pow__(self, exponent: Number) -> "Formula":
        is_whole = float(exponent).is_integer() and abs(float(exponent)) <= 12
        if len(self.terms) == 1 and (is_whole or self._is_one_base):
            size, powers = self.terms[0]
            raised = _merged(tuple((base, power * exponent) for base, power in powers))
            return _collected([(size ** int(exponent) if is_whole else size, raised)])
        if self.is_constant:
            return constant(math.pow(self.value, exponent))
        return self if exponent == 1 else Formula(((Fraction(1), _merged(((Base("", self), exponent),))),))

    @property
    def _is_one_base(self) -> bool:
        """Whether its only term is a bare base, or one over that. Any power of it needs no brackets."""
        size, powers = self.terms[0]
        return size == 1 and sum(abs(float(power)) for _, power in powers) == 1

    @cached_property
    def parts(self) -> int:
        """How many terms and factors it has, at all levels."""
        inner = (1 + (base.argument.parts if base.argument else 0) for _, powers in self.terms for base, _ in powers)
        return len(self.terms) + sum(inner)

    @property
    def is_constant(self) -> bool:
        return all(base.name == "π" for _, powers in self.terms for base, _ in powers)

    @property
    def value(self) -> float:
        """Of a constant."""
        return float(evaluator(self.node)({}))

    @cached_property
    def node(self) -> Node:
        def factor(base: Base, power: Number) -> Node:
            if base.argument is None:
                inner = PI if base.name == "π" else Node(base.name)
            else:
                inner = Node(base.name, (base.argument.node,)) if base.name else base.argument.node
            return inner if power == 1 else inner ** exactly(power)

        terms = (reduce(Node.__mul__, (factor(*one) for one in powers), exactly(size)) for size, powers in self.terms)
        return reduce(Node.__add__, terms, exactly(0))

    @cached_property
    def derivative(self) -> "Formula":
        """By t: the rules for a product and for a power, and the chain rule."""
        terms: list[tuple[Number, Powers]] = []
        for size, powers in self.terms:
            for base, power in powers:
                one_lower = _merged((*powers, (base, Fraction(-1))))
                outer = Formula(((size * power, one_lower),))
                terms += (outer * _slope(base)).terms
        return _collected(terms)

    def with_variable(self, name: str, meaning: "Formula") -> "Formula":
        return formula_of(self.node, {name: meaning})

    def through(self, function: str) -> "Formula":
        if self.is_constant:
            value = ON_NUMBERS[function](self.value)
            return constant(round(value, 15) if function in ("sin", "cos") else value)
        return Formula(((Fraction(1), ((Base(function, self), Fraction(1)),)),))


def constant(value: Number) -> Formula:
    return _collected([(exactly(value).number, ())])


def variable(name: str) -> Formula:
    return Formula(((Fraction(1), ((Base(name), Fraction(1)),)),))


def formula_of(node: Node, meanings: Mapping[str, Formula]) -> Formula:
    """Raises what `math` raises where a constant part has no value."""
    if not node.operands:
        return meanings.get(node.name, variable(node.name)) if node.name else constant(node.number)
    first, *rest = (formula_of(operand, meanings) for operand in node.operands)
    if not rest:
        return first.through(node.name)
    if node.name == "^":
        exponent = Fraction(rest[0].value).limit_denominator(12)
        return first ** (exponent if math.isclose(exponent, rest[0].value, rel_tol=1e-14) else rest[0].value)
    return first + rest[0] if node.name == "+" else first * rest[0]


@contextmanager
def reported(law: Law) -> Iterator[None]:
    """What goes wrong with the law's formulas in here is an error at its place."""
    try:
        yield
    except TooIntricateError:
        raise law.place.error("motion.too_intricate") from None
    except (ArithmeticError, ValueError):
        raise law.place.error("problem.no_value", text=law.text) from None


def tidied(law: Law) -> Formula:
    with reported(law):
        return formula_of(law.node, {})


def derivatives(law: Law) -> tuple[Formula, Formula, Formula]:
    """The law, tidied, with its first and its second derivative."""
    formula = tidied(law)
    with reported(law):
        return formula, formula.derivative, formula.derivative.derivative


def _one_less_square(u: Formula) -> Formula:
    return constant(1) + u * u * -1


_DERIVATIVES: dict[str, Callable[[Formula], Formula]] = {
    "": lambda u: constant(1),
    "sin": lambda u: u.through("cos"),
    "cos": lambda u: u.through("sin") * -1,
    "tan": lambda u: u.through("cos") ** -2,
    "cot": lambda u: u.through("sin") ** -2 * -1,
    "exp": lambda u: u.through("exp"),
    "ln": lambda u: u**-1,
    "sinh": lambda u: u.through("cosh"),
    "cosh": lambda u: u.through("sinh"),
    "tanh": lambda u: u.through("cosh") ** -2,
    "arcsin": lambda u: _one_less_square(u) ** Fraction(-1, 2),
    "arccos": lambda u: _one_less_square(u) ** Fraction(-1, 2) * -1,
    "arctan": lambda u: (constant(1) + u * u) ** -1,
}


def _slope(base: Base) -> Formula:
    if base.argument is None:
        return constant(int(base.name == "t"))
    return _DERIVATIVES[base.name](base.argument) * base.argument.derivative


def _merged(powers: Powers) -> Powers:
    merged: dict[Base, Number] = {}
    for base, power in powers:
        merged[base] = merged.get(base, Fraction(0)) + power
    return tuple(sorted(((base, power) for base, power in merged.items() if power), key=lambda one: one[0].rank))


def _collected(terms: Iterable[tuple[Number, Powers]]) -> Formula:
    sums: dict[Powers, Number] = {}
    for size, powers in terms:
        total = sums.get(powers, Fraction(0)) + size
        if not math.isfinite(total):
            raise OverflowError
        if abs(float(total)) <= 1e-14 * abs(float(size)):  # the terms cancel
            total = Fraction(0)
        elif isinstance(total, Fraction) and max(abs(total.numerator), total.denominator) > _LARGEST_EXACT:
            total = float(total)
        sums[powers] = total
    result = Formula(tuple((size, powers) for powers, size in sums.items() if size))
    if result.parts > _MOST_PARTS:
        raise TooIntricateError
    return result

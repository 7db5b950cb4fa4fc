"""The one grammar of sums, products, signs, powers and brackets. Nothing that a user types is ever run as code."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

from graphplan._files.errors import Place, ProblemError

MAX_LENGTH = 300
MAX_NESTING = 20

Value = TypeVar("Value")


class Grammar(ABC, Generic[Value]):
    """Walks `text`, which `spellings.tidied` made from what was `typed`. A subclass says what the parts come to."""

    def __init__(self, typed: str, text: str, place: Place) -> None:
        self.typed = typed
        self.text = text
        self.place = place
        self.at = 0
        self._depth = 0

    @abstractmethod
    def atom(self) -> Value:
        """A number, a name or a function's value."""

    @abstractmethod
    def runs_on(self) -> bool:
        """Whether a factor follows with no sign before it."""

    @abstractmethod
    def added(self, total: Value, term: Value, sign: int) -> Value: ...

    @abstractmethod
    def multiplied(self, product: Value, factor: Value, *, dividing: bool) -> Value: ...

    @abstractmethod
    def negated(self, value: Value) -> Value: ...

    @abstractmethod
    def raised(self, base: Value) -> Value:
        """Reads the exponent that follows a `^`."""

    def first_factor(self) -> Value:
        return self.signed()

    def power(self) -> Value:
        base = self.operand()
        return self.raised(base) if self.take("^") else base

    def malformed(self) -> ProblemError:
        return self.place.error("problem.malformed", text=self.typed)

    def whole(self) -> Value:
        result = self.sum()
        if self.text[self.at :].strip():
            raise self.malformed()
        return result

    def sum(self) -> Value:
        total = self.product()
        while sign := self.take("+-"):
            total = self.added(total, self.product(), 1 if sign == "+" else -1)
        return total

    def product(self) -> Value:
        result = self.first_factor()
        while (sign := self.take("*/")) or self.runs_on():
            result = self.multiplied(result, self.signed(), dividing=sign == "/")
        return result

    def signed(self) -> Value:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise too_long(self.place)
        sign = self.take("+-")
        result = self.signed() if sign else self.power()
        self._depth -= 1
        return self.negated(result) if sign == "-" else result

    def operand(self) -> Value:
        if not self.take("("):
            return self.atom()
        inner = self.sum()
        if not self.take(")"):
            raise self.malformed()
        return inner

    def skip_space(self) -> None:
        if self.text.startswith(" ", self.at):
            self.at += 1

    def take(self, symbols: str) -> str:
        """Steps over the next character if it is one of these, and returns it."""
        self.skip_space()
        symbol = self.text[self.at : self.at + 1]
        if not symbol or symbol not in symbols:
            return ""
        self.at += 1
        return symbol


def too_long(place: Place) -> ProblemError:
    return place.error("problem.long_expression", limit=MAX_LENGTH, depth=MAX_NESTING)

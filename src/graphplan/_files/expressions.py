"""Quantities and `[given]` expressions. They are parsed here; nothing is ever run as code."""

import math
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from graphplan._files.errors import Place, ProblemError, nearest
from graphplan._files.units import ANGULAR_SPEED, UNITS, YIELDING, FileUnits, Quantity, find_unit

MAX_LENGTH = 300
MAX_NESTING = 20

_SIGNS = str.maketrans("−–—‑·⋅×∙•º", "----*****°")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = re.compile(r"(?:(?:\d{1,3}(?: \d{3}(?!\d))+|\d+)(?:[.,]\d*)?|[.,]\d+)(?:[eEеЕ][+-]?\d+)?")
_NAME = re.compile(r"[^\W\d]\w*")
_UNIT = re.compile(r"(°[CС]?|%|[^\W\d_]+)(?:\^\(?(-?\d)\)?|(\d)|(-[12])(?![\d.,*]))?(?!\w)")
_FUNCTIONS: dict[str, Callable[[float], float]] = {"sin": math.sin, "cos": math.cos, "tan": math.tan, "tg": math.tan}
_INVERSES: dict[str, Callable[[float], float]] = {"asin": math.asin, "acos": math.acos, "atan": math.atan}


@dataclass(frozen=True)
class Scope:
    names: Collection[str]
    value_of: Callable[[str], Quantity]
    units: FileUnits


def evaluate(text: str, scope: Scope, place: Place) -> Quantity:
    if len(text) > MAX_LENGTH:
        raise place.error("problem.long_expression", limit=MAX_LENGTH, depth=MAX_NESTING)
    try:
        result = _Parser(text, scope, place).whole()
    except (ArithmeticError, ValueError):
        raise place.error("problem.no_value", text=text) from None
    if not math.isfinite(result.value):
        raise place.error("problem.no_value", text=text)
    return result


class _Parser:
    def __init__(self, typed: str, scope: Scope, place: Place) -> None:
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: "^" + raised[0].translate(_LOWERED), typed)
        self.text = " ".join(text.translate(_SIGNS).replace("**", "^").split())
        self.typed, self.scope, self.place = typed, scope, place
        self.at = 0
        self.depth = 0

    def whole(self) -> Quantity:
        result = self._sum()
        if self.at < len(self.text):
            raise self._malformed()
        return result

    def _sum(self) -> Quantity:
        total = self._product()
        while sign := self._take("+-"):
            term = self._product()
            total, term = self._like(total, term), self._like(term, total)
            if total.powers != term.powers:
                raise self.place.error("problem.unlike_terms", text=self.typed)
            total = replace(total, value=total.value + (term.value if sign == "+" else -term.value))
        return total

    def _like(self, term: Quantity, other: Quantity) -> Quantity:
        """A bare term of a sum takes the file's unit for what it is added to."""
        if not term.bare or other.bare:
            return term
        factor = self.scope.units.factor(other.powers) if any(other.powers) else math.pi / 180
        return term if factor is None else replace(other, value=term.value * factor)

    def _product(self) -> Quantity:
        result, operator = Quantity(1.0), "*"
        while operator:
            factor, unit = self._signed(), self._unit()
            if unit and any(result.powers):  # "10 kN / 2 m" divides by 2 m, while "1/2 m" is half a metre
                factor, unit = factor.times(unit), None
            result = result.times(factor if operator == "*" else factor.raised(-1))
            result = result.times(unit) if unit else result
            operator = self._take("*/") or "*" * bool(
                _NAME.match(self.text, self.at) or self.text.startswith("√", self.at)
            )
        return result

    def _signed(self) -> Quantity:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.place.error("problem.long_expression", limit=MAX_LENGTH, depth=MAX_NESTING)
        if sign := self._take("+-"):
            result = self._signed().times(Quantity(-1.0 if sign == "-" else 1.0))
        else:
            result = self._atom()
            if self._take("^"):
                result = result.raised(self._pure(self._signed()))
        self.depth -= 1
        return result

    def _atom(self) -> Quantity:
        if self._take("("):
            inner = self._sum()
            if not self._take(")"):
                raise self._malformed()
            return inner
        if self._take("√"):
            return self._signed().raised(0.5)
        if number := self._match(_NUMBER):
            return Quantity(float(re.sub("[еЕ]", "e", number[0]).replace(" ", "").replace(",", ".")))
        if not (found := self._match(_NAME)):
            raise self._malformed()
        name = found[0]
        if name in self.scope.names:
            return self.scope.value_of(name)
        if name in ("pi", "π"):
            return Quantity(math.pi, angular=True)
        if name in ("sqrt", *_FUNCTIONS, *_INVERSES) and self.text.startswith("(", self.at):
            return self._call(name, self._atom())
        raise self.place.error("problem.unknown_name", name=name, hint=nearest(name, [*UNITS, *self.scope.names]))

    def _call(self, name: str, argument: Quantity) -> Quantity:
        if name == "sqrt":
            return argument.raised(0.5)
        value = self._pure(argument)
        if name in _INVERSES:
            return Quantity(_INVERSES[name](value), angular=True)
        return Quantity(_FUNCTIONS[name](value if argument.angular else math.radians(value)))

    def _unit(self) -> Quantity | None:
        """The unit that follows a number, such as `kg*m2`, `1/s` or `(m/s)/mm`."""
        self._take("")
        start, spaced = self.at, self.text[self.at - 1] == " "
        result = Quantity(1.0) if self.text.startswith("1/", self.at) else None
        if result:
            self.at += 1
        elif not (result := self._unit_factor(shadowed=False)):
            self.at = start
            return None
        elif not spaced and self.text[start : self.at] in self.scope.names:
            raise self.place.error("problem.name_or_unit", name=self.text[start : self.at])
        while joint := re.compile(r" ?([*/]) ?|[ .]").match(self.text, self.at):
            self.at = joint.end()
            factor = self._unit_factor(shadowed=" " in joint[0])
            if not factor:
                self.at = joint.start()
                break
            result = result.times(factor.raised(-1) if joint[1] == "/" else factor)
        per_minute = result.powers == ANGULAR_SPEED.powers and math.isclose(result.value, 1 / 60)
        return UNITS["rpm"] if per_minute and not result.angular else result  # min⁻¹ counts revolutions

    def _unit_factor(self, *, shadowed: bool) -> Quantity | None:
        start = self.at
        if self.text.startswith("(", start):
            self.at += 1
            inner = self._unit()
            if inner and self._take(")"):
                return inner
        elif (found := _UNIT.match(self.text, start)) and (unit := find_unit(found[1])):
            given = found[1] in self.scope.names or found[0] in self.scope.names
            yields = shadowed or found[1] == "c" or found[1].casefold() in YIELDING
            if not (given and (yields or (found[0] in self.scope.names and found[3]))):
                self.at = found.end()
                return unit.raised(int(found[2] or found[3] or found[4] or 1))
        self.at = start
        return None

    def _pure(self, quantity: Quantity) -> float:
        if any(quantity.powers):
            raise self._malformed()
        return quantity.value

    def _take(self, symbols: str) -> str:
        if self.text.startswith(" ", self.at):
            self.at += 1
        symbol = self.text[self.at : self.at + 1]
        if not symbol or symbol not in symbols:
            return ""
        self.at += 1
        return symbol

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found

    def _malformed(self) -> ProblemError:
        return self.place.error("problem.malformed", text=self.typed)

"""Reads a formula the way it is written by hand: 2t, t², 3 cos(πt/6), sin²t, 0,5e^-t."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction

from graphplan._files.entries import LOOKALIKES
from graphplan._files.errors import Place, ProblemError, nearest
from graphplan._files.expressions import MAX_LENGTH, MAX_NESTING
from graphplan._mechanics.laws import PI, Node, exactly

_SIGNS = str.maketrans("−–—‑·⋅×∙•º[]{}", "----*****°()()")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_WORD = re.compile(r"\w+")
_OF_ANGLE = ("sin", "cos", "tan", "cot")
_FUNCTIONS = {
    **{name: name for name in (*_OF_ANGLE, "exp", "ln", "sqrt", "sinh", "cosh", "tanh", "abs")},
    **{f"{arc}{name}": f"arc{name}" for arc in ("a", "arc") for name in ("sin", "cos", "tan")},
    **{"tg": "tan", "ctg": "cot", "arctg": "arctan", "sh": "sinh", "ch": "cosh", "th": "tanh", "√": "sqrt"},
}
_DEGREES = ("°", "deg", "град")
_RADIANS = ("rad", "рад")
_PIS = ("pi", "π", "пи")
_EULER = Node("exp", (exactly(1),))


@dataclass(frozen=True)
class Names:
    """What a formula may name. `meaning` also says whether a name's value can only be in radians as an angle."""

    known: Collection[str]
    meaning: Callable[[str], tuple[Node, bool]]


def parse(typed: str, names: Names, place: Place) -> Node:
    if len(typed) > MAX_LENGTH:
        raise place.error("problem.long_expression", limit=MAX_LENGTH, depth=MAX_NESTING)
    return _Parser(typed, names, place).whole()


def _tokens(typed: str, names: Collection[str], place: Place) -> Iterator[str]:
    """Letters in a row are cut into the longest known words, so that "2πt" and "Rsint" need no signs."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: f"^({raised[0].translate(_LOWERED)})", typed)
    text = re.sub(r"\|([^|]+)\|", r" abs(\1)", text.translate(_SIGNS).replace("**", "^"))
    words = (*_FUNCTIONS, *_DEGREES, *_RADIANS, *_PIS, "e", *"+-*/^()")
    at = 0
    if "a" in names:  # "acos(wt)" is then a times a cosine
        words = tuple(word for word in words if word not in ("asin", "acos", "atan"))
    while at < len(text):
        rest = text[at:]
        if rest[0].isspace():
            at += 1
            continue
        number = _NUMBER.match(rest)
        latin = rest.translate(LOOKALIKES)
        found = [number[0]] if number else [name for name in names if rest.startswith(name)]
        found += [name for name in names if latin.startswith(name)]
        found += [word for word in words if rest.lower().startswith(word) or latin.lower().startswith(word)]
        if not found:
            word = next((one[0] for one in _WORD.finditer(text) if one.start() <= at < one.end()), None)
            if word is None:
                raise place.error("motion.malformed", text=typed)
            raise place.error("motion.unknown_name", name=word, hint=nearest(word, [*names, "pi", *_FUNCTIONS]))
        yield (token := max(found, key=len))
        at += len(token)


class _Parser:
    def __init__(self, typed: str, names: Names, place: Place) -> None:
        self.typed = typed
        self.names = names
        self.place = place
        self.tokens = [*_tokens(typed, names.known, place), ""]
        self.at = self.depth = 0
        self.in_radians = 0  # counts what shows that an angle was not meant in degrees

    def whole(self) -> Node:
        result = self._sum()
        if self._next:
            raise self._malformed()
        return result

    @property
    def _next(self) -> str:
        return self.tokens[self.at]

    def _take(self, *tokens: str) -> str:
        token = self._next if self._next in tokens and self._next not in self.names.known else ""
        self.at += bool(token)
        return token

    def _sum(self) -> Node:
        total = self._product()
        while sign := self._take("+", "-"):
            total += self._product() if sign == "+" else -self._product()
        return total

    def _product(self) -> Node:
        result = self._signed()
        while (sign := self._take("*", "/")) or self._runs_on():
            result = result / self._signed() if sign == "/" else result * self._signed()
        return result

    def _runs_on(self) -> bool:
        """Whether a factor follows with no sign. A number cannot: "t2" is more likely a t² that lost its power."""
        return self._next not in ("", *"+-*/^)") and not _NUMBER.match(self._next)

    def _signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.place.error("problem.long_expression", limit=MAX_LENGTH, depth=MAX_NESTING)
        if sign := self._take("+", "-"):
            result = -self._signed() if sign == "-" else self._signed()
        else:
            result = self._atom()
            if self._take("^"):
                result = Node("exp", (self._exponent_of_e(),)) if result is _EULER else result ** self._signed()
            if unit := self._take(*_DEGREES, *_RADIANS):
                self.in_radians += 1
                result = result * PI / exactly(180) if unit in _DEGREES else result
        self.depth -= 1
        return result

    def _exponent_of_e(self) -> Node:
        """e^-2t is e^(-2t)."""
        is_bracketed = self._next == "("
        exponent = self._signed()
        while not (is_bracketed or exponent.variables) and self._is_plain_factor():
            exponent *= self._signed()
        return exponent

    def _is_plain_factor(self) -> bool:
        return self._next in self.names.known or self._next in _PIS

    def _atom(self) -> Node:
        token = self._next
        self.at += bool(token)
        if token in self.names.known:
            node, in_radians = self.names.meaning(token)
            self.in_radians += in_radians
            return node
        if token == "(":
            inner = self._sum()
            if not self._take(")"):
                raise self._malformed()
            return inner
        if _NUMBER.match(token):
            return exactly(float(token.replace(",", ".")))
        if token in _FUNCTIONS:
            return self._call(_FUNCTIONS[token])
        if token not in (*_PIS, "e"):
            raise self._malformed()
        self.in_radians += token != "e"
        return _EULER if token == "e" else PI

    def _call(self, name: str) -> Node:
        power = self._power_of_function() if self._take("^") else None
        before = self.in_radians
        argument = self._atom() if self._next == "(" else self._signed() if name == "sqrt" else self._bare_argument()
        if name in _OF_ANGLE and self.in_radians == before and argument != exactly(0):
            raise self.place.error("motion.degrees", text=self.typed)
        result = argument ** exactly(Fraction(1, 2)) if name == "sqrt" else Node(name, (argument,))
        return result if power is None else result**power

    def _power_of_function(self) -> Node:
        """sin²t. A minus there could mean the inverse function."""
        is_bracketed = self._take("(")
        digit = self._take(*"123456789")
        if not digit or (is_bracketed and not self._take(")")):
            raise self._malformed()
        return exactly(int(digit))

    def _bare_argument(self) -> Node:
        """cos 2t, sin πt/6 and sin π/6·t take all of it; sin t/2 could mean two things."""
        start = self.at
        argument = self._signed()
        while self.tokens[self.at - 1] not in _DEGREES:
            if self._next == "/":
                if not set(_PIS).intersection(self.tokens[start : self.at]):
                    raise self.place.error("motion.brackets", text=self.typed)
                self.at += 1
                argument /= self._signed()
            elif self._is_plain_factor() or (not argument.variables and self._take("*")):
                argument *= self._signed()
            else:
                break
        return argument

    def _malformed(self) -> ProblemError:
        return self.place.error("motion.malformed", text=self.typed)

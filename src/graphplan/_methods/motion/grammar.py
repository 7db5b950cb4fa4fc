"""Reads a formula the way it is written by hand: 2t, t², 3 cos(πt/6), sin²t, 0,5e^-t.

Sums, products and the spellings of numbers are those of every other value in a file.
"""

import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction

from graphplan._files.alphabets import LOOKALIKES, look
from graphplan._files.entries import Entry
from graphplan._files.errors import Place, ProblemError, nearest
from graphplan._files.grammar import MAX_LENGTH, Grammar, too_long
from graphplan._files.spellings import NUMBER, tidied
from graphplan._mechanics.laws import PI, Node, exactly

_BRACKETS = str.maketrans("[]{}", "()()")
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


def parse(typed: str, names: Names, entry: Entry, *, is_customary: bool) -> Node:
    """`typed` is the part of the entry's text that is a formula."""
    if len(typed) > MAX_LENGTH:
        raise too_long(entry.place)
    text = re.sub(r"\|([^|]+)\|", r" abs(\1)", typed.translate(_BRACKETS))
    text = re.sub(r"(?<=\d)[-−–—‑](?=\d)", " - ", text)  # 4-1/2t is a difference, and 2-3t no range
    text = re.sub("(?<=[eEеЕ]) ?[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", _bracketed_power, text)  # e²t is e²·t, though e^2t is e^(2t)
    spelt = tidied(text, is_customary=is_customary)
    node = _Formula(typed, spelt.text, entry.place, names).whole()
    for doubt in spelt.doubts:
        entry.warn(doubt.key, **doubt.args)
    return node


def _bracketed_power(raised: re.Match[str]) -> str:
    return f"^({unicodedata.normalize('NFKC', raised[0])})"


class _Formula(Grammar[Node]):
    """Letters in a row are cut into the longest known words, so that "2πt" and "Rsint" need no signs."""

    def __init__(self, typed: str, text: str, place: Place, names: Names) -> None:
        super().__init__(typed, text, place)
        self.names = names
        self.words = [*_FUNCTIONS, *_DEGREES, *_RADIANS, *_PIS, "e"]
        if "a" in map(look, names.known):  # "acos(wt)" is then a times a cosine
            self.words = [word for word in self.words if word not in ("asin", "acos", "atan")]
        self.radians_seen = 0  # counts what shows that an angle was not meant in degrees
        self.pis_seen = 0
        self.end_of_degrees = -1  # where the last degree sign ended

    def added(self, total: Node, term: Node, sign: int) -> Node:
        return total + (term if sign > 0 else -term)

    def multiplied(self, product: Node, factor: Node, *, dividing: bool) -> Node:
        return product / factor if dividing else product * factor

    def negated(self, value: Node) -> Node:
        return -value

    def raised(self, base: Node) -> Node:
        return Node("exp", (self._exponent_of_e(),)) if base is _EULER else base ** self.signed()

    def malformed(self) -> ProblemError:
        return self.place.error("motion.malformed", text=self.typed)

    def runs_on(self) -> bool:
        """A number cannot: "t2" is more likely a t² that lost its power."""
        return self._comes("(") or bool(self._next_word())

    def power(self) -> Node:
        return self._with_angle_unit(super().power())

    def atom(self) -> Node:
        if number := NUMBER.match(self.text, self.at):
            self.at = number.end()
            return exactly(float(number[0]))
        word = self._next_word()
        self.at += len(word)
        if word in self.names.known:
            node, is_in_radians = self.names.meaning(word)
            self.radians_seen += is_in_radians
            return node
        if word in _FUNCTIONS:
            return self._call(_FUNCTIONS[word])
        if word in _PIS:
            self.radians_seen += 1
            self.pis_seen += 1
            return PI
        if word == "e":
            return _EULER
        raise self.malformed()

    def _comes(self, sign: str) -> bool:
        self.skip_space()
        return self.text.startswith(sign, self.at)

    def _next_word(self) -> str:
        """The longest that is known, in its own spelling; "" before a number or a sign. Of equals a name wins."""
        self.skip_space()
        rest = self.text[self.at :]
        latin = rest.translate(LOOKALIKES)
        found = [name for spelling in (rest, latin) for name in self.names.known if spelling.startswith(name)]
        found += [word for word in self.words if rest.lower().startswith(word) or latin.lower().startswith(word)]
        found += [name for name in self.names.known if look(rest).startswith(look(name))]
        if not found and _WORD.match(rest) and not NUMBER.match(rest):
            name = next(word[0] for word in _WORD.finditer(self.text) if word.end() > self.at)
            hint = nearest(name, [*self.names.known, "pi", *_FUNCTIONS])
            raise self.place.error("motion.unknown_name", name=name, hint=hint)
        return max(found, key=len, default="")

    def _with_angle_unit(self, value: Node) -> Node:
        word = self._next_word()
        if word in self.names.known or word not in (*_DEGREES, *_RADIANS):
            return value
        self.at += len(word)
        self.radians_seen += 1
        if word in _RADIANS:
            return value
        self.end_of_degrees = self.at
        return value * PI / exactly(180)

    def _exponent_of_e(self) -> Node:
        """e^-2t is e^(-2t)."""
        is_bracketed = self._comes("(")
        exponent = self.signed()
        while not (is_bracketed or exponent.variables) and self._plain_factor_comes():
            exponent *= self.signed()
        return exponent

    def _plain_factor_comes(self) -> bool:
        word = self._next_word()
        return word in self.names.known or word in _PIS

    def _call(self, name: str) -> Node:
        power = self._power_of_function() if self.take("^") else None
        before = self.radians_seen
        if self._comes("("):
            argument = self.operand()
            if name in _OF_ANGLE and self.radians_seen == before:
                argument = self._with_angle_unit(argument)  # sin 37°30′ arrives as sin (37+30/60)°
        else:
            argument = self.signed() if name == "sqrt" else self._bare_argument()
        if name in _OF_ANGLE and self.radians_seen == before and argument != exactly(0):
            raise self.place.error("motion.degrees", text=self.typed)
        result = argument ** exactly(Fraction(1, 2)) if name == "sqrt" else Node(name, (argument,))
        return result if power is None else result**power

    def _power_of_function(self) -> Node:
        """sin²t. A minus there could mean the inverse function."""
        is_bracketed = self.take("(")
        self.skip_space()
        number = NUMBER.match(self.text, self.at)
        if not number or not re.fullmatch("[1-9]", number[0]):
            raise self.malformed()
        self.at = number.end()
        if is_bracketed and not self.take(")"):
            raise self.malformed()
        return exactly(int(number[0]))

    def _bare_argument(self) -> Node:
        """cos 2t, sin πt/6 and sin π/6·t take all of it; sin t/2 could mean two things. A degree sign ends it."""
        pis_before = self.pis_seen
        argument = self.signed()
        while self.end_of_degrees != len(self.text[: self.at].rstrip()):
            if self.take("/"):
                if self.pis_seen == pis_before:
                    raise self.place.error("motion.brackets", text=self.typed)
                argument /= self.signed()
            elif self._plain_factor_comes() or (not argument.variables and self.take("*")):
                argument *= self.signed()
            else:
                break
        return argument

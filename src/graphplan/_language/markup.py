"""The markup of symbols: `v_{B}` is a subscript, `a^{n}` a superscript and `~{v}` a vector's bar.

Subscripts nest by themselves: in `a_{A3O2}` each number is a subscript of its point's letter.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

_TOKEN = re.compile(r"\\(?P<escaped>.)|(?P<mark>[_^~])\{(?P<body>(?:\\.|[^\\}])*)\}|(?P<other>[^\\_^~]+|.)", re.DOTALL)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_POINTS_NUMBER = re.compile(r"(?:(?<=[A-ZА-Я])|(?<=[A-ZА-Я][′″]))([0-9]+)")
# In σ_H1, σ_F2, σ_T1, d_M2 and i_H1 the letter is no point, and the number stands beside it as the textbooks have it.
_NO_POINT = re.compile(r"[HFTM][0-9]+")
_OF_POINTS_ONLY = ("v", "a")


class Markup(str):
    """Text that is markup already, so that a message takes it in unescaped."""

    __slots__ = ()


@dataclass(frozen=True)
class Run:
    text: str
    sub: str = ""
    sup: str = ""
    bar: bool = False

    @property
    def nested_sub(self) -> list[tuple[str, str]]:
        """The subscript in parts, each with its own subscript: `A3B` is `[("A", "3"), ("B", "")]`."""
        if _NO_POINT.fullmatch(self.sub) and not self.text.endswith(_OF_POINTS_ONLY):
            return [(self.sub, "")]
        parts = [*_POINTS_NUMBER.split(self.sub), ""]
        return [(name, number) for name, number in zip(parts[::2], parts[1::2], strict=True) if name]

    @property
    def is_nested(self) -> bool:
        return any(number for _, number in self.nested_sub)

    @property
    def sub_in_one_line(self) -> str:
        """For a browser's own text: `A₃B`."""
        return "".join(name + number.translate(_LOWERED) for name, number in self.nested_sub)


def printable(text: str) -> str:
    """On one line, and with nothing that XML forbids."""
    return _UNPRINTABLE.sub(" ", text)


def literal(text: str) -> Markup:
    """Users' text as markup that shows exactly that text, on one line."""
    return Markup(re.sub(r"([\\_^~}])", r"\\\1", printable(text)))


def symbol(letter: str, sub: object = "", sup: str = "", *, bar: bool = False) -> Markup:
    base = f"~{{{letter}}}" if bar else letter
    return Markup(base + (f"^{{{sup}}}" if sup else "") + (f"_{{{sub}}}" if sub != "" else ""))


def barred(name: str) -> Markup:
    return Markup(f"~{{{name[0]}}}{name[1:]}")


def indexed(name: str) -> Markup:
    """A point's name with its digits lowered: O1 becomes O with a subscript 1."""
    return Markup(re.sub(r"(\d+)", r"_{\1}", name))


@lru_cache(maxsize=4096)
def parse(markup: str) -> tuple[Run, ...]:
    runs: list[Run] = []
    for token in _TOKEN.finditer(markup):
        last = runs[-1] if runs else Run("")
        if token["mark"]:
            body = re.sub(r"\\(.)", r"\1", token["body"])
            if token["mark"] == "~":
                runs.append(Run(body, bar=True))
            else:
                runs[-1:] = [replace(last, sub=body) if token["mark"] == "_" else replace(last, sup=body)]
        elif last.sub or last.sup or last.bar:
            runs.append(Run(token["escaped"] or token["other"]))
        else:
            runs[-1:] = [Run(last.text + (token["escaped"] or token["other"]))]
    return tuple(runs)


def plain(markup: str) -> str:
    """The same on one level, for terminals and screen readers: `μ_v`, `O1`, `m/s²`."""
    return "".join(run.text + _plain_sup(run.sup) + _plain_sub(run.sub) for run in parse(markup))


def _plain_sup(sup: str) -> str:
    return sup.translate(_RAISED) if re.fullmatch(r"−?\d*", sup) else f"^{sup}"


def _plain_sub(sub: str) -> str:
    return sub if not sub or sub.isdigit() else f"_{sub}"

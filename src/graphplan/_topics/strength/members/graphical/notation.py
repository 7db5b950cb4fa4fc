"""How the steps of a member and their sums are written in equations."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction

from graphplan._language.markup import Markup
from graphplan._topics.strength.members.quantities import LETTERS
from graphplan._worksheet.moves import Product

_WHOLE = {"funicular.scale": "μ_{l}", "forces.scale": "μ_{F}", "forces.H": "[H]"}
_LIMITS = {"tension": "σ_{+}", "compression": "σ_{−}"}
_HEADS = {
    **{f"{letter}0": f"{letter}^{{0}}" for letter in ("N", "T", "Q", "M", "R")},
    "MR0": "M^{0}",
    "Wp": "W^{p}",
    "As": "A^{s}",
    "Wt": "W^{t}",
    "Wb": "W^{b}",
    "Fx": "F^{x}",
    "shift": "Δy",
    "MR": "M",
    "utilisation": "k",
    "du": "Δl",
    "dphi": "Δφ",
    "dtheta": "Δθ",
    "dw": "Δw",
    "dT": "ΔT",
    "omega": "ω",
}


def symbol_of(name: str) -> Markup:
    """How a step is written in an equation: `Q_2_end` is Q₂(l₂), and `MR_A` is M with the subscript A."""
    if name in _WHOLE:
        return Markup(_WHOLE[name])
    figure, _, name = name.removesuffix("_funicular").rpartition(".")
    if figure == "limit":
        return Markup(f"[{_LIMITS.get(name.split('_')[0]) or symbol_of(name.split('_')[0])}]")
    if figure in ("forces", "funicular") and not name.startswith("shift"):
        return Markup(f"[{symbol_of(name)}]")  # the segment that stands for it
    head, *rest = name.split("_")
    head = {**_HEADS, **LETTERS}.get(head, head)
    if len(rest) == 2 and rest[1] in ("start", "end"):
        return Markup(f"{head}_{{{rest[0]}}}({'0' if rest[1] == 'start' else f'l_{{{rest[0]}}}'})")
    index = ",".join(LETTERS.get(part, part) for part in rest)
    return Markup(f"{head}_{{{re.sub('peak', 'extr', index)}}}" if rest else head)


def formula(terms: Iterable[Product]) -> Markup:
    text = ""
    for one in terms:
        ratio = Fraction(abs(one.factor)).limit_denominator(360)
        is_arm = ratio.numerator > 1 and 1000 % ratio.denominator == 0  # 1.5, not 3/2
        exact = math.isclose(ratio, abs(one.factor), rel_tol=1e-12) and not is_arm
        above, below = (str(ratio.numerator), str(ratio.denominator)) if exact else (f"{abs(one.factor):.6g}", "1")
        top = [above] * (above != "1" or not one.times) + _powers(one.times)
        bottom = [below] * (below != "1") + _powers(one.over)
        divisor = "" if not bottom else f"/{bottom[0]}" if len(bottom) == 1 else f"/({'·'.join(bottom)})"
        text += (" − " if one.factor < 0 else " + ") + "·".join(top) + divisor
    return Markup(re.sub(r"^ \+ |^ (−) ", r"\1", text) or "0")


def _powers(names: tuple[str, ...]) -> list[str]:
    return [
        symbol_of(name) + (f"^{{{names.count(name)}}}" if names.count(name) > 1 else "")
        for name in dict.fromkeys(names)
    ]

"""Saint-Venant's series for a twisted rectangle."""

import math

_ODD = range(1, 40, 2)
_SUM_OF_ODD_FIFTH_POWERS = 1.0045237627951396  # (31/32)·ζ(5); what is left of the series then converges at once
_CATALAN = 0.915965594177219


def torsion_factors(ratio: float) -> tuple[float, float]:
    """Saint-Venant's α and β of a rectangle with sides h/b = `ratio` ≥ 1: W = α·h·b² and J = β·h·b³."""
    tail = sum((1 - math.tanh(n * math.pi * ratio / 2)) / n**5 for n in _ODD)
    stiffness = (1 - 192 / (math.pi**5 * ratio) * (_SUM_OF_ODD_FIFTH_POWERS - tail)) / 3
    return stiffness / _toward_long_side(ratio, 1.0), stiffness


def torsion_stress(ratio: float, share: float, *, toward_long_side: bool) -> float:
    """The stress on an axis of a twisted rectangle, `share` of the way out to a side, over the greatest stress."""
    stress = _toward_long_side(ratio, share) if toward_long_side else _toward_short_side(ratio, share)
    return stress / _toward_long_side(ratio, 1.0)


def _toward_long_side(ratio: float, share: float) -> float:
    def term(n: int) -> float:
        return (-1.0) ** (n // 2) * math.sin(n * math.pi * share / 2) / math.cosh(min(n * math.pi * ratio / 2, 700))

    return share - 8 / math.pi**2 * sum(term(n) / n**2 for n in _ODD)


def _toward_short_side(ratio: float, share: float) -> float:
    def term(n: int) -> float:
        half = n * math.pi * ratio / 2
        quotient = (math.exp(half * (share - 1)) - math.exp(-half * (share + 1))) / (1 + math.exp(-2 * half))
        return (-1.0) ** (n // 2) * (quotient - (share == 1))

    # At the side itself the series creeps, so its limit is taken out.
    return 8 / math.pi**2 * (sum(term(n) / n**2 for n in _ODD) + _CATALAN * (share == 1))

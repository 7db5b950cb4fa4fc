"""How a size that has been found is rounded: to a step, or to a series of preferred lengths."""

import math

from graphplan._files.declared import Either, Size, Word
from graphplan._files.entries import Entry
from graphplan._files.units import LENGTH, Dimension

Rounding = str | float  # the name of a series, or a step; 0 leaves a value exact
SERIES = ("Ra20", "Ra40")
ROUNDING = Either(Word((*SERIES, "mm", "none")), Size(LENGTH))  # as a kind declares it
SLACK = 1e-9  # a member that is exactly at its limit holds, whatever the last digit says
# Preferred lengths of GOST 6636 from 10 to 100 mm. The decade above it departs from the pattern at 115 to 125.
_RA20 = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90, 100)
_RA40 = (*_RA20, 10.5, 11.5, 13, 15, 17, 19, 21, 24, 26, 30, 34, 38, 42, 48, 53, 60, 67, 75, 85, 95)
_FROM_100_MM: dict[str, dict[float, float]] = {"Ra20": {12: 12.5}, "Ra40": {11.5: 12.5}}


def read_rounding(entry: Entry, dimension: Dimension = LENGTH) -> Rounding:
    if entry.text()[:1].isdigit():
        return entry.positive(dimension)
    word = entry.choice(("none", "mm", *SERIES) if dimension is LENGTH else ("none",))
    return {"none": 0.0, "mm": 0.001}.get(word, word)


def preferred_lengths(series: str, decade: int) -> list[float]:
    """One decade of a series, in metres. Decade 0 runs from 10 to 100 mm."""
    swaps = _FROM_100_MM[series] if decade >= 1 else {}
    return [float(f"{swaps.get(size, size)}e{decade - 3}") for size in (_RA20 if series == "Ra20" else _RA40)]


def rounded(value: float, rounding: Rounding, *, upward: bool = True) -> float:
    """To the safe side."""
    eased = value * (1 - SLACK if upward else 1 + SLACK)
    if isinstance(rounding, str):
        series = preferred_lengths(rounding, decade=math.floor(math.log10(eased * 100)))
        return (
            min(size for size in series if size >= eased) if upward else max(size for size in series if size <= eased)
        )
    if not rounding:
        return value
    return float(f"{(math.ceil if upward else math.floor)(eased / rounding) * rounding:.12g}") or value

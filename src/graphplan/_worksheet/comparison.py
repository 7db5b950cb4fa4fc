"""One quantity found by both routes, and whether they agree."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphplan._language.catalogue import Message, say

TOLERANCE = 1e-6
_NOISE = 1e-10
_MOST_NAMED = 8


@dataclass(frozen=True)
class Value:
    """A result in SI units. `graphical` is None where only one route exists."""

    graphical: float | None
    analytic: float
    unit: str

    @property
    def checked(self) -> bool:
        """Whether two independent routes gave it."""
        return self.graphical is not None


@dataclass(frozen=True)
class Comparison:
    """`size` is how large such quantities are in this problem: a zero is judged against that, not against itself.

    A method that is approximate by nature gives its own `allowance`, in the quantity's unit. A value is
    `constructed` if it comes from a length measured on a drawing, and not from formulas alone.
    """

    value: Value
    size: float
    allowance: float = 0.0
    constructed: bool = False

    @property
    def agrees(self) -> bool:
        if self.value.graphical is None:
            return True
        return abs(self.value.graphical - self.value.analytic) <= TOLERANCE * self.size + self.allowance

    def tidy(self, number: float) -> float:
        """For print: rounding noise reads as 0."""
        return number if abs(number) > _NOISE * self.size else 0.0


def compare(values: Mapping[str, Value], least_sizes: Mapping[str, float] | None = None) -> dict[str, Comparison]:
    """Each value is judged against the largest analytic one of its unit, or `least_sizes[unit]` if that is more."""
    sizes = dict(least_sizes or {})
    for value in values.values():
        sizes[value.unit] = max(sizes.get(value.unit, 0.0), abs(value.analytic))
    return {name: Comparison(value, sizes[value.unit]) for name, value in values.items()}


def disagreement(comparisons: Mapping[str, Comparison]) -> Message | None:
    failed = [name for name, comparison in comparisons.items() if not comparison.agrees]
    return say("sheet.disagree", names=failed[:_MOST_NAMED], count=len(failed)) if failed else None


def count_compared(comparisons: Mapping[str, Comparison]) -> int:
    return sum(one.value.checked for one in comparisons.values())


def verdict(comparisons: Mapping[str, Comparison]) -> Message:
    """What was checked, and what was not."""
    checked = count_compared(comparisons)
    if not checked:
        return say("sheet.one_route")
    constructed = sum(one.value.checked and one.constructed for one in comparisons.values())
    unchecked = len(comparisons) - checked
    return disagreement(comparisons) or say(
        "sheet.agree",
        count=checked,
        graphical=say("sheet.constructed", count=constructed) if constructed else "",
        rest=say("sheet.unchecked", count=unchecked) if unchecked else "",
    )

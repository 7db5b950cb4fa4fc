"""A material's curve of critical stress, and its table of buckling factors."""

import itertools
import math
from dataclasses import dataclass

from graphplan._files.rounding import SLACK
from graphplan._topics.strength.column.model import Factors, Material


@dataclass(frozen=True)
class Curve:
    """Euler's formula holds from the slenderness `limit` up, and Yasinsky's from `short` to there."""

    material: Material

    @property
    def limit(self) -> float:
        material = self.material
        if material.proportional:
            return math.pi * math.sqrt(material.modulus / material.proportional)
        assert material.limit
        return material.limit

    @property
    def short(self) -> float:
        """With a yield stress, it is where Yasinsky's curve comes down to that."""
        material = self.material
        if not (material.yield_stress and material.yasinsky):
            return min(material.short, self.limit)
        a, b, c = (*material.yasinsky, 0.0)[:3]
        excess = a - material.yield_stress
        meeting = 2 * excess / (b + math.sqrt(max(b**2 - 4 * c * excess, 0.0)))
        return min(max(meeting, 0.0), self.limit)

    @property
    def falls_to_the_limit(self) -> bool:
        """Whether Yasinsky's stress is still falling there, and above zero."""
        return 0 < self.yasinsky(self.limit) <= self.yasinsky(0.999 * self.limit)

    def regime(self, slenderness: float) -> str:
        if slenderness >= self.limit * (1 - SLACK):
            return "euler"
        if not self.material.yasinsky:
            raise self.material.place.error("buckling.stocky", slenderness=slenderness, limit=self.limit)
        return "short" if slenderness < self.short else "yasinsky"

    def euler(self, slenderness: float) -> float:
        return math.pi**2 * self.material.modulus / slenderness**2

    def yasinsky(self, slenderness: float) -> float:
        return sum(one * (-slenderness) ** power for power, one in enumerate(self.material.yasinsky))

    def critical(self, slenderness: float) -> float:
        if self.regime(slenderness) == "euler":
            return self.euler(slenderness)
        return min(self.yasinsky(max(slenderness, self.short)), self.material.yield_stress or math.inf)

    def rows_around(self, slenderness: float) -> Factors:
        """The two rows of the table that it lies between; none if it is past the end."""
        for before, after in itertools.pairwise(self.material.factors):
            if slenderness <= after[0] * (1 + SLACK):
                return before, after
        return ()

"""A built-up section for a beam or a column to use."""

from dataclasses import dataclass
from functools import cached_property

from graphplan._mechanics.sections.model import Layout
from graphplan._methods.sections.inertia import central_moments, is_principal, own_moments, principal_moments
from graphplan._methods.sections.tally import Tally
from graphplan._worksheet.sheet import Worksheet


@dataclass(frozen=True)
class BuiltUp:
    """In SI. The moments are about central axes, and `angle` leads from x to the axis of the greatest."""

    layout: Layout

    def write(self, sheet: Worksheet, prefix: str, *, principal: bool = True) -> Tally:
        """Puts the working on a worksheet, under names such as `prefix` + "I_min"."""
        tally = Tally(self.layout, sheet, prefix)
        for _ in self.layout.parts:
            own_moments(tally, tally.add_part())
        tally.sum_up()
        central_moments(tally)
        if principal:
            principal_moments(tally)
        return tally

    @cached_property
    def tally(self) -> Tally:
        return self.write(Worksheet(), "")

    @property
    def size(self) -> complex:
        return self.layout.extent

    @property
    def area(self) -> float:
        return self.tally["A"].value

    @property
    def centroid(self) -> complex:
        return complex(self.tally["x_C"].value, self.tally["y_C"].value)

    @property
    def inertia_x(self) -> float:
        return self.tally["I_x"].value

    @property
    def inertia_y(self) -> float:
        return self.tally["I_y"].value

    @property
    def product(self) -> float:
        return 0.0 if self.is_principal else self.tally["I_xy"].value

    @property
    def is_principal(self) -> bool:
        return is_principal(self.tally)

    @property
    def angle(self) -> float:
        return self.tally["alpha_u"].value

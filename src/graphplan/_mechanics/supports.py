"""Supports in a plane, as plain data: where each one is, and what it holds."""

from dataclasses import dataclass

from graphplan._language.markup import symbol
from graphplan._mechanics.loads import Couple, Force

HOLD_A_POINT = ("pin", "fixed")  # their force may have any direction
CLAMPS = ("fixed", "sliding", "double sliding")  # they give a couple
LINKS = ("rope", "rod")  # their force runs along them, and is positive in tension
CONTACTS = ("surface", "corner")  # they only push
LETTERS = {"rope": "T", "rod": "S", "surface": "N", "corner": "N"}  # of a reaction; any other is R


@dataclass(frozen=True)
class Support:
    """`type` is a file's word: "roller", or one of those above. `point` is what the place `at` is called.

    Where the line of its force is known, `way` is the unit vector along which that force counts as positive.
    """

    name: str
    type: str
    at: complex
    way: complex = 1j
    point: str = ""

    @property
    def forces(self) -> tuple[Force, ...]:
        """The unknowns Rx_A and Ry_A, written X and Y; or R_A along `way`; or none."""
        if self.type in HOLD_A_POINT:
            return self._force("Rx", "X", 1 + 0j), self._force("Ry", "Y", 1j)
        if self.type == "double sliding":
            return ()
        return (self._force("R", "R", self.way),)

    @property
    def reactions(self) -> tuple[Force | Couple, ...]:
        """Its forces, and then a clamp's couple MR_A, counter-clockwise."""
        if self.type not in CLAMPS:
            return self.forces
        return (*self.forces, Couple(f"MR_{self.name}", symbol("M", self.name), self.at, point=self.point))

    def _force(self, prefix: str, letter: str, way: complex) -> Force:
        return Force(f"{prefix}_{self.name}", symbol(letter, self.name), self.at, way, point=self.point)

"""The four usual planetary reducers, and what a set of teeth must meet in them."""

import math
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Scheme:
    """Wheel 1 meshes with the planet, and the planet with the fixed wheel: +1 externally, −1 internally."""

    name: str
    first: int
    second: int
    is_stepped: bool = True

    @property
    def sign(self) -> int:
        """Of the ratio with the carrier stopped."""
        return self.first * self.second


# In the order in which they are tried: the simplest and most efficient first.
SCHEMES = {
    scheme.name: scheme
    for scheme in (
        Scheme("single", 1, -1, is_stepped=False),
        Scheme("external-internal", 1, -1),
        Scheme("internal-internal", -1, -1),
        Scheme("external-external", 1, 1),
    )
}


@dataclass(frozen=True)
class Least:
    """The fewest teeth: in an external mesh; in an internal one for the `pinion`, the `ring` and between them."""

    external: int = 17
    pinion: int = 20
    ring: int = 85
    difference: int = 8


@dataclass(frozen=True)
class ToothSet:
    """A single planet is both wheel 2 and wheel 3 of `four`."""

    scheme: Scheme
    four: tuple[int, int, int, int]
    by_carrier: bool

    @property
    def teeth(self) -> tuple[int, ...]:
        return self.four if self.scheme.is_stepped else (*self.four[:2], self.four[3])

    @property
    def wheel_to_carrier(self) -> Fraction:
        z1, z2, z3, z4 = self.four
        return 1 - Fraction(self.scheme.sign * z2 * z4, z1 * z3)

    @property
    def ratio(self) -> Fraction:
        return 1 / self.wheel_to_carrier if self.by_carrier else self.wheel_to_carrier

    @property
    def spans(self) -> tuple[int, int]:
        """Twice the centre distance of each mesh, in modules."""
        z1, z2, z3, z4 = self.four
        return z1 + self.scheme.first * z2, z4 + self.scheme.second * z3

    @property
    def size(self) -> int:
        """The diameter, in modules, that the pitch circles sweep."""
        return max(self.spans) + max(self.four[1:3])

    def extra_turns(self, planets: int) -> int | None:
        """The least whole p that makes z1·i·(1 + kp)/k whole, if there is one."""
        passed = self.four[0] * self.wheel_to_carrier
        if passed.numerator % planets:
            return None
        return -pow(planets, -1, passed.denominator) % passed.denominator

    def fits_if_turned(self, planets: int) -> bool:
        """Whether stepped planets go in if each is first turned to a tooth of its own, which the rule above forbids."""
        z1, z2, z3, z4 = self.four
        return (z1 * z3 - self.scheme.sign * z2 * z4) % (planets * math.gcd(z2, z3)) == 0

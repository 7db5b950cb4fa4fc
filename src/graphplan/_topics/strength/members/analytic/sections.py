"""A cross-section's properties by integration over its height, and not from the handbook's formulas."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from graphplan._topics.strength.members.model import CrossSection

if TYPE_CHECKING:
    from graphplan._solvers.sections import Bent

_GAUSS_POINT = math.sqrt(1 / 3)  # two points at this share of a half-interval integrate a cubic exactly
_TERMS = 4000  # of a series that falls as the fifth power


@dataclass(frozen=True)
class Properties:
    """What is not known is 0. `top` and `bottom` are the moduli of those fibres."""

    area: float = 0.0
    inertia: float = 0.0
    top: float = 0.0
    bottom: float = 0.0
    torsion_inertia: float = 0.0
    torsion_modulus: float = 0.0
    shear_on_axis: float = 0.0
    built_up: "Bent | None" = None

    @cached_property
    def shear(self) -> float:
        """The greatest shear stress per unit of shear force."""
        return self.built_up.shear if self.built_up else self.shear_on_axis

    @property
    def has_two_moduli(self) -> bool:
        return not math.isclose(self.top, self.bottom, rel_tol=1e-7)

    @property
    def doubt(self) -> float:
        """The share by which a result that rests on these may be off."""
        if not self.built_up:
            return 0.0
        from graphplan._solvers.sections import SAMPLED

        return SAMPLED + self.built_up.section.doubt


@lru_cache(maxsize=128)
def properties_of(section: CrossSection) -> Properties:
    if section.layout:
        return _built_up(section)
    if section.is_round:
        return _round(section.height / 2, section.bore / 2)
    if section.shape == "rectangle":
        return _rectangle(section.width, section.height)
    together = section.count
    return Properties(
        area=together * section.area,
        inertia=together * section.inertia,
        top=together * section.modulus,
        bottom=together * section.modulus,
        torsion_inertia=section.torsion_inertia,
        torsion_modulus=section.torsion_modulus,
        shear_on_axis=section.static_moment / section.inertia / (together * section.web) if section.web else 0.0,
    )


def _integral(power: int, low: float, high: float) -> float:
    """Of a variable to a power of 3 at most."""
    half = (high - low) / 2
    return half * sum((low + half * (1 + way * _GAUSS_POINT)) ** power for way in (-1, 1))


def _round(radius: float, inner: float) -> Properties:
    """As thin rings."""
    polar = math.tau * _integral(3, inner, radius)
    inertia = polar / 2
    static_moment = 2 * _integral(2, inner, radius)
    return Properties(
        area=math.tau * _integral(1, inner, radius),
        inertia=inertia,
        top=inertia / radius,
        bottom=inertia / radius,
        torsion_inertia=polar,
        torsion_modulus=polar / radius,
        shear_on_axis=static_moment / (inertia * 2 * (radius - inner)),
    )


def _rectangle(width: float, height: float) -> Properties:
    """As level strips."""
    reach = height / 2
    inertia = width * _integral(2, -reach, reach)
    short, long = sorted((width, height))
    stiffness, stress = _prandtl(float(f"{long / short:.14g}"))
    return Properties(
        area=width * _integral(0, -reach, reach),
        inertia=inertia,
        top=inertia / reach,
        bottom=inertia / reach,
        torsion_inertia=stiffness * short**4,
        torsion_modulus=stiffness / stress * short**3,
        shear_on_axis=_integral(1, 0, reach) / inertia,
    )


@lru_cache(maxsize=128)
def _prandtl(long: float) -> tuple[float, float]:
    """For a rectangle 1 by `long` with G·θ = 1, the torque and the greatest stress, from Prandtl's stress function."""
    torque = long / 3
    stress = 1.0
    for n in range(1, _TERMS, 2):
        wave = n * math.pi
        fading = math.exp(-wave * long / 2)
        torque -= 64 / wave**5 * (1 - fading**2) / (1 + fading**2)
        stress -= 16 / wave**2 * fading / (1 + fading**2)
    return torque, stress


def _built_up(section: CrossSection) -> Properties:
    from graphplan._solvers.sections import bent  # a plain beam starts sooner without it

    assert section.layout
    whole = bent(section.layout, is_held=section.held_sideways)
    return Properties(whole.section.area, whole.inertia, whole.top_modulus, whole.bottom_modulus, built_up=whole)

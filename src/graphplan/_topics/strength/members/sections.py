"""Cross-sections and their properties, in SI."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from graphplan._mechanics.profiles import Row, figure_of, profile_rows

if TYPE_CHECKING:
    from graphplan._methods.sections.bending import Bending

_ODD = range(1, 40, 2)
_SUM_OF_ODD_FIFTH_POWERS = 1.0045237627951396  # (31/32)·ζ(5); what is left of the series then converges at once
_CATALAN = 0.915965594177219


@dataclass(frozen=True)
class Section:
    """A property is 0 where it is not known. A section with no `shape` is known by its properties alone.

    `shear` is the greatest shear stress per unit of shear force, S/(I·b). `width` is that of one of `count` profiles.
    A `built_up` one may have two `moduli`, for its top and its bottom fibre; `modulus` is then the lesser.
    """

    shape: str = ""
    area: float = 0.0
    inertia: float = 0.0
    modulus: float = 0.0
    shear: float = 0.0
    torsion_inertia: float = 0.0
    torsion_modulus: float = 0.0
    rigidity: float = 0.0
    height: float = 0.0
    width: float = 0.0
    bore: float = 0.0
    web: float = 0.0
    flange: float = 0.0
    designation: str = ""
    count: int = 1
    built_up: "Bending | None" = None
    moduli: tuple[float, ...] = ()


def built_up(bending: "Bending") -> Section:
    top, bottom = (bending.inertia / abs(bending.above_axis(fibre)) for fibre in bending.fibres)
    return Section(
        shape="built-up",
        area=bending.section.area,
        inertia=bending.inertia,
        modulus=min(top, bottom),
        shear=abs(bending.shear(cut)) if (cut := bending.worst_cut) else 0.0,
        height=bending.section.size.imag,
        width=bending.section.size.real,
        built_up=bending,
        moduli=() if math.isclose(top, bottom, rel_tol=1e-7) else (top, bottom),
    )


def circle(diameter: float, bore: float = 0.0) -> Section:
    inertia = math.pi * (diameter**4 - bore**4) / 64
    return Section(
        shape="ring" if bore else "round",
        area=math.pi * (diameter**2 - bore**2) / 4,
        inertia=inertia,
        modulus=2 * inertia / diameter,
        shear=(diameter**2 + diameter * bore + bore**2) / (12 * inertia),
        torsion_inertia=2 * inertia,
        torsion_modulus=4 * inertia / diameter,
        height=diameter,
        width=diameter,
        bore=bore,
    )


def rectangle(width: float, height: float) -> Section:
    short, long = sorted((width, height))
    stress_factor, stiffness_factor = torsion_factors(long / short)
    return Section(
        shape="rectangle",
        area=width * height,
        inertia=width * height**3 / 12,
        modulus=width * height**2 / 6,
        shear=1.5 / (width * height),
        torsion_inertia=stiffness_factor * long * short**3,
        torsion_modulus=stress_factor * long * short**2,
        height=height,
        width=width,
    )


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


def profiles(shape: str, count: int = 1) -> list[Section]:
    """The rolled profiles of one table, lightest first, as `count` of them side by side."""
    return [profile(shape, row, count) for row in profile_rows(shape)]


def profile(shape: str, row: Row, count: int) -> Section:
    modulus, first_moment = (figure_of(row, key, "cm3") / 1e6 for key in ("Wx", "Sx"))
    height, width, web, flange = (float(row[f"{key}_mm"]) / 1000 for key in "hbst")
    inertia = count * float(row["Ix_cm4"]) / 1e8
    return Section(
        shape=shape,
        area=count * float(row["A_cm2"]) / 1e4,
        inertia=inertia,
        modulus=count * modulus,
        shear=first_moment / (inertia * web),
        height=height,
        width=width,
        web=web,
        flange=flange,
        designation=row["designation"],
        count=count,
    )


def bending_shear(section: Section) -> list[tuple[float, float]]:
    """Zhuravsky's shear stress per unit of shear force, as (height above the axis, stress) up to the top fibre."""
    top, shares = section.height / 2, [index / 16 for index in range(17)]
    if section.web:
        neck = top - section.flange
        web = [(y, section.shear - y**2 / (2 * section.inertia)) for y in (neck * s for s in shares)]
        return [*web, (neck, web[-1][1] * section.web / section.width), (top, 0.0)]
    if not section.bore:
        return [(top * share, section.shear * (1 - share**2)) for share in shares]
    hole = section.bore / 2
    heights = [hole * math.sin(share * math.pi / 2) for share in shares] + [hole + (top - hole) * s for s in shares[1:]]
    chords = ((y, math.sqrt(max(top**2 - y**2, 0)), math.sqrt(max(hole**2 - y**2, 0))) for y in heights)
    return [(y, (outer**2 + outer * inner + inner**2) / (3 * section.inertia)) for y, outer, inner in chords]

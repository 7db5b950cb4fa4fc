"""The diagrams and results of a member: their names, symbols and units, and what either route hands back."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from graphplan._drawing.piecewise import Piece, Piecewise
from graphplan._topics.strength.members.model import Member, Support

DIAGRAMS = {
    "bar": ("N", "sigma", "u"),
    "shaft": ("T", "tau", "theta", "phi"),
    "beam": ("N", "Q", "M", "theta", "w"),
}
LETTERS = {"sigma": "σ", "tau": "τ", "theta": "θ", "phi": "φ", "delta": "δ", "Delta": "Δ", "alpha": "α"}
_UNITS = {"N": "N", "Q": "N", "T": "N*m", "M": "N*m", "sigma": "Pa", "tau": "Pa", "u": "m", "w": "m", "phi": "rad"}
_ROUNDING = 1e-13


def unit_of(kind: str, diagram: str) -> str:
    return _UNITS.get(diagram) or ("rad/m" if kind == "shaft" else "rad")


def axial_names(kind: str) -> tuple[str, str, str]:
    """The force along the axis, its stress and its displacement."""
    return ("T", "tau", "phi") if kind == "shaft" else ("N", "sigma", "u")


def axial_reaction(kind: str, support: Support) -> str:
    if support.type == "balance":
        return "M_bal"
    return {"bar": "R_", "shaft": "MR_", "beam": "H_"}[kind] + support.name


def stress_divisors(member: Member) -> list[float]:
    """What turns the force along the axis into a stress."""
    return [one.section.torsion_modulus if member.kind == "shaft" else one.section.area for one in member.segments]


def diagrams_of(member: Member) -> tuple[str, ...]:
    """Those for which the file gives enough."""
    if member.kind == "beam":
        bent = member.bending_rigidity.is_true
        known = {"N": member.is_stretched, "theta": bent, "w": bent}
    else:
        _, stress, displacement = axial_names(member.kind)
        stiff = member.axial_rigidity.is_true
        known = {stress: all(stress_divisors(member)), displacement: stiff, "theta": stiff}
    return tuple(name for name in DIAGRAMS[member.kind] if known.get(name, True))


def natural_size(member: Member, diagram: str) -> float:
    """How large the ordinates would be if no load offset another."""
    force, length = member.load_size or 1.0, member.length
    if diagram in ("sigma", "tau"):
        return force / min(stress_divisors(member))
    if member.kind == "beam":
        turn = length**2 / max(member.bending_rigidity.values)
        return force * {"M": length, "theta": turn, "w": turn * length}.get(diagram, 1.0)
    strain = 1 / max(member.axial_rigidity.values)
    return force * {"theta": strain, "u": strain * length, "phi": strain * length}.get(diagram, 1.0)


def diagram(member: Member, name: str, pieces: list[Piece]) -> Piecewise:
    return Piecewise(tuple(pieces), _ROUNDING * natural_size(member, name))


@dataclass(frozen=True)
class Solved:
    """What a route finds."""

    member: Member
    reactions: Mapping[str, float]
    diagrams: Mapping[str, Piecewise]


@dataclass(frozen=True)
class Shown:
    """A unit for print, of which one is `size` in SI."""

    unit: str
    size: float = 1.0


_FIXED = {"Pa": Shown("MPa", 1e6), "m": Shown("mm", 1e-3), "rad": Shown("mrad", 1e-3), "W": Shown("kW", 1e3)}
_FIXED |= {"rad/m": Shown("deg/m", math.pi / 180), "m3": Shown("cm3", 1e-6), "m4": Shown("cm4", 1e-8)}


def shown(member: Member, unit: str, value: float = 0.0) -> Shown:
    """The unit in which engineers write such a quantity. One sheet keeps to either N or kN."""
    if unit.startswith("N"):
        return Shown("k" + unit, 1e3) if member.load_size >= 2000 else Shown(unit)
    if unit == "m2":
        return Shown("cm2", 1e-4) if value >= 2e-4 else Shown("mm2", 1e-6)
    return _FIXED.get(unit, Shown(unit))


def shown_place(member: Member) -> Shown:
    """The unit of distances along the member."""
    return Shown("m") if member.length >= 0.8 else Shown("mm", 1e-3)

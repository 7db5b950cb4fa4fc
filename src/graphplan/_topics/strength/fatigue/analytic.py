"""The margins by Serensen's formulas, with nothing drawn, and the diameters as the least that pass."""

import math
from collections.abc import Mapping

import numpy as np

from graphplan._solvers.standard_sizes import least_passing, standard_from
from graphplan._topics.strength.fatigue.model import Cycle, Shaft

_SECTION_NAMES = {"bending": "W", "torsion": "Wp", "axial": "A"}


def results(shaft: Shaft) -> dict[str, float]:
    """Not every problem needs all of these."""
    found = _static_sizing(shaft) if shaft.has_section and not shaft.diameter else {}
    diameter = shaft.diameter or found.get("d", 0.0)
    found |= _at_diameter(shaft, diameter)
    required = shaft.required
    if not (required and shaft.has_section):
        return found
    shortfall = required / _least_margin(found)
    if shortfall <= 1:
        return found | {"d_chosen": diameter}
    least = diameter * (math.sqrt(shortfall) if shaft.is_rod else math.cbrt(shortfall))
    chosen = least_passing(lambda trial: _least_margin(_at_diameter(shaft, trial)) / required, least, shaft.rounding)
    found |= {f"{name}_chosen": value for name, value in _at_diameter(shaft, chosen).items()}
    return found | {"d_required": least, "d_chosen": chosen}


def _static_sizing(shaft: Shaft) -> dict[str, float]:
    """From the stress in a shaft of diameter 1."""
    assert shaft.yield_stress and shaft.required
    allowed = shaft.yield_stress / shaft.required
    stress = _by_third_theory(shaft, 1.0)
    least = math.sqrt(stress / allowed) if shaft.is_rod else math.cbrt(stress / allowed)
    return {
        "sigma_allowed": allowed,
        "M_eq": stress * _section(shaft, "bending", 1.0),
        "d_static": least,
        "d": standard_from(least, shaft.rounding),
    }


def _at_diameter(shaft: Shaft, diameter: float) -> dict[str, float]:
    found: dict[str, float] = {}
    shares = []
    for cycle in shaft.cycles:
        name = cycle.name
        peak = _peak(shaft, cycle, diameter)
        mean = peak * (1 + cycle.ratio) / 2
        amplitude = peak - mean
        found[_SECTION_NAMES[cycle.loading]] = _section(shaft, cycle.loading, diameter)
        found |= {f"{name}_max": peak, f"{name}_min": mean - amplitude, f"{name}_m": mean, f"{name}_a": amplitude}
        if cycle.tires:
            diameters, factors = zip(*cycle.size_factors, strict=True)
            size_factor = float(np.interp(diameter, diameters, factors))
            weakening = cycle.concentration / size_factor / shaft.surface_factor
            margin = cycle.endurance / (weakening * amplitude + cycle.sensitivity * mean)
            ray = math.hypot(mean, amplitude)
            found |= {f"K_{name}_D": weakening, f"{name}_limit": cycle.endurance / weakening}
            found |= {f"n_{name}": margin, f"{name}_OM": ray, f"{name}_ON": margin * ray}
            shares.append(1 / margin)
    return found | {"n": 1 / math.hypot(*shares)} | _against_yield(shaft, diameter)


def _against_yield(shaft: Shaft, diameter: float) -> dict[str, float]:
    own = {
        f"n_yield_{cycle.name}": cycle.yield_stress / _peak(shaft, cycle, diameter)
        for cycle in shaft.cycles
        if cycle.yield_stress
    }
    if len(own) == len(shaft.cycles):
        return own | {"n_yield": 1 / math.hypot(*(1 / margin for margin in own.values()))}
    return {"n_yield": shaft.yield_stress / _by_third_theory(shaft, diameter)} if shaft.yield_stress else {}


def _least_margin(found: Mapping[str, float]) -> float:
    return min(found["n"], found.get("n_yield", math.inf))


def _by_third_theory(shaft: Shaft, diameter: float) -> float:
    """The difference of the principal stresses, when all the loads are at their peaks."""
    normal = sum(_peak(shaft, cycle, diameter) for cycle in shaft.cycles if not cycle.is_shear)
    shear = sum(_peak(shaft, cycle, diameter) for cycle in shaft.cycles if cycle.is_shear)
    least, greatest = np.linalg.eigvalsh([[normal, shear], [shear, 0.0]])
    return float(greatest - least)


def _peak(shaft: Shaft, cycle: Cycle, diameter: float) -> float:
    return cycle.peak / _section(shaft, cycle.loading, diameter) if shaft.has_section else cycle.peak


def _section(shaft: Shaft, loading: str, diameter: float) -> float:
    """The area or the modulus that a load is divided by."""
    radius = diameter / 2
    if loading == "axial":
        return math.pi * radius**2
    modulus = (math.pi / 4 if shaft.exact_moduli else 0.8) * radius**3
    return 2 * modulus if loading == "torsion" else modulus

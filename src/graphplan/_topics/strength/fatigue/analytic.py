"""The margins by Serensen's formulas, with nothing drawn."""

import math

from graphplan._topics.strength.fatigue.model import Cycle, Shaft


def _peak(shaft: Shaft, cycle: Cycle, diameter: float) -> float:
    if not shaft.has_section:
        return cycle.peak
    modulus = (math.pi / 32 if shaft.exact_moduli else 0.1) * diameter**3
    return cycle.peak / {"bending": modulus, "torsion": 2 * modulus, "axial": math.pi * diameter**2 / 4}[cycle.loading]


def margins(shaft: Shaft, diameter: float) -> dict[str, float]:
    """With the lengths of the rays to the working point and to the limit line."""
    found: dict[str, float] = {}
    shares = []
    for cycle in (cycle for cycle in shaft.cycles if cycle.tires):
        peak = _peak(shaft, cycle, diameter)
        weakening = cycle.concentration / (cycle.size_factor(diameter) * shaft.surface_factor)
        felt = peak * (weakening * (1 - cycle.ratio) + cycle.sensitivity * (1 + cycle.ratio)) / 2
        margin, ray = cycle.endurance / felt, peak * math.sqrt((1 + cycle.ratio**2) / 2)
        found |= {f"n_{cycle.name}": margin, f"{cycle.name}_OM": ray, f"{cycle.name}_ON": margin * ray}
        shares.append(1 / margin)
    return found | {"n": 1 / math.hypot(*shares)}

"""The units in which people read results, as against the SI in which they are kept."""

_ALWAYS = {"Pa": ("MPa", 1e6), "m2": ("mm2", 1e-6), "m3": ("cm3", 1e-6), "m4": ("cm4", 1e-8)}
_WHEN_LARGE = {"N": "kN", "N*m": "kN*m", "W": "kW"}


def readable(unit: str, largest: float) -> tuple[str, float]:
    """A unit for values up to `largest`, and its size in SI."""
    if unit in _WHEN_LARGE and largest >= 1e4:
        return _WHEN_LARGE[unit], 1e3
    if unit == "m" and 0 < largest < 0.5:
        return "mm", 1e-3
    return _ALWAYS.get(unit, (unit, 1.0))

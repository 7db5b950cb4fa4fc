"""A warning for a quantity that lies far outside what its field knows, which is mostly a slip of the unit."""

from graphplan._files.entries import Entry
from graphplan._language.catalogue import Amount
from graphplan._language.units import in_si


def usual_number(entry: Entry, least: float, most: float, unit: str) -> float:
    """As `entry.number()`. The limits are in `unit`, and a zero is taken as meant."""
    value = entry.number()
    shown = value / in_si(unit)[1]
    if shown and not least <= round(shown, 9) <= most:
        limits = {"least": Amount(least, unit), "most": Amount(most, unit)}
        entry.warn("problem.unusual", value=Amount(shown, unit), **limits)
    return value

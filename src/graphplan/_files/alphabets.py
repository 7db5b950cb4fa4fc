"""Letters that look the same in the Latin and the Cyrillic alphabet, which people mix without seeing it."""

from collections.abc import Iterable

_CYRILLIC = "АВСЕНІКМОРТХУаеосрхуі"
_LATIN = "ABCEHIKMOPTXYaeocpxyi"
LOOKALIKES = str.maketrans(_CYRILLIC, _LATIN)
TO_CYRILLIC = str.maketrans(_LATIN + "kmt", _CYRILLIC + "кмт")
LOWERED_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def look(name: str) -> str:
    """The same for all names that the eye takes for one."""
    return name.translate(LOOKALIKES).translate(LOWERED_DIGITS).replace("к", "k").replace("ϕ", "φ").replace("µ", "μ")


def twin_of(typed: str, names: Iterable[str]) -> str | None:
    """The name as typed, or else the only one that looks like it."""
    twins = [name for name in names if look(name) == look(typed)]
    if typed in twins:
        return typed
    return twins[0] if len(twins) == 1 else None

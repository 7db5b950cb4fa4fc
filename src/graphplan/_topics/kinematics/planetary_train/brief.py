"""What a file asks of a planetary reducer, on its own or as a stage of a drive."""

from dataclasses import asdict, dataclass, replace

from graphplan._files.entries import Entry, Table
from graphplan._files.errors import Place
from graphplan._topics.kinematics.planetary_train.schemes import SCHEMES, Least, Scheme, ToothSet

BRIEF_KEYS = ("scheme", "planets", "input", "teeth", "tolerance", "least_teeth", "most_teeth")
_MOST_SEARCHED = 300
_MOST_TEETH = 1000


@dataclass(frozen=True)
class Brief:
    """What is None is left to the search. `own` is a set of the user's, which is only checked."""

    scheme: Scheme | None
    planets: int
    by_carrier: bool | None
    tolerance: float | None
    least: Least
    most: int
    place: Place
    own: ToothSet | None = None

    def is_by_carrier(self, scheme: Scheme) -> bool:
        """Two like meshes reduce from the carrier to the wheel."""
        return scheme.sign > 0 if self.by_carrier is None else self.by_carrier


def read_brief(table: Table) -> Brief:
    usual = asdict(Least())
    least = table.get("least_teeth", {}).table(*usual)
    brief = Brief(
        SCHEMES[table["scheme"].choice(SCHEMES)] if "scheme" in table else None,
        table.get("planets", 3).integer(1, 12),
        table["input"].choice(("wheel", "carrier")) == "carrier" if "input" in table else None,
        table["tolerance"].within(0, 0.1) if "tolerance" in table else None,
        Least(*(least.get(key, count).integer(1 if key == "difference" else 6, 200) for key, count in usual.items())),
        table.get("most_teeth", 200).integer(20, _MOST_SEARCHED),
        table.get("ratio", 1).place,
    )
    if "teeth" not in table:
        return brief
    table.refuse("most_teeth", *["tolerance"] * ("ratio" not in table), beside="teeth")
    return replace(brief, own=_own_set(table["teeth"], brief))


def _own_set(entry: Entry, brief: Brief) -> ToothSet:
    teeth = [item.integer(6, _MOST_TEETH) for item in entry.at_most(4)]
    scheme = brief.scheme or SCHEMES["single" if len(teeth) == 3 else "external-internal"]
    if len(teeth) != 3 + scheme.is_stepped:
        raise entry.error("planetary.tooth_count", count=3 + scheme.is_stepped, scheme=scheme.name)
    own = ToothSet(scheme, (teeth[0], teeth[1], teeth[-2], teeth[-1]), brief.is_by_carrier(scheme))
    if min(own.spans) <= 0:
        raise entry.error("planetary.small_ring")
    if not own.wheel_to_carrier:
        raise entry.error("planetary.standing")
    return own

"""The given data, as the first steps of the worksheet."""

from graphplan._language.catalogue import Language, Message, say
from graphplan._topics.strength.rods.model import Rod, System
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.sheet import Worksheet, quantity

LOADS = {"force": ("P", "kN"), "couple": ("M", "kN*m"), "line": ("q", "kN/m")}
_MATERIALS = ("steel", "copper", "brass", "bronze", "aluminium", "duralumin", "cast_iron", "wood", "concrete")
_SPELLINGS = {"aluminum": "aluminium", "cast iron": "cast_iron", "timber": "wood"}


def give(sheet: Worksheet, system: System) -> None:
    sheet.section(say("note.given"), "scheme")
    for load in system.loads:
        (letter, unit), what = LOADS[load.kind], say(f"rods.given.{load.kind}", at=load.at, end=load.end)
        is_alone = sum(other.kind == load.kind for other in system.loads) == 1
        symbol = letter if is_alone else f"{letter}_{{{load.number}}}"
        sheet.given(f"{load.kind}.{load.number}", symbol, load.size, unit, what)
    for rod in system.rods:
        _give_rod(sheet, system, rod)
    if system.margin:
        sheet.given("margin", "[n]", system.margin, "", say("rods.given.margin"))
    sheet.show("scheme")


def _give_rod(sheet: Worksheet, system: System, rod: Rod) -> None:
    material = rod.material
    is_even = material.allowable.get(1) == material.allowable.get(-1)
    for key, letter, value, unit in (
        ("length", "l", rod.length, "m"),
        ("ratio", "a", not system.sized_apart and rod.area, "")
        if system.areas_sought
        else ("area", "A", rod.area, "mm2"),
        ("modulus", "E", material.modulus, "GPa"),
        ("allowable", "[σ]", is_even and material.allowable.get(1), "MPa"),
        ("tension", "[σ_{+}]", not is_even and material.allowable[1], "MPa"),
        ("compression", "[σ_{−}]", not is_even and material.allowable[-1], "MPa"),
        ("yield", "σ", material.yield_stress, "MPa"),
        ("expansion", "α", rod.heating and material.expansion, "1/K"),
        ("heating", "Δt", rod.heating, "K"),
        ("misfit", "Δ", rod.misfit, "mm"),
        ("gap", "δ", rod.gap, "mm"),
    ):
        if value:
            what = say("rods.given.of", what=say(f"rods.given.{key}"), rod=rod_name(rod))
            symbol = f"{letter}_{{{'T' * (key == 'yield')}{rod.number}}}"
            sheet.given(f"{key}.{rod.number}", symbol, value, unit, what)


def material_name(rod: Rod) -> Message | str:
    """The usual English names are translated; any other is the user's text."""
    word = rod.material.name.casefold()
    key = _SPELLINGS.get(word, word)
    return say(f"rods.material.{key}") if key in _MATERIALS else rod.material.name[:16]


def limit_index(system: System) -> str:
    return Language(system.settings.language).text("rods.index.limit")


def rod_name(rod: Rod) -> Message:
    return (
        say("rods.rod_of", number=rod.number, material=material_name(rod))
        if rod.material.name
        else say("rods.rod", number=rod.number)
    )


def give_resultants(sheet: Worksheet, system: System) -> None:
    spread = [load for load in system.loads if load.kind == "line"]
    if spread:
        sheet.say("rods.say.resultant")
    for load in spread:
        size = sheet[f"line.{load.number}"]
        span = quantity(load.at + load.end, system.resultant(load) / load.size, "m")
        sheet.work(f"resultant.{load.number}", "Q" + size.symbol[1:], size * span, "kN")


def allowable(sheet: Worksheet, rod: Rod, side: float) -> Known:
    """In tension for a positive `side`."""
    own = f"{'compression' if side < 0 else 'tension'}.{rod.number}"
    return sheet.knowns.get(own) or sheet[f"allowable.{rod.number}"]


def relative_area(sheet: Worksheet, rod: Rod) -> Known:
    """Its area, or what stands for that while areas are sought."""
    return sheet.knowns.get(f"ratio.{rod.number}") or sheet[f"area.{rod.number}"]

"""What a reducer adds to its drive's table of data."""

from graphplan._language.catalogue import say
from graphplan._topics.drives.reducer.working.design import Design


def write_data(design: Design) -> None:
    def give(name: str, symbol: str, value: float, unit: str = "") -> None:
        design.datum(name, symbol, value, unit, say(f"reducer.given.{name}"))

    reducer = design.reducer
    for k, gear in enumerate(reducer.gears, 1):
        give(f"HB_{k}", f"HB_{{{k}}}", gear.hardness)
    give("K_HL", "K_{HL}", reducer.pair.life_factor)
    give("S_H", "[S_{H}]", reducer.pair.contact_safety)
    give("S_F", "[S_{F}]", reducer.pair.bending_safety)
    give("K_design", "K′_{Hβ}", reducer.pair.design_factor)
    give("psi_ba", "ψ_{ba}", reducer.pair.width_ratio)
    give("life", "[L_{h}]", reducer.life, "h")
    give("K_service", design.symbol("K", "service"), reducer.service_factor)
    give("K_temperature", "K_{T}", reducer.temperature_factor)
    for shaft in reducer.shafts:
        symbol = design.symbol("σ", "crushing", shaft.number)
        give(f"crushing_{shaft.number}", f"[{symbol}]", shaft.allowed_crushing, "MPa")
    give("S", "[S]", reducer.required_margin)

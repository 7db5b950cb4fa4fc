"""The shafts' margins against fatigue: bending in a symmetric cycle, torsion in one that starts from zero."""

from dataclasses import dataclass
from functools import partial

from graphplan._language.catalogue import say
from graphplan._topics.drives.reducer import standards
from graphplan._topics.drives.reducer.design import DISTANCE, THOUSAND, Design
from graphplan._topics.drives.reducer.layout import CENTRES
from graphplan._topics.drives.reducer.model import Shaft
from graphplan._topics.strength.fatigue.formulas import felt_stress, joint_margin, round_modulus
from graphplan._worksheet.expressions import Expression, Known
from graphplan._worksheet.sheet import quantity

_PLAIN_STEEL = "45 normalised"


@dataclass(frozen=True)
class _Section:
    """`name` ends the names of its results."""

    name: str
    diameter: Known
    moment: Known
    remedy: str
    key: str = ""


def check_fatigue(design: Design, shaft: Shaft, at_bearing: Known, at_gear: Known) -> None:
    """The moments are the resultants at the bearing by the shaft's end, and under the gear."""
    sheet, k = design.sheet, shaft.number
    sheet.part(say(f"reducer.shaft.{k}"), f"shaft{k}-moments")
    _material(design, shaft)
    _margin(design, shaft, _Section(shaft.supports[0], sheet[f"d_seat_{k}"], at_bearing, f"d_seat_{k}"))
    if k == 2:
        _margin(design, shaft, _Section("wheel", sheet["d_gear_2"], at_gear, "d_seat_2", "key_wheel"))
    elif sheet["df_1"].value < sheet["d_gear_1"].value:
        _margin(design, shaft, _Section("pinion", sheet["df_1"], at_gear, DISTANCE))


def _material(design: Design, shaft: Shaft) -> None:
    sheet, k = design.sheet, shaft.number
    steel = design.reducer.gears[0].steel if k == 1 else _PLAIN_STEEL
    if shaft.strength:
        sheet.say("reducer.say.strength")
        strength = design.stated(f"sigma_B_{k}", "σ_{B}", shaft.strength, "MPa")
    else:
        sheet.say("reducer.say.steel", steel=say(f"reducer.steel.{steel.replace(' ', '_')}"))
        blank = sheet["da_1" if k == 1 else "d_collar"]
        strength = sheet.take(f"sigma_B_{k}", "σ_{B}", partial(standards.steel_strength, steel), blank, unit="MPa")
    limit = sheet.work(f"sigma_limit_{k}", "σ_{−1}", 0.43 * strength, "MPa")
    sheet.work(f"tau_limit_{k}", "τ_{−1}", 0.58 * limit, "MPa")
    sheet.say("reducer.say.concentration")
    ratio = design.datum(f"concentration_{k}", "(K_{σ}/ε_{σ})", shaft.concentration)
    surface = design.datum(f"surface_{k}", "β", shaft.surface_factor)
    for name, letter, value in zip(("sigma", "tau"), "στ", shaft.sensitivities, strict=True):
        design.datum(f"psi_{name}_{k}", f"ψ_{{{letter}}}", value)
    sheet.work(f"K_sigma_D_{k}", "K_{σD}", ratio / surface)
    sheet.work(f"K_tau_D_{k}", "K_{τD}", (0.6 * ratio + 0.4) / surface)


def _modulus(design: Design, section: _Section, *, polar: bool) -> Expression:
    whole = round_modulus(section.diameter, polar=polar)
    if not section.key:
        return whole
    width, depth = design.sheet[f"{section.key}.b"], design.sheet[f"{section.key}.t1"]
    return whole - width * depth * (section.diameter - depth) ** 2 / (2 * section.diameter)


def _margin(design: Design, shaft: Shaft, section: _Section) -> None:
    sheet, k, name = design.sheet, shaft.number, section.name
    where = say(f"reducer.where.{name}") if len(name) > 1 else say("reducer.where.bearing", support=name)
    sheet.say("reducer.say.section", where=where, diameter=section.diameter, moment=section.moment)
    polar = sheet.work(f"Wp_{name}", "W_{p}", _modulus(design, section, polar=True), "mm3")
    shear = sheet.work(f"tau_a_{name}", "τ_{a}", design.of_shaft("T", k) * THOUSAND / (2 * polar), "MPa", as_shown=True)
    cycles = [("tau", "τ", shear, shear.named("τ_{m}"))]
    if section.moment.value > 1e-9 * design.of_shaft("T", k).value:
        modulus = sheet.work(f"W_{name}", "W", _modulus(design, section, polar=False), "mm3")
        normal = sheet.work(f"sigma_a_{name}", "σ_{a}", section.moment * THOUSAND / modulus, "MPa", as_shown=True)
        cycles.insert(0, ("sigma", "σ", normal, quantity("σ_{m}", 0, "MPa")))
    sheet.say("reducer.say.margins")
    margins = []
    for stress, letter, amplitude, mean in cycles:
        felt = felt_stress(sheet[f"K_{stress}_D_{k}"], amplitude, sheet[f"given.psi_{stress}_{k}"], mean)
        margins.append(sheet.work(f"S_{stress}_{name}", f"S_{{{letter}}}", sheet[f"{stress}_limit_{k}"] / felt))
    margin = sheet.work(f"S_{name}", f"S_{{{name if len(name) == 1 else CENTRES[k]}}}", joint_margin(margins))
    design.check(say("reducer.check.fatigue", where=where), margin, "≥", sheet["given.S"], section.remedy)

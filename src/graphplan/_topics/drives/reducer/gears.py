"""The spur pair: sized by contact stress, then checked for contact and for bending."""

import math
from collections.abc import Callable
from functools import partial

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._topics.drives.reducer import standards
from graphplan._topics.drives.reducer.design import DISTANCE, THOUSAND, Design, millimetres
from graphplan._topics.drives.reducer.model import FEWEST_TEETH
from graphplan._topics.drives.reducer.standards import MM
from graphplan._worksheet.expressions import PI, Known, root, tan
from graphplan._worksheet.sheet import quantity

_RATIOS = (1.0, 12.5)
_BOTH = (1, 2)


def design_gears(design: Design) -> None:
    design.sheet.section(say("reducer.section.gears"))
    _allowed_stresses(design)
    _teeth(design)
    _geometry(design)
    _contact(design)
    _bending(design)
    design.sheet.show("mesh")


def _allowed_stresses(design: Design) -> None:
    sheet = design.sheet
    sheet.part(say("reducer.part.allowed"))
    pinion, wheel = (say(f"reducer.steel.{gear.steel.replace(' ', '_')}") for gear in design.reducer.gears)
    sheet.say("reducer.say.allowed_contact", pinion=pinion, wheel=wheel)
    allowed = []
    for k in _BOTH:
        formula = (2 * sheet[f"given.HB_{k}"] + 70) * sheet["given.K_HL"] / sheet["given.S_H"]
        allowed.append(sheet.work(f"sigma_H_allowed_{k}", f"[σ_{{H{k}}}]", formula, "MPa", as_shown=True))
    sheet.say("reducer.say.weaker")
    sheet.take("sigma_H_allowed", "[σ_{H}]", min, *allowed, unit="MPa")
    sheet.say("reducer.say.allowed_bending")
    for k in _BOTH:
        formula = 1.8 * sheet[f"given.HB_{k}"] / sheet["given.S_F"]
        sheet.work(f"sigma_F_allowed_{k}", f"[σ_{{F{k}}}]", formula, "MPa", as_shown=True)


def _teeth(design: Design) -> None:
    sheet, mesh = design.sheet, design.reducer.mesh
    ratio = sheet[f"i_{design.reducer.stage}"].named("i")
    if not _RATIOS[0] <= round(ratio.value, 9) <= _RATIOS[1]:
        raise design.reducer.top["stages"].error("reducer.ratio", ratio=ratio.value, most=_RATIOS[1])
    sheet.part(say("reducer.part.teeth"))
    sheet.say("reducer.say.distance", torque=design.of_shaft("T", 2), ratio=ratio)
    load = design.of_shaft("T", 2) * THOUSAND * sheet["given.K_design"]
    formula = 49.5 * (ratio + 1) * root(load / (sheet["sigma_H_allowed"] ** 2 * ratio**2 * sheet["given.psi_ba"]), 3)
    required = sheet.work("a_required", "a", formula, "mm", as_shown=True)
    if required.value > (largest := standards.series("centre_distances")[-1]):
        raise design.reducer.top["demand"].error("reducer.too_large", size=required.value / MM, most=largest / MM)
    if mesh.teeth and mesh.module:
        sheet.say("reducer.say.fixed")
        design.stated("m", "m", mesh.module, "mm")
        for k, count in enumerate(mesh.teeth, 1):
            design.stated(f"z_{k}", f"z_{{{k}}}", count)
    else:
        _choose_teeth(design, required, ratio)
    sheet.say("reducer.say.actual")
    actual = sheet.work("u", "u", sheet["z_2"] / sheet["z_1"])
    deviation = sheet.work("u_deviation", "Δu", abs(actual - ratio) / ratio * 100, "%", as_shown=True)
    design.check(say("reducer.check.ratio"), deviation, "≤", quantity("", 0.03, "%"))
    sheet.work("a_w", "a_{w}", (sheet["z_1"] + sheet["z_2"]) * sheet["m"] / 2, "mm")


def _choose_teeth(design: Design, required: Known, ratio: Known) -> None:
    sheet, mesh, distances = design.sheet, design.reducer.mesh, standards.series("centre_distances")
    distance = design.choose(DISTANCE, "a", required, distances, mesh.centre_distance, standards.nearest)
    if mesh.module:
        sheet.say("reducer.say.fixed")
        module = design.stated("m", "m", mesh.module, "mm")
    else:
        low, high = (
            sheet.work(f"module.{end}", "m", share * distance, "mm", listed=False)
            for end, share in (("low", 0.01), ("high", 0.02))
        )
        sheet.say("reducer.say.module", low=low, high=high)
        module = sheet.take("m", "m", _module, distance, ratio, unit="mm")
    sheet.say("reducer.say.teeth", fewest=FEWEST_TEETH)
    exact = sheet.work("gears.z_1", "z′_{1}", 2 * distance / ((ratio + 1) * module))
    pinion = sheet.take("z_1", "z_{1}", lambda count: max(_whole(count), FEWEST_TEETH), exact)
    sheet.take("z_2", "z_{2}", _whole, sheet.work("gears.z_2", "z′_{2}", pinion * ratio))


def _whole(count: float) -> float:
    return math.floor(count + 0.5 + 1e-9)


def _module(distance: float, ratio: float) -> float:
    """From the middle of the usual range, unless that would undercut the pinion."""
    modules = standards.series("modules")
    largest = standards.at_most(modules, 2 * distance / (abs(ratio) + 1) / (FEWEST_TEETH - 0.5))
    return min(standards.nearest(modules, 0.015 * distance), largest)


def _geometry(design: Design) -> None:
    sheet, module = design.sheet, design.sheet["m"]
    sheet.part(say("reducer.part.geometry"), "mesh")
    sheet.scale("mesh", "l", "m", sheet["a_w"].value)
    sheet.say("reducer.say.diameters")
    pitch = {k: sheet.work(f"d_{k}", f"d_{{{k}}}", module * sheet[f"z_{k}"], "mm") for k in _BOTH}
    for k in _BOTH:
        sheet.work(f"da_{k}", f"d_{{a{k}}}", pitch[k] + 2 * module, "mm")
    for k in _BOTH:
        sheet.work(f"df_{k}", f"d_{{f{k}}}", pitch[k] - 2.5 * module, "mm")
    sheet.say("reducer.say.widths")
    width = design.size("b_2", "b_{2}", sheet["given.psi_ba"] * sheet["a_w"], MM)
    sheet.work("psi_bd", "ψ_{bd}", sheet.work("b_1", "b_{1}", width + millimetres(5), "mm") / pitch[1])
    sheet.say("reducer.say.speed")
    formula = PI * pitch[1] * design.of_shaft("n", 1) / (60 * THOUSAND)
    speed = sheet.work("v", "v", formula, "m/s", as_shown=True)
    sheet.take("accuracy", "N", _accuracy, speed)


def _accuracy(speed: float) -> float:
    return standards.in_steps("accuracy", speed) - (speed > standards.reach("accuracy"))


def _factor(design: Design, key: str, rule: Callable[..., float], *inputs: Known) -> Known:
    _, stress, cause = key.split("_")
    symbol = f"K_{{{stress}{'β' if cause == 'beta' else cause}}}"
    if key in design.reducer.mesh.factors:
        return design.stated(key, symbol, design.reducer.mesh.factors[key])
    return design.sheet.take(key, symbol, rule, *inputs)


def _load_factor(design: Design, stress: str) -> Known:
    sheet, mesh = design.sheet, design.reducer.mesh
    curve, dynamic = f"K_{stress}_beta_{mesh.position}", f"K_{stress}_v"

    def table(accuracy: float) -> str:
        return dynamic if stress == "H" else f"{dynamic}_{min(max(round(accuracy), 6), 8)}"

    sheet.say("reducer.say.load_factors", position=say(f"reducer.position.{mesh.position}"))
    spread = _factor(design, f"K_{stress}_beta", partial(standards.on_curve, curve), sheet["psi_bd"])
    shock = _factor(design, dynamic, lambda n, v: standards.in_steps(table(n), v), sheet["accuracy"], sheet["v"])
    for factor, at, last in (
        (spread, sheet["psi_bd"], standards.design_tables()["curves"][curve][-1][0]),
        (shock, sheet["v"], standards.reach(table(sheet["accuracy"].value))),
    ):
        if at.value > last and factor.step not in mesh.factors:
            limit = quantity("", last, at.unit.label)
            design.findings.append(say("reducer.found.beyond", factor=Markup(factor.symbol), limit=limit, value=at))
    return sheet.work(f"K_{stress}", f"K_{{{stress}}}", spread * shock)


def _contact(design: Design) -> None:
    sheet, ratio, torque = design.sheet, design.sheet["u"], design.of_shaft("T", 2)
    sheet.part(say("reducer.part.contact"))
    load = torque * THOUSAND * _load_factor(design, "H") * (ratio + 1) ** 3
    sheet.say("reducer.say.contact")
    formula = 310 / sheet["a_w"] * root(load / (sheet["b_2"] * ratio**2))
    stress = sheet.work("sigma_H", "σ_{H}", formula, "MPa", as_shown=True)
    design.check(say("reducer.check.contact"), stress, "≤", sheet["sigma_H_allowed"], DISTANCE)
    sheet.part(say("reducer.part.forces"))
    sheet.say("reducer.say.forces")
    force = sheet.work("F_t", "F_{t}", 2 * torque * THOUSAND / sheet["d_2"], "N", as_shown=True)
    sheet.work("F_r", "F_{r}", force * tan(quantity("α", math.radians(20), "deg")), "N")


def _bending(design: Design) -> None:
    sheet = design.sheet
    sheet.part(say("reducer.part.bending"))
    factor, overlap = _load_factor(design, "F"), quantity("ε_{α}", 1.5)
    sheet.say("reducer.say.sharing")
    sharing = sheet.work("K_F_alpha", "K_{Fα}", (4 + (overlap - 1) * (sheet["accuracy"] - 5)) / (4 * overlap))
    for k, gear in enumerate(("pinion", "wheel"), 1):
        sheet.say(f"reducer.say.bending_{gear}")
        form = sheet.take(f"Y_F_{k}", f"Y_{{F{k}}}", partial(standards.on_curve, "Y_F"), sheet[f"z_{k}"])
        formula = sheet["F_t"] * factor * form * sharing / (sheet["b_2"] * sheet["m"])
        stress = sheet.work(f"sigma_F_{k}", f"σ_{{F{k}}}", formula, "MPa")
        design.check(say(f"reducer.check.bending_{gear}"), stress, "≤", sheet[f"sigma_F_allowed_{k}"], DISTANCE)

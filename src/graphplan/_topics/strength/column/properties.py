"""A section's area and second moments on the worksheet."""

from dataclasses import dataclass

from graphplan._language.markup import Markup
from graphplan._topics.strength.column.shapes import Composite, Profiles, Section, Similar, Simple, Stated
from graphplan._worksheet.expressions import PI, Expression, Known, constant, root
from graphplan._worksheet.sheet import Worksheet, quantity


@dataclass(frozen=True)
class Formulas:
    """`inertias` go by axis: x and y if those are principal, else min alone."""

    area: Expression
    inertias: dict[str, Expression]


def simple_formulas(is_round: bool, outer: tuple[Expression, ...], inner: tuple[Expression, ...]) -> Formulas:
    """Each of the two is a width and a height, and `inner` may be empty."""

    def net(along: int, across: int) -> Expression:
        def term(width: Expression, height: Expression) -> Expression:
            return width ** (along + across) if width == height else width**along * height**across

        return term(*outer) - term(*inner) if inner else term(*outer)

    if is_round:
        return Formulas(PI * net(1, 1) / 4, dict.fromkeys("xy", PI * net(1, 3) / 64))
    return Formulas(net(1, 1), {"x": net(1, 3) / 12, "y": net(3, 1) / 12})


def shape_factors(sheet: Worksheet, family: Similar) -> Formulas:
    """The area and the second moments of the section whose size is 1, as steps."""
    letter, sample = family.letter, family.at(family.trial)
    if isinstance(sample, Simple) and sample.width == 1:
        outer = (sample.width, sample.height)
        inner = [size - 2 * sample.wall for size in outer if sample.wall]
        own = simple_formulas(sample.is_round, tuple(map(constant, outer)), tuple(map(constant, inner)))
    else:
        size = quantity(letter, family.trial, "cm")
        sheet.say("buckling.say.sample", letter=Markup(letter), size=size)
        whole = formulas_of(sheet, sample)
        own = Formulas(whole.area / size**2, {axis: one / size**4 for axis, one in whole.inertias.items()})
    sheet.say("buckling.say.similar", letter=Markup(letter))
    sheet.equation(f"A = k_{{A}}·{letter}^{{2}}; I = k_{{I}}·{letter}^{{4}}; i = k_{{i}}·{letter}")
    area = sheet.work("shape.area", "k_{A}", own.area)
    return Formulas(
        area, {axis: sheet.work(f"shape.inertia_{axis}", f"k_{{I{axis}}}", one) for axis, one in own.inertias.items()}
    )


def at_chosen_size(sheet: Worksheet) -> Formulas:
    size, names = sheet["size_chosen"], {axis: f"shape.inertia_{axis}" for axis in ("x", "y", "min")}
    sheet.say("buckling.say.sizes")
    inertias = {axis: sheet[name] * size**4 for axis, name in names.items() if name in sheet.knowns}
    return Formulas(sheet["shape.area"] * size**2, inertias)


def formulas_of(sheet: Worksheet, section: Section, *, is_chosen: bool = False) -> Formulas:
    """Whatever they need is written down first. The figures of a profile that `is_chosen` are answers, not data."""

    def given(symbol: str, value: float, unit: str) -> Known:
        return sheet.given(f"section.[{symbol}]", symbol, value, unit)

    match section:
        case Simple():
            sheet.say("buckling.say.sizes")
            letters = (section.letter, "h" if section.letter == "b" else section.letter)
            sizes = dict(zip(letters, (section.width, section.height), strict=True))
            outer = {letter: given(letter, size, "cm") for letter, size in sizes.items()}
            inner = {
                letter: given(f"{letter}_{{0}}", size - 2 * section.wall, "cm")
                for letter, size in sizes.items()
                if section.wall
            }
            return simple_formulas(
                section.is_round, *(tuple(one[key] for key in letters if one) for one in (outer, inner))
            )
        case Composite():
            tally = section.built_up.write(sheet, "section.", principal=not section.built_up.is_principal)
            return Formulas(
                tally["A"], {axis: tally[f"I_{axis}"] for axis in ("xy" if section.built_up.is_principal else ["min"])}
            )
        case Stated():
            moments = {"x": section.inertia_x, "y": section.inertia_y}
            return Formulas(
                quantity("", section.area, "cm2"), {axis: quantity("", value, "cm4") for axis, value in moments.items()}
            )
    return _of_profiles(sheet, section, is_chosen)


def _of_profiles(sheet: Worksheet, section: Profiles, is_chosen: bool) -> Formulas:
    def tabled(name: str, symbol: str, value: float, unit: str) -> Known:
        if is_chosen:
            return sheet.take(f"section.{name}", symbol, lambda: value, unit=unit)
        return sheet.given(f"section.{name}", symbol, value, unit)

    profile = section.profile
    sheet.say("buckling.say.tabled_chosen" if is_chosen else "buckling.say.tabled", profile=section.name)
    area = tabled("A", "A_{1}", profile.area, "cm2")
    about_x = tabled("I_x", "I_{x1}", profile.inertia_x, "cm4")
    about_y = tabled("I_y", "I_{y1}", profile.inertia_y, "cm4")
    if section.count == 1 and not profile.product:
        return Formulas(area, {"x": about_x, "y": about_y})
    if section.count == 1:
        product = tabled("I_xy", "I_{xy1}", profile.product, "cm4")
        return Formulas(area, {"min": (about_x + about_y) / 2 - root(((about_x - about_y) / 2) ** 2 + product**2)})
    sheet.say("buckling.say.pair")
    inset = tabled("inset", "e", section.inset, "cm")
    if section.equal:
        sheet.say("buckling.say.equal")
        needed = (sheet["mu_y"] / sheet["mu_x"]) ** 2 * about_x if "mu_x" in sheet.knowns else about_x
        least = sheet.work("gap_required", "s", 2 * (root((needed - about_y) / area) - inset), "cm", relation="≥")
        gap = sheet.take("gap", "s", lambda _: section.gap, least, unit="cm")
    else:
        gap = sheet.given("section.gap", "s", section.gap, "cm")
    return Formulas(2 * area, {"x": 2 * about_x, "y": 2 * (about_y + area * (gap / 2 + inset) ** 2)})

"""The findings in words: what was chosen, where the member is worst off, and whether it holds."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphplan._files.rounding import SLACK
from graphplan._language.catalogue import Amount, Message, say
from graphplan._language.markup import Markup, indexed, literal, symbol
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.graphical.verdict_steps import NEEDED, inertia_needed
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import LETTERS, axial_reaction, shown, shown_place, unit_of
from graphplan._topics.strength.members.sections import Section
from graphplan._topics.strength.members.sizing import Found
from graphplan._topics.strength.members.strength import CRITERIA, Demand, by_limit, critical, critical_section, needed

if TYPE_CHECKING:
    from graphplan._methods.sections.bending import Bending


def amount(member: Member, value: float, unit: str) -> Amount:
    local = shown(member, unit, abs(value))
    return Amount(value / local.size, local.unit)


def place(member: Member, x: float) -> Amount:
    local = shown_place(member)
    return Amount(x / local.size, local.unit)


def describe(member: Member, section: Section) -> Message | None:
    """A section as the scheme and the verdict name it."""
    height, width, bore = (one * 1000 for one in (section.height, section.width, section.bore))
    if section.designation:
        count = f"{section.count} × " if section.count > 1 else ""
        return say(f"members.section.{section.shape}", count=count, number=section.designation)
    if section.shape:
        return say(f"members.section.{section.shape}", height=height, width=width, bore=bore)
    for letter, value, unit in (
        ("I", section.inertia, "m4"),
        ("EI", section.rigidity, "N*m2"),
        ("J", section.torsion_inertia, "m4"),
        ("W", section.modulus or section.torsion_modulus, "m3"),
        ("A", section.area, "m2"),
    ):
        if value:
            return say("members.section.property", letter=letter, value=amount(member, value, unit))
    return None


def findings(answer: Answer) -> list[Message]:
    built_up = dict.fromkeys(segment.section.built_up for segment in answer.solved.member.segments)
    remarks = (remark for bending in built_up if bending for remark in unsymmetric(bending))
    return [*_statics(answer), *remarks, *_sizes(answer), *_demands(answer)]


def _statics(answer: Answer) -> Iterator[Message]:
    member, reactions = answer.solved.member, answer.solved.reactions
    open_gaps = 0
    for support in member.supports:
        reaction = reactions.get(axial_reaction(member.kind, support), 0.0)
        if support.gap is not None:
            open_gaps += not reaction
            key = "members.gap_closes" if reaction else "members.gap_stays"
            yield say(key, name=indexed(support.name), gap=amount(member, support.gap, "m"))
        if support.type == "balance":
            sense = say("members.ccw" if reaction >= 0 else "members.cw")
            yield say("members.balance", torque=amount(member, abs(reaction), "N*m"), sense=sense)
            if member.speed:
                yield say("members.balance_power", power=amount(member, abs(reaction) * member.speed, "W"))
    if degree := member.bending_redundants + member.axial_redundants - open_gaps:
        yield say("members.indeterminate", degree=degree)
    if member.kind == "beam" and not member.anchors:
        yield say("members.free_to_roll")
    if (
        member.kind == "shaft"
        and "phi" in answer.solved.diagrams
        and all(one.type != "fixed" for one in member.supports)
    ):
        yield say("members.twist_datum")


def unsymmetric(bending: "Bending") -> list[Message]:
    """What becomes of a section whose upright axis is not a principal one."""
    if not bending.slope:
        return [say("members.unsymmetric.held")] * (not bending.section.is_principal)
    angle = Amount(math.degrees(math.atan(bending.slope)), "deg")
    way = say("members.unsymmetric.right" if bending.slope > 0 else "members.unsymmetric.left")
    return [say("members.unsymmetric.free", angle=angle, share=abs(bending.slope), way=way)]


def _sizes(answer: Answer) -> Iterator[Message]:
    solved, member, design = answer.solved, answer.solved.member, answer.task.design
    has_stress = any(quantity in CRITERIA["strength"] for quantity in critical(solved))
    if (demand := needed(solved)) and ((design and design.shape) or not has_stress):
        name, unit = NEEDED[member.kind]
        letter = "W_{p}" if member.kind == "shaft" else name[0]
        yield say("members.needed", letter=Markup(letter), value=amount(member, demand.use, unit))
    if design and design.catalogue and (inertia := inertia_needed(solved)):
        yield say("members.needed", letter="I", value=amount(member, inertia, "m4"))
    for found in answer.sized.found if answer.sized else ():
        yield from _found(member, found)
    if design and design.shape not in ("", "area", "round", "square"):
        section = member.segments[0].section
        spent = any(demand.use > _allowed(answer, demand) for demand in critical(solved).values())
        key = "members.largest_profile" if design.catalogue and spent else "members.chosen_section"
        yield say(key, section=describe(member, section))


def _found(member: Member, found: Found) -> Iterator[Message]:
    unknown = found.unknown
    name = Markup("k") if unknown.name == "load" and not unknown.unit else indexed(literal(unknown.name))

    def worded(value: float) -> Amount:
        is_distance = unknown.unit == "m" and not unknown.is_size and not unknown.rounding
        return place(member, value) if is_distance else amount(member, value, unknown.unit)

    for criterion, bound in found.bounds.items():
        yield say(
            f"members.bound.{criterion}", name=name, sign="≥" if unknown.is_size else "≤", value=worded(bound.value)
        )
    if isinstance(unknown.rounding, str):
        yield say("members.chosen_from", name=name, value=worded(found.chosen), series=unknown.rounding)
    elif unknown.is_size or unknown.rounding:
        yield say("members.chosen", name=name, value=worded(found.chosen))
    else:
        yield say(
            "members.allowed_factor" if name == "k" and unknown.name == "load" else "members.allowed",
            name=name,
            value=worded(found.chosen),
        )


def _allowed(answer: Answer, demand: Demand) -> float:
    design = answer.task.design
    return 1 + SLACK + (design.overstress if design and demand.quantity in CRITERIA["strength"] else 0.0)


def _demands(answer: Answer) -> Iterator[Message]:
    solved, member = answer.solved, answer.solved.member
    if (section := critical_section(solved)) and section.value:
        name = {"bar": "N", "shaft": "T"}.get(member.kind) or section.shares[0].diagram
        station = section.station
        force = solved.diagrams[name].tidy(solved.diagrams[name].pieces[station.index].at(station.x))
        worded = amount(member, force, unit_of(member.kind, name))
        yield say("members.critical", at=place(member, station.x), segment=station.index + 1, letter=name, force=worded)
    for demand in by_limit(solved):
        quantity, material = demand.quantity, member.segments[demand.station.index].material.name
        unit, letter = unit_of(member.kind, quantity), LETTERS.get(quantity, quantity)
        # With several limits, the section nearest to its own need not hold the largest value.
        is_only = len({segment.material for segment in member.segments}) == 1
        is_only &= quantity != "w" or "span_share" not in member.segments[0].material.limits
        terms: dict[str, object] = {
            "symbol": symbol(f"|{letter}|", "max" if is_only else ""),
            "value": amount(member, demand.value, unit),
            "at": place(member, demand.station.x),
        }
        if material:
            terms["at"] = say("members.in_material", at=terms["at"], material=material)
        if not demand.limit:
            if quantity != "theta":
                yield say("members.greatest", **terms)
            continue
        if demand.limit_name in ("tension", "compression"):
            terms["symbol"] = Markup("σ_{+}" if demand.limit_name == "tension" else "|σ_{−}|")
        criterion = "strength" if quantity in CRITERIA["strength"] else "stiffness"
        outcome = (
            "holds" if demand.use <= 1 + SLACK else "tolerated" if demand.use <= _allowed(answer, demand) else "fails"
        )
        yield say(
            f"members.{criterion}.{outcome}",
            **terms,
            limit_symbol=symbol_of(f"limit.{demand.limit_name}"),
            limit=amount(member, demand.limit, unit),
            percent=_percent(abs(1 - demand.use)),
        )


def _percent(share: float) -> Amount:
    """To a tenth, but a real excess never reads as none."""
    return Amount(round(100 * share, 1) or (float(f"{100 * share:.1g}") if share > 10 * SLACK else 0.0), "%")

"""The problem in words: the scheme, the supports, the loads, the segments and the materials."""

from collections.abc import Iterator

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import indexed, literal, symbol
from graphplan._topics.strength.members.model import Design, MemberMaterial
from graphplan._topics.strength.members.working.calculation import Calculation
from graphplan._topics.strength.members.working.loads import load_symbol
from graphplan._topics.strength.members.working.notation import Notation, limit_symbol
from graphplan._topics.strength.members.working.sections import elastic_modulus
from graphplan._worksheet.entries import Cell, Stated, Words
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.sheet import quantity

SCHEME = "scheme"


def write_task(calculation: Calculation, design: Design | None) -> None:
    sheet = calculation.sheet
    member = calculation.member
    notation = calculation.notation
    sheet.section(say("note.given"), SCHEME)
    length = notation.at(member.length).named("L")
    if design and design.seeks_loads:  # the length itself may be what is sought
        length = sheet.given("member.length", "L", length.value, notation.place, listed=False)
    sheet.say(f"note_members.given.{member.kind}", length=Stated([length]))
    sheet.explain(say("note_members.given.from_top" if member.upright else "note_members.given.from_left"))
    if design:
        sheet.explain(say("note_members.given.find_load" if design.seeks_loads else "note_members.given.find_size"))
    sheet.show(SCHEME)
    for sentence in _supports(notation):
        sheet.explain(sentence)
    if member.own_weight:
        sheet.explain(say("note_members.given.own_weight"))
    if loads := list(_loads(notation)):
        header = [say(f"note_members.column.{key}") for key in ("load", "value", "way")]
        sheet.table(say("note_members.table.loads"), [*header, "x"], loads)
    sheet.explain(say("note_members.given.segments"))
    _segments(calculation)
    for material in dict.fromkeys(segment.material for segment in member.segments):
        if facts := _material(notation, material):
            key = "named_material" if material.name else "material"
            sheet.say(f"note_members.given.{key}", name=material.name, values=Stated(facts))
    sheet.explain(say("note_members.given.accuracy"))


def _supports(notation: Notation) -> Iterator[Message]:
    member = notation.member
    for support in member.supports:
        facts = {"name": indexed(support.name), "at": notation.at(member.cuts[support.node])}
        if support.gap is None:
            yield say(f"note_members.support.{support.type}", **facts)
        else:
            yield say(
                "note_members.support.gap",
                gap=Stated([quantity(symbol("s", support.name), support.gap, "mm")]),
                **facts,
            )
    for node in member.hinges:
        yield say("note_members.support.hinge", at=notation.at(member.cuts[node]))
    if member.speed:
        yield say("note_members.given.speed", speed=Stated([quantity("ω", member.speed, "rad/s")]))


def _one_or_range(*values: Known | Message) -> Message:
    if values[1:]:
        return say("note_members.range", first=values[0], last=values[1])
    return say("note_members.single", value=values[0])


def _loads(notation: Notation) -> Iterator[list[Cell]]:
    member = notation.member
    for load in member.point_loads:
        place = _one_or_range(notation.at(member.cuts[load.node]))
        for letter, sort, value, unit in (
            (load_symbol(member, load, "across"), "across", load.across, notation.force),
            (load_symbol(member, load, "along"), "along", load.along, notation.along),
            (symbol("P", load.number), "along", load.power, "kW"),
            (load_symbol(member, load, "couple"), "couple", load.couple, notation.moment),
        ):
            if value:
                yield [letter, _one_or_range(quantity("", abs(value), unit)), notation.way(value, sort), place]
    sort = "across" if member.kind == "beam" else "along"
    for spread in member.line_loads:
        first, last = spread.intensity
        sizes = [quantity("", abs(value), f"{notation.along}/m") for value in dict.fromkeys(spread.intensity)]
        ways = [notation.way(value, sort) for value in ((first, last) if first * last < 0 else [first + last])]
        places = [notation.at(member.cuts[node]) for node in (spread.first, spread.last)]
        letter = symbol("m" if member.kind == "shaft" else "q", spread.number)
        yield [letter, _one_or_range(*sizes), _one_or_range(*ways), _one_or_range(*places)]


def _segments(calculation: Calculation) -> None:
    notation = calculation.notation
    rows: list[list[Cell]] = [
        [
            number,
            notation.at(segment.start),
            notation.at(segment.end),
            stretch.length,
            notation.describe(segment.section) or "",
            literal(segment.material.name),
            quantity("", segment.heating, "K") if segment.heating else "",
        ]
        for number, (segment, stretch) in enumerate(
            zip(calculation.member.segments, calculation.stretches, strict=True), 1
        )
    ]
    header: list[Words] = [say("diagrams.segment_column"), "x(0)", "x(l)", "l"]
    header += [say("note_members.column.section"), say("note_members.column.material"), "ΔT"]
    calculation.sheet.table(say("note_members.table.segments"), header, rows)


def _material(notation: Notation, material: MemberMaterial) -> list[Known]:
    member = notation.member
    facts = [
        elastic_modulus(member, material),
        quantity("α", material.expansion, "1/K"),
        quantity("γ", material.unit_weight if member.own_weight else 0.0, f"{notation.force}/m3"),
    ]
    for name, limit in material.limits.items():
        if name == "span_share":
            facts.append(quantity("l/[w]", 1 / limit))
        else:
            facts.append(quantity(limit_symbol(name), limit, notation.unit(name)))
        if name == "theta":  # formulas take it in radians
            facts.append(quantity(limit_symbol(name), limit, "rad/m"))
    return [known for known in facts if known.value]

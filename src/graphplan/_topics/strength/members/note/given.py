"""The given data: the scheme, the supports, the loads, the segments and the materials."""

from collections.abc import Iterator

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed, literal, symbol
from graphplan._outputs.note.writer import Words
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.model import Material
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.note.figures import diagrams_block
from graphplan._topics.strength.members.quantities import unit_of
from graphplan._topics.strength.members.verdict import describe
from graphplan._worksheet.expressions import Known, Unit


def write_given(account: Account) -> None:
    writer, member, design = account.writer, account.member, account.answer.task.design
    writer.section(say("note.given"))
    length = Markup(f"L\u00a0=\u00a0{account.at(member.length)}")
    sentences = [say(f"note_members.given.{member.kind}", length=length, figure=writer.next_figure)]
    sentences.append(say("note_members.given.from_top" if member.upright else "note_members.given.from_left"))
    if design:
        finds_loads = any(not unknown.is_size for unknown in design.unknowns)
        sentences.append(say("note_members.given.find_load" if finds_loads else "note_members.given.find_size"))
    writer.paragraph(*sentences)
    title = writer.language.markup("note_members.figure.scheme")
    writer.figure(title, diagrams_block(account, (), title))
    writer.paragraph(*_supports(account))
    loads = list(_loads(account))
    tables = [say("note_members.given.loads", table=writer.next_table)] * bool(loads)
    tables += [say("note_members.given.own_weight")] * member.own_weight
    writer.paragraph(*tables, say("note_members.given.segments", table=writer.next_table + bool(loads)))
    if loads:
        header = [say(f"note_members.column.{key}") for key in ("load", "value", "way")]
        writer.table(say("note_members.table.loads"), [*header, writer.column("x", account.place)], loads)
    _segments(account)
    materials = dict.fromkeys(segment.material for segment in member.segments)
    writer.paragraph(*(sentence for material in materials for sentence in _material(account, material)))
    writer.say("note_members.given.accuracy")


def way(account: Account, value: float, sort: str) -> Message:
    """`sort` is along, across or couple."""
    member = account.member
    if sort == "couple" or member.kind == "shaft":
        return say("members.ccw" if value > 0 else "members.cw")
    ways = ("up", "down") if sort == "across" else ("down", "up") if member.upright else ("right", "left")
    return say(f"note_members.way.{ways[value < 0]}")


def _supports(account: Account) -> Iterator[Message]:
    member, writer = account.member, account.writer
    for support in member.supports:
        facts = {"name": indexed(support.name), "at": account.at(member.cuts[support.node])}
        if support.gap is not None:
            gap = writer.stated(Known(symbol("s", support.name), support.gap, account.unit("m")))
            yield say("note_members.support.gap", gap=gap, **facts)
        else:
            yield say(f"note_members.support.{support.type}", **facts)
    yield from (say("note_members.support.hinge", at=account.at(member.cuts[node])) for node in member.hinges)
    if member.speed:
        yield say("note_members.given.speed", speed=writer.stated(account.known("omega")))


def _loads(account: Account) -> Iterator[list[Words]]:
    member, writer = account.member, account.writer

    def place(node: int) -> Markup:
        return writer.cell(round(member.cuts[node], 12), account.place)

    def size(value: float, unit: str) -> Markup:
        return writer.amount(Known("", abs(value), account.unit(unit)))

    twists = member.kind == "shaft"
    for load in member.point_loads:
        inclined = bool(load.along) and member.kind == "beam"
        along = ("P", load.power, "W") if load.power else ("M", load.along, "N*m") if twists else ("F", load.along, "N")
        for name, value, unit, direction in (
            (symbol("F", f"{load.number}{'y' * inclined}"), load.across, "N", way(account, load.across, "across")),
            (symbol(along[0], f"{load.number}{'x' * inclined}"), *along[1:], way(account, load.along, "along")),
            (symbol("M", load.number), load.couple, "N*m", way(account, load.couple, "couple")),
        ):
            if value:
                yield [name, size(value, unit), direction, place(load.node)]
    for spread in member.line_loads:
        sizes = [size(value, "N*m/m" if twists else "N/m") for value in dict.fromkeys(spread.intensity)]
        sort = "across" if member.kind == "beam" else "along"
        ways = dict.fromkeys(writer.worded(way(account, value, sort)) for value in spread.intensity if value)
        span = f"{place(spread.first)}…{place(spread.last)}"
        yield [symbol("m" if twists else "q", spread.number), " … ".join(sizes), " … ".join(ways), span]


def _segments(account: Account) -> None:
    writer, member = account.writer, account.member
    rows: list[list[Words]] = [
        [
            str(number),
            "…".join(writer.cell(round(x, 12), account.place) for x in (segment.start, segment.end)),
            writer.cell(segment.length),
            describe(member, segment.section) or "",
            literal(segment.material.name),
            writer.cell(segment.heating) if segment.heating else "",
        ]
        for number, segment in enumerate(member.segments, 1)
    ]
    header: list[Words] = [
        say("note_members.column.segment"),
        writer.column("x", account.place),
        writer.column("l", account.metre),
        say("note_members.column.section"),
        say("note_members.column.material"),
        writer.column("ΔT", writer.unit("K")),
    ]
    writer.table(say("note_members.table.segments"), header, rows)


def modulus(account: Account, material: Material) -> Known:
    gigapascal = account.language.markup("note_members.gigapascal")
    return Known("G" if account.member.kind == "shaft" else "E", material.modulus, Unit(gigapascal, 1e9))


def _material(account: Account, material: Material) -> Iterator[Message]:
    writer, kind = account.writer, account.member.kind
    weight = Unit(account.language.markup("note_members.unit_weight"), 1e3)
    knowns = [
        modulus(account, material),
        Known("α", material.expansion, writer.unit("1/K")),
        Known("γ", material.unit_weight * account.member.own_weight, weight),
    ]
    facts = [writer.stated(known) for known in knowns if known.value]
    for name, limit in material.limits.items():
        if name == "span_share":
            facts.append(Markup(f"[w]\u00a0=\u00a0l/{writer.cell(1 / limit)}"))
            continue
        unit = "Pa" if name in ("tension", "compression") else unit_of(kind, name)
        in_si = f"\u00a0=\u00a0{writer.amount(Known('', limit, writer.unit(unit)))}" if unit == "rad/m" else ""
        facts.append(Markup(writer.stated(Known(symbol_of(f"limit.{name}"), limit, account.unit(unit))) + in_si))
    if facts:
        key = "note_members.given.named_material" if material.name else "note_members.given.material"
        yield say(key, name=material.name, values=Markup("; ".join(facts)))

"""The properties of the cross-sections, and the rigidities."""

from collections.abc import Iterator
from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._topics.strength.members.model import Segment
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.note.given import modulus
from graphplan._topics.strength.members.sections import Section, torsion_factors
from graphplan._topics.strength.members.verdict import describe
from graphplan._worksheet.expressions import PI, Expression, Known, Unit

_UNITS = {"A": "m2", "As": "m2", "W": "m3", "Wt": "m3", "Wb": "m3", "Wp": "m3", "I": "m4", "J": "m4"}


def property_of(account: Account, head: str, index: int) -> Known:
    section = account.member.segments[index].section
    values = {
        "A": section.area,
        "As": 1 / section.shear if section.shear else 0.0,
        "W": section.modulus,
        **dict(zip(("Wt", "Wb"), section.moduli or (0.0, 0.0), strict=True)),
        "Wp": section.torsion_modulus,
        "I": section.inertia,
        "J": section.torsion_inertia,
    }
    return Known(account.symbol(f"{head}_{index + 1}"), values[head], account.unit(_UNITS[head]))


def write_properties(account: Account) -> None:
    writer, member = account.writer, account.member
    alike: dict[object, list[int]] = {}
    for index, segment in enumerate(member.segments):
        alike.setdefault((segment.section, segment.material), []).append(index)
    if not any(described(account, indices[0]) for indices in alike.values()):
        return
    (writer.section if account.is_indeterminate else writer.part)(say("note_members.title.properties"))
    for indices in alike.values():
        _section(account, indices, member.segments[indices[0]])


def described(account: Account, index: int) -> list[str]:
    """The properties that this member's calculation uses, and that are known."""
    heads = {"bar": ["A"], "shaft": ["Wp", "J"], "beam": ["A", "I", "W"]}[account.member.kind]
    if account.member.segments[index].section.moduli:
        heads[-1:] = ["Wt", "Wb"]
    heads += ["As"] * (account.member.kind == "beam" and "tau_critical" in account.record)
    return [head for head in heads if property_of(account, head, index).value]


def _section(account: Account, indices: list[int], segment: Segment) -> None:
    writer, section, first = account.writer, segment.section, indices[0]
    if not (heads := described(account, first)):
        return
    in_cm = account.member.kind != "bar" or account.unit("m2").size > 1e-6
    unit = writer.unit("cm", 1e-2) if in_cm else writer.unit("mm", 1e-3)
    properties = {head: property_of(account, head, first) for head in _UNITS}
    which = "note_members.properties.segments" if indices[1:] else "note_members.properties.segment"
    sentences = [] if account.is_uniform else [say(which, numbers=[index + 1 for index in indices])]
    if section.built_up:
        from graphplan._topics.strength.members.note.built_up import write_built_up  # loaded only for such a section

        sizes, formulas = write_built_up(account, section.built_up, sentences, properties)
        sentences = []
    else:
        sizes, formulas = _formulas(section, unit, properties)
    sizes = [size for size in sizes if size.symbol not in "αβ" or account.member.kind == "shaft"]
    sizes = [size for size in sizes if size.symbol not in "sS" or "As" in heads]
    if section.designation:
        sentences.append(say("note_members.properties.profile", section=describe(account.member, section)))
    sentences += [say("note_members.properties.sizes", sizes=writer.stated(*sizes))] * bool(sizes)
    sentences += [say("note_members.properties.shear")] * ("As" in heads)
    writer.paragraph(*sentences, say("note_members.properties.lead"))

    def for_all(head: str, known: Known) -> Known:
        names = dict.fromkeys(account.symbol(f"{head}_{index + 1}") for index in indices)
        return known.named(Markup(" = ".join(names)))

    for head in heads:
        known = for_all(head, property_of(account, head, first))
        writer.derive(known, formulas[head]) if head in formulas else writer.state(known)
    for rigidity, head in _rigidities(account, first):
        formula = modulus(account, segment.material) * property_of(account, head, first)
        writer.derive(for_all(rigidity, account.known(f"{rigidity}_{first + 1}")), formula)


def _rigidities(account: Account, index: int) -> Iterator[tuple[str, str]]:
    segment = account.member.segments[index]
    for rigidity, head in (("EA", "A"), ("GJ", "J"), ("EI", "I")):
        name = f"{rigidity}_{index + 1}"
        is_stated = rigidity == "EI" and segment.section.rigidity
        if name in account.record and account.record.step(name).unit and not is_stated:
            yield rigidity, head


def _formulas(section: Section, unit: Unit, known: dict[str, Known]) -> tuple[list[Known], dict[str, Expression]]:
    """The sizes, and the properties that follow from them. Those of a rolled profile are read from its table."""
    if section.designation:
        web = Known("s", section.web, unit)
        first_moment = replace(known["W"], symbol="S", value=section.shear * section.inertia * section.web)
        return [web, first_moment], {"As": known["I"] * web / first_moment}
    if section.shape == "rectangle":
        b, h = Known("b", section.width, unit), Known("h", section.height, unit)
        short, long = sorted((b, h), key=lambda side: side.value)
        alpha, beta = map(Known, "αβ", torsion_factors(long.value / short.value))
        bending = {"A": b * h, "I": b * h**3 / 12, "W": b * h**2 / 6, "As": 2 * known["A"] / 3}
        return [b, h, alpha, beta], bending | {"Wp": alpha * long * short**2, "J": beta * long * short**3}
    if not section.shape:
        return [], {}
    d, bore = Known("d", section.height, unit), Known("d_{0}", section.bore, unit)
    if not section.bore:
        divisors = {"A": (2, 4), "I": (4, 64), "W": (3, 32), "J": (4, 32), "Wp": (3, 16)}
        solid = {head: PI * d**power / divisor for head, (power, divisor) in divisors.items()}
        return [d], solid | {"As": 3 * known["A"] / 4}
    fourth = PI * (d**4 - bore**4)
    hollow = {"I": fourth / 64, "J": fourth / 32, "W": fourth / (32 * d), "Wp": fourth / (16 * d)}
    return [d, bore], hollow | {"A": PI * (d**2 - bore**2) / 4, "As": 12 * known["I"] / (d**2 + d * bore + bore**2)}

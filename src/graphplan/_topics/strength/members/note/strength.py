"""Sizing, the stresses, and the check of strength."""

from collections.abc import Iterator, Sequence

from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.members.figures.section import SectionFigure, drawable_section
from graphplan._topics.strength.members.graphical.route import solve_by_sections
from graphplan._topics.strength.members.graphical.verdict_steps import NEEDED, Size
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.note.diagrams import gathered, peaks, quotients
from graphplan._topics.strength.members.note.properties import described, property_of, write_properties
from graphplan._topics.strength.members.note.sizing import limit_of, write_bounds
from graphplan._topics.strength.members.quantities import axial_names
from graphplan._topics.strength.members.sections import Section
from graphplan._topics.strength.members.strength import critical, governing
from graphplan._topics.strength.members.verdict import describe
from graphplan._worksheet.expressions import Known, product


def write_strength(account: Account) -> None:
    writer, member, record = account.writer, account.member, account.record
    stresses = [name for name in ("sigma_critical", "tau_critical") if name in record]
    sizes = bool(account.answer.sized or account.found("needed"))
    if not (sizes or stresses or (described(account, 0) and not account.is_indeterminate)):
        return
    writer.section(say("note_members.title.strength"))
    if sizes:
        _sizing(account)
    if not account.is_indeterminate:
        write_properties(account)
    if not stresses:
        return
    writer.part(say("note_members.title.stresses"))
    if member.kind != "beam":
        name = axial_names(member.kind)[1]
        quotients(account, name)
        for index in range(len(member.segments)):
            peaks(account, name, index)
        gathered(account, [name], "stresses")
    writer.paragraph(*account.found("critical"), say("note_members.strength.stresses"))
    for name in stresses:
        _size(account, name)
    writer.paragraph(*account.found("strength"))
    if demand := drawable_section(account.solved):
        writer.say("note_members.strength.figure", figure=writer.next_figure)
        writer.figure(say("note_members.figure.section"), SectionFigure(account.solved, writer.desk, demand).block())


def _size(account: Account, name: str) -> None:
    """A step that is a sum without its sign."""
    move = account.record.step(name).move
    assert isinstance(move, Size)
    first, *others = move.signed.terms
    formula = abs(account.sum(move.signed.terms) if others else account.known(first.times[0]))
    if first.over and not others:
        formula /= product(map(account.known, first.over))
    account.results[name] = account.writer.derive(account.known(name), formula)


def _sizing(account: Account) -> None:
    writer, design, sized = account.writer, account.answer.task.design, account.answer.sized
    by_loads = design is not None and any(not unknown.is_size for unknown in design.unknowns)
    writer.part(say("note_members.title.allowable" if by_loads else "note_members.title.sizing"))
    needed = NEEDED[account.member.kind][0]
    if needed in account.record and account.found("needed") and not (sized and sized.found):
        writer.paragraph(*account.found("critical"), say(f"note_members.sizing.{account.member.kind}"))
        _size(account, needed)
    if not (design and sized):
        return
    for found in sized.found:
        write_bounds(account, design, found)
    if design.catalogue:
        if needed not in account.record:
            _bending_alone(account)
        if "I_needed" in account.record and (demand := governing(critical(account.solved), "stiffness")):
            limit = limit_of(account, demand)
            reached = Known("w′", demand.value, limit.unit)
            inertia = property_of(account, "I", 0).named("I′")
            writer.say("note_members.sizing.inertia", trial=writer.stated(inertia), reached=writer.stated(reached))
            account.results["I_needed"] = writer.derive(account.known("I_needed"), inertia * reached / limit)
        writer.paragraph(say("note_members.sizing.profile"), *_lighter(account, design.catalogue))
    writer.paragraph(*account.found("chosen", "allowed", "largest_profile"))


def _bending_alone(account: Account) -> None:
    demand = critical(account.solved).get("sigma")
    if account.member.kind == "beam" and demand and demand.limit:
        moment = max((account.known(f"M_{word}") for word in ("max", "min")), key=lambda known: abs(known.value))
        estimate = Known("W", abs(moment.value) / demand.limit, account.unit("m3"))
        account.writer.say("note_members.sizing.bending_alone")
        account.writer.derive(estimate, abs(moment) / limit_of(account, demand), "≥")


def _lighter(account: Account, catalogue: Sequence[Section]) -> Iterator[Message]:
    """Why the profile before the adopted one will not do."""
    index = [one.designation for one in catalogue].index(account.member.segments[0].section.designation)
    if index:
        member = account.member.with_section(catalogue[index - 1])
        use = max(demand.use for demand in critical(solve_by_sections(member)).values() if demand.limit)
        yield say("note_members.sizing.lighter", section=describe(member, catalogue[index - 1]), percent=100 * use)

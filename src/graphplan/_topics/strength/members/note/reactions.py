"""The reactions, each from its own equation, and a check of their equilibrium."""

from dataclasses import replace

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed
from graphplan._topics.strength.members.graphical.axial import Contact
from graphplan._topics.strength.members.graphical.steps import Sum, term
from graphplan._topics.strength.members.note.account import Account, Term
from graphplan._topics.strength.members.note.given import way
from graphplan._topics.strength.members.note.redundants import write_redundants
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.expressions import PI, Known, constant, total
from graphplan._worksheet.maths import EQUALS, ZERO
from graphplan._worksheet.moves import Balance, Product

_AXIAL_STEPS = ("N0_", "T0_", "Delta_", "delta_")


def write_reactions(account: Account) -> None:
    writer, record, member = account.writer, account.record, account.member
    powers = [name for name in record if name.startswith("load.M_") and isinstance(record.step(name).move, Sum)]
    writer.section(say("note_members.title.reactions" if account.solved.reactions else "note_members.title.loads"))
    if (
        member.speed
        and is_round((turns := Known("n", member.speed * 30 / PI.value, writer.unit("rpm"))).value)
        and not is_round(member.speed)
    ):
        writer.say("note_members.given.revolutions", speed=writer.stated(turns))
        writer.derive(account.known("omega"), PI * turns / 30)
    if powers:
        account.rule(powers[0])
    for name in powers:
        writer.derive(account.known(name), account.known(name.replace("M_", "P_")) / account.known("omega"))
    _intensities(account)
    if not account.solved.reactions:
        writer.say("note_members.reactions.balanced")
        return
    writer.paragraph(say(f"note_members.reactions.{member.kind}"), *account.found("indeterminate", "free_to_roll"))
    if any(name.startswith(("EA_", "EI_", "GJ_")) and not record.step(name).unit for name in record):
        writer.say("note_members.force_method.ratios")
    if member.bending_redundants:
        write_redundants(account)
    last_rule = None
    for step in map(record.step, record):
        if step.name.startswith(_AXIAL_STEPS) and (step.name[1] == "0" or not step.name.split("_")[1].isdigit()):
            if last_rule is None:
                writer.say("note_members.force_method.axial")
            if step.equations[0] != last_rule:
                account.rule(step.name)
            last_rule = step.equations[0]
            account.derive(step.name)
        elif isinstance(step.move, Contact):
            _contact(account, step.name, step.move)
        elif isinstance(step.move, Balance):
            _solve(account, step.name, step.move, step.equations[0])
    if member.kind == "beam":
        _check(account)
    if any(account.known(name).value < 0 for name in account.solved.reactions):
        writer.say("note_members.reactions.negative")


def _intensities(account: Account) -> None:
    """Line loads that are not simply one of the given ones: a sum, a varying one, or the own weight."""
    writer, sort, values = account.writer, "across" if account.member.kind == "beam" else "along", []
    for name in (name for name in account.record if name.startswith(("q_", "m_")) and "(" in account.symbol(name)):
        direction = writer.worded(way(account, account.record.number(name), sort))
        values.append(f"{writer.stated(account.known(name))} ({direction})")
    if values:
        account.writer.say("note_members.reactions.intensities", values=Markup("; ".join(values)))


def _with_arm(account: Account, product: Product) -> Term:
    """In an equation of moments a force's factor is its arm, in m, and is written after it."""
    first = product.times[0]
    if account.record.step(first).unit == "N*m":
        return account.term(product)
    share = 0.5 if first.endswith(("_start", "_end")) else 1.0  # of a triangle
    sign, force = account.term(replace(product, factor=share))
    return sign * product.factor, force * constant(abs(product.factor) / share)


def _solve(account: Account, name: str, move: Balance, law: str | Message) -> None:
    writer, unknown = account.writer, account.known(name)
    of_moments = account.member.kind == "beam" and (
        law.startswith("ΣM") if isinstance(law, str) else law.key.endswith("_part")
    )
    read = _with_arm if of_moments else Account.term
    terms = [read(account, product) for product in move.terms]
    own = read(account, replace(move.lever, times=(*move.lever.times, name)))
    if isinstance(law, str):
        key = "moments" if of_moments else "torques" if law.startswith("ΣM") else f"along_{law[4]}"
        writer.say(f"note_members.reactions.{key}", support=indexed(law[4 : law.index("}")]))
        writer.balance(law.removesuffix(" = 0"), total([own, *terms]))
    else:
        writer.paragraph(_reason(account, law))
        writer.equation((*writer.printer.letters(total([own, *terms])), EQUALS, ZERO))
    moved = total(sorted(((-sign * move.lever.factor, part) for sign, part in terms), key=lambda pair: pair[0] < 0))
    if move.lever.times:
        moved /= account.known(move.lever.times[0])
    elif abs(move.lever.factor) != 1:
        moved /= abs(move.lever.factor)
    writer.derive(unknown, moved) if terms else writer.state(unknown)


def _reason(account: Account, law: Message) -> Message:
    """For an equation that is not one of the whole member's."""
    cut, side = law.args.get("law"), "left" if law.key.endswith("left_part") else "right"
    if not isinstance(cut, Message):
        is_release = law.key.endswith("reaction")
        return say("note_members.force_method.is_redundant") if is_release else say("note_members.rule", rule=law)
    if "name" in cut.args:
        return say(f"note_members.reactions.{side}_of_support", support=cut.args["name"])
    return say(f"note_members.reactions.{side}_of_hinge", at=account.at(float(str(cut.args["at"]))))


def _contact(account: Account, name: str, move: Contact) -> None:
    writer, closed = account.writer, move.closed
    account.rule(name)
    trial = replace(account.known(name), value=closed.make(account.record).real)
    shift = account.sum(replace(one, factor=-one.factor) for one in closed.terms[::-1])
    writer.derive(trial, shift / account.known(closed.lever.times[0]))
    if not account.known(name).value:
        writer.say("note_members.reactions.gap_stays", name=account.symbol(name))


def _check(account: Account) -> None:
    """By an equation that was not used: the sum of the forces, or else the moments about a point off the beam."""
    member, record, ledger = account.member, account.record, account.answer.ledger
    by_forces = not any(record.step(name).equations[0] == "ΣF_{y} = 0" for name in account.solved.reactions)
    about = member.length / 2 if member.length in (member.cuts[one.node] for one in member.supports) else member.length
    places = {f"{head}_{one.name}": one.node for one in member.supports for head in ("R", "MR")}
    places |= {
        f"load.{head}_{one.number}": one.node
        for one in member.point_loads
        for head in "F" * bool(one.across) + "M" * bool(one.couple)
    }
    products = []
    for name in (name for name in places if name in record):
        if record.step(name).unit == "N":
            products.append(term(1.0 if by_forces else member.cuts[places[name]] - about, name))
        elif not by_forces:
            products.append(term(1.0, name))
    for index, one in enumerate(member.segments):
        arms = [1.0 if by_forces else one.start + share * one.length - about for share in (1 / 3, 2 / 3)]
        products += ledger.spread(index, arms[0] / 2, arms[1] / 2, ledger.lengths[index])
    read = Account.term if by_forces else _with_arm
    terms = total(read(account, one) for one in products if abs(one.factor) > 1e-12)
    account.writer.say(f"note_members.reactions.check_{'forces' if by_forces else 'moments'}", at=account.at(about))
    account.writer.derive(Known("ΣF_{y}" if by_forces else "ΣM", 0.0, account.unit("N" if by_forces else "N*m")), terms)

"""The force analysis: the loads, the groups in turn, the lever, and the balancing load over the cycle."""

from graphplan._language.catalogue import Amount, say
from graphplan._language.markup import symbol
from graphplan._outputs.note.gallery import fitted
from graphplan._topics.mechanisms.linkage.graphical.lever import ZhukovskyLever
from graphplan._topics.mechanisms.linkage.graphical.loads import load_symbol
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._topics.mechanisms.linkage.note.cycle import across_page
from graphplan._topics.mechanisms.linkage.note.given import inertia_unit, is_weighed
from graphplan._topics.mechanisms.linkage.note.groups import GroupText
from graphplan._topics.mechanisms.linkage.note.statics import FreeBody
from graphplan._worksheet.expressions import Known, Unit


def write_forces(account: Account) -> None:
    construction = account.study.construction
    account.writer.section(say("note_linkage.title.forces"))
    _loads(account)
    for forces in construction.polygons:
        GroupText(account, forces).write()
    if account.wants("lever") and construction.lever:
        _lever(account, construction.lever)
    if account.wants("moment"):
        _over_cycle(account)


def _loads(account: Account) -> None:
    writer, linkage, newton, sizes = account.writer, account.linkage, account.writer.unit("N"), account.sizes
    writer.part(say("note_linkage.title.loads"))
    writer.say("note_linkage.forces.method")
    gravity, kilogram = Known("g", linkage.gravity, writer.unit("m/s2")), Unit(writer.language.markup("note.unit.mass"))
    links = sorted(linkage.moving_links, key=lambda link: link.number)
    masses = {link.number: Known(symbol("m", link.number), link.mass, kilogram) for link in links if link.mass}
    if masses and linkage.gravity:
        writer.say("note_linkage.forces.weights", gravity=writer.stated(gravity))
        for number, mass in masses.items():
            weight = sizes[f"G_{number}"] = Known(symbol("G", number), mass.value * linkage.gravity, newton)
            if is_weighed(account, linkage.links[number]):
                masses[number] = writer.work(mass.symbol, weight / gravity, kilogram)
            else:
                sizes[f"G_{number}"] = writer.work(weight.symbol, mass * gravity, newton)
    if masses:
        writer.say("note_linkage.forces.inertia_forces")
    for number, mass in masses.items():
        centre, name = linkage.links[number].centre, writer.language.markup("linkage.symbol.inertia_force", link=number)
        acceleration = sizes.get(f"a_{centre}", Known(symbol("a", centre), 0.0))
        sizes[f"Fi_{number}"] = writer.work(name, mass * acceleration, newton)
    if turning := [link for link in links if link.inertia]:
        writer.say("note_linkage.forces.inertia_moments")
    for link in turning:
        inertia = Known(symbol("J", f"S{link.number}"), link.inertia, inertia_unit(account))
        name = writer.language.markup("linkage.symbol.inertia_moment", link=link.number)
        sizes[f"Mi_{link.number}"] = writer.work(name, inertia * sizes[f"epsilon_{link.number}"], writer.unit("N*m"))
    for index, load in enumerate(linkage.loads):
        size, unit = abs(account.record.number(f"load_{index + 1}")), writer.unit("N" if load.point else "N*m")
        sizes[f"load_{index + 1}"] = Known(load_symbol(account.linkage, index), size, unit)
    if linkage.loads:
        loads = writer.stated(*(sizes[f"load_{index + 1}"] for index in range(len(linkage.loads))))
        writer.say("note_linkage.forces.loads", loads=loads)


def _lever(account: Account, lever: ZhukovskyLever) -> None:
    writer, exhibit, newton = account.writer, account.exhibit("lever"), account.writer.unit("N")
    body = FreeBody(account, account.record.replayed({lever.plan.scale: exhibit.scale}))
    writer.part(say("linkage.title.lever"))
    key = "note_linkage.lever.turned_forces" if account.study.options.turn_forces else "note_linkage.lever.turned_plan"
    writer.say(key, see=writer.reference(exhibit), scale=writer.stated(account.factor("v", exhibit.scale, "m/s")))
    writer.show(say("linkage.title.lever"), exhibit)
    if lever.couples:
        writer.say("note_linkage.lever.couples")
    for couple, force, ends in lever.couples:
        name = symbol("l", ends.replace("_{", "").replace("}", ""))
        length = Known(name, account.record.number(f"lever.l_{couple.name}"), writer.unit("m"))
        account.sizes[force.name] = writer.work(body.size(force).symbol, body.size(couple) / length, newton)
    if not lever.moments.equations:
        writer.say("note_linkage.lever.idle")
        return
    (equation,) = lever.moments.equations
    writer.say("note_linkage.lever.arms", arms=writer.stated(*body.arms(equation)))
    body.write_balance(equation)
    writer.say("note.hence")
    found = body.solve(equation).named(writer.language.markup("linkage.symbol.lever_force"))
    by_polygons = account.sizes["F_bal"]
    account.keep("F_lever", found, signed=True)
    if by_polygons.value > 0:
        writer.say("note_linkage.lever.difference", name=writer.worded(found.symbol))
        writer.work("Δ", abs(by_polygons - found) / by_polygons * 100, writer.unit("%"), 2)


def _over_cycle(account: Account) -> None:
    writer, results, turns = account.writer, account.study.comparisons, account.linkage.drive.turns
    title = say("linkage.title.moment" if turns else "linkage.title.drive_force")
    writer.part(say("note_linkage.title.drive_curve"))
    sentences = [say("note_linkage.forces.curve", figure=writer.next_figure)]
    if "P_mean" in results:
        mean, peak = (Amount(one.tidy(one.value.analytic), "W") for one in (results["P_mean"], results["P_peak"]))
        sentences.append(say("linkage.text.power_cycle", mean=mean, peak=peak))
    writer.paragraph(*sentences)
    writer.figure(
        title, fitted(lambda scale: account.panels["moment"].draw({"moment": scale}), across_page(account))[0]
    )

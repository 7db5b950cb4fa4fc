"""A train's worksheet round its constructions: the data, the structure and the speeds."""

from functools import partial

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import symbol
from graphplan._topics.kinematics.planetary_train.model import Mesh, Train, Wheel
from graphplan._topics.kinematics.planetary_train.names import coded, link_label, paired, size_step
from graphplan._topics.kinematics.planetary_train.picture import SCHEME
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.entries import Cell
from graphplan._worksheet.expressions import PI, Known
from graphplan._worksheet.sheet import Worksheet, quantity

_STANDING = 1e-10  # of the fastest link's speed


def write_data(sheet: Worksheet, train: Train) -> None:
    sheet.section(say("note.given"), SCHEME)
    wheels = list(train.wheels.values())
    for wheel in (wheel for wheel in wheels if not wheel.is_found):
        what = say(f"planetary.given.{'teeth' if wheel.teeth else 'radius'}", name=wheel.name)
        sheet.given(*_size(wheel), wheel.teeth or wheel.radius, "" if wheel.teeth else train.length_unit, what)
    for member, speed in train.driven.items():
        letter, unit = ("ω", "rad/s") if is_round(speed) else ("n", "rpm")
        what = say("planetary.given.speed", name=member)
        sheet.given(f"given.{coded(member)}", f"{letter}_{{{member}}}", speed, unit, what)
    sheet.section(say("planetary.section.structure"), SCHEME)
    _structure(sheet, train)
    _found_sizes(sheet, train)
    _radii(sheet, train)


def driven_speeds(sheet: Worksheet, train: Train) -> dict[str, Known]:
    """In rad/s, by link."""
    return {train.links[member]: in_radians(sheet, member) for member in train.driven}


def in_radians(sheet: Worksheet, member: str) -> Known:
    given = sheet[f"given.{coded(member)}"]
    if given.unit.label != "rpm":
        return given
    return sheet.work(f"driven.{coded(member)}", f"ω_{{{member}}}", PI * given / 30, "rad/s", as_shown=True)


def _size(wheel: Wheel) -> tuple[str, str]:
    """Its step and its symbol."""
    return size_step(wheel), symbol(size_step(wheel)[0], wheel.name)


def train_type(train: Train) -> Message:
    moving = {carrier for carrier in train.carriers.values() if train.links[carrier] not in train.fixed}
    held = {
        train.holder(mesh)
        for mesh in train.meshes
        if train.fixed & {train.links[mesh.first.name], train.links[mesh.second.name]}
    }
    kind = "differential" if train.mobility > 1 else "closed" if moving - held else "planetary" if moving else "simple"
    return say(f"planetary.type.{kind}")


def _structure(sheet: Worksheet, train: Train) -> None:
    count = len(train.members) - len(train.fixed)
    if train.fixed:
        sheet.say("planetary.say.fixed", links=[link_label(train, one) for one in train.members if one in train.fixed])
    sheet.say("planetary.say.mobility", links=count, meshes=len(train.meshes))
    formula = 3 * quantity("n", count) - 2 * quantity("p_{5}", count) - quantity("p_{4}", len(train.meshes))
    sheet.work("W", "W", formula)
    sheet.say("planetary.say.type", type=train_type(train))


def _found_sizes(sheet: Worksheet, train: Train) -> None:
    for wheel in (wheel for wheel in train.wheels.values() if wheel.is_found):
        sheet.say("planetary.say.found", name=wheel.name)
        for planet in train.carriers:
            meshes = train.central_meshes(planet)
            if any(wheel in (mesh.first, mesh.second) for mesh in meshes):
                sheet.equation(" = ".join(map(_distance, meshes)))
        size, unit = (wheel.teeth, "") if wheel.teeth else (wheel.radius, train.length_unit)
        sheet.take(*_size(wheel), partial(float, size), unit=unit)


def _radii(sheet: Worksheet, train: Train) -> None:
    wheels, title, column = train.wheels.values(), say("planetary.table.wheels"), say("planetary.wheel")
    if not any(wheel.teeth for wheel in wheels):
        sheet.table(title, (column, "r"), ([wheel.name, sheet[size_step(wheel)]] for wheel in wheels), "wheels")
        return
    sheet.say("planetary.say.radii")
    sheet.equation("r = m·z/2")
    rows: list[list[Cell]] = []
    for wheel in wheels:
        if not wheel.teeth:
            rows.append([wheel.name, "–", "–", sheet[size_step(wheel)]])
            continue
        teeth, module = sheet[size_step(wheel)], quantity("m", wheel.module, "mm")
        radius = sheet.work(f"r_{coded(wheel.name)}", f"r_{{{wheel.name}}}", module * teeth / 2, "mm", listed=False)
        rows.append([wheel.name, teeth, module, radius])
    sheet.table(title, (column, "z", "m", "r"), rows, "wheels")


def _distance(mesh: Mesh) -> str:
    (_, first), (sign, second) = mesh.terms
    return f"r_{{{first.name}}} {'+' if sign > 0 else '−'} r_{{{second.name}}}"


def write_speeds(sheet: Worksheet, train: Train) -> list[Message]:
    """What follows from the plan: every member's speed, the planets' about their pins, and the ratio."""
    sheet.part(say("planetary.section.speeds"))
    for member, link in train.links.items():
        name = coded(member)
        if member != link:
            sheet.work(f"omega_{name}", f"ω_{{{member}}}", _speed(sheet, link), "rad/s", listed=False)
        sheet.work(f"n_{name}", f"n_{{{member}}}", 30 * _speed(sheet, member) / PI, "rpm", as_shown=True, listed=False)
    rows: list[tuple[Cell, ...]] = [
        (link_label(train, link), _speed(sheet, link), sheet[f"n_{coded(link)}"]) for link in train.members
    ]
    sheet.table(say("planetary.table.speeds"), (say("planetary.link"), "ω", "n"), rows, "speeds")
    parallel = {} if train.is_bevel else train.carriers
    if parallel:
        sheet.say("planetary.say.relative")
    for planet, carrier in parallel.items():
        relative = _speed(sheet, planet) - _speed(sheet, carrier)
        sheet.work(f"omega_{coded(planet, carrier)}", f"ω^{{{carrier}}}_{{{planet}}}", relative, "rad/s")
    findings = [say("planetary.found.type", type=train_type(train), mobility=train.mobility)]
    findings += _ratio(sheet, train) if train.output else []
    fitted = [wheel.name for wheel in train.wheels.values() if wheel.has_fitted_module]
    return findings + [say("planetary.found.fitted", names=fitted)] * bool(fitted)


def _speed(sheet: Worksheet, member: str) -> Known:
    return sheet[f"omega_{coded(member)}"]


def _ratio(sheet: Worksheet, train: Train) -> list[Message]:
    first, last = _speed(sheet, train.input), _speed(sheet, train.output)
    if abs(last.value) <= _STANDING * max(abs(_speed(sheet, link).value) for link in train.members):
        return [say("planetary.found.standing", name=train.output)]
    sheet.say("planetary.say.ratio", first=train.input, last=train.output)
    ratio = sheet.work("i", f"i_{{{paired(train.input, train.output)}}}", first / last)
    turns = sheet[f"n_{coded(train.output)}"]
    sense = "planetary.found.against" if ratio.value < 0 else "planetary.found.along"
    found = [say("planetary.found.output", name=train.output, speed=last, turns=turns, ratio=ratio)]
    return found + [say(sense, first=train.input, last=train.output)] * bool(ratio.value)

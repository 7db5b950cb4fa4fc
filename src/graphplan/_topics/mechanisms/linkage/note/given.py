"""The given data: the frame, the links, the driver and the loads."""

import cmath
import math

from graphplan._language.catalogue import Amount, Message, say
from graphplan._language.markup import Markup, indexed, symbol
from graphplan._topics.mechanisms.linkage.graphical.loads import load_symbol
from graphplan._topics.mechanisms.linkage.graphical.plan import guide_caption
from graphplan._topics.mechanisms.linkage.model import FRAME, Link, Load
from graphplan._topics.mechanisms.linkage.note.account import Account, names, sense
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.expressions import PI, Known, Unit

_WAYS = {0: "right", 90: "up", 180: "left", 270: "down"}


def write_given(account: Account) -> None:
    writer, linkage = account.writer, account.linkage
    writer.section(say("note.given"))
    forces = [say("note_linkage.given.task_forces")] * account.wants("forces", "lever", "moment")
    writer.paragraph(say("note_linkage.given.task"), *forces)
    writer.say("note_linkage.given.tables", links=writer.next_table, points=writer.next_table + 1)
    _links(account)
    _points(account)
    writer.paragraph(*_guides(account))
    _driver(account)
    writer.paragraph(*(sentence for index in range(len(linkage.loads)) for sentence in _load(account, index)))
    writer.say("note_linkage.given.accuracy", ruler=Amount(writer.desk.ruler, "mm"))


def is_weighed(account: Account, link: Link) -> bool:
    """Whether the weight is the round number, and the mass follows from it."""
    gravity = account.linkage.gravity
    return bool(gravity) and not is_round(link.mass) and is_round(link.mass * gravity)


def inertia_unit(account: Account) -> Unit:
    return Unit(account.language.markup("note.unit.inertia"))


def _role(account: Account, link: Link) -> str:
    joint = account.linkage.frame_joint(link.number)
    if link.kind == "wheel":
        return "wheel"
    if link.slides:
        return "slider" if link.slides[0] == FRAME else "block"
    if link.number == account.linkage.drive.link:
        return "crank" if account.study.setting.cycle.periodic else "rocker"
    if any(one.kind == "slide" and one.first == link.number for one in account.linkage.joints):
        return "slotted"
    if joint is None:
        return "rod"
    cycle = account.study.setting.cycle
    return "crank" if cycle.periodic and not cycle.stroke(link.number) else "rocker"


def _links(account: Account) -> None:
    writer, linkage, millimetre = account.writer, account.linkage, account.writer.unit("mm", 1e-3)

    def row(link: Link) -> list[Message | str]:
        weighed = is_weighed(account, link)
        size = abs(link.points[link.ends[-1]]) if link.kind == "bar" else link.radius
        name = symbol("l", "".join(link.ends)) if link.kind == "bar" else symbol("r", link.number)
        numbers = (link.mass * (not weighed), link.mass * linkage.gravity * weighed, link.inertia)
        return [
            str(link.number),
            say(f"note_linkage.role.{_role(account, link)}"),
            names(*link.body_points),
            f"{name}\u00a0=\u00a0{writer.cell(size, millimetre)}" if size else "",
            *(writer.cell(number) if number else "" for number in numbers),
            indexed(link.centre) if link.mass else "",
        ]

    header: list[Message | str] = [
        *(say(f"note_linkage.column.{key}") for key in ("link", "role", "points")),
        writer.column(say("note_linkage.column.size"), millimetre),
        writer.column("m", Unit(writer.language.markup("note.unit.mass"))),
        writer.column("G", writer.unit("N")),
        writer.column("J_{S}", inertia_unit(account)),
        say("note_linkage.column.centre"),
    ]
    links = sorted(linkage.moving_links, key=lambda link: link.number)
    writer.table(say("note_linkage.table.links"), header, map(row, links))


def _points(account: Account) -> None:
    writer, millimetre = account.writer, account.writer.unit("mm", 1e-3)
    links = sorted(account.linkage.links.values(), key=lambda link: link.number)
    points = [(link, name, at) for link in links for name, at in link.points.items()]
    placed = [(link, name, at) for link, name, at in points if link.number == FRAME or at]
    rows = [
        [
            indexed(name),
            str(link.number),
            indexed(link.ends[0]) if link.number != FRAME else "",
            *(writer.cell(round(part, 12), millimetre) for part in (at.real, at.imag)),
        ]
        for link, name, at in placed or points  # a chain of blocks alone has nothing but the links' own origins
    ]
    header = [say(f"note_linkage.column.{key}") for key in ("point", "link", "origin")]
    writer.table(say("note_linkage.table.points"), [*header, *(writer.column(x, millimetre) for x in "xy")], rows)


def _guides(account: Account) -> list[Message]:
    writer, millimetre, sentences = account.writer, account.writer.unit("mm", 1e-3), []
    for link in account.linkage.links.values():
        for guide in link.guides.values():
            x, y = (
                Known(name, round(part, 12), millimetre) for name, part in zip("xy", _parts(guide.through), strict=True)
            )
            place = {"place": writer.stated(x, y), "angle": _degrees(guide.direction)}
            sentences.append(say("note_linkage.given.guide", name=guide_caption(guide), link=link.number, **place))
    for link in account.linkage.moving_links:
        if link.slides:
            owner, guide = link.slides
            sentences.append(say("note_linkage.given.slides", link=link.number, name=guide_caption(guide), owner=owner))
        elif link.track and link.track.guide:
            sentences.append(say("note_linkage.given.rolls", link=link.number, name=guide_caption(link.track.guide)))
        elif link.track:
            key = "note_linkage.given.rolls_outside" if link.track.side > 0 else "note_linkage.given.rolls_inside"
            radius = writer.amount(Known("", link.track.radius, millimetre))
            sentences.append(say(key, link=link.number, hub=indexed(link.track.hub), radius=radius))
    return sentences


def _parts(vector: complex) -> tuple[float, float]:
    return vector.real, vector.imag


def _degrees(direction: complex) -> Amount:
    return Amount(round(math.degrees(cmath.phase(direction)), 6) % 360, "deg")


def _driver(account: Account) -> None:
    writer, drive = account.writer, account.linkage.drive
    index, letters = (drive.link, "φωε") if drive.turns else (drive.tip, "sva")
    units = [writer.unit(name) for name in (("rad/s", "rad/s2") if drive.turns else ("m/s", "m/s2"))]
    speed, gain = (
        Known(symbol(letter, index), abs(value), unit)
        for letter, value, unit in zip(letters[1:], (drive.speed, drive.acceleration), units, strict=True)
    )
    turns = Known(symbol("n", index), speed.value * 30 / math.pi, writer.unit("rpm"))
    by_turns = drive.turns and is_round(turns.value) and not is_round(speed.value)
    stated = writer.stated(turns if by_turns else speed)
    if drive.turns:
        sentences = [say("note_linkage.given.turns", link=drive.link, sense=sense(drive.speed), speed=stated)]
    else:
        key = "note_linkage.given.slides_ahead" if drive.speed > 0 else "note_linkage.given.slides_back"
        sentences = [say(key, link=drive.link, speed=stated)]
    change = "steady" if not drive.acceleration else "faster" if drive.acceleration * drive.speed > 0 else "slower"
    sentences.append(say(f"note_linkage.given.{change}", gain=writer.stated(gain)))
    drawn = account.study.setting.drawn
    place = round(math.degrees(drawn), 9) % 360 if drive.turns else round(drawn * 1000, 9)
    at = writer.amount(Known("", place, writer.unit("deg" if drive.turns else "mm")))
    sentences.append(say("note_linkage.given.position", name=symbol(letters[0], drive.link), at=at))
    if drive.coordinate is None:
        sentences.append(say("note_linkage.given.numbered", number=drive.position, count=drive.count))
    writer.paragraph(*sentences, *[say("note_linkage.given.angular_speed")] * by_turns)
    if by_turns:
        speed = writer.derive(speed, PI * turns / 30)
    account.keep(f"omega_{drive.link}" if drive.turns else "velocity.drive", speed, signed=True)
    account.keep(f"epsilon_{drive.link}" if drive.turns else "acceleration.drive", gain, signed=True)


def _way(load: Load) -> Message:
    if load.direction is None:
        return say("note_linkage.way.against")
    if not load.point:
        return sense(load.direction.real)
    angle = _degrees(load.direction)
    word = _WAYS.get(round(angle.value)) if angle.value.is_integer() else None
    return say(f"note_linkage.way.{word}") if word else say("note_linkage.way.angle", angle=angle)


def _load(account: Account, index: int) -> list[Message]:
    writer, load, name = account.writer, account.linkage.loads[index], load_symbol(account.linkage, index)
    sizes = [Known(name, size, writer.unit("N" if load.point else "N*m")) for _, size in load.sizes]
    key = "note_linkage.given.force" if load.point else "note_linkage.given.moment"
    stated = writer.stated(*sizes) if len(sizes) == 1 else name
    sentences = [say(key, load=stated, link=load.link, point=indexed(load.point), way=_way(load))]
    if len(sizes) > 1:
        pairs = (
            f"{writer.cell(share)}\u00a0→\u00a0{writer.amount(size)}"
            for (share, _), size in zip(load.sizes, sizes, strict=True)
        )
        sentences.append(say("note_linkage.given.varies", pairs=Markup("; ".join(pairs))))
    if load.stroke != "both":
        stroke = load.stroke if isinstance(load.stroke, str) else "ahead" if load.stroke > 0 else "back"
        sentences.append(say(f"note_linkage.stroke.{stroke}"))
    return sentences

"""`[drive]` and `[cycle]`."""

import math
import re
from collections.abc import Mapping

from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import known_point
from graphplan._files.units import ACCELERATION, ANGLE, ANGULAR_ACCELERATION, ANGULAR_SPEED, LENGTH, SPEED
from graphplan._geometry import dot
from graphplan._topics.mechanisms.linkage.model import FRAME, CycleOptions, Drive, Extreme, Group, Joint, Leg, Link
from graphplan._topics.mechanisms.linkage.reading.links import known_link
from graphplan._topics.mechanisms.linkage.structure import outer_joints, unsound

MAX_POSITIONS = 72
MOST_TURNS = 8  # of a cycle through change points; how many it really takes is known once it is followed
ENDS = {"ahead": 1, "behind": -1, "ccw": 1, "cw": -1}
_KEYS = (
    "link",
    "speed",
    "direction",
    "acceleration",
    "balance",
    "angle",
    "travel",
    "position",
    "of",
    "zero",
    "range",
    "change_points",
)
Links = Mapping[int, Link]


def read_drive(entry: Entry, links: Links) -> Drive:
    table = entry.table(*_KEYS)
    link = links[known_link(table.get("link", 1), links)]
    joint = _bearing(table, link, links)
    slider = joint.kind == "slide"
    dimension = LENGTH if slider else ANGLE
    if joint.kind != "roll":
        table.refuse("angle" if slider else "travel", beside=link.kind)
    keys = ("travel" if slider else "angle", "position")
    key = table.at_most_one(*keys) if joint.kind == "roll" else table.exactly_one(*keys)
    span = None
    if "range" in table:
        low, high = sorted(end.quantity(dimension) for end in table["range"].pair())
        if low == high or (not slider and high - low >= math.tau):
            raise table["range"].error("linkage.bad_range")
        span = (low, high)
    elif slider and key == "position":
        raise table["position"].error("problem.missing_key", name="range")
    count = table.get("of", 12).integer(2, MAX_POSITIONS)
    speed, acceleration = _rates(table, link, joint)
    balance = table.get("balance", "force").choice(("force",) if slider else ("force", "moment"))
    return Drive(
        group=Group(link.number, (Leg(link.number, joint),)),
        tip=_tip(link, joint),
        speed=speed,
        acceleration=acceleration,
        coordinate=None if key == "position" else table.get(keys[0], 0).quantity(dimension),
        position=table["position"].integer(0, count - 1 if span else count * MOST_TURNS) if key == "position" else 0,
        count=count,
        zero=_zero(table["zero"], links, slider=slider) if "zero" in table else None,
        range=span,
        balance=balance,
        start=table.get("travel", 0).quantity(LENGTH) if joint.kind == "roll" else 0.0,
        smooth=table.get("change_points", "smooth").choice(("smooth", "keep side")) == "smooth",
        place=table.get(key or "angle", 0).place,
    )


def read_cycle(entry: Entry, links: Links, drive: Drive) -> CycleOptions:
    table = entry.table("output", "working", "paths", "accelerations", "intervals")
    moving = [name for link in links.values() for name in link.points if name not in links[FRAME].points]
    paths, chosen = (table[key].one_or_more() if key in table else None for key in ("paths", "accelerations"))
    return CycleOptions(
        output=_stroking_link(table["output"].text(), table["output"], links) if "output" in table else None,
        working=ENDS[table["working"].choice(ENDS)] if "working" in table else None,
        paths=None if paths is None else tuple(known_point(item.text(), item, dict.fromkeys(moving)) for item in paths),
        accelerations=None
        if chosen is None
        else tuple(item.integer(0, drive.count * MOST_TURNS - 1) for item in chosen),
        intervals=table["intervals"].integer(6, MAX_POSITIONS) if "intervals" in table else None,
        place=entry.place,
    )


def _bearing(table: Table, link: Link, links: Links) -> Joint:
    joints = outer_joints(links, link.number, [FRAME])
    if len(joints) > 1:
        raise unsound(links, [FRAME], link.place)
    if not joints or (link.track and not link.track.guide):
        raise table.get("link", 1).error("linkage.driver_not_on_frame", link=link.number)
    return joints[0]


def _tip(link: Link, joint: Joint) -> str:
    """The point whose velocity is laid off first, and where the balancing force acts."""
    if joint.kind != "hinge":
        return link.ends[0]
    pivot = link.points[joint.point]
    tip = next((name for name in (*link.ends[::-1], *link.points) if link.points[name] != pivot), None)
    if tip is None:
        raise link.place.error("linkage.no_tip", link=link.number)
    return tip


def _rates(table: Table, link: Link, joint: Joint) -> tuple[float, float]:
    """The driver's signed speed and acceleration. A rolling wheel's may be given for its centre."""
    guide = link.track.guide if link.track else joint.guide
    direction, sign = table["direction"], 0.0
    if guide is None or (link.track and direction.word() in ("cw", "ccw")):
        sign = ENDS[direction.choice(("ccw", "cw"))]
    else:
        word = direction.choice(("ahead", "behind", "up", "down", "left", "right"))
        sign = ENDS.get(word) or dot(guide.direction, direction.heading())
        if abs(sign) < 1e-6:
            raise direction.error("linkage.across_guide", word=word)
        sign = math.copysign(1, sign * (link.track.advance if link.track else 1))
    rates = []
    for entry, linear, angular in (
        (table["speed"], SPEED, ANGULAR_SPEED),
        (table.get("acceleration", 0), ACCELERATION, ANGULAR_ACCELERATION),
    ):
        if link.track and entry.evaluated().powers == linear.powers:
            rates.append(entry.quantity(linear) / link.radius)
        else:
            rates.append(entry.quantity(linear if joint.kind == "slide" else angular))
    if rates[0] <= 0:
        raise table["speed"].error("linkage.no_speed")
    return sign * rates[0], sign * rates[1]


def _zero(entry: Entry, links: Links, *, slider: bool) -> float | Extreme:
    found = re.fullmatch(r"(\S+) (ahead|behind|cw|ccw)", entry.word())
    if not found:
        if re.fullmatch(r"[^\W\d]\d* \w+", entry.word()) and entry.text().split()[0] not in entry.source.given:
            raise entry.error("linkage.bad_zero", text=entry.text())
        return entry.quantity(LENGTH if slider else ANGLE)
    link = links[_stroking_link(found[1], entry, links)]
    if (found[2] in ("ahead", "behind")) != bool(link.track or link.slides):
        raise entry.error("linkage.bad_zero", text=entry.text())
    return Extreme(link.number, ENDS[found[2]], entry.place)


def _stroking_link(text: str, entry: Entry, links: Links) -> int:
    """A slider, a rocker or a rolling wheel on the frame, by its number or by one of its points."""
    on_frame = [link for link in links.values() if link.number != FRAME and outer_joints(links, link.number, [FRAME])]
    if text.isdecimal():
        matches = [link for link in on_frame if str(link.number) == text]
    else:
        name = known_point(text, entry, dict.fromkeys(name for link in links.values() for name in link.points))
        matches = sorted((link for link in on_frame if name in link.points), key=lambda link: link.kind == "bar")
    if not matches:
        raise entry.error("linkage.no_stroke", name=text.upper())
    return matches[0].number

"""The whole model from a problem file."""

import itertools
import re
from collections.abc import Collection

from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import by_point, known_point, point_names
from graphplan._files.units import ACCELERATION
from graphplan._geometry import cross
from graphplan._topics.mechanisms.linkage.model import FRAME, Linkage, Statement
from graphplan._topics.mechanisms.linkage.reading.drive import read_cycle, read_drive
from graphplan._topics.mechanisms.linkage.reading.links import STANDARD_GRAVITY, read_links
from graphplan._topics.mechanisms.linkage.reading.loads import read_loads
from graphplan._topics.mechanisms.linkage.structure import find_groups

_SIDES = {"left of": 1, "right of": -1, "ahead of": 1, "behind": -1}


def read_linkage(top: Table) -> Linkage:
    gravity = top["gravity"].positive(ACCELERATION, or_zero=True) if "gravity" in top else STANDARD_GRAVITY
    links = read_links(top, gravity)
    drive = read_drive(top["drive"], links)
    points = dict.fromkeys(name for link in links.values() for name in link.points)
    assembly = top.get("assembly", {})
    linkage = Linkage(
        links=links,
        drive=drive,
        groups=find_groups(links, drive.link, top["links"].place),
        statements=tuple(_statement(name, entry, points) for name, entry in by_point(assembly).items()),
        assembly_place=assembly.place,
        loads=read_loads(top.get("loads", []), links),
        gravity=gravity,
        cycle=read_cycle(top.get("cycle", {}), links, drive),
        length_unit=top.entry.source.units.length,
    )
    _check_sizes(linkage)
    return linkage


def _statement(name: str, entry: Entry, points: Collection[str]) -> Statement:
    known_point(name, entry, points)
    if isinstance(entry.raw, list):
        return Statement(name, (), 0, entry.point(), entry.place)
    found = re.fullmatch(r"(left of|right of|ahead of|behind)(?: of)? (.+)", entry.word())
    if not found:
        raise entry.error("linkage.bad_statement", text=entry.text(), name=name)
    others = point_names(found[2].upper(), entry, 2 if found[1] in ("left of", "right of") else 1)
    if name in others:
        raise entry.error("linkage.bad_statement", text=entry.text(), name=name)
    return Statement(
        name, tuple(known_point(other, entry, points) for other in others), _SIDES[found[1]], None, entry.place
    )


def _check_sizes(linkage: Linkage) -> None:
    """Sizes that rule out every position."""
    for group in linkage.groups:
        for number in group.links:
            link = linkage.links[number]
            hinges = [joint.point for joint in group.joints if joint.kind == "hinge" and joint.point in link.points]
            for one, other in itertools.combinations(dict.fromkeys(hinges), 2):
                if abs(link.points[one] - link.points[other]) < 1e-6 * linkage.size:
                    raise link.place.error("linkage.hinges_coincide", names=[one, other])
        wheel = linkage.links[group.base]
        if len(group.links) == 1 and wheel.track:
            carrier, track, centre = linkage.links[group.legs[0].start], wheel.track, wheel.ends[0]
            if track.guide is None:
                gap = abs(carrier.points[centre] - carrier.points.get(track.hub, 0j)) - track.centres_radius
            else:
                slide = linkage.frame_joint(carrier.number)
                path = slide.path_of(carrier.number, carrier.points[centre]) if slide and slide.guide else None
                gap = cross(track.guide.direction, path.through - track.centre(0)) if path else linkage.size
            if abs(gap) > 1e-9 * linkage.size or carrier.number == FRAME:
                raise wheel.place.error("linkage.wheel_off_track", link=wheel.number, gap=abs(gap) * 1000)

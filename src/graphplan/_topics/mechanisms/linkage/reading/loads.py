"""`[[loads]]`."""

import itertools
import math
from collections.abc import Mapping

from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import known_point
from graphplan._files.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from graphplan._topics.mechanisms.linkage.model import Link, Load
from graphplan._topics.mechanisms.linkage.reading.drive import ENDS
from graphplan._topics.mechanisms.linkage.reading.links import known_link

MAX_LOADS = 40
AGAINST = "against motion"


def read_loads(entry: Entry, links: Mapping[int, Link]) -> tuple[Load, ...]:
    items = entry.at_most(MAX_LOADS)
    keys = ("link", "at", "force", "moment", "pressure", "bore", "direction", "stroke")
    return tuple(_load(item.table(*keys), links) for item in items)


def _load(table: Table, links: Mapping[int, Link]) -> Load:
    link = links[known_link(table["link"], links)]
    kind = table.exactly_one("force", "moment", "pressure")
    table.refuse(*{"force": ["bore"], "moment": ["bore", "at"], "pressure": []}[kind], beside=kind)
    point = ""
    if kind != "moment":
        at = table.get("at", link.ends[0]) if link.kind != "bar" else table["at"]
        point = known_point(at.text(), at, link.points)
    area = math.pi * table["bore"].positive(LENGTH) ** 2 / 4 if kind == "pressure" else 1.0
    sizes = _sizes(table[kind], {"force": FORCE, "moment": MOMENT, "pressure": STRESS}[kind])
    strokes = () if link.kind == "wheel" else ("ahead", "behind") if link.slides else ("ccw", "cw")
    stroke = table.get("stroke", "both").choice(("both", "working", "return", *strokes))
    return Load(
        link.number,
        point,
        tuple((share, size * area) for share, size in sizes),
        _direction(table["direction"], link, moment=kind == "moment"),
        ENDS.get(stroke, stroke),
        table.entry.place,
    )


def _sizes(entry: Entry, dimension: Dimension) -> list[tuple[float, float]]:
    if not isinstance(entry.raw, list):
        return [(0.0, entry.positive(dimension, or_zero=True))]
    pairs = (item.pair() for item in entry.items())
    rows = [(share.quantity(NUMBER), size.quantity(dimension)) for share, size in pairs]
    shares = [share for share, _ in rows]
    if shares[:1] + shares[-1:] != [0, 1] or any(later < earlier for earlier, later in itertools.pairwise(shares)):
        raise entry.error("linkage.bad_load_table")
    return rows


def _direction(entry: Entry, link: Link, *, moment: bool) -> complex | None:
    if moment:
        return ENDS.get(entry.choice(("ccw", "cw", AGAINST)))
    if not entry.word().replace(" ", "").isalpha() or entry.text() in entry.source.given:
        return entry.heading()
    along = ("ahead", "behind") if link.slides and link.slides[0] == 0 else ()
    word = entry.choice(("up", "down", "left", "right", AGAINST, *along))
    if link.slides and word in along:
        return link.slides[1].direction * ENDS[word]
    return None if word == AGAINST else entry.heading()

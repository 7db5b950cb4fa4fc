"""From a file to a `System`."""

import itertools
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files.alphabets import LOOKALIKES
from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import by_point, known_point, point_name, point_names
from graphplan._language.markup import symbol
from graphplan._mechanics.loads_reading import load_symbol, plane_way, table_or_only, warn_if_short, warn_of_small_loads
from graphplan._mechanics.supports import CONTACTS, LETTERS, LINKS
from graphplan._topics.statics.concurrent_forces.model import (
    ActingForce,
    Hold,
    System,
    Vec,
    scaled,
    shifted,
)
from graphplan._topics.statics.concurrent_forces.reading import directions
from graphplan._topics.statics.concurrent_forces.reading.placing import bodies_at, normal_at, sketched

_MOST_POINTS = 26
_MOST_SUPPORTS = 18
_MOST_LOADS = 16
_MOST_BODIES = 4
_LONGEST_OUTLINE = 12


@dataclass(frozen=True)
class _SupportEntry:
    """`names` are the points in its name: none for a number."""

    title: str
    names: list[str]
    table: Table


def read(top: Table, settings: SheetSettings) -> System:
    reader = _Reader(top)
    forces = [*reader.loads(), *map(reader.support, reader.supports), *reader.hinges()]
    if not any(force.size for force in forces):
        raise top["loads"].error("statics.no_load")
    if all(force.size for force in forces) and len(reader.parts) == 1 and not reader.outlines:
        holds = (replace(forces[0].holds[0], sign=-1),)
        forces.append(ActingForce("R", "", "R", "resultant", holds, top["loads"].place))
    return System(
        parts=reader.parts,
        outlines=reader.outlines,
        points=reader.points or sketched(reader.parts, forces),
        forces=tuple(forces),
        axes=reader.axes,
        to_scale=bool(reader.points),
        place=top["supports"].place,
    )


def _names_in(text: str, entry: Entry) -> list[str]:
    """Points written together, such as ABCA."""
    return [point_name(part, entry) for part in re.findall(r"[^\s_-]\d*", text)]


def _supports(entry: Entry) -> list[_SupportEntry]:
    found: dict[str, _SupportEntry] = {}
    for typed, value in entry.named(_MOST_SUPPORTS).items():
        title = typed.upper().translate(LOOKALIKES)
        if not re.fullmatch(r"[0-9]{1,2}|([A-Z][0-9]{0,3}){1,2}", title):
            raise value.error("concurrent.bad_support", text=typed)
        if title in found:
            raise value.error("problem.twice", name=typed)
        names = point_names(title, value, sum(letter.isalpha() for letter in title)) if title[0].isalpha() else []
        found[title] = _SupportEntry(title, names, table_or_only(value, "type"))
    return list(found.values())


class _Reader:
    def __init__(self, top: Table) -> None:
        self.top = top
        self.supports = _supports(top["supports"])
        self.load_tables = [entry.table() for entry in top["loads"].at_most(_MOST_LOADS)]
        self.tables = [*self.load_tables, *(one.table for one in self.supports)]
        points = by_point(top["points"], _MOST_POINTS)
        ways = [table["direction"] for table in self.tables if "direction" in table]
        self.axes = "xyz" if any(map(directions.is_in_space, [*points.values(), *ways])) else "xy"
        self.points = {name: self._point(entry) for name, entry in points.items()}
        self.outlines = self._outlines()
        self.parts = tuple(self.outlines) or self._nodes()

    def _point(self, entry: Entry) -> Vec:
        return directions.triple(entry) if self.axes == "xyz" else (entry.point().real, entry.point().imag, 0.0)

    def _outlines(self) -> dict[str, tuple[str, ...]]:
        outlines = {}
        for number, entry in enumerate(self.top["bodies"].at_most(_MOST_BODIES), 1):
            if self.axes == "xyz" or not self.points:
                raise entry.error("concurrent.body_points")
            names = tuple(known_point(name, entry, self.points) for name in _names_in(entry.text(), entry))
            is_drawn = all(self.points[one] != self.points[other] for one, other in itertools.pairwise(names))
            if not 2 <= len(names) <= _LONGEST_OUTLINE or not is_drawn:
                raise entry.error("concurrent.bad_outline", text=entry.text(), limit=_LONGEST_OUTLINE)
            outlines[str(number)] = names
        return outlines

    def _nodes(self) -> tuple[str, ...]:
        """The points that something is `at`, and those that the names of two or more supports start with."""
        pairs = [one.names for one in self.supports if len(one.names) == 2]
        nodes = [self._named(table["at"]) for table in self.tables if "at" in table]
        nodes += [name for name, count in Counter(first for first, _ in pairs).items() if count > 1]
        nodes = nodes or [Counter(itertools.chain(*pairs)).most_common(1)[0][0] if pairs else self._lone_node()]
        if self.points:
            for name in nodes:
                known_point(name, self.top["points"], self.points)
        return tuple(dict.fromkeys(nodes))

    def _lone_node(self) -> str:
        """The one point that is not the far end of something; with no points, a free letter."""
        ends = [name for one in self.supports for name in one.names]
        if not self.points:
            return next(name for name in "AOKLMNPQRSTUVWXYZBCDEFGHIJ" if name not in ends)
        ends += [self._named(table["toward"]) for table in self.tables if "toward" in table]
        if len(spare := [name for name in self.points if name not in ends]) != 1:
            raise self.top["loads"].error("problem.missing_key", name="at")
        return spare[0]

    def _named(self, entry: Entry) -> str:
        return known_point(entry.text(), entry, self.points) if self.points else point_name(entry.text(), entry)

    def _parts_at(self, point: str) -> list[str]:
        if not self.outlines:
            return [point] if point in self.parts else []
        return bodies_at(self.points, self.outlines, point) if point in self.points else []

    def _hold(self, point: str, entry: Entry) -> Hold:
        """A lone body owns any point that something acts at, such as a plate's centre of gravity."""
        if self.outlines:
            known_point(point, entry, self.points)
        parts = list(self.outlines) if len(self.outlines) == 1 else self._parts_at(point)
        if not parts:
            raise entry.error("concurrent.on_nothing", name=point, parts=self.parts)
        return Hold(parts[0], point)

    def _where(self, table: Table) -> Hold:
        if "at" in table or self.outlines or len(self.parts) > 1:
            return self._hold(self._named(table["at"]), table["at"])
        return Hold(self.parts[0], self.parts[0])

    def _aimed(self, force: ActingForce, table: Table) -> ActingForce:
        """With the direction that its table states, if that states one."""
        match table.at_most_one("direction", "toward"):
            case "direction" if self.axes == "xyz":
                return replace(force, way=directions.space_way(table["direction"]))
            case "direction":
                way = plane_way(table["direction"])
                return replace(force, way=(way.real, way.imag, 0.0))
            case "toward" if not self.points:
                raise table["toward"].error("concurrent.needs_points")
            case "toward":
                return self._spanned(force, force.holds[0].point, self._named(table["toward"]), table["toward"])
        return force

    def _spanned(self, force: ActingForce, start: str, end: str, entry: Entry) -> ActingForce:
        span = shifted(self.points[end], self.points[start], -1)
        whole = max(math.dist(self.points[start], other) for other in self.points.values())
        warn_if_short(entry, start + end, math.hypot(*span), whole)
        return replace(force, way=directions.normalised(span, entry), span=span)

    def loads(self) -> Iterator[ActingForce]:
        sizes = []
        for number, table in enumerate(self.load_tables, 1):
            is_unknown = table["force"].word() == "unknown"
            size = None if is_unknown else table["force"].number()
            name = f"F_{number}" if is_unknown else f"load.{number}"
            letter = load_symbol(table, number, len(self.load_tables))
            kind = "pulley" if table["pulley"].flag() else "load"
            force = ActingForce(name, str(number), letter, kind, (self._where(table),), table.entry.place, size=size)
            if size or kind == "pulley":
                table.exactly_one("direction", "toward")
            force = self._aimed(force, table)
            if kind == "pulley" and (self.axes == "xyz" or force.way == (0, -1, 0)):
                raise table["pulley"].error("concurrent.no_pulley")
            if size:
                sizes.append((table["force"], size))
            if size != 0:  # so that a variant can leave a load out
                yield force
        warn_of_small_loads(sizes)

    def support(self, support: _SupportEntry) -> ActingForce:
        table = support.table
        title = support.title
        kind = table["type"].choice()
        holds, end = self._ends(support, kind)
        force = ActingForce(
            f"R_{title}", title, symbol(LETTERS.get(kind, "R"), title), kind, holds, table.entry.place, end=end
        )
        if kind == "pin":
            table.refuse("direction", "toward", beside=kind)
            return force
        if end in self.points and kind != "roller":
            if (key := table.at_most_one("direction", "toward")) and (key == "direction" or len(support.names) == 2):
                raise table[key].error("concurrent.has_ends", first=holds[0].point, second=end)
            if key and kind in CONTACTS:
                return self._aimed(force, table)
            ends = (holds[0].point, end) if kind in LINKS else (end, holds[0].point)
            return self._spanned(force, *ends, table.entry)
        force = self._aimed(force, table)
        if force.way and len(support.names) == 2 and support.names[0] != holds[0].point:
            return replace(force, way=scaled(force.way, -1))
        return force if force.way else replace(force, way=self._usual_way(force, table))

    def _ends(self, support: _SupportEntry, kind: str) -> tuple[tuple[Hold, ...], str]:
        table = support.table
        names = support.names
        if len(names) == 2:
            table.refuse("at", beside=support.title)
            if kind not in (*LINKS, *CONTACTS) or (self.outlines and kind in CONTACTS):
                raise table["type"].error("concurrent.one_point", type=kind, name=names[0])
            near, far = names[::-1] if self._parts_at(names[1]) and not self._parts_at(names[0]) else names
            hold = self._hold(near, table.entry)
            end = far
        elif self.outlines and names and "at" not in table:
            hold = self._hold(names[0], table.entry)
            end = ""
        else:
            hold = self._where(table)
            end = next((name for name in names if name != hold.point), "")
        if "toward" in table and kind in LINKS and len(names) < 2 and self.points:
            end = self._named(table["toward"])
        others = [part for part in self._parts_at(end) if part != hold.part] if kind in (*LINKS, *CONTACTS) else []
        return (hold, *(Hold(part, end, -1) for part in others[:1])), end

    def _usual_way(self, force: ActingForce, table: Table) -> Vec:
        hold = force.holds[0]
        if force.kind in ("surface", "roller") and len(force.holds) == 1:
            return (0, 0, 1) if self.axes == "xyz" else (0, 1, 0)
        if force.kind == "corner" and (normal := normal_at(self.points, self.outlines.get(hold.part, ()), hold.point)):
            return normal.real, normal.imag, 0.0
        raise table.entry.error("problem.missing_one_of", names=("direction", "toward"))

    def hinges(self) -> Iterator[ActingForce]:
        """Bodies whose outlines share a point are hinged there."""
        for point in self.points:
            parts = [part for part, names in self.outlines.items() if point in names]
            entry = self.top["bodies"]
            if len(parts) > 2 or (len(parts) == 2 and any(one.title == point for one in self.supports)):
                raise entry.error("concurrent.busy_hinge", name=point)
            if len(parts) == 2:
                holds = (Hold(parts[0], point), Hold(parts[1], point, -1))
                yield ActingForce(f"R_{point}", point, symbol("R", point), "hinge", holds, entry.place)

"""Reads a member's supports and loads, and cuts it into segments."""

import bisect
import itertools
import re
from dataclasses import dataclass, replace

from graphplan._files import units
from graphplan._files.entries import LOOKALIKES, Entry, Table
from graphplan._topics.strength.members.model import LineLoad, Member, PointLoad, Segment, Support
from graphplan._topics.strength.members.reading.parts import Part, read_parts

MAX_LOADS = 100
MAX_SUPPORTS = 50
UNKNOWN = ("unknown", "?")
_SAME_PLACE = 1e-9  # of the length
_TYPES = {"bar": ("fixed",), "shaft": ("fixed", "bearing"), "beam": ("pin", "roller", "fixed", "sliding")}
_SIZES = {"bar": ("force", "q"), "shaft": ("moment", "power", "m"), "beam": ("force", "moment", "q")}


@dataclass(frozen=True)
class Reading:
    """A member, and the entries that an error about it can point to."""

    member: Member
    top: Table
    parts: list[Part]


def read_member(kind: str, top: Table) -> Reading:
    return _Reader(kind, top).read()


class _Reader:
    def __init__(self, kind: str, top: Table) -> None:
        self.kind, self.top = kind, top
        self.parts = read_parts(kind, top)
        self.length = self.parts[-1].end
        self.upright = top.get("orientation", "horizontal").choice(("horizontal", "vertical")) == "vertical"
        self.speed = top["speed"].positive(units.ANGULAR_SPEED) if "speed" in top else 0.0
        named = top.get("supports", {}).named(MAX_SUPPORTS)
        self.supports = {name: one.table("at", "type", *["gap"] * (kind == "bar")) for name, one in named.items()}
        keys = ("at", "from", "to", *_SIZES[kind], "direction", *["side"] * (kind == "beam"))
        self.loads = [entry.table(*keys) for entry in top.get("loads", []).at_most(MAX_LOADS)]
        self.hinges = top.get("hinges", []).at_most(MAX_SUPPORTS)
        self.cuts = self._cuts()

    def read(self) -> Reading:
        supports, hinges = self._supports(), self._hinges()
        points: list[PointLoad] = []
        lines: list[LineLoad] = []
        counts = {"force": 0, "moment": 0}
        for table in self.loads:
            size = table.exactly_one(*_SIZES[self.kind])
            table.refuse(*(("at",) if size in ("q", "m") else ("from", "to")), beside=size)
            table.refuse(*(() if size == "moment" else ("side",)), beside=size)
            if size in ("q", "m"):
                lines.append(self._line_load(table, size, len(lines) + 1))
            elif self.kind == "shaft" and table[size].word() in UNKNOWN:
                table.refuse("direction", beside="unknown")
                if any(support.holds_along for support in supports):
                    raise table[size].error("members.unknown_torque")
                supports.append(Support("", self._node(table["at"]), "balance"))
            else:
                sort = "force" if size == "force" else "moment"
                counts[sort] += 1
                points.append(self._point_load(table, size, counts[sort], hinges))
        ends = [part.end for part in self.parts]
        segments = []
        for start, end in itertools.pairwise(self.cuts):
            part = self.parts[bisect.bisect_left(ends, (start + end) / 2)]
            segments.append(Segment(start, end, part.section, part.material, part.heating))
        supports.sort(key=lambda support: support.node)
        member = Member(self.kind, tuple(segments), tuple(supports), tuple(points), tuple(lines), hinges)
        own_weight = self.top.get("own_weight", False).flag()
        return Reading(
            replace(member, own_weight=own_weight, upright=self.upright, speed=self.speed), self.top, self.parts
        )

    def _cuts(self) -> list[float]:
        tables = [*self.supports.values(), *self.loads]
        places = [table[key] for table in tables for key in ("at", "from", "to") if key in table] + self.hinges
        cuts = [0.0, self.length]
        for x in (*map(self._place, places), *(part.end for part in self.parts)):
            if min(abs(x - cut) for cut in cuts) > _SAME_PLACE * self.length:
                cuts.append(x)
        return sorted(cuts)

    def _place(self, entry: Entry) -> float:
        x = entry.quantity(units.LENGTH)
        if not -_SAME_PLACE <= x / self.length <= 1 + _SAME_PLACE:
            raise entry.error("members.off_member", at=x, length=self.length)
        return min(max(x, 0.0), self.length)

    def _node(self, entry: Entry) -> int:
        x = self._place(entry)
        return min(range(len(self.cuts)), key=lambda node: abs(self.cuts[node] - x))

    def _supports(self) -> list[Support]:
        supports: list[Support] = []
        for typed, table in self.supports.items():
            name = typed.translate(LOOKALIKES)
            if not re.fullmatch(r"[^\W\d_]\d{0,3}", name):
                raise table.entry.error("members.bad_support_name", name=typed)
            gap = table["gap"].positive(units.LENGTH, or_zero=True) if "gap" in table else None
            support = Support(name, self._node(table["at"]), table["type"].choice(_TYPES[self.kind]), gap)
            if gap is not None and 0 < support.node < len(self.cuts) - 1:
                raise table["gap"].error("members.inner_gap")
            for other in supports:
                if other.name == name:
                    raise table.entry.error("problem.twice", name=name)
                if other.node == support.node:
                    raise table["at"].error("members.same_place", first=other.name, second=name)
            supports.append(support)
        return supports

    def _hinges(self) -> tuple[int, ...]:
        clamps = [
            one for one in self.supports.values() if one["type"].choice(_TYPES[self.kind]) in ("fixed", "sliding")
        ]
        taken = {0, len(self.cuts) - 1, *(self._node(table["at"]) for table in clamps)}
        nodes: list[int] = []
        for entry in self.hinges:
            node = self._node(entry)
            if node in taken:
                raise entry.error("members.bad_hinge")
            if node in nodes:
                raise entry.error("problem.twice", name=entry.text())
            nodes.append(node)
        return tuple(sorted(nodes))

    def _point_load(self, table: Table, size: str, number: int, hinges: tuple[int, ...]) -> PointLoad:
        node = self._node(table["at"])
        if size == "force":
            force = table["force"].quantity(units.FORCE)
            if self.kind == "bar":
                return PointLoad(number, node, along=force * self._axial_sense(table["direction"]))
            vector = force * table["direction"].heading()
            return PointLoad(number, node, along=vector.real, across=vector.imag)
        sense = _turning_sense(table["direction"])
        if size == "power":
            if not self.speed:
                raise table["power"].error("members.no_speed")
            power = table["power"].quantity(units.POWER)
            return PointLoad(number, node, along=sense * power / self.speed, power=abs(power))
        moment = sense * table["moment"].quantity(units.MOMENT)
        if self.kind == "shaft":
            return PointLoad(number, node, along=moment)
        if node in hinges and "side" not in table:
            raise table.entry.error("members.couple_on_hinge")
        return PointLoad(
            number, node, couple=moment, on_right=table.get("side", "left").choice(("left", "right")) == "right"
        )

    def _line_load(self, table: Table, size: str, number: int) -> LineLoad:
        first, last = self._node(table["from"]), self._node(table["to"])
        if first >= last:
            raise table["to"].error("members.empty_stretch")
        if self.kind == "beam":
            heading = table["direction"].heading()
            if heading.real:
                raise table["direction"].error("members.wrong_direction", words=["up", "down"])
            sense = heading.imag
        else:
            sense = (_turning_sense if self.kind == "shaft" else self._axial_sense)(table["direction"])
        ends = table[size].pair() if isinstance(table[size].raw, list) else (table[size], table[size])
        start, end = (sense * one.quantity(units.LINE_LOAD if size == "q" else units.MOMENT_PER_LENGTH) for one in ends)
        return LineLoad(number, first, last, (start, end))

    def _axial_sense(self, entry: Entry) -> float:
        along = entry.heading() / (-1j if self.upright else 1)
        if along.imag:
            raise entry.error("members.not_axial", words=["up", "down"] if self.upright else ["left", "right"])
        return along.real


def _turning_sense(entry: Entry) -> float:
    return 1.0 if entry.choice(("cw", "ccw")) == "ccw" else -1.0

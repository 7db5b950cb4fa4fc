"""Looks for Ritter's sections: cuts whose other unknown bars all meet in one point or are all parallel."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from graphplan._geometry import cross
from graphplan._topics.statics.truss.model import Bar, Truss
from graphplan._topics.statics.truss.working.plane_map import Piece, PlaneMap, crossing

_MOST_CUT = 5
_EXACT = 1e-9
_LEAST_ARM = 1e-4  # of the truss's size, or as an angle


@dataclass(frozen=True)
class Cut:
    """The joints of the `part` that is kept, and the line through the middles of the pieces that are cut."""

    bars: frozenset[Bar]
    part: frozenset[str]
    line: tuple[complex, ...]


@dataclass(frozen=True)
class Ritter:
    """The equation for `bar`: moments about `pole`, or with none, projections square to `along`."""

    bar: Bar
    cut: Cut
    pole: complex | None
    along: complex = 0j


class Cutter:
    def __init__(self, truss: Truss, bare: PlaneMap) -> None:
        self.truss = truss
        self.bare = bare
        self.bars = {bar.name: bar for bar in truss.bars}
        self.sides: dict[int, list[Piece]] = {}
        self._rings: dict[Bar, list[tuple[Piece, ...]]] = {}
        for piece in bare.pieces:
            for field in {piece.left, piece.right}:
                self.sides.setdefault(field, []).append(piece)

    def plan(self, wanted: Sequence[Bar], found: Collection[Bar], known: Collection[str]) -> list[Ritter]:
        """For the first of `wanted` that has one, after the bars that its equation needs. `known` are outer forces."""
        reached: dict[Bar, Ritter] = {}
        while not (bar := next((bar for bar in wanted if self._reach(bar, found, known, reached)), None)):
            before = dict(reached)
            for other in (bar for bar in self.truss.bars if bar not in found and bar not in before):
                if ritter := self._best(other, {*found, *before}, known):
                    reached[other] = ritter
            if len(reached) == len(before):
                return []
        needed = {bar}
        for ritter in reversed(reached.values()):
            if ritter.bar in needed:
                needed |= self._others_in(ritter)
        return [ritter for ritter in reached.values() if ritter.bar in needed]

    def _reach(self, bar: Bar, found: Collection[Bar], known: Collection[str], reached: dict[Bar, Ritter]) -> bool:
        if bar not in reached and (ritter := self._best(bar, {*found, *reached}, known)):
            reached[bar] = ritter
        return bar in reached

    def lever(self, bar: Bar, ritter: Ritter) -> float:
        """Of its pull on the kept part: the arm, counter-clockwise, or the share that is square to `along`."""
        joint = next(end for end in bar.ends if end in ritter.cut.part)
        way = self.truss.way(bar, joint)
        return cross(ritter.along, way) if ritter.pole is None else cross(self.truss.joints[joint] - ritter.pole, way)

    def counts(self, bar: Bar, ritter: Ritter, least: float = _EXACT) -> bool:
        return abs(self.lever(bar, ritter)) > least * (1 if ritter.pole is None else self.truss.size)

    def _others_in(self, ritter: Ritter) -> set[Bar]:
        """The bars that must be known before its equation can be solved."""
        return {bar for bar in ritter.cut.bars if bar != ritter.bar and self.counts(bar, ritter)}

    def _best(self, bar: Bar, found: Collection[Bar], known: Collection[str]) -> Ritter | None:
        """It needs the fewest other bars, then serves the most that are asked for, then is the shortest."""
        if bar not in self._rings:
            pieces = (piece for piece in self.bare.pieces if piece.name == bar.name)
            self._rings[bar] = [ring for piece in pieces for ring in self._closed((piece,), (piece.right,))]
        options = []
        for ring in self._rings[bar]:
            others = [self.bars[piece.name] for piece in ring[1:]]
            for rest in (others, [other for other in others if other not in found]):
                if (centre := self._centre(bar, rest)) and (cut := self._cut(ring, known)):
                    ritter = Ritter(bar, cut, *centre)
                    if self.counts(bar, ritter, _LEAST_ARM):
                        options.append(ritter)

        def cost(ritter: Ritter) -> tuple[int, bool, int, int]:
            bars = ritter.cut.bars
            return len(self._others_in(ritter)), len(bars) > 3, -len(bars & self.truss.sections.keys()), len(bars)

        return min(options, key=cost, default=None)

    def _closed(self, ring: tuple[Piece, ...], fields: tuple[int, ...]) -> Iterator[tuple[Piece, ...]]:
        """Ways from field to field that come back to the first piece: each cuts the truss in two."""
        if fields[-1] == ring[0].left:
            yield ring
        elif len(ring) < _MOST_CUT:
            for piece in self.sides[fields[-1]]:
                if piece.beyond(fields[-1]) not in fields and all(piece.name != one.name for one in ring):
                    yield from self._closed((*ring, piece), (*fields, piece.beyond(fields[-1])))

    def _centre(self, bar: Bar, others: Sequence[Bar]) -> tuple[complex | None, complex] | None:
        """The point where the others meet, or the way in which they are parallel."""
        truss = self.truss
        near = _EXACT * self.truss.size
        start = truss.joints[bar.ends[0]]
        way = truss.way(bar, bar.ends[0])
        lines = [(truss.joints[one.ends[0]], truss.way(one, one.ends[0])) for one in others]
        if not lines:
            return None, 1j * way
        at, along = lines[0]
        met = next(filter(None, (crossing(at, at + along, other, other + turn) for other, turn in lines)), None)
        if not met and any(abs(cross(along, other - at)) > near for other, _ in lines):
            return None, along
        ends = (truss.joints[end] for one in others for end in one.ends)
        pole = at + along * met[0] if met else max(ends, key=lambda end: abs(cross(end - start, way)))
        return (pole, 0j) if all(abs(cross(turn, pole - other)) <= near for other, turn in lines) else None

    def _cut(self, ring: Sequence[Piece], known: Collection[str]) -> Cut | None:
        """The part with fewer outer forces is kept, if they are known."""
        truss = self.truss
        bars = frozenset(self.bars[piece.name] for piece in ring)
        first = truss.joined_to(min(bars, key=lambda bar: bar.number).ends[0], bars)
        if any((bar.ends[0] in first) == (bar.ends[1] in first) for bar in bars):
            return None
        forces = {
            part: [one for one in truss.outer if one.point in part] for part in (first, frozenset(truss.joints) - first)
        }
        parts = [part for part in forces if all(one.name in known for one in forces[part])]
        kept = min(parts, key=lambda part: (len(forces[part]), len(part), min(part)), default=None)
        return Cut(bars, kept, _line(ring)) if kept else None


def _line(ring: Sequence[Piece]) -> tuple[complex, ...]:
    """From the outside to the outside; a cut that never gets there comes back to its start."""
    field = ring[0].left
    middles = [(piece.start + piece.end) / 2 for piece in ring]
    for index, piece in enumerate(ring):
        if field == 0:
            return (*middles[index:], *middles[:index])
        field = piece.beyond(field)
    return (*middles, middles[0])

"""The fields that straight lines cut the plane into. Where two lines cross, each is split in two."""

import cmath
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphplan._geometry import cross

_SAME = 1e-9  # of the lines' lengths


@dataclass(frozen=True)
class Piece:
    """A part of the line `name`, running the same way, with the fields on its two sides."""

    name: str
    start: complex
    end: complex
    left: int
    right: int

    def beyond(self, field: int) -> int:
        return self.right if field == self.left else self.left


@dataclass(frozen=True)
class PlaneMap:
    """A field's border is walked with the field on the left. The `outside` is one field, or several, clockwise."""

    pieces: tuple[Piece, ...]
    borders: tuple[tuple[complex, ...], ...]
    outside: tuple[int, ...]


def crossing(start: complex, end: complex, other_start: complex, other_end: complex) -> tuple[float, float] | None:
    """How far along each of two lines they meet, in its own length; None if they are parallel."""
    along = end - start
    other = other_end - other_start
    if abs(turn := cross(along, other)) <= _SAME * abs(along) * abs(other):
        return None
    return cross(other_start - start, other) / turn, cross(other_start - start, along) / turn


def plane_map(lines: Mapping[str, tuple[complex, complex]], dividers: Sequence[str] = ()) -> PlaneMap:
    """The `dividers` end in the outside, and cut it into fields as if they ran on for ever."""
    edges = _split(lines)
    walks = _walks([(start, end) for _, start, end in edges])
    outer = min(walks, key=lambda walk: sum(cross(start - walk[0][0], end - walk[0][0]) for start, end in walk))
    walks.remove(outer)
    tips = {lines[name][1] for name in dividers}
    cuts = [index for index, (start, _) in enumerate(outer) if start in tips] or [0]
    stretches = [(outer * 2)[start:end] for start, end in itertools.pairwise([*cuts, cuts[0] + len(outer)])]
    fields = [*stretches, *walks]
    left_of = {edge: index for index, walk in enumerate(fields) for edge in walk}
    return PlaneMap(
        tuple(Piece(name, start, end, left_of[start, end], left_of[end, start]) for name, start, end in edges),
        tuple((walk[0][0], *(end for _, end in walk)) for walk in fields),
        tuple(range(len(stretches))),
    )


def _split(lines: Mapping[str, tuple[complex, complex]]) -> list[tuple[str, complex, complex]]:
    stops = {name: set(ends) for name, ends in lines.items()}
    crossings: list[complex] = []
    for (name, (start, end)), (other, other_ends) in itertools.combinations(lines.items(), 2):
        shares = None if {start, end} & set(other_ends) else crossing(start, end, *other_ends)
        if shares and all(0 < share < 1 for share in shares):
            at = start + (end - start) * shares[0]
            at = next((one for one in crossings if abs(one - at) < _SAME * abs(end - start)), at)  # three may cross
            crossings.append(at)
            stops[name].add(at)
            stops[other].add(at)

    def in_order(name: str) -> list[complex]:
        return sorted(stops[name], key=lambda at: abs(at - lines[name][0]))

    return [(name, start, end) for name in lines for start, end in itertools.pairwise(in_order(name))]


def _walks(edges: Sequence[tuple[complex, complex]]) -> list[list[tuple[complex, complex]]]:
    """Round every field, taking the leftmost turn at each corner."""
    waiting = dict.fromkeys(way for edge in edges for way in (edge, edge[::-1]))
    around: dict[complex, list[complex]] = {}
    for start, end in sorted(waiting, key=lambda edge: cmath.phase(edge[1] - edge[0])):
        around.setdefault(start, []).append(end)
    walks = []
    while waiting:
        walk = []
        edge = next(iter(waiting))
        while edge in waiting:
            del waiting[edge]
            walk.append(edge)
            start, end = edge
            edge = (end, around[end][around[end].index(start) - 1])
        walks.append(walk)
    return walks

"""Arranges rectangles in reading order by cutting the sheet across and down.

In any such arrangement the first rectangle is at the top left and the last at the bottom right, so the title
block simply takes part as the last one.
"""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from graphplan._sheets.frame import Room

GAP = 7.0


class _Node(NamedTuple):
    width: float
    height: float
    item: int | None = None  # of the rectangle, for a leaf that is not a stamp
    parts: tuple["_Node", ...] = ()
    across: bool = False

    def stretches(self, across: bool) -> int:
        """How many rectangles share the spare room in one direction."""
        if not self.parts:
            return int(self.item is not None)
        counts = [part.stretches(across) for part in self.parts]
        return sum(counts) if across == self.across else max(counts)


def fits(sizes: Sequence[complex], runs: Sequence[int], room: Room) -> bool:
    return bool(_arrangements(tuple(sizes), tuple(runs), room))


def pack(sizes: Sequence[complex], runs: Sequence[int], room: Room) -> list[complex]:
    """The centre of each rectangle, in the arrangement that spreads the spare room most evenly.

    Neighbours with the same number in `runs` stay together in one rectangle of the sheet.
    """
    options = _arrangements(tuple(sizes), tuple(runs), room)
    tree = max(options, key=lambda n: min(room.size.real / n.width, room.size.imag / n.height))
    centres = [0j] * len(sizes)

    def seat(node: _Node, low: complex, size: complex, row: float = 0.0) -> None:
        """Rectangles of like height in one `row` hang from one line, so that their headings are level."""
        if node.item is not None:
            lift = (row - node.height) / 2 if 0.5 * row < node.height < row else 0.0
            centres[node.item] = low + size / 2 + 1j * lift
        if not node.parts:
            return
        first, second = node.parts
        share = first.stretches(node.across) / max(node.stretches(node.across), 1)
        if node.across:
            width = first.width + (size.real - node.width) * share
            seat(first, low, complex(width, size.imag), row or node.height)
            seat(second, low + width, size - width, row or node.height)
        else:
            height = size.imag - first.height - (size.imag - node.height) * share
            seat(first, low + 1j * height, size - 1j * height)
            seat(second, low, complex(size.real, height))

    seat(tree, room.low, room.size)
    return centres


@lru_cache(maxsize=64)
def _arrangements(sizes: tuple[complex, ...], runs: tuple[int, ...], room: Room) -> list[_Node]:
    leaves = [_Node(size.real + GAP, size.imag + GAP, index) for index, size in enumerate(sizes)]
    leaves[:0] = [_Node(room.first.real, room.first.imag)] if room.first else []
    leaves += [_Node(room.last.real, room.last.imag)] if room.last else []
    best = {(start, start + 1): _undominated([leaf], room.size) for start, leaf in enumerate(leaves)}
    for count in range(2, len(leaves) + 1):
        for start in range(len(leaves) - count + 1):
            end = start + count
            inside = Counter(runs[leaf.item] for leaf in leaves[start:end] if leaf.item is not None)
            whole = len(inside) == 1 or all(runs.count(run) == members for run, members in inside.items())
            pairs = [(a, b) for cut in range(start + 1, end) if whole for a in best[start, cut] for b in best[cut, end]]
            options = [_Node(a.width + b.width, max(a.height, b.height), None, (a, b), True) for a, b in pairs]
            options += [_Node(max(a.width, b.width), a.height + b.height, None, (a, b)) for a, b in pairs]
            best[start, end] = _undominated(options, room.size)
    return best[0, len(leaves)]


def _undominated(options: list[_Node], limit: complex) -> list[_Node]:
    kept: list[_Node] = []
    for node in sorted(options, key=lambda node: (node.width, node.height)):
        if node.width <= limit.real and node.height <= limit.imag and (not kept or node.height < kept[-1].height):
            kept.append(node)
    return kept

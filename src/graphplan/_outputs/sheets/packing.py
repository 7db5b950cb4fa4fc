"""Arranges rectangles in reading order by cutting the sheet across and down.

In any such arrangement the first rectangle is at the top left and the last at the bottom right, so the title
block simply takes part as the last one.
"""

import itertools
import operator
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from graphplan._outputs.sheets.frame import Room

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

    Neighbours with the same number in `runs` stay together in one rectangle of the sheet, and with a negative
    number in one column.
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


def _arrangements(sizes: tuple[complex, ...], runs: tuple[int, ...], room: Room) -> list[_Node]:
    leaves = [_Node(size.real + GAP, size.imag + GAP, index) for index, size in enumerate(sizes)]
    leaves[:0] = [_Node(room.first.real, room.first.imag)] if room.first else []
    leaves += [_Node(room.last.real, room.last.imag)] if room.last else []
    return _best(tuple(leaves), runs, room.size)


@lru_cache(maxsize=4096)  # the layout changes one size at a time, so most stretches come again
def _best(leaves: tuple[_Node, ...], runs: tuple[int, ...], limit: complex) -> list[_Node]:
    """The arrangements of a stretch of rectangles that no other beats in both width and height."""
    if len(leaves) == 1:
        return [leaf for leaf in leaves if leaf.width <= limit.real and leaf.height <= limit.imag]
    inside = [runs[leaf.item] for leaf in leaves if leaf.item is not None]
    is_one_run = bool(inside) and inside[0] == inside[-1]
    if inside and not is_one_run and any(runs.count(run) != inside.count(run) for run in (inside[0], inside[-1])):
        return []
    is_column = is_one_run and inside[0] < 0
    options = []
    for cut in range(1, len(leaves)):
        firsts = _best(leaves[:cut], runs, limit)
        for a, b in itertools.product(firsts, _best(leaves[cut:], runs, limit) if firsts else ()):
            if a.width + b.width <= limit.real and not is_column:
                options.append((a.width + b.width, max(a.height, b.height), False, a, b))
            if a.height + b.height <= limit.imag:
                options.append((max(a.width, b.width), a.height + b.height, True, a, b))
    kept: list[_Node] = []
    for width, height, down, a, b in sorted(options, key=operator.itemgetter(0, 1, 2)):
        if not kept or height < kept[-1].height:
            kept.append(_Node(width, height, None, (a, b), not down))
    return kept

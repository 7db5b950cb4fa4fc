"""Finds each label a free place near what it names, with a leader where there is none."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray

from graphplan._drawing.lettering import Shaped
from graphplan._drawing.primitives import THIN, UNTAGGED, Arc, Path, Primitive, Tag, Text, rectangle, tagged
from graphplan._drawing.shapes import Geometries, hits, ink, xy

Points = NDArray[np.complex128]
CLEARANCE = 0.45
_ROOMY = 1.1
_WAYS = np.exp(2j * np.pi * np.arange(24) / 24)
_SLANTED_WAYS = _WAYS[np.arange(24) % 6 != 0]  # an upright or level leader would pass for a line of the drawing
_RINGS = np.array([0.7, 1.5, 2.5, 3.8])
_LEADER_LENGTHS = ((7.0, 10.0, 14.0, 19.0), (25.0, 32.0, 40.0, 50.0), (65.0, 85.0, 110.0))
_WORTH_A_LEADER = 4.2
_SHELF_DROP = 0.8


@dataclass(frozen=True)
class Label:
    """Text for any one of `anchors`, the earlier the better.

    With `along` it runs beside a line of that direction; otherwise it stands upright, `gap` clear of the anchor.
    Where no near place is free it takes a leader, unless `leader` is "never": then it is left out.
    """

    shaped: Shaped
    anchors: tuple[complex, ...]
    along: complex | None = None
    prefer: complex = 0j
    gap: float = 0.6
    leader: Literal["always", "if needed", "never"] = "if needed"
    is_point: bool = False
    tag: Tag = field(default=UNTAGGED, compare=False)


@dataclass
class Placement:
    primitives: list[Primitive] = field(default_factory=list)
    crowded: list[str] = field(default_factory=list)
    displaced: list[Label] = field(default_factory=list)
    cost: float = 0.0


def place_labels(labels: Sequence[Label], obstacles: Geometries, lettering: Geometries) -> Placement:
    """Points choose first. If some label then needs a leader, it chooses first in a second try."""
    tree = shapely.STRtree(obstacles)
    order = sorted(labels, key=lambda label: (label.leader == "never", label.leader == "always", not label.is_point))
    first = _Placer(labels, tree, lettering).place(order)
    if not first.displaced:
        return first
    again = first.displaced + [label for label in order if label not in first.displaced]
    return min(first, _Placer(labels, tree, lettering).place(again), key=lambda placement: placement.cost)


class _Placer:
    def __init__(self, labels: Sequence[Label], tree: shapely.STRtree, lettering: Geometries) -> None:
        self.lines = tree
        self.texts = list(lettering)
        self.taken: list[shapely.Geometry] = []
        self.points = np.array([label.anchors[0] for label in labels if label.is_point], dtype=complex)
        self.result = Placement()

    def place(self, order: Sequence[Label]) -> Placement:
        for label in order:
            placed = shapely.STRtree(self.taken)
            cost, drawn = (np.inf, []) if label.leader == "always" else self._nearby(label, placed)
            if cost > _WORTH_A_LEADER:
                if label.leader == "never":
                    continue
                if label.leader == "if needed":
                    self.result.displaced.append(label)
                cost, drawn = min((cost, drawn), self._led(label, placed), key=lambda option: option[0])
            if not np.isfinite(cost):
                self.result.crowded.append(label.shaped.text)
                cost, drawn = 100.0, [Text(label.shaped, label.anchors[0] + 1 + 1j)]
            self.result.cost += cost
            self.result.primitives += tagged(drawn, label.tag)
            self.taken += list(ink(drawn))
            self.texts += list(ink(drawn[:1]))
        return self.result

    def _nearby(self, label: Label, placed: shapely.STRtree) -> tuple[float, list[Primitive]]:
        half = (label.shaped.high - label.shaped.low) / 2
        along = 1 + 0j if label.along is None else _readable(label.along)
        rings = _RINGS if label.along is None else _RINGS[:2] + 0.2
        ways = _WAYS if label.along is None else np.array([1j, -1j])
        rank, ring, way = (grid.ravel() for grid in np.meshgrid(np.arange(len(label.anchors)), rings, ways))
        anchor = np.array(label.anchors)[rank]
        near = anchor + along * way * (ring + label.gap)
        aside = half.real * np.clip(2 * way.real, -1, 1) + 1j * half.imag * np.clip(2 * way.imag, -1, 1)
        centre = near + along * aside
        free = np.flatnonzero(self._blocked(_boxes(centre, half, along, CLEARANCE), placed) == 0)
        if not len(free):
            return np.inf, []
        rank, ring, way, anchor, near, centre = (array[free] for array in (rank, ring, way, anchor, near, centre))
        cost = 0.7 * ring + 0.12 * rank + 0.4 * (1 - (along * way * np.conj(label.prefer)).real)
        cost += 0.5 * np.minimum(self._blocked(_boxes(centre, half, along, _ROOMY), placed), 2)
        sight = _segments(anchor + along * way * (label.gap + 0.6), near)
        cost += 1.2 * np.minimum(self._blocked(sight, placed), 3) * (ring > 1)
        cost += 3.5 * self._nearer_another_point(label, anchor, centre, half, along)
        best = int(np.argmin(cost))
        return float(cost[best]), [Text(label.shaped, complex(centre[best] - along * label.shaped.centre), along)]

    def _nearer_another_point(
        self, label: Label, anchor: Points, centre: Points, half: complex, along: complex
    ) -> NDArray[np.float64]:
        def distance(points: Points) -> NDArray[np.float64]:
            local = (points - centre[:, None]) / along
            outside = np.maximum(abs(local.real) - half.real, 0) + 1j * np.maximum(abs(local.imag) - half.imag, 0)
            return np.asarray(abs(outside))

        others = self.points[abs(self.points - label.anchors[0]) > 1e-9]
        if not len(others):
            return np.zeros(len(centre))
        margin = distance(others[None, :]).min(axis=1) - distance(anchor[:, None])[:, 0]
        return np.asarray(np.clip((0.8 - margin) / 1.2, 0, 1) * (1.0 if label.is_point else 0.3))

    def _led(self, label: Label, placed: shapely.STRtree) -> tuple[float, list[Primitive]]:
        half = (label.shaped.high - label.shaped.low) / 2
        texts = shapely.STRtree(shapely.buffer(np.array(self.texts, dtype=object), CLEARANCE, quad_segs=1))
        anchors = np.array(label.anchors[:5])
        for lengths in _LEADER_LENGTHS:
            rank, length, way = (grid.ravel() for grid in np.meshgrid(np.arange(len(anchors)), lengths, _SLANTED_WAYS))
            start, knee = anchors[rank] + way * label.gap, anchors[rank] + way * length
            shelf = np.sign(way.real) * (2 * half.real + 1.6)
            centre = knee + shelf / 2 + 1j * (half.imag + _SHELF_DROP)
            boxes = _boxes(centre - 0.4j, half + 0.4 + 0.4j, 1, 0.7)
            leaders = _segments(start, knee)
            free = np.flatnonzero((self._blocked(boxes, placed) == 0) & (hits(texts, leaders) == 0))
            if not len(free):
                continue
            # Counted from a little way out, so that a leader which creeps along a line pays for it.
            outer = _segments((start + way * 1.8)[free], knee[free])
            cost = 3.0 + 0.11 * length[free] + 0.15 * rank[free] + 0.7 * self._blocked(outer, placed)
            cost += 0.3 * (1 - (way[free] * np.conj(label.prefer)).real) + 0.4 * abs((way[free] ** 2).real)
            best = free[int(np.argmin(cost))]
            drawn: list[Primitive] = [
                Text(label.shaped, complex(centre[best]) - label.shaped.centre),
                Path((complex(start[best]), complex(knee[best]), complex(knee[best] + shelf[best])), THIN),
            ]
            if label.leader == "always":
                drawn.append(Arc(complex(start[best]), 0.4, THIN, fill="black"))
            return float(cost.min()), drawn
        return np.inf, []

    def _blocked(self, shapes: Geometries, placed: shapely.STRtree) -> NDArray[np.intp]:
        return hits(self.lines, shapes) + hits(placed, shapes)


def _segments(starts: Points, ends: Points) -> Geometries:
    return np.asarray(shapely.linestrings(xy(np.stack([starts, ends], axis=1))))


def _boxes(centres: Points, half: complex, along: complex, margin: float) -> Geometries:
    reach = half + margin * (1 + 1j)
    return np.asarray(shapely.polygons(xy(centres[:, None] + along * np.array(rectangle(-reach, reach)))))


def _readable(direction: complex) -> complex:
    """Lettering reads from the bottom, or from the right if it is within 15 degrees of upright."""
    direction /= abs(direction)
    return -direction if direction.real + 0.27 * direction.imag < 0 else direction

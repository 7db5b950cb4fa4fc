"""Links, pairs and supports as GOST 2.770 shows them. Every figure with a mechanism in it is built from these."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager

import shapely

from graphplan._drawing import supports, symbols
from graphplan._drawing.arrows import shared_labels
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.hatching import Field
from graphplan._drawing.lettering import NORMAL
from graphplan._drawing.primitives import AXIS, DASHED, MEDIUM, THICK, THIN, Arc, Mark, Path, Pen, Primitive, line
from graphplan._drawing.shapes import polygon, vertices
from graphplan._geometry import cross, dot, foot, rectangle, unit, xy
from graphplan._language.markup import indexed
from graphplan._topics.mechanisms.linkage.figures.ground import draw_fixed_guide, draw_track
from graphplan._topics.mechanisms.linkage.model import FRAME, Joint, Link, Linkage
from graphplan._topics.mechanisms.linkage.working import cues
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L, axis, contact, spot
from graphplan._worksheet.record import Record

Segment = tuple[complex, complex]
_OVERHANG = 10.0  # of a guide past the middle of its block


def carrier(linkage: Linkage, point: str) -> int | None:
    """The moving link that a point goes with: for a hinge, the crank, rocker or slider rather than the rod."""
    links = [link.number for link in linkage.moving_links if point in link.points]
    return min(links, key=lambda link: linkage.frame_joint(link) is None, default=None)


def plate(link: Link) -> list[complex]:
    """The outline of a link's plate in its own axes; empty for a plain or bent bar."""
    corners = [link.points[name] for name in link.body_points if name not in link.arms]
    hull = shapely.convex_hull(shapely.MultiPoint(xy(corners)))
    return list(vertices(hull)[:-1]) if shapely.area(hull) > 1e-6 * shapely.length(hull) ** 2 else []


def skeleton(link: Link) -> list[Segment]:
    """A link's bar and arms in its own axes."""
    points = [link.points[name] for name in link.body_points]
    along = [at.real for at in (*points, *link.arms.values()) if abs(at.imag) <= 1e-9 * abs(at)]
    bar = [(complex(min(along)), complex(max(along)))] if link.kind == "bar" else []
    outline = plate(link)
    roots = {name: link.arms.get(name, 0j) for name in link.body_points if name in link.arms or not (outline or bar)}
    arms = [(root, link.points[name]) for name, root in roots.items() if abs(link.points[name] - root) > 0]
    return bar + [(root, tip) for root, tip in arms if not bar or abs(tip.imag) > 1e-9 * abs(tip)]


class Scheme:
    def __init__(self, canvas: Canvas, linkage: Linkage, record: Record) -> None:
        self.canvas = canvas
        self.linkage = linkage
        self.record = record
        self.scale = record.number(MU_L)

    def at(self, point: str) -> complex:
        return self.record[spot(point)]

    def on(self, link: Link, local: complex) -> complex:
        start = self.at(link.ends[0]) if link.ends else 0j
        return start + self.record[axis(link.number)] * local / self.scale

    def about(self, link: Link) -> AbstractContextManager[None]:
        return self.canvas.about(*cues.body(link), owner=link.number)

    def strokes(self, link: Link) -> list[Segment]:
        """The lines of a link on the paper, longest first, without its guides."""
        outline = plate(link)
        sides = [*skeleton(link), *zip(outline, outline[1:] + outline[:1], strict=True)]
        return sorted(
            ((self.on(link, a), self.on(link, b)) for a, b in sides), key=lambda side: -abs(side[1] - side[0])
        )

    def draw_links(self, numbers: Sequence[int], pen: Pen = THICK) -> None:
        """A block covers the link that it slides on, and lies under the links that are hinged to it."""
        links = [self.linkage.links[number] for number in numbers]
        blocks = [link for link in links if link.kind == "block"]
        guiding = {joint.first for joint in self.linkage.joints if joint.guide}
        for link in (link for link in links if link.kind != "block" and link.number in guiding):
            with self.about(link):
                self._body(link, pen)
        for index, link in enumerate(blocks):
            covered = any(abs(self.at(link.ends[0]) - self.at(other.ends[0])) < 0.1 for other in blocks[index + 1 :])
            half = symbols.BLOCK_HALF * (1.45 if covered else 1.0)
            outline = tuple(self.at(link.ends[0]) + self.record[axis(link.number)] * z for z in rectangle(-half, half))
            with self.about(link):
                self.canvas.add(Path(outline, pen, closed=True, fill="white" if pen == THICK else "none"))
                self._body(link, pen)
        for link in (link for link in links if link.kind != "block" and link.number not in guiding):
            with self.about(link):
                self._body(link, pen)

    def draw_hinges(self, numbers: Sequence[int], pen: Pen = MEDIUM) -> None:
        for name in self._hinges(numbers):
            radius = symbols.HINGE_RADIUS if pen == MEDIUM else 0.8
            with self.canvas.about(spot(name)):
                self.canvas.add(Arc(self.at(name), radius, pen, fill="white"), on_top=pen == MEDIUM)

    def draw_supports(self, joints: Iterable[Joint], travel: Mapping[int, Sequence[complex]] | None = None) -> None:
        """`travel` lists other places of a slider or wheel that its guide should reach."""
        pivots = set()
        for joint in (joint for joint in joints if joint.first == FRAME):
            at = self.at(joint.point)
            places = [at, *(travel or {}).get(joint.second, ())]
            if joint.guide:
                draw_fixed_guide(self.canvas, self.linkage, joint, places)
            elif joint.kind == "roll":
                draw_track(self.canvas, self.linkage, self.linkage.links[joint.second], places, self.scale)
            elif joint.point not in pivots:
                pivots.add(joint.point)
                options = [supports.pivot(at, way) for way in (-1j, 1j, -1, 1)]
                self.canvas.add(*options[self.canvas.clearest(options, (0, 2.5, 3.5, 3.5))])

    def name_points(self, numbers: Sequence[int], *, centres: bool = True, size: float = NORMAL) -> None:
        hinges = self._hinges(numbers)
        places: dict[str, complex] = {}
        steps: dict[str, tuple[str, ...]] = {}
        links = [self.linkage.links[number] for number in numbers]
        for name in dict.fromkeys(name for link in links for name in link.body_points):
            with self.canvas.about(spot(name)):
                self.canvas.add(Mark(name, self.at(name), 0.0 if name in hinges else 0.75), on_top=True)
            places[indexed(name)], steps[indexed(name)] = self.at(name), (spot(name),)
        for link in (link for link in links if link.centre and centres):
            at = self.at(link.centre)
            if all(abs(at - self.at(name)) > 0.5 for name in hinges):
                with self.canvas.about(*cues.body(link)):
                    self.canvas.add(*self._tie(link, at), *symbols.centre_of_mass(at), on_top=True)
            if link.centre_only:
                with self.canvas.about(*cues.body(link)):
                    self.canvas.add(Mark(link.centre, at))
                places[indexed(link.centre)], steps[indexed(link.centre)] = at, cues.body(link)
        for link in (link for link in links if link.track):
            with self.canvas.about(*cues.body(link)):
                self.canvas.add(Mark(f"contact_{link.number}", self.at(contact(link.number)), 0.6), on_top=True)
            name = indexed(self.linkage.free_name(f"P{link.number}"))
            places[name] = self.at(contact(link.number))
            steps[name] = cues.body(link)
        blocks = [self.at(link.ends[0]) for link in links if link.kind == "block"]
        for text, at in shared_labels(places, 0.5):
            gap = 3.0 if any(abs(at - block) < 0.5 for block in blocks) else 1.3
            with self.canvas.about(*steps[text.partition(", ")[0]]):
                self.canvas.name_point(text, at, gap=gap, size=size)

    def number_links(self, numbers: Sequence[int]) -> None:
        for link in (self.linkage.links[number] for number in numbers):
            centre = self.at(link.ends[0])
            along = self.record[axis(link.number)]
            if link.kind == "block":
                anchors = [centre + along * z for z in (3.4 + 1.4j, -3.4 + 1.4j, 3.4 - 1.4j, -3.4 - 1.4j)]
            elif link.kind == "wheel":
                anchors = [centre + cmath.rect(link.radius / self.scale, turn) for turn in (1.0, 2.1, 0.4, 2.7, -0.6)]
            else:
                start, end = self.strokes(link)[0]
                anchors = [start + (end - start) * share for share in (0.62, 0.38, 0.76, 0.24, 0.86, 0.14)]
                marked = [self.at(name) for name in link.points]
                anchors = [at for at in anchors if all(abs(at - other) > 2.5 for other in marked)] or anchors
            with self.about(link):
                self.canvas.point_out(str(link.number), *anchors)

    def turning_arrow(self, link: Link, sense: float, text: str, pen: Pen = MEDIUM) -> None:
        """An arc arrow for an angular rate or a couple, where the link has room for it."""
        ways = [cmath.rect(1, math.tau * step / 8) for step in range(8)]
        arcs: list[tuple[complex, float, complex, float]] = []
        if link.kind == "bar":
            start, end = (self.at(name) for name in link.ends)
            pivot = self.linkage.frame_joint(link.number)
            if pivot and pivot.kind == "hinge" and abs(self.at(pivot.point) - end) < abs(self.at(pivot.point) - start):
                start, end = end, start
            along = unit(end - start)
            length = abs(end - start)
            for rank, share in enumerate((0.32, 0.68, 0.22, 0.78, 0.42, 0.58, 0.5, 0.14, 0.86)):
                arcs.append((start + along * (share * length - 9), 9, along, 0.2 * rank))
            if pivot and pivot.kind == "hinge":
                arcs = arcs if length > 16 else []
                arcs += [(self.at(pivot.point), radius, way, 4 + 0.1 * radius) for radius in (11, 16) for way in ways]
        else:
            rim = link.radius / self.scale
            radii = (10.0, 14.0) if link.kind == "block" else (0.6 * rim, 0.8 * rim) if rim > 22 else (rim + 4, rim + 9)
            arcs = [(self.at(link.ends[0]), radius, way * 1j, 0.0) for radius in radii for way in ways]
        options = [
            symbols.turning_arrow(centre, radius, way, sense, min(1.6, 16 / radius), pen)
            for centre, radius, way, _ in arcs
        ]
        arrow = options[self.canvas.clearest(options, [arc[3] for arc in arcs])]
        self.canvas.add(*arrow)
        arc = arrow[0].outline()
        head = arrow[1].outline()
        self.canvas.reserve(*(Arc(end, 3, THIN, fill="black") for end in (head[0], arc[0])))
        self.canvas.name_near(text, head[0], arc[0], arc[-1], arc[1], prefer=unit(head[0] - arc[0]))

    def _hinges(self, numbers: Sequence[int]) -> list[str]:
        touching = (joint for joint in self.linkage.joints if joint.first in numbers or joint.second in numbers)
        return list(dict.fromkeys(joint.point for joint in touching if joint.kind == "hinge"))

    def _body(self, link: Link, pen: Pen) -> None:
        bold = pen == THICK
        if link.kind == "wheel":
            centre = self.at(link.ends[0])
            radius = link.radius / self.scale
            self.canvas.add(Arc(centre, radius, pen))
            self.canvas.add(
                *(line(centre - way * (radius + 3), centre + way * (radius + 3), AXIS) for way in (1, 1j) if bold)
            )
            pen = MEDIUM if bold else pen
        if outline := tuple(self.on(link, corner) for corner in plate(link)):
            self.canvas.add(Path(outline, pen, closed=True))
            if bold:
                self.canvas.hatch(Field(outline, hatch_direction(outline)))
        for start, end in skeleton(link):
            self.canvas.add(line(self.on(link, start), self.on(link, end), pen))
        if bold and link.kind == "bar":
            self._rigid_marks(link)
        for joint in self.linkage.joints:
            if joint.guide and joint.first == link.number:
                self._moving_guide(link, joint, pen)

    def _rigid_marks(self, link: Link) -> None:
        """Weld corners at bends, and a bridge over a hinge in the middle of a bar, which does not break there."""
        (first, last), *arms = skeleton(link)
        along = self.record[axis(link.number)]
        hinges = self._hinges([link.number])
        for root, tip in arms:
            inward = along if abs(last - root) >= abs(root - first) else -along
            reach = 4.5 if any(abs(link.points[name] - root) < 0.1 * self.scale for name in hinges) else 3.0
            self.canvas.add(*symbols.weld(self.on(link, root), inward, along * (tip - root), reach))
        for name in hinges:
            at = link.points[name]
            if not at.imag and first.real < at.real < last.real and not plate(link):
                options = [
                    [Arc(self.at(name), 2.4, MEDIUM, cmath.phase(along), sweep)] for sweep in (math.pi, -math.pi)
                ]
                self.canvas.add(*options[self._quieter_side(link, name, along)])

    def _quieter_side(self, link: Link, name: str, along: complex) -> bool:
        others = (other for other in self.linkage.moving_links if other is not link and name in other.points)
        return sum(cross(along, self.at(point) - self.at(name)) for other in others for point in other.points) > 0

    def _moving_guide(self, link: Link, joint: Joint, pen: Pen) -> None:
        block = self.at(joint.point)
        along = self.record[axis(joint.second)]
        root = min((self.at(name) for name in link.body_points), key=lambda at: round(abs(cross(along, at - block)), 3))
        seat = foot(root, block, along)
        reach = [dot(along, seat - block), -_OVERHANG, _OVERHANG]
        if abs(reach[0]) < _OVERHANG and abs(root - seat) < 0.01 and link.kind == "bar":
            reach.remove(math.copysign(_OVERHANG, reach[0]))
        self.canvas.add(line(block + along * min(reach), block + along * max(reach), pen))
        stem = root - seat if abs(root - seat) > 0.01 else self.record[axis(link.number)]
        if abs(root - seat) > 0.01:
            self.canvas.add(line(root, seat, pen))
        if pen == THICK and abs(cross(unit(stem), along)) > 0.05:
            self.canvas.add(*symbols.weld(seat, stem, along * -math.copysign(1, reach[0])))

    def _tie(self, link: Link, centre: complex) -> list[Primitive]:
        """A centre of mass that lies off its link is tied to it by a dashed line."""
        outline = [self.on(link, corner) for corner in plate(link)]
        parts = [
            shapely.Point(xy([self.at(link.ends[0])])),
            *(shapely.LineString(xy(one)) for one in self.strokes(link)),
        ]
        body = shapely.union_all([*parts, *([polygon(outline)] if outline else [])])
        start, end = vertices(shapely.shortest_line(body, shapely.Point(xy([centre]))))
        return [line(start, end, DASHED)] if abs(end - start) > 1.5 else []


def hatch_direction(outline: Sequence[complex]) -> complex:
    """45 degrees, unless a side of the outline runs nearly that way."""
    sides = [unit(b - a) for a, b in zip(outline, [*outline[1:], outline[0]], strict=True)]
    ways = [cmath.rect(1, math.radians(angle)) for angle in (45, 135, 30, 60, 120, 150)]
    return max(ways, key=lambda way: min(0.3, *(abs(cross(way, side)) for side in sides)))

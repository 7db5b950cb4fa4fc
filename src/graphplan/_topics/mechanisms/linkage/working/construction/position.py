"""The mechanism itself, constructed at μ_l from its sizes by arcs and lines."""

import cmath
import math
from collections.abc import Callable

import numpy as np

from graphplan._drawing.scales import fitting
from graphplan._geometry import cross, dot, unit
from graphplan._topics.mechanisms.linkage.model import FRAME, Group, Joint, Leg, Linkage, Position, Track
from graphplan._worksheet.moves import (
    Circle,
    Cut,
    Derived,
    Direction,
    Given,
    LayOff,
    Line,
    Measure,
    Meet,
    Tangent,
    Values,
)
from graphplan._worksheet.record import Record

MU_L = "mu_l"
ORIGIN = "mechanism.origin"
Gaps = Callable[[Values, complex, float], list[float]]


def spot(point: str) -> str:
    return f"mechanism.{point}"


def place_of(step: str) -> str:
    """The point that a step of the mechanism makes."""
    return step.removeprefix("mechanism.")


def axis(link: int) -> str:
    return f"mechanism.axis_{link}"


def contact(link: int) -> str:
    """The name of a wheel's point of contact, for `spot`."""
    return f"contact_{link}"


def pin(joint: Joint) -> str:
    """The point that a joint's second link turns about, or a block's own point."""
    return contact(joint.second) if joint.kind == "roll" else joint.point


def guide_direction(joint: Joint) -> Direction:
    return Direction(axis(joint.second))


def construct_position(linkage: Linkage, position: Position, drawn: Record | None = None) -> Record:
    """Wheels stand unturned in the `drawn` position, so any other position rolls them on from there."""
    return _Mechanism(linkage, position, drawn).build()


def stroke_place(linkage: Linkage, values: Values, link: int) -> float:
    """A slider's travel along its guide in m, or a rocker's angle, measured on the mechanism."""
    joint = linkage.frame_joint(link)
    track = linkage.links[link].track
    assert joint is not None
    at = values[spot(linkage.links[link].ends[0])] * values[MU_L].real
    if guide := track.guide if track else joint.guide:
        return dot(guide.direction, at - guide.through)
    return cmath.phase(at - track.hub_at if track else values[axis(link)])


def stroke_needs(linkage: Linkage, link: int) -> tuple[str, ...]:
    return (spot(linkage.links[link].ends[0]), axis(link), MU_L)


class _Mechanism:
    def __init__(self, linkage: Linkage, position: Position, drawn: Record | None) -> None:
        self.linkage = linkage
        self.position = position
        self.drawn = drawn
        self.record = Record()

    def build(self) -> Record:
        record = self.record
        record.add(MU_L, Given(fitting(self.linkage.size, 100)), unit="m/mm")
        record.add(ORIGIN, Given(0j))
        record.add(axis(FRAME), Given(1 + 0j))
        for name, at in self.linkage.frame.points.items():
            self._carry(spot(name), FRAME, at)
        self._driver()
        for group in self.linkage.groups:
            if not group.closed_form:
                self._by_trial(group)
            elif group.joints[1].kind == "hinge":
                self._hinged(group)
            else:
                self._slotted(group.legs[0], group.legs[1], self.position.branches[group])
        for name in self.linkage.moving_points:
            for letter, way in (("x", 1), ("y", 1j)):
                record.add(f"{letter}_{name}", Measure(ORIGIN, spot(name), Direction(turn=way), MU_L), unit="m")
        return record

    def _carry(self, name: str, link: int, local: complex) -> str:
        """A point of a link whose axis and one point are drawn already."""
        points = self.linkage.links[link].points
        known = next((point for point in points if spot(point) in self.record), None) if link != FRAME else None
        offset = local - (points[known] if known else 0j)
        start = spot(known) if known else ORIGIN
        return self.record.add(name, LayOff(start, Direction(axis(link), turn=unit(offset)), abs(offset), MU_L))

    def _complete(self, link: int, direction: Direction | None = None) -> None:
        if direction:
            self.record.add(axis(link), direction)
        body = self.linkage.links[link]
        for name, local in body.points.items():
            if spot(name) not in self.record:
                self._carry(spot(name), link, local)
        if track := body.track:
            centre = spot(body.ends[0])
            inward = Direction(turn=-1j * track.guide.direction) if track.guide else Direction(spot(track.hub), centre)
            self.record.add(spot(contact(link)), LayOff(centre, inward.turned(track.side), body.radius, MU_L))

    def _driver(self) -> None:
        drive = self.linkage.drive
        value = self.position.coordinate
        joint = drive.joint
        track = self.linkage.links[drive.link].track
        if joint.guide:
            self._carry(spot(joint.point), FRAME, joint.guide.through + joint.guide.direction * value)
        elif track:
            self._carry(spot(joint.point), FRAME, track.centre(drive.start + track.advance * value))
        self._complete(drive.link, Direction(turn=joint.guide.direction if joint.guide else cmath.rect(1, value)))

    def _locus(self, leg: Leg, name: str) -> Circle | Line:
        """Where a link's outer joint lets one of its points be."""
        points = self.linkage.links[leg.link].points
        if leg.outer.kind == "hinge":
            return Circle(spot(leg.outer.point), abs(points[name] - points[leg.outer.point]), MU_L)
        path = leg.outer.path_of(leg.link, points[name])
        through = self._carry(f"mechanism.path_{leg.link}", leg.start, path.through)
        return Line(through, Direction(axis(leg.start), turn=path.direction))

    def _heading(self, leg: Leg, name: str) -> Direction:
        """A link's axis, once its point `name` is found."""
        if leg.outer.kind == "slide":
            return Direction(axis(leg.start), turn=leg.outer.turn_of(leg.link))
        points = self.linkage.links[leg.link].points
        return Direction(spot(name), spot(leg.outer.point), 1 / unit(points[name] - points[leg.outer.point]))

    def _hinged(self, group: Group) -> None:
        name = group.joints[1].point
        first, second = (self._locus(leg, name) for leg in group.legs)
        if isinstance(first, Circle):
            self.record.add(spot(name), Cut(first, second, self.position.branches[group]))
        else:
            assert isinstance(second, Line)
            self.record.add(spot(name), Meet(first, second))
        for leg in group.legs:
            self._complete(leg.link, self._heading(leg, name))

    def _slotted(self, first: Leg, second: Leg, branch: int) -> None:
        slot = first.inner
        assert slot is not None
        if second.outer.kind == "hinge":
            offset = self._offset(first, slot) - self._offset(second, slot)
            circle = Circle(spot(second.outer.point), offset, MU_L)
            along = self.record.add(f"mechanism.slot_{first.link}", Tangent(spot(first.outer.point), circle, branch))
            for link in (first.link, second.link):
                self._complete(link, Direction(along, turn=1 / slot.line_on(link).direction))
            return
        name = self.linkage.links[second.link].ends[0]
        self.record.add(axis(second.link), self._heading(second, name))
        self._complete(first.link, Direction(axis(second.link), turn=slot.turn_of(first.link)))
        across = self._locus(Leg(second.link, slot), name)
        guide = second.outer.path_of(second.link, 0j)
        through = self._carry(f"mechanism.guide_{second.link}", second.start, guide.through)
        assert isinstance(across, Line)
        self.record.add(spot(name), Meet(across, Line(through, Direction(axis(second.start), turn=guide.direction))))
        self._complete(second.link)

    def _offset(self, leg: Leg, slot: Joint) -> float:
        """How far a link's hinge lies to the left of the slot."""
        line = slot.line_on(leg.link)
        return cross(line.direction, self.linkage.links[leg.link].points[leg.outer.point] - line.through)

    def _by_trial(self, group: Group) -> None:
        """Like shifting a tracing of the base until each of its points is on its locus."""
        base = self.linkage.links[group.base]
        conditions = [self._condition(group, leg) for leg in group.legs]
        needs = (MU_L, *(name for name in self.record if name.startswith("mechanism.")))
        origin, angle = self.position.rough[group.base]

        def fitted(values: Values) -> tuple[complex, float]:
            return _fit(
                lambda at, turn: [gap for gaps in conditions for gap in gaps(values, at, turn)],
                origin,
                angle,
                self.linkage.size,
            )

        self.record.add(axis(group.base), Derived(lambda values: cmath.rect(1, fitted(values)[1]), needs))
        if not any(spot(name) in self.record for name in base.points):
            self.record.add(spot(base.ends[0]), Derived(lambda values: fitted(values)[0] / values[MU_L].real, needs))
        self._complete(group.base)
        for leg in group.legs:
            if leg.inner and leg.inner.kind == "slide":
                self._complete(leg.link, Direction(axis(group.base), turn=leg.inner.turn_of(leg.link)))
            elif leg.inner:
                self._complete(leg.link, self._heading(leg, leg.inner.point))

    def _condition(self, group: Group, leg: Leg) -> Gaps:
        """How far, in m, a pose of the base is from what one leg allows."""
        base = self.linkage.links[group.base]
        outer = leg.outer
        inner = leg.inner

        def true(values: Values, name: str) -> complex:
            return values[name] * values[MU_L].real

        if base.track and outer.kind == "roll":
            return self._rolling(base.track, base.ends[0])
        if inner is None:
            return lambda values, at, turn: _parts(at - true(values, spot(outer.point)))
        if inner.kind == "slide":
            slot = inner.line_on(group.base)
            offset = self._offset(leg, inner)
            return lambda values, at, turn: [
                cross(slot.direction, (true(values, spot(outer.point)) - at) / cmath.rect(1, turn) - slot.through)
                - offset
            ]
        locus = self._locus(leg, inner.point)
        local = base.points[inner.point]

        def gaps(values: Values, at: complex, turn: float) -> list[float]:
            point = at + cmath.rect(1, turn) * local
            if isinstance(locus, Circle):
                return [abs(point - true(values, locus.centre)) - locus.radius]
            return [cross(locus.direction.make(values), point - true(values, locus.through))]

        return gaps

    def _rolling(self, track: Track, centre: str) -> Gaps:
        def place(at: complex) -> float:
            return (
                dot(track.guide.direction, at - track.guide.through) if track.guide else cmath.phase(at - track.hub_at)
            )

        if self.drawn is None:
            return lambda _, at, turn: [*_parts(at - track.centre(place(at))), turn * track.wheel_radius]
        start = place(self.drawn[spot(centre)] * self.drawn.number(MU_L))
        return lambda _, at, turn: _parts(at - track.centre(start + track.advance * turn))


def _parts(vector: complex) -> list[float]:
    return [vector.real, vector.imag]


def _fit(
    gaps: Callable[[complex, float], list[float]], origin: complex, angle: float, size: float
) -> tuple[complex, float]:
    """False positions: try small shifts of the tracing, see how the gaps change, and move to where they vanish."""
    pose = np.array([origin.real / size, origin.imag / size, angle])

    def missed(trial: np.ndarray) -> np.ndarray:
        return np.array([gap / size for gap in gaps(complex(trial[0], trial[1]) * size, float(trial[2]))])

    for _ in range(60):
        slopes = np.stack([(missed(pose + shift) - missed(pose - shift)) / 2e-6 for shift in np.eye(3) * 1e-6], axis=1)
        step = np.linalg.lstsq(slopes, -missed(pose), rcond=None)[0]
        pose += step
        if math.hypot(*step) < 1e-14:
            break
    return complex(pose[0], pose[1]) * size, float(pose[2])

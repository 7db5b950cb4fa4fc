"""Velocities by instant centres, from the constructed mechanism alone.

A joint makes two links agree along certain lines: any line through a hinge, or any normal to a guide. Three such
lines with known projections of the velocity give two perpendiculars to true velocities, and these meet at the
centre. Lines and points are homogeneous, so that a centre may lie at infinity.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphplan._geometry import cross, dot, unit
from graphplan._topics.mechanisms.linkage.model import FRAME, Group, Joint, Linkage
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L, axis, pin, spot
from graphplan._worksheet.record import Record

Line = NDArray[np.float64]
_INFINITE = 1e9  # times the linkage's size


@dataclass(frozen=True)
class Centre:
    """In m. With `at` None the centre is at infinity and the link translates at `velocity`."""

    at: complex | None
    omega: float = 0.0
    velocity: complex = 0j

    def velocity_at(self, point: complex) -> complex:
        return self.velocity if self.at is None else 1j * self.omega * (point - self.at)


def construct_centres(linkage: Linkage, record: Record) -> dict[int, Centre]:
    return _Centres(linkage, record).build()


class _Centres:
    def __init__(self, linkage: Linkage, record: Record) -> None:
        self.linkage = linkage
        self.record = record
        self.centres = {FRAME: Centre(None)}

    def build(self) -> dict[int, Centre]:
        drive = self.linkage.drive
        self.centres[drive.link] = (
            Centre(self._pin(drive.joint), drive.speed)
            if drive.turns
            else Centre(None, 0.0, drive.speed * self.record[axis(drive.link)])
        )
        for group in self.linkage.groups:
            self._group(group)
        del self.centres[FRAME]
        return self.centres

    def _group(self, group: Group) -> None:
        known = []
        for leg in group.legs:
            lines = [self._common_line(leg.outer, leg.inner)] if leg.inner else self._lines(leg.outer)
            known += [(line, self._projection(leg.start, line)) for line in lines]
        self.centres[group.base] = self._centre(known)
        for leg in group.legs:
            if leg.inner:
                sources = ((leg.outer, leg.start), (leg.inner, group.base))
                known = [(line, self._projection(link, line)) for joint, link in sources for line in self._lines(joint)]
                self.centres[leg.link] = self._centre(known)

    def _centre(self, known: list[tuple[Line, float]]) -> Centre:
        """A combination of two lines whose projections cancel is perpendicular to the velocities along it."""
        line, projection = max(known, key=lambda pair: abs(pair[1]))
        if not projection:
            return Centre(None)
        perpendiculars = [other - line * (value / projection) for other, value in known]
        crossings = (np.cross(one, other) for one in perpendiculars for other in perpendiculars)
        x, y, weight = max(crossings, key=lambda point: float(np.linalg.norm(point)))
        size = self.linkage.size
        rate = projection / float(line @ (x, y, weight))
        if abs(complex(x, y)) > _INFINITE * abs(weight):
            return Centre(None, 0.0, -1j * rate * complex(x, y))
        return Centre(complex(x, y) / weight * size, float(rate * weight / size))

    def _pin(self, joint: Joint) -> complex:
        return self.record[spot(pin(joint))] * self.record.number(MU_L)

    def _line(self, through: complex, direction: complex) -> Line:
        """Its product with a point (x, y, 1), in units of the linkage's size, is that point's distance from it."""
        return np.array([-direction.imag, direction.real, cross(through / self.linkage.size, direction)])

    def _lines(self, joint: Joint) -> list[Line]:
        at = self._pin(joint)
        if joint.kind != "slide":
            return [self._line(at, 1), self._line(at, 1j)]
        along = self.record[axis(joint.second)]
        return [self._line(at + shift * along, 1j * along) for shift in (0, self.linkage.size)]

    def _common_line(self, outer: Joint, inner: Joint) -> Line:
        """The one line along which a link with these two joints passes a velocity on unchanged."""
        slide = next((joint for joint in (outer, inner) if joint.kind == "slide"), None)
        if slide is None:
            return self._line(self._pin(outer), unit(self._pin(inner) - self._pin(outer)))
        return self._line(self._pin(inner if slide is outer else outer), 1j * self.record[axis(slide.second)])

    def _projection(self, link: int, line: Line) -> float:
        direction = complex(line[1], -line[0])
        through = -1j * direction * float(line[2]) * self.linkage.size
        return dot(direction, self.centres[link].velocity_at(through))

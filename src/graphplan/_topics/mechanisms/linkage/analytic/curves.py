"""The exact curves behind the diagrams, what chords make of them, and how many chords it takes to follow them."""

from dataclasses import dataclass

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.poses import Reals
from graphplan._topics.mechanisms.linkage.analytic.positions import Positions

_GREATEST_ERROR = 0.05  # of the peak
# Odd, so that the ends and the middle of an interval are an end and a middle of its parts.
_PARTS = (1, 3, 5, 7, 9)
_MOST_INTERVALS = 360


@dataclass(frozen=True)
class Projection:
    """A point whose motion along a direction the diagrams show."""

    point: str
    along: complex


def projection(positions: Positions) -> Projection | None:
    """Along the direction that the file gives, or whichever axis the point travels further along."""
    options = positions.linkage.cycle
    if not options.point:
        return None
    if options.along is not None:
        return Projection(options.point, options.along)
    path = positions.chain.motion(np.linspace(*positions.run, num=97), 1.0, 0.0).point(options.point)
    path = path[np.isfinite(path)]
    return Projection(options.point, 1j if np.ptp(path.imag) > np.ptp(path.real) * (1 + 1e-6) else 1 + 0j)


@dataclass(frozen=True)
class Curves:
    """Of a point's projection, or else of the output link's stroke, positive the way it works."""

    positions: Positions
    projection: Projection | None

    @property
    def is_angle(self) -> bool:
        output = self.positions.output
        return self.projection is None and output is not None and self.positions.linkage.swings(output)

    def at(self, inputs: Reals) -> dict[str, Reals]:
        """The travel from the start of the run, the velocity and the acceleration, by their letters."""
        positions = self.positions
        inputs = np.concatenate([[positions.run[0]], inputs])
        motion = positions.chain.motion(inputs, positions.linkage.drive.speed, 0.0)
        if self.projection:
            link = positions.linkage.owners[self.projection.point]
            point = motion.point(self.projection.point)
            velocity = motion.velocity(link, point)
            vectors = (point, velocity, motion.acceleration(link, point, velocity))
            place, speed, acceleration = ((vector / self.projection.along).real for vector in vectors)
        else:
            assert positions.output is not None
            curves = (positions.cycle.coordinate(positions.output, inputs), *motion.stroke_rates(positions.output))
            place, speed, acceleration = (curve * positions.working for curve in curves)
        return {"s": place[1:] - place[0], "v": speed[1:], "a": acceleration[1:]}

    def by_chords(self, letter: str, inputs: Reals, step: float) -> Reals:
        """What chords over `step` make of the exact travel, or of its first or second rate."""

        def travel(shift: float) -> Reals:
            return self.at(inputs + shift)["s"]

        interval = step / self.positions.linkage.drive.speed
        if letter == "v":
            return (travel(step / 2) - travel(-step / 2)) / interval
        if letter == "a":
            return (travel(step) - 2 * travel(0.0) + travel(-step)) / interval**2
        return travel(0.0)

    def abscissas(self, ends: Reals) -> dict[str, Reals]:
        """Where each diagram has its ordinates, if its intervals end here."""
        return {"s": ends, "v": (ends[:-1] + ends[1:]) / 2, "a": ends if self.positions.cycle.repeats else ends[1:-1]}

    def parts(self, intervals: int) -> int:
        """Into how many parts to cut each interval, so that the chords are within 5 % of the peaks.

        Where a curve jumps or has no bound no number will do, and finer chords are taken only if they halve the error.
        """
        errors = {}
        for parts in (parts for parts in _PARTS if parts == 1 or parts * intervals <= _MOST_INTERVALS):
            errors[parts] = self._chord_error(parts * intervals)
            if errors[parts] <= _GREATEST_ERROR:
                return parts
        best = min(errors, key=errors.__getitem__)
        return best if errors[best] < errors[1] / 2 else 1

    def _chord_error(self, intervals: int) -> float:
        ends = np.linspace(*self.positions.run, num=intervals + 1)
        if not self.positions.chain.assembles(ends).all():
            return np.inf
        duration = (ends[-1] - ends[0]) / self.positions.linkage.drive.speed
        least = 1e-4 * (1.0 if self.is_angle else self.positions.linkage.size) / duration
        errors = []
        for letter in "va":
            inputs = self.abscissas(ends)[letter]
            exact = self.at(inputs)[letter]
            peak = max(float(np.nanmax(abs(exact))), least)
            errors.append(float(np.nanmax(abs(self.by_chords(letter, inputs, ends[1] - ends[0]) - exact))) / peak)
            least = 0.5 * peak / duration  # the accelerations of an even motion are only rounding
        return max(errors)

"""A force's projection and moment, as a student writes them: F·cos 30°·2."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from graphplan._methods.equilibrium import Share, Solver
from graphplan._topics.statics.plane_forces.model.geometry import AXES, NOISE, Vec, crossed, length
from graphplan._topics.statics.plane_forces.model.structure import Action
from graphplan._worksheet.arithmetic import is_round
from graphplan._worksheet.expressions import Expression, Known, constant, cos, sin
from graphplan._worksheet.formulas import Term
from graphplan._worksheet.sheet import Worksheet, quantity

Part = tuple[float, tuple[Expression, ...]]  # its signed value, and the factors that give its size


@dataclass(frozen=True, eq=False)
class Acting:
    """An action with the `factors` that multiply its step, such as f for friction at its limit; `gain` is their value.

    One with no step is all in its factors.
    """

    action: Action
    factors: tuple[Expression, ...] = ()
    gain: float = 1.0


@dataclass(frozen=True, eq=False)
class Sum:
    """Of projections on an axis, or of moments about a `centre`. `size` and `length_unit` are the structure's."""

    axis: Vec
    centre: Vec | None = None
    size: float = 1.0
    length_unit: float = 1.0

    def parts(self, action: Action) -> list[Part]:
        if action.is_couple or self.centre is None:
            return _projection(action.way, self.axis) if self._takes_vector_of(action) else []
        ray = action.at - self.centre
        arm = float(crossed(ray, action.way) @ self.axis)
        if abs(arm) <= NOISE * self.size:
            return []
        # Varignon's theorem, unless the force is square to the axis and its arm is plain to see.
        levers = [(axis, float(crossed(ray, axis) @ self.axis)) for axis in AXES]
        parts = [
            (value * lever, (*factors, _lever(ray, axis, lever, self.length_unit) if self.axis[2] else metres(lever)))
            for axis, lever in levers
            for value, factors in _projection(action.way, axis)
            if abs(lever) > NOISE * self.size
        ]
        is_plain = abs(action.way @ self.axis) <= NOISE and (
            is_round(arm / self.length_unit, 4) or abs(action.way @ ray) <= NOISE * self.size
        )
        return [(arm, (metres(arm),))] if is_plain and len(parts) > 1 else parts

    def _takes_vector_of(self, action: Action) -> bool:
        """A force is projected in a sum of forces, and a couple in a sum of moments."""
        return action.is_couple == (self.centre is not None)

    def weight(self, acting: Acting) -> float:
        """What it adds to the sum for each unit of its step."""
        action = acting.action
        if self._takes_vector_of(action):
            value = action.way @ self.axis
            least = NOISE
        elif self.centre is None:
            return 0.0
        else:
            value = crossed(action.at - self.centre, action.way) @ self.axis
            least = NOISE * self.size
        return float(value) * action.times * acting.gain if abs(value) > least else 0.0

    def shares(self, actings: Iterable[Acting]) -> Iterator[Share]:
        for acting in actings:
            action = acting.action
            times = () if action.times == 1 else (constant(action.times),)
            for value, factors in self.parts(action):
                yield Share(action.step, value, factors, before=(*times, *acting.factors))

    def terms(self, sheet: Worksheet, actings: Sequence[Acting]) -> list[Term]:
        """A size that the worksheet does not have yet stays a letter."""
        symbols = {acting.action.step: acting.action.symbol for acting in actings}
        return Solver(sheet, "", symbols, known=sheet.knowns).terms(self.shares(actings))


def metres(value: float) -> Expression:
    return quantity("", abs(value), "m")


def _lever(ray: Vec, across: Vec, value: float, length_unit: float) -> Expression:
    """Along a sloping bar whose angle is given, it is that bar's length times a sine or a cosine."""
    is_sloping = not ray[2] and not across[2] and not all(is_round(abs(side) / length_unit, 4) for side in ray[:2])
    angle = _angle(ray[1], ray[0])
    if is_sloping and min(abs(ray[:2])) > NOISE * length(ray) and is_round(math.degrees(angle.value), 3):
        return metres(length(ray)) * (sin if across[0] else cos)(angle)
    return metres(value)


def _angle(across: float, along: float) -> Known:
    return quantity("", math.atan2(abs(across), abs(along)), "deg")


def _projection(way: Vec, axis: Vec) -> list[Part]:
    """On a coordinate axis it goes by the angles that the scheme shows: from the x axis, and from the xy plane."""
    value = float(way @ axis)
    if abs(value) <= NOISE:
        return []
    if length(crossed(way, axis)) <= NOISE:
        return [(value, ())]
    if max(abs(axis)) < 1 - NOISE:
        return [(value, (cos(_angle(length(crossed(way, axis)), value)),))]
    rise = _angle(way[2], math.hypot(way[0], way[1]))
    if abs(axis[2]) > 0.5:
        return [(value, (sin(rise),))]
    factors = []
    if abs(way[2]) > NOISE:
        factors.append(cos(rise))
    if min(abs(way[:2])) > NOISE:
        bearing = _angle(way[1], way[0])
        factors.append(cos(bearing) if abs(axis[0]) > 0.5 else sin(bearing))
    return [(value, tuple(factors))]

"""The force polygon and the funicular polygon of all the outer forces, as moves.

The construction finds up to three of the reactions for itself. Any others go in as they were calculated.
"""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graphplan._files.point_names import free_label
from graphplan._geometry import cross, extent, long_side, unit
from graphplan._language.markup import Markup
from graphplan._methods.force_polygon import PolygonForce, head_to_tail
from graphplan._methods.funicular import Rays
from graphplan._topics.statics.plane_forces.model.geometry import flat
from graphplan._topics.statics.plane_forces.model.structure import Action, Structure
from graphplan._worksheet.moves import Direction, Given, LayOff, Line, Meet, Move

POLYGON = "polygon"
FUNICULAR = "funicular"
POLE = f"{POLYGON}.O"
START = f"{FUNICULAR}.0"
SHIFTED = f"{FUNICULAR}.shifted"
END = f"{FUNICULAR}.end"
SHIFT = "couples.shift"
FORCE_SCALE = f"{POLYGON}.scale"
LENGTH_SCALE = f"{FUNICULAR}.scale"
VERTICES = "abcdegijklmnprstuvw"
Moves = Iterator[tuple[str, Move]]


def way(action: Action) -> Direction:
    return Direction(turn=flat(action.way))


def vertex(index: int) -> str:
    return f"{POLYGON}.{VERTICES[index]}"


def pole_label(structure: Structure) -> Markup:
    return free_label("O", {*structure.points, *(one.name for one in structure.supports)})


def label(corner: str) -> str:
    return corner.removeprefix(f"{POLYGON}.")


RAYS = Rays(POLE, [vertex(index) for index in range(len(VERTICES))])


@dataclass(frozen=True)
class Closing:
    """The reactions to be constructed: one or two through `start`, and a `third` that turns about it."""

    through: tuple[Action, ...]
    start: complex
    third: Action | None

    @property
    def line(self) -> Action | None:
        return self.third if self.third and not self.third.is_couple else None


def closing_of(structure: Structure, outer: Sequence[Action]) -> Closing | None:
    """The choice that finds most, and starts nearest to where its forces act."""
    size = structure.size
    forces = [one for one in outer if not one.is_couple]
    starts = [((one,), flat(one.at)) for one in forces]
    pairs = [
        ((one, other), flat(one.at) + flat(one.way) * cross(flat(other.at - one.at), flat(other.way)) / sine)
        for one, other in itertools.combinations(forces, 2)
        if abs(sine := cross(flat(one.way), flat(other.way))) > 0.02
    ]
    # With one line at the start, the rest closes along it only if no other reaction is left to be found.
    options = [
        Closing(through, start, third)
        for through, start in pairs or starts
        for third in (*(one for one in outer if one not in through), None)
    ]

    def arm(one: Closing) -> float:
        return abs(cross(flat(one.line.at) - one.start, flat(one.line.way))) / size if one.line else 0.5

    def merit(one: Closing) -> float:
        away = sum(abs(flat(force.at) - one.start) for force in one.through) / size
        return (10 if one.third else 0) + min(arm(one), 0.5) - away

    return max((one for one in options if arm(one) > 0.01), key=merit, default=None)


@dataclass(frozen=True)
class Laid:
    """A force of known size. `size` is the step that holds it."""

    action: Action
    size: str


@dataclass(frozen=True)
class Funicular:
    """`pole` is in newtons from the first vertex. Rays and strings count from 0 here, and from 1 on paper."""

    forces: tuple[Laid, ...]
    couples: tuple[Action, ...]
    closing: Closing
    pole: complex = 0j

    @property
    def last(self) -> int:
        """The number of the ray to the end of the known forces."""
        return len(self.forces)

    @property
    def strings(self) -> list[str]:
        """Where each one starts."""
        return [f"{FUNICULAR}.{index}" for index in range(len(self.forces) + 1)]

    @property
    def last_start(self) -> str:
        return SHIFTED if self.couples else self.strings[-1]

    @property
    def found(self) -> list[tuple[Action, str, str]]:
        """The constructed forces, each with its tail and its tip."""
        actions = [*filter(None, [self.closing.line]), *self.closing.through]
        ends = [*(vertex(len(self.forces) + index) for index in range(len(actions))), vertex(0)]
        return [(action, *pair) for action, pair in zip(actions, itertools.pairwise(ends), strict=True)]

    def loads(self) -> Moves:
        forces = [PolygonForce(one.size, one.action.symbol, way(one.action)) for one in self.forces]
        return head_to_tail(RAYS.corners[: self.last + 1], forces, FORCE_SCALE)

    def placing_pole(self) -> Moves:
        yield POLE, LayOff(vertex(0), Direction(turn=unit(self.pole)), abs(self.pole), FORCE_SCALE)

    def lines(self) -> Moves:
        """A point on each line of action."""
        places = {START: self.closing.start}
        places |= {line.through: flat(action.at) for action, line in self._lines_of_action()}
        yield f"{FUNICULAR}.origin", Given(0j)
        for name, at in places.items():
            yield name, LayOff(f"{FUNICULAR}.origin", Direction(turn=unit(at)), abs(at), LENGTH_SCALE)

    def _lines_of_action(self) -> list[tuple[Action, Line]]:
        """Of the known forces, and then of a third reaction that is a force."""
        actions = [one.action for one in self.forces]
        if self.closing.line:
            actions.append(self.closing.line)
        return [(one, Line(f"{FUNICULAR}.on{number}", way(one))) for number, one in enumerate(actions, 1)]

    def stringing(self) -> Moves:
        return RAYS.strings(self.strings, [line for _, line in self._lines_of_action()[: self.last]])

    def shifting(self) -> Moves:
        if self.couples:
            yield SHIFTED, RAYS.shift(self.last, self.strings[-1], SHIFT, LENGTH_SCALE)

    def ending(self) -> Moves:
        """On the third reaction's line, or else at the foot of the perpendicular from the start."""
        up_to = self._lines_of_action()[-1][1] if self.closing.line else Line(START, RAYS.ray(self.last).turned(1j))
        yield END, RAYS.reach(self.last, self.last_start, up_to)

    def closings(self) -> Moves:
        for action, tail, tip in self.found[:-1]:
            side = Line(tail, way(action))
            if action is self.closing.line:
                yield tip, RAYS.divide(Direction(END, START), side)
            else:
                yield tip, Meet(side, Line(vertex(0), way(self.closing.through[-1])))


def clearest(
    options: Sequence[Funicular], sizes: dict[str, complex], couple: float, reach: float, whole: Structure
) -> Funicular | None:
    """With the order and the pole that keep both polygons compact and their lines well apart.

    `sizes` holds the forces' steps, `couple` is the sum of the couples, and `reach` is the force polygon's likely size.
    """
    outline = [flat(at) for body in whole.bodies for at in body.outline()]
    best = None
    least = math.inf
    for option in options:
        values = sizes | {FORCE_SCALE: 1, LENGTH_SCALE: 1}
        for name, move in (*option.loads(), *option.lines()):
            values[name] = move.make(values)
        middle = sum(values[vertex(index)] for index in range(len(option.forces) + 1)) / (len(option.forces) + 1)
        moves = [*option.stringing(), *option.shifting(), *option.ending(), *option.closings()]
        for radius, turn in itertools.product((0.25, 0.45, 0.7, 1.1), range(20)):
            pole = values[POLE] = middle + cmath.rect(radius * reach, math.tau * (turn + 0.13) / 20)
            try:
                values[SHIFT] = couple / abs(values[vertex(len(option.forces))] - pole)
                for name, move in moves:
                    values[name] = move.make(values)
                cost = _awkwardness(option, values, outline, whole.size, reach)
            except ZeroDivisionError:
                continue
            if cost < least:
                best = Funicular(option.forces, option.couples, option.closing, pole)
                least = cost
    return best


def _awkwardness(
    option: Funicular, values: dict[str, complex], outline: list[complex], size: float, reach: float
) -> float:
    """A cost that grows with the polygons' sizes, and with shallow crossings, close rays and short strings."""
    corners = [values[name] for name in dict.fromkeys((*option.strings, option.last_start, END))]
    vertices = [values[vertex(index)] for index in range(len(option.forces) + len(option.found))]
    ways = [flat(one.action.way) for one in option.forces]
    if option.closing.line:
        ways.append(flat(option.closing.line.way))
    rays = [one - values[POLE] for one in vertices[: len(ways) + 1]]
    sines = [
        abs(cross(unit(one), along)) for along, pair in zip(ways, itertools.pairwise(rays), strict=True) for one in pair
    ]
    spread = extent([*outline, *corners])
    cost = (long_side(spread) + 0.3 * (spread.real + spread.imag)) / size
    cost += 0.8 * long_side(extent([*vertices, values[POLE]])) / reach
    cost += sum(0.03 / (sine + 0.01) ** 2 for sine in sines) / max(len(sines), 1) + 0.06 * reach / min(map(abs, rays))
    cost += sum(0.03 / (abs(cross(unit(one), unit(other))) + 0.03) for one, other in itertools.combinations(rays, 2))
    sides = [abs(one - other) / size for one, other in itertools.pairwise([*corners, corners[0]])]
    return cost + sum(0.07 / (side + 0.03) for side in sides)

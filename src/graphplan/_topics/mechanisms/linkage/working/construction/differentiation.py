"""Diagrams of displacement, velocity and acceleration by the method of chords.

A ray from the pole, parallel to a chord, cuts off on the axis the ordinate of the next diagram for the middle of
that chord's interval. The derived scale factor is the upper one over the pole distance and the time factor.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._worksheet.moves import Direction, Given, LayOff, Line, Measure, Meet, Product
from graphplan._worksheet.record import Record

ORIGIN = "diagrams.origin"
MU_T = "diagrams.mu_t"
LETTERS = ("s", "v", "a")


@dataclass(frozen=True)
class Diagrams:
    """The steps of each diagram's points, left to right, and of the cuts on the axes that gave them."""

    record: Record
    points: dict[str, list[str]]
    cuts: dict[str, list[str]]

    def values(self, letter: str) -> list[float]:
        return [self.record.number(f"{point}.value") for point in self.points[letter]]


def scale_of(letter: str) -> str:
    return f"diagrams.mu_{letter}"


def pole_distance(letter: str) -> str:
    return f"diagrams.H_{letter}"


def differentiate(displacements: Sequence[float], duration: float, *, periodic: bool) -> Diagrams:
    """`displacements` are measured at equal steps over `duration`, both ends included. Sizes are provisional."""
    record = Record()
    count = len(displacements) - 1
    record.add(ORIGIN, Given(0j))
    record.add(MU_T, Given(duration / 180), unit="s/mm")
    record.add(scale_of("s"), Given((max(displacements) - min(displacements) or 1.0) / 60))

    def foot(halves: int) -> str:
        name = f"diagrams.foot_{halves}"
        return (
            name
            if name in record
            else record.add(name, LayOff(ORIGIN, Direction(), duration * halves / count / 2, MU_T))
        )

    up = Direction(turn=1j)
    level = Direction()
    points = {
        "s": [
            record.add(f"diagrams.s_{i}", LayOff(foot(2 * i), up, s, scale_of("s")))
            for i, s in enumerate(displacements)
        ]
    }
    cuts: dict[str, list[str]] = {}
    for upper, letter in (("s", "v"), ("v", "a")):
        distance = record.add(pole_distance(letter), Given(30.0), unit="mm")
        record.add(scale_of(letter), Product((scale_of(upper),), (MU_T, distance)))
        pole = record.add(f"diagrams.pole_{letter}", LayOff(ORIGIN, Direction(turn=-1), distance, _unit_scale(record)))
        curve = list(points[upper])
        first = 1 if letter == "v" else 2
        if letter == "a" and periodic:
            # The curve repeats, so the chords over both ends of the cycle are known too.
            before = record.add("diagrams.v_before", LayOff(curve[-1], level, -duration, MU_T))
            curve = [before, *curve, record.add("diagrams.v_after", LayOff(curve[0], level, duration, MU_T))]
            first = 0
        points[letter] = []
        cuts[letter] = []
        for index in range(len(curve) - 1):
            ray = Line(pole, Direction(curve[index + 1], curve[index]))
            cut = record.add(f"diagrams.cut_{letter}_{index}", Meet(ray, Line(ORIGIN, up)))
            cuts[letter].append(cut)
            points[letter].append(
                record.add(f"diagrams.{letter}_{index}", Meet(Line(cut, level), Line(foot(first + 2 * index), up)))
            )
    for letter in LETTERS:
        for point in points[letter]:
            record.add(f"{point}.value", Measure(ORIGIN, point, up, scale_of(letter)))
    return Diagrams(record, points, cuts)


def _unit_scale(record: Record) -> str:
    name = "diagrams.full_size"
    return name if name in record else record.add(name, Given(1.0))

"""The order in which a picture of velocities can be drawn: a link's line needs two points that are known."""

import itertools
from dataclasses import dataclass

from graphplan._mechanics.gear_trains import CLOSE, Train
from graphplan._methods.gear_trains.names import Spot, spots_of
from graphplan._methods.gear_trains.structure import mobility


@dataclass(frozen=True)
class Stroke:
    """The line of `link` goes through the ends of the velocities of two points, and gives those of `found`."""

    link: str
    through: tuple[Spot, Spot]
    found: tuple[Spot, ...]


@dataclass(frozen=True)
class Order:
    """The picture starts from the points that stand `still`, and from a point of each link in `starts`."""

    spots: list[Spot]
    still: list[Spot]
    starts: dict[str, Spot]
    strokes: list[Stroke]


def order_of(train: Train) -> Order:
    """It starts from the links whose speeds are given, if that leads anywhere."""
    spots = spots_of(train)
    driven = {train.links[member] for member in train.speeds}
    still = [spot for spot in spots if not spot.result or train.fixed.intersection(spot.links)]
    turning = [link for link in train.members if link not in train.fixed and link not in train.carriers]
    options = itertools.combinations(sorted(turning, key=lambda link: link not in driven), mobility(train))
    for links in options:
        starts = {link: _farthest(spots, link, train.axes[link]) for link in links}
        known = [*still, *starts.values()]
        if len(set(known)) == len(known) and (strokes := _strokes(train, spots, known)):
            return Order(spots, still, starts, strokes)
    raise train.place.error("planetary.no_start")


def _farthest(spots: list[Spot], link: str, height: float) -> Spot:
    return max((spot for spot in spots if link in spot.links), key=lambda spot: abs(spot.height - height))


def _strokes(train: Train, spots: list[Spot], known: list[Spot]) -> list[Stroke] | None:
    def ends(link: str) -> tuple[Spot, Spot] | None:
        own = sorted((spot for spot in known if link in spot.links), key=lambda spot: spot.height)
        return (own[0], own[-1]) if own and own[-1].height - own[0].height > CLOSE * train.largest else None

    strokes = []
    waiting = [link for link in train.members if link not in train.fixed]
    while waiting:
        link, through = next(((link, pair) for link in waiting if (pair := ends(link))), ("", None))
        if through is None:
            return None
        found = tuple(spot for spot in spots if link in spot.links and spot not in known)
        strokes.append(Stroke(link, through, found))
        known = [*known, *found]
        waiting.remove(link)
    return strokes

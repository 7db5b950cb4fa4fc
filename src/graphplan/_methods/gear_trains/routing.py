"""Where along the shafts everything stands in the scheme, so that as few lines cross as can be.

A place is a number that only gives the order: a plane of wheels is a whole one, and all else stands between those.
"""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from graphplan._mechanics.gear_trains import Train, Wheel

# How far from a plane of wheels each of these stands, which settles their order.
_FOOT = 0.03
_ARM = 0.3
_DISC = 0.4
_END = 0.46
_MOST_TRIED = 2048
_CROSSING = 10.0  # in the cost of a routing, against 2 for an input on the right and less for longer lines


@dataclass(frozen=True)
class Shaft:
    """A link's shaft from `start` to `end`. At its `posts` something stands on it, and at `foot` it is held."""

    posts: tuple[float, ...]
    start: float
    end: float
    foot: float

    def covers(self, place: float) -> bool:
        return self.start <= place <= self.end

    def overlaps(self, other: "Shaft") -> bool:
        return self.start <= other.end and other.start <= self.end


@dataclass(frozen=True)
class Routing:
    """`posts` has the place of each member's disc or arm. A shaft's level counts the shafts that run inside it."""

    posts: Mapping[str, float]
    shafts: Mapping[str, Shaft]
    levels: Mapping[str, int]
    cost: float


def routed(train: Train) -> Routing:
    choices = [*dict.fromkeys(train.carriers.values()), *(one.name for one in _drums(train))]
    ends = [link for link in train.members if _has_end(train, link)]
    keys = [*((name, "post") for name in choices), *((link, "end") for link in ends)]
    options = itertools.islice(itertools.product((1, -1), repeat=len(keys)), _MOST_TRIED)
    flips = (dict(zip(keys[::-1], signs, strict=True)) for signs in options)
    return min((_Router(train, one).routing() for one in flips), key=lambda routing: routing.cost)


def _drums(train: Train) -> list[Wheel]:
    return [one for one in train.wheels.values() if one.is_internal and train.links[one.name] not in train.fixed]


def _is_outer(train: Train, link: str) -> bool:
    """Whether its shaft leads out of the train."""
    driven = {train.links[member] for member in train.speeds} - train.fixed
    return link in driven or link == train.links.get(train.output)


def _on_shaft(train: Train, link: str) -> list[str]:
    """A fixed ring is part of the frame, and needs no shaft."""
    rings = {one.name for one in train.wheels.values() if one.is_internal and link in train.fixed}
    return [member for member in train.members[link] if member not in rings]


def _has_end(train: Train, link: str) -> bool:
    count = len(_on_shaft(train, link))
    return link not in train.carriers and count > 0 and (count == 1 or link in train.fixed or _is_outer(train, link))


class _Router:
    """`flips` is +1 to keep a post or the end of a shaft on its usual side, and −1 for the other."""

    def __init__(self, train: Train, flips: Mapping[tuple[str, str], int]) -> None:
        self.train = train
        self.flips = flips
        self.posts: dict[str, float] = {name: wheel.plane for name, wheel in train.wheels.items()}
        for carrier in dict.fromkeys(train.carriers.values()):
            self.posts[carrier] = self._beside(self._planes(carrier), flips[carrier, "post"], _ARM)
        for ring in _drums(train):
            holders = [train.holder(mesh) for mesh in train.meshes if ring in mesh.wheels]
            planes = self._planes(holders[0]) if holders[0] and not train.carrier(ring) else [ring.plane]
            side = flips[ring.name, "post"]
            reach = abs(self._beside(planes, side, 0) - ring.plane)
            self.posts[ring.name] = self._beside(planes, side, _DISC + 0.002 * reach)

    def _planes(self, carrier: str) -> list[int]:
        return [wheel.plane for wheel in self.train.wheels.values() if self.train.carrier(wheel) == carrier]

    @staticmethod
    def _beside(planes: list[int], side: int, gap: float) -> float:
        return max(planes) + gap if side > 0 else min(planes) - gap

    def _shaft(self, link: str) -> Shaft:
        train = self.train
        posts = sorted(self.posts[member] for member in _on_shaft(train, link))
        if link in train.carriers:
            foot = self.posts[train.carriers[link]]
        elif (link, "end") not in self.flips:
            foot = min(math.floor(posts[0] + 0.5) + 0.5, (posts[0] + posts[-1]) / 2)
        else:
            is_output = link == train.links.get(train.output) or (link in train.fixed and posts[-1] > 0)
            side = self.flips[link, "end"] * (1 if is_output else -1)
            last = posts[-1 if side > 0 else 0]
            foot = self._end(link, last, side)
        return Shaft(tuple(posts), min(posts[0], foot), max(posts[-1], foot), foot)

    def _end(self, link: str, last: float, side: int) -> float:
        """Beyond the whole train if the shaft leads out, and else beyond whatever turns round it."""
        train = self.train
        foot = last + side * _FOOT
        coaxial = [member for one in train.coaxial(link) for member in train.members[one]]
        if _is_outer(train, link) and link not in train.fixed:
            places = [self.posts[member] for member in coaxial]
        else:
            places = [end for one in coaxial if (cover := self._cover(one))[0] < foot < cover[1] for end in cover]
        if not places:
            return foot
        edge = round(max(places) if side > 0 else min(places))
        return edge + side * (_END + 0.001 * side * (edge - last))  # the shaft that starts deeper reaches farther

    def _cover(self, member: str) -> tuple[float, float]:
        """The stretch that a ring's drum, or a carrier's pins, sweep round. The frame cannot reach in there."""
        wheel = self.train.wheels.get(member)
        places = [self.posts[member], *([wheel.plane] if wheel else self._planes(member))]
        return (0.0, 0.0) if self.train.links[member] in self.train.fixed else (min(places), max(places))

    def routing(self) -> Routing:
        train = self.train
        shafts = {link: self._shaft(link) for link in train.members if _on_shaft(train, link)}
        drums = [self._cover(ring.name) for ring in _drums(train)]
        flipped = [key for key, flip in self.flips.items() if flip < 0]
        held = [one.plane for one in train.wheels.values() if one.is_internal and train.links[one.name] in train.fixed]
        cost = sum(2 if kind == "end" and _is_outer(train, name) else 0.1 for name, kind in flipped)
        cost += 0.3 * sum(one.end - one.start for one in shafts.values()) + 0.5 * sum(high - low for low, high in drums)
        cost += _CROSSING * sum(low < plane < high for low, high in drums for plane in held)
        inside: dict[str, list[str]] = {link: [] for link in shafts}
        for inner, outer, crossings in self._nested(shafts):
            inside[outer].append(inner)
            cost += _CROSSING * crossings + 0.5
        levels = dict.fromkeys(shafts, 0)
        for _ in range(3):
            levels = {link: max((levels[one] + 1 for one in inside[link]), default=0) for link in shafts}
        return Routing(self.posts, shafts, levels, cost)

    def _nested(self, shafts: Mapping[str, Shaft]) -> Iterator[tuple[str, str, int]]:
        """For each two shafts that share a stretch of one axis: the inner, the outer, and the lines that then cross."""

        def crossings(inner: str, outer: str) -> int:
            return sum(map(shafts[outer].covers, (*shafts[inner].posts, shafts[inner].foot)))

        for first, second in itertools.combinations(shafts, 2):
            if shafts[first].overlaps(shafts[second]) and second in self.train.coaxial(first):
                inner, outer = min((first, second), (second, first), key=lambda pair: crossings(*pair))
                yield inner, outer, crossings(inner, outer)

"""Finds the sizes that coaxiality settles, and the height of every axis."""

import itertools
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from graphplan._files.errors import Place
from graphplan._language.catalogue import Amount
from graphplan._topics.kinematics.planetary_train.model import CLOSE, Mesh, Train, Wheel
from graphplan._topics.kinematics.planetary_train.schemes import ToothSet


def with_sizes(train: Train, free_planes: Collection[int]) -> Train:
    """A wheel of no size gets the one that makes its stage coaxial. So does the module of one of `free_planes`."""
    settled: set[int] = set()
    for _, planet in itertools.product(range(2), train.carriers):
        for index in range(1, len(train.central_meshes(planet))):
            first, other = (train.central_meshes(planet)[at] for at in (0, index))
            if not all(wheel.radius for _, wheel in (*first.terms, *other.terms)):
                train = _with_radius(train, first, other)
                continue
            loose = [mesh for mesh in (other, first) if mesh.first.plane in set(free_planes) - settled]
            if loose and first.first.plane != other.first.plane and min(first.distance, other.distance) > 0:
                kept = first if loose[0] is other else other
                train = _stretched(train, loose[0].first.plane, kept.distance / loose[0].distance)
            settled |= {first.first.plane, other.first.plane}
    if unsized := [wheel for wheel in train.wheels.values() if not wheel.radius]:
        raise unsized[0].place.error("planetary.no_size", name=unsized[0].name)
    return train


def _with_radius(train: Train, first: Mesh, other: Mesh) -> Train:
    terms = [*first.terms, *((-sign, wheel) for sign, wheel in other.terms)]
    unknown, *more = {wheel for _, wheel in terms if not wheel.radius}
    times = sum(sign for sign, wheel in terms if wheel == unknown)
    if more or not times:
        return train
    radius = -sum(sign * wheel.radius for sign, wheel in terms) / times
    modules = [one.module for one in train.wheels.values() if one.plane == unknown.plane and one.teeth]
    teeth = 2 * radius / modules[0] if modules else 0.0
    if radius <= CLOSE * train.largest or abs(teeth - round(teeth)) > 1e-6:
        raise unknown.place.error("planetary.no_fitting_size", name=unknown.name)
    found = replace(unknown, radius=radius, teeth=round(teeth), is_found=True)
    return replace(train, wheels={**train.wheels, found.name: found})


def _stretched(train: Train, plane: int, times: float) -> Train:
    def stretched(wheel: Wheel) -> Wheel:
        return replace(wheel, radius=wheel.radius * times, has_fitted_module=True) if wheel.plane == plane else wheel

    if math.isclose(times, 1):
        return train
    return replace(train, wheels={name: stretched(wheel) for name, wheel in train.wheels.items()})


@dataclass(frozen=True)
class _Tie:
    """The axis of `upper` is `distance` above that of `lower`, or below it too unless `is_directed`."""

    lower: str
    upper: str
    distance: float
    is_directed: bool


def placed(train: Train, place: Place) -> Train:
    """Planets stand above their carrier's axis, and plain stages below it, so that the velocities stand apart."""
    for mesh in train.meshes:
        if mesh.distance <= CLOSE * train.largest:
            raise mesh.terms[0][1].place.error("planetary.small_ring")
    for planet in train.carriers:
        for first, other in itertools.pairwise(train.central_meshes(planet)):
            if abs(first.distance - other.distance) > CLOSE * train.largest:
                distances = [Amount(mesh.distance * 1000, "mm") for mesh in (first, other)]
                raise other.second.place.error("planetary.not_coaxial", name=planet, distances=distances)
    start = next(iter(train.members))
    layouts = (replace(train, axes=axes) for axes in _layouts(train, _ordered(train, start, place), {start: 0.0}))
    sound = (one for one in layouts if all(one.axes[link] > one.axis(by) for link, by in train.carriers.items()))
    best = min(itertools.islice(sound, 512), key=_overlaps, default=None)
    if best is None:
        raise place.error("planetary.no_layout")
    return best


def _ties(train: Train) -> Iterator[_Tie]:
    for mesh in train.meshes:
        lower, upper = sorted((mesh.first, mesh.second), key=lambda wheel: bool(train.carrier(wheel)))
        is_central = bool(train.carrier(upper)) and not train.carrier(lower)
        yield _Tie(train.links[lower.name], train.links[upper.name], mesh.distance, is_central)
        if is_central:
            yield _Tie(train.links[lower.name], train.links[train.carrier(upper)], 0.0, is_directed=True)


def _ordered(train: Train, start: str, place: Place) -> list[_Tie]:
    """So that each has a link that is placed already, and those that leave no choice come as early as they can."""
    waiting, reached, ordered = list(_ties(train)), {start}, []
    while ready := [tie for tie in waiting if reached & {tie.lower, tie.upper}]:
        tie = max(ready, key=lambda tie: (reached >= {tie.lower, tie.upper}, tie.is_directed))
        waiting.remove(tie)
        ordered.append(tie)
        reached |= {tie.lower, tie.upper}
    if apart := [member for member, link in train.links.items() if link not in reached]:
        raise place.error("planetary.apart", names=apart)
    return ordered


def _layouts(train: Train, ties: list[_Tie], axes: dict[str, float]) -> Iterator[dict[str, float]]:
    if not ties:
        yield axes
        return
    tie, *rest = ties
    known, other, way = (tie.lower, tie.upper, 1) if tie.lower in axes else (tie.upper, tie.lower, -1)
    rises = not train.carriers.keys() <= axes.keys()
    for sign in (way,) if tie.is_directed else (1, -1) if rises else (-1, 1):
        height = axes[known] + sign * tie.distance
        if abs(axes.get(other, height) - height) <= CLOSE * train.largest:
            yield from _layouts(train, rest, {other: height} | axes)


def _overlaps(train: Train) -> int:
    """How many times a wheel meets two others at one point."""
    contacts = [(one.name, train.pitch_height(mesh)) for mesh in train.meshes for one in (mesh.first, mesh.second)]
    return sum(
        first == second and math.isclose(here, there, abs_tol=CLOSE * train.largest)
        for (first, here), (second, there) in itertools.combinations(contacts, 2)
    )


def train_of(chosen: ToothSet, module: float, speed: float, place: Place) -> Train:
    """A reducer of one of the usual schemes, driven at `speed`."""
    scheme, names = chosen.scheme, [str(number) for number in range(1, len(chosen.teeth) + 1)]
    rings = {"1": scheme.first < 0, names[-1]: scheme.second < 0}
    # A turning ring's drum must not close round the fixed ring, so it stands on the side of its own shaft.
    is_mirrored = scheme.first < 0 and chosen.by_carrier
    planes = {name: int(scheme.is_stepped and (name > "2") != is_mirrored) for name in names}
    wheels = {
        name: Wheel(name, module * teeth / 2, rings.get(name, False), planes[name], place, teeth)
        for name, teeth in zip(names, chosen.teeth, strict=True)
    }
    links = {name: name for name in (*names, "H")} | {names[-2]: "2"}
    start, end = ("H", "1") if chosen.by_carrier else ("1", "H")
    pairs = (("1", "2"), (names[-2], names[-1]))
    return placed(Train(wheels, pairs, links, {"2": "H"}, {}, {start: speed, names[-1]: 0.0}, start, end), place)

"""Finds the sizes that coaxiality settles, and the height of every axis."""

import itertools
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from graphplan._language.catalogue import Amount
from graphplan._mechanics.gear_trains import CLOSE, Mesh, Train
from graphplan._methods.gear_trains.structure import centre_distance, distance_terms, pitch_height

_MOST_LAYOUTS = 512


def with_sizes(train: Train, free_planes: Collection[int]) -> Train:
    """A wheel of no size gets the one that makes its stage coaxial. So does the module of one of `free_planes`."""
    settled: set[int] = set()
    for planet in [*train.carriers, *train.carriers]:  # a size that one planet finds may be needed by an earlier one
        for index in range(1, len(train.central_meshes(planet))):
            first = train.central_meshes(planet)[0]
            other = train.central_meshes(planet)[index]
            if all(wheel.radius for wheel in (*first.wheels, *other.wheels)):
                train = _with_module(train, first, other, set(free_planes) - settled)
                settled |= {first.first.plane, other.first.plane}
            else:
                train = _with_radius(train, first, other)
    if unsized := [wheel for wheel in train.wheels.values() if not wheel.radius]:
        raise unsized[0].place.error("planetary.no_size", name=unsized[0].name)
    return train


def _with_radius(train: Train, first: Mesh, other: Mesh) -> Train:
    terms = [*distance_terms(first), *((-sign, wheel) for sign, wheel in distance_terms(other))]
    unknown, *more = {wheel for _, wheel in terms if not wheel.radius}
    times = sum(sign for sign, wheel in terms if wheel == unknown)
    if more or not times:
        return train
    radius = -sum(sign * wheel.radius for sign, wheel in terms) / times
    module = next((one.module for one in train.wheels.values() if one.plane == unknown.plane and one.teeth), 0.0)
    teeth = 2 * radius / module if module else 0.0
    if radius <= CLOSE * train.largest or abs(teeth - round(teeth)) > 1e-6:
        raise unknown.place.error("planetary.no_fitting_size", name=unknown.name)
    found = replace(unknown, radius=radius, teeth=round(teeth), module=module, is_found=True)
    return replace(train, wheels={**train.wheels, found.name: found})


def _with_module(train: Train, first: Mesh, other: Mesh, free_planes: Collection[int]) -> Train:
    """The later mesh's plane is stretched to the earlier one's centre distance, or else the other way round."""
    if first.first.plane == other.first.plane or min(centre_distance(first), centre_distance(other)) <= 0:
        return train
    for loose, kept in ((other, first), (first, other)):
        if loose.first.plane in free_planes:
            return _stretched(train, loose.first.plane, centre_distance(kept) / centre_distance(loose))
    return train


def _stretched(train: Train, plane: int, times: float) -> Train:
    if math.isclose(times, 1):
        return train
    wheels = dict(train.wheels)
    for name, wheel in train.wheels.items():
        if wheel.plane == plane:
            wheels[name] = replace(
                wheel, radius=wheel.radius * times, module=wheel.module * times, has_fitted_module=True
            )
    return replace(train, wheels=wheels)


@dataclass(frozen=True)
class _Tie:
    """The axis of `upper` is `distance` above that of `lower`, or below it too unless `is_directed`."""

    lower: str
    upper: str
    distance: float
    is_directed: bool


def placed(train: Train) -> Train:
    """Planets stand above their carrier's axis, and plain stages below it, so that the velocities stand apart."""
    for mesh in train.meshes:
        if centre_distance(mesh) <= CLOSE * train.largest:
            raise next(wheel for wheel in mesh.wheels if wheel.is_internal).place.error("planetary.small_ring")
    for planet in train.carriers:
        for first, other in itertools.pairwise(train.central_meshes(planet)):
            if abs(centre_distance(first) - centre_distance(other)) > CLOSE * train.largest:
                distances = [Amount(centre_distance(mesh) * 1000, "mm") for mesh in (first, other)]
                raise other.second.place.error("planetary.not_coaxial", name=planet, distances=distances)
    start = next(iter(train.members))
    layouts = (replace(train, axes=axes) for axes in _layouts(train, _ordered(train, start), {start: 0.0}))
    sound = (one for one in layouts if all(one.axes[link] > one.axis(by) for link, by in train.carriers.items()))
    best = min(itertools.islice(sound, _MOST_LAYOUTS), key=_overlaps, default=None)
    if best is None:
        raise train.place.error("planetary.no_layout")
    return best


def _ties(train: Train) -> Iterator[_Tie]:
    for mesh in train.meshes:
        lower, upper = sorted(mesh.wheels, key=lambda wheel: bool(train.carrier(wheel)))
        is_central = bool(train.carrier(upper)) and not train.carrier(lower)
        yield _Tie(train.links[lower.name], train.links[upper.name], centre_distance(mesh), is_central)
        if is_central:
            yield _Tie(train.links[lower.name], train.links[train.carrier(upper)], 0.0, is_directed=True)


def _ordered(train: Train, start: str) -> list[_Tie]:
    """So that each has a link that is placed already, and those that leave no choice come as early as they can."""
    waiting = list(_ties(train))
    reached = {start}
    ordered = []
    while ready := [tie for tie in waiting if reached & {tie.lower, tie.upper}]:
        tie = max(ready, key=lambda tie: (reached >= {tie.lower, tie.upper}, tie.is_directed))
        waiting.remove(tie)
        ordered.append(tie)
        reached |= {tie.lower, tie.upper}
    if apart := [member for member, link in train.links.items() if link not in reached]:
        raise train.place.error("planetary.apart", names=apart)
    return ordered


def _layouts(train: Train, ties: list[_Tie], axes: dict[str, float]) -> Iterator[dict[str, float]]:
    if not ties:
        yield axes
        return
    tie, *rest = ties
    known, other, way = (tie.lower, tie.upper, 1) if tie.lower in axes else (tie.upper, tie.lower, -1)
    rises = not train.carriers.keys() <= axes.keys()
    either_side = (1, -1) if rises else (-1, 1)
    for sign in (way,) if tie.is_directed else either_side:
        height = axes[known] + sign * tie.distance
        if abs(axes.get(other, height) - height) <= CLOSE * train.largest:
            yield from _layouts(train, rest, {other: height} | axes)


def _overlaps(train: Train) -> int:
    """How many times a wheel meets two others at one point."""
    contacts = [(one.name, pitch_height(train, mesh)) for mesh in train.meshes for one in mesh.wheels]
    return sum(
        first == second and math.isclose(here, there, abs_tol=CLOSE * train.largest)
        for (first, here), (second, there) in itertools.combinations(contacts, 2)
    )

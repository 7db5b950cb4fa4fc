"""Everything that acts on the bodies, as vectors at points."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from graphplan._topics.statics.plane_forces.model.geometry import Body, CurvedBar, Plate, Vec
from graphplan._topics.statics.plane_forces.model.structure import Action, AppliedLoad, BodyLineLoad, Structure

_SIMPSON = ((0.0, 1 / 6), (0.5, 2 / 3), (1.0, 1 / 6))  # exact for a linear load and for its moment
_NEXT = [1, 2, 0]
_PREVIOUS = [2, 0, 1]


@dataclass(frozen=True, eq=False)
class Effect:
    """A force at a point of a body, or a couple on it."""

    body: int
    at: Vec
    vector: Vec
    is_couple: bool = False


def vector_product(first: Vec, second: Vec) -> Vec:
    return np.asarray(first[_NEXT] * second[_PREVIOUS] - first[_PREVIOUS] * second[_NEXT])


def unit_effects(structure: Structure) -> Iterator[tuple[str, Effect]]:
    """What a unit of each unknown does. A joint pushes its second body back as it pushes the first."""
    for support in structure.supports:
        for part in support.parts:
            yield part.step, Effect(part.body, part.at, part.way, part.is_couple)
            if support.against is not None:
                at = support.at if support.end is None else support.end
                yield part.step, Effect(support.against, at, -part.way, part.is_couple)
    for action in structure.sought:
        yield action.step, _effect(action, action.at, 1.0)


def point_load(structure: Structure, load: AppliedLoad) -> Effect:
    action = load.action
    at = centroid(structure.bodies[action.body]) if load.at_centroid else action.at
    return _effect(action, at, load.size or 0.0)


def _effect(action: Action, at: Vec, size: float) -> Effect:
    return Effect(action.body, at, action.way * action.times * size, action.is_couple)


def intensity_at(load: BodyLineLoad, at: Vec) -> Vec:
    """The force on a unit of true length at a point of its line."""
    line = load.end - load.start
    size = np.interp((at - load.start) @ line / (line @ line), (0, 1), load.sizes)
    if load.is_projected:
        size *= np.linalg.norm(vector_product(line, load.way)) / np.linalg.norm(line)
    return np.asarray(size * load.way)


def sampled(load: BodyLineLoad) -> Iterator[Effect]:
    """Three forces that stand for it, by Simpson's rule."""
    line = load.end - load.start
    for share, weight in _SIMPSON:
        at = load.start + share * line
        yield Effect(load.body, at, intensity_at(load, at) * weight * np.linalg.norm(line))


def centroid(body: Body) -> Vec:
    """Of its box, or else of its plates and discs, or else of its bars."""
    if body.box:
        return np.asarray(np.mean([body.box.low, body.box.high], axis=0))
    pieces = [piece for plate in body.plates for piece in _triangles(plate)]
    pieces += [(disc.middle, math.pi * disc.radius**2) for disc in body.discs]
    if not pieces:
        pieces = [(np.mean([bar.start, bar.end], axis=0), math.dist(bar.start, bar.end)) for bar in body.bars]
        pieces += [_of_an_arc(arc) for arc in body.arcs]
    return np.asarray(np.average([at for at, _ in pieces], axis=0, weights=[size for _, size in pieces]))


def _triangles(plate: Plate) -> list[tuple[Vec, float]]:
    """From the mean of its corners to each edge: their centroids, and their areas with a sign."""
    apex = np.mean(plate.corners, axis=0)
    doubled = [vector_product(edge.start - apex, edge.end - apex) for edge in plate.edges]
    normal = np.sum(doubled, axis=0)
    normal /= np.linalg.norm(normal)
    return [
        (np.mean([apex, edge.start, edge.end], axis=0), float(area @ normal) / 2)
        for edge, area in zip(plate.edges, doubled, strict=True)
    ]


def _of_an_arc(arc: CurvedBar) -> tuple[Vec, float]:
    """Its centroid, by integrating along it, and its length."""
    last = arc.first + arc.sweep
    integral = np.array([math.sin(last) - math.sin(arc.first), math.cos(arc.first) - math.cos(last), 0.0])
    return arc.centre + arc.radius * integral / arc.sweep, arc.radius * arc.sweep

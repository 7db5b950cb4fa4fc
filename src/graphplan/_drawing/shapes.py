"""Primitives as shapely geometry, for finding what is in the way."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from graphplan._drawing.primitives import Hatch, Mark, Primitive, Text, Vector
from graphplan._geometry import xy

Geometries = NDArray[Any]


def polygon(points: Sequence[complex]) -> shapely.Geometry:
    return shapely.make_valid(shapely.Polygon(xy(points)))


def vertices(geometry: shapely.Geometry) -> tuple[complex, ...]:
    return tuple(complex(x, y) for x, y in shapely.get_coordinates(geometry))


def ink(primitives: Iterable[Primitive], margin: float = 0.0) -> Geometries:
    """The area that each stroke and each filled shape covers. Hatching is left out: it gives way to text."""
    cores: list[shapely.Geometry] = []
    reaches: list[float] = []
    for primitive in primitives:
        if isinstance(primitive, Hatch) or (isinstance(primitive, Mark) and not primitive.radius):
            continue
        points = xy(primitive.outline())
        if isinstance(primitive, Mark):
            cores.append(shapely.Point(points[0]))
            reaches.append(primitive.radius)
            continue
        solid = isinstance(primitive, Text) or (not isinstance(primitive, Vector) and primitive.fill != "none")
        cores.append(shapely.Polygon(points) if solid else shapely.LineString(points))
        reaches.append(0.01 if isinstance(primitive, Text) else primitive.pen.width / 2 + 0.01)
        if isinstance(primitive, Vector) and primitive.head:
            cores.append(shapely.Polygon(xy(primitive.head.points)))
            reaches.append(0.01)
    return np.asarray(shapely.buffer(np.array(cores, dtype=object), np.array(reaches) + margin, quad_segs=2))

"""A figure as a list of parts."""

import math
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from graphplan._geometry import long_side, xy
from graphplan._mechanics.sections.curves import COARSE, FINE, Points
from graphplan._mechanics.sections.parts import Part, box_of

_HAIR = 1e-11  # of the figure's size: closes the cracks that arithmetic leaves between parts


@dataclass(frozen=True)
class Layout:
    """`order` lists the parts so that each is added where there is nothing, or cut where there is material.

    `unit` is the length that the working is shown in.
    """

    parts: tuple[Part, ...]
    order: tuple[int, ...] = (0,)
    unit: str = "cm"
    is_wire: bool = False

    @cached_property
    def box(self) -> tuple[complex, complex]:
        return box_of(self.parts)

    @property
    def extent(self) -> complex:
        """Width and height."""
        return self.box[1] - self.box[0]

    @property
    def size(self) -> float:
        return long_side(self.extent)

    @property
    def has_cut_outs(self) -> bool:
        return any(part.sign < 0 for part in self.parts)

    @cached_property
    def whole(self) -> BaseGeometry:
        return self.region(FINE)

    @cached_property
    def hull(self) -> Points:
        """The corners that can be farthest from an axis, rid of the hair that the parts were grown by."""
        points = shapely.get_coordinates(shapely.convex_hull(self.whole)).round(8 - math.floor(math.log10(self.size)))
        return points[:, 0] + 1j * points[:, 1]

    def region(self, chords: int = COARSE, grown: float = _HAIR) -> BaseGeometry:
        """The material, with each part `grown` by that share of the figure's size."""
        body: BaseGeometry = shapely.Polygon()
        for part in (self.parts[index] for index in self.order):
            area = area_of(part, chords)
            if len(self.parts) > 1:
                area = shapely.buffer(area, grown * self.size, join_style="mitre")
            body = shapely.union(body, area) if part.sign > 0 else shapely.difference(body, area)
        return body


def area_of(part: Part, chords: int = COARSE) -> shapely.Polygon:
    points = part.outline(chords)
    return shapely.Polygon(xy(points[:-1] if part.shape in ("circle", "ellipse") else points))

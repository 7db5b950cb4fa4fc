"""Rolled profiles: their figures from the tables, and their true outlines.

An I-beam stands upright about 0. A channel has the middle of its back at 0 and its flanges to the right. An angle has
its heel at 0, one leg to the right and the other, the longer, upward.
"""

from dataclasses import dataclass
from functools import cached_property

from graphplan._mechanics.profiles import Row, figure_of
from graphplan._mechanics.sections.curves import Points, filleted

_SLOPES = {"I-beam": 0.12, "channel": 0.10}  # of the flanges' inner faces


@dataclass(frozen=True)
class Rolled:
    """In SI. The moments are about its own central axes; `web` and `flange` are thicknesses."""

    shape: str
    designation: str
    area: float
    centroid: complex
    inertia_x: float
    inertia_y: float
    product: float
    width: float
    height: float
    web: float
    flange: float
    root: float
    toe: float

    @property
    def is_angle(self) -> bool:
        return self.shape not in _SLOPES

    @cached_property
    def outline(self) -> Points:
        width, height, web = self.width, self.height, self.web
        if self.is_angle:
            inner = [(complex(width, web), self.toe), (complex(web, web), self.root), (complex(web, height), self.toe)]
            return filleted([(0j, 0), (width, 0), *inner, (1j * height, 0)])
        share = 0.5 if self.shape == "I-beam" else 1.0
        tip, neck = share * width, share * web
        # The table's thickness is that halfway along the overhang.
        level = height / 2 - self.flange
        rise = _SLOPES[self.shape] * (tip - neck) / 2
        upper = [(complex(neck, level - rise), self.root), (complex(tip, level + rise), self.toe)]
        upper.append((complex(tip, height / 2), 0))
        right = [(at.conjugate(), radius) for at, radius in upper[::-1]] + upper
        if self.shape == "channel":
            return filleted([*right, (0.5j * height, 0), (-0.5j * height, 0)])
        return filleted([*right, *((-at, radius) for at, radius in right)])


def rolled(shape: str, row: Row) -> Rolled:
    def size(*names: str) -> float:
        return next(float(row[f"{name}_mm"]) for name in names if f"{name}_mm" in row) / 1e3

    def figure(name: str, power: int) -> float:
        return figure_of(row, name, f"cm{power}".removesuffix("1")) / 10.0 ** (2 * power)

    if shape == "unequal angle":
        centroid = complex(figure("x0", 1), figure("y0", 1))
    else:
        centroid = 0j if shape == "I-beam" else figure("z0", 1) * (1 + 1j if shape == "angle" else 1 + 0j)
    return Rolled(
        shape,
        row["designation"],
        area=figure("A", 2),
        centroid=centroid,
        inertia_x=figure("Ix", 4),
        inertia_y=figure("Ix" if shape == "angle" else "Iy", 4),
        product=0.0 if shape in _SLOPES else -figure("Ixy_abs", 4),
        width=size("b"),
        height=size("h", "b"),
        web=size("s", "t"),
        flange=size("t"),
        root=size("R"),
        toe=size("r"),
    )

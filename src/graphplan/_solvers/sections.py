"""The same properties with no parts and no handbook: integrals round the whole outline, and eigenvalues."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from graphplan._geometry import xy
from graphplan._mechanics.sections.curves import FINE
from graphplan._mechanics.sections.model import Layout, area_of
from graphplan._mechanics.sections.parts import Part

# The integrals of the products of 1, x and y, two at a time, over an area.
Moments = NDArray[np.float64]
_NOISE = 1e-7  # what the chords of the arcs may leave of a zero


@dataclass(frozen=True)
class Checked:
    """`doubt` is the share of the area that lies in the slivers which rounded coordinates leave between parts."""

    values: dict[str, float]
    doubt: float = 0.0


def integrals(region: shapely.Geometry, about: complex = 0j) -> Moments:
    """Each side of the outline adds the signed triangle between itself and the point `about`."""
    found = np.zeros((3, 3))
    for piece in shapely.get_parts(region):
        for index, ring in enumerate(shapely.get_rings(piece)):
            points = shapely.get_coordinates(ring) - (about.real, about.imag)
            start, end = points[:-1], points[1:]
            twice = start[:, 0] * end[:, 1] - end[:, 0] * start[:, 1]
            twice *= np.sign(twice.sum()) * (-1 if index else 1)
            rows = [np.column_stack([np.ones(len(twice)), at]) for at in (0 * start, start, end)]
            found += sum((row.T * twice) @ row for row in (*rows, np.sum(rows, axis=0))) / 24
    return found


def of_wire(layout: Layout) -> Checked:
    lines = [shapely.LineString(xy(part.outline(FINE))) for part in layout.parts]
    named = {f"_{number}": line for number, line in enumerate(lines, 1)} | {"": shapely.MultiLineString(lines)}
    values: dict[str, float] = {}
    for suffix, line in named.items():
        values |= _centroid("L", suffix, line.length, complex(line.centroid.x, line.centroid.y), layout.size)
    return Checked(values)


def of_plate(layout: Layout) -> Checked:
    values: dict[str, float] = {}
    middle = (layout.box[0] + layout.box[1]) / 2
    whole = integrals(layout.whole, middle)
    outlined = [area_of(part, FINE) for part in layout.parts]
    doubt = abs(sum(part.sign * one.area for part, one in zip(layout.parts, outlined, strict=True)) / whole[0, 0] - 1)
    for number, (part, area) in enumerate(zip(layout.parts, outlined, strict=True), 1):
        own = integrals(area, middle)
        if part.profile:
            own, drawn = _as_tabled(part, own, middle), own
            whole += part.sign * (own - drawn)
        values |= _properties(f"_{number}", part.sign * own, middle, layout.size)
    return Checked(values | _properties("", whole, middle, layout.size), doubt if doubt > _NOISE else 0.0)


def _as_tabled(part: Part, drawn: Moments, about: complex) -> Moments:
    """The table's rounded figures in place of the outline's, laid as the outline lies."""
    assert part.profile
    profile, centre = part.profile, part.placed(part.profile.centroid) - about
    axes = np.array([[part.x_axis.real, part.y_axis.real], [part.x_axis.imag, part.y_axis.imag]])
    # The product of inertia takes its sign from the outline, so that a mistake in the rule of signs would show.
    product = math.copysign(profile.product, (axes.T @ _central(drawn) @ axes)[0, 1])
    lumped = np.array([1, centre.real, centre.imag])
    tabled = profile.area * np.outer(lumped, lumped)
    tabled[1:, 1:] += axes @ np.array([[profile.inertia_y, product], [product, profile.inertia_x]]) @ axes.T
    return np.asarray(tabled)


def _central(moments: Moments) -> Moments:
    return np.asarray(moments[1:, 1:] - np.outer(moments[0, 1:], moments[0, 1:]) / moments[0, 0])


def _tidy(value: float, size: float) -> float:
    return float(value) if abs(value) > _NOISE * abs(size) else 0.0


def _centroid(letter: str, suffix: str, measure: float, at: complex, size: float) -> dict[str, float]:
    x, y = _tidy(at.real, size), _tidy(at.imag, size)
    found = {letter + suffix: float(measure), f"x{suffix or '_C'}": x, f"y{suffix or '_C'}": y}
    return found if suffix else found | {"S_y": float(measure) * x, "S_x": float(measure) * y}


def _properties(suffix: str, moments: Moments, about: complex, size: float) -> dict[str, float]:
    (about_y, product), (_, about_x) = _central(moments)
    found = _centroid("A", suffix, moments[0, 0], about + complex(*moments[0, 1:]) / moments[0, 0], size)
    second = {"x": about_x, "y": about_y, "xy": _tidy(product, about_x + about_y)}
    return found | {f"I_{axes}{suffix}": float(value) for axes, value in second.items()}


def of_section(layout: Layout) -> Checked:
    plate = of_plate(layout)
    values = plate.values
    about_x, about_y, product = values["I_x"], values["I_y"], values["I_xy"]
    lead = _tidy(about_x - about_y, about_x + about_y)
    (least, greatest), vectors = np.linalg.eigh([[about_x, -product], [-product, about_y]])
    angle = cmath.phase(complex(*vectors[:, 1]) ** 2) / 2 if product else 0.0 if lead >= 0 else math.pi / 2
    values |= {"I_max": float(greatest), "I_min": float(least), "alpha_u": angle}
    values["alpha_0"] = angle if lead >= 0 else angle - math.copysign(math.pi / 2, angle)
    values |= {f"{name}_mohr": values[name] for name in ("I_max", "I_min", "alpha_0")}
    values |= {f"i_{axis}": math.sqrt(values[f"I_{axis}"] / values["A"]) for axis in ("x", "y", "max", "min")}
    points = (shapely.get_coordinates(layout.whole) @ (1, 1j)) - complex(values["x_C"], values["y_C"])
    turned = points * cmath.rect(1, -angle)
    for name, inertia, reach in (
        ("x_top", about_x, points.imag),
        ("x_bottom", about_x, -points.imag),
        ("y_left", about_y, -points.real),
        ("y_right", about_y, points.real),
        ("u", greatest, abs(turned.imag)),
        ("v", least, abs(turned.real)),
    ):
        values[f"W_{name}"] = float(inertia / reach.max())
    return Checked(values, plate.doubt)

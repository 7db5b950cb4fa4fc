"""The centroid with no formulas for the parts: by integration round the plate, or along the wire."""

import shapely

from graphplan._geometry import xy
from graphplan._mechanics.sections.curves import FINE
from graphplan._mechanics.sections.model import Layout
from graphplan._solvers.sections import Section, tidy


def of_plate(plate: Section) -> dict[str, float]:
    return _by_name("A", [(one.area, one.centroid) for one in (*plate.parts, plate)])


def of_wire(layout: Layout) -> dict[str, float]:
    def centre(line: shapely.LineString | shapely.MultiLineString) -> complex:
        return complex(tidy(line.centroid.x, layout.size), tidy(line.centroid.y, layout.size))

    pieces = [shapely.LineString(xy(part.outline(FINE))) for part in layout.parts]
    whole = shapely.MultiLineString(pieces)
    return _by_name("L", [*((piece.length, centre(piece)) for piece in pieces), (whole.length, centre(whole))])


def _by_name(letter: str, measured: list[tuple[float, complex]]) -> dict[str, float]:
    """`measured` has the area or length, and the centroid, of each part and then of the whole."""
    *parts, (measure, centroid) = measured
    found = {
        letter: measure,
        "x_C": centroid.real,
        "y_C": centroid.imag,
        "S_y": measure * centroid.real,
        "S_x": measure * centroid.imag,
    }
    for number, (own, at) in enumerate(parts, 1):
        found |= {f"{letter}_{number}": own, f"x_{number}": at.real, f"y_{number}": at.imag}
    return found

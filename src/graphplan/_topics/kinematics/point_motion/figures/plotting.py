"""Curves from samples."""

from dataclasses import replace
from typing import Any

import shapely

from graphplan._drawing.charts import curve
from graphplan._drawing.primitives import Path, Pen
from graphplan._drawing.shapes import vertices
from graphplan._geometry import xy


def polyline(points: Any, pen: Pen) -> list[Path]:
    """With no more corners than the eye needs."""
    return [
        replace(
            piece,
            points=vertices(shapely.simplify(shapely.LineString(xy(piece.points)), 0.01, preserve_topology=False)),
        )
        for piece in curve(points, pen)
    ]

"""A student's sheet as a phone would see it: drawn, rendered, and warped in perspective."""

import io
from dataclasses import replace

import numpy as np
import pypdfium2
from PIL import Image

from graphplan._drawing.primitives import Mark, Path, Vector
from graphplan._outputs.writers.pdf import to_pdf

SIZE = (2000, 1500)
ASKEW = ((260, 150), (1790, 240), (1920, 1330), (110, 1400))  # the paper's corners, clockwise from its top left
_DOTS_PER_MM = 5


def marks(sheet, figure):
    drawn = next(one for one in sheet.figures if one.name == figure)
    return {shape.name: shape.at for shape in drawn.primitives if isinstance(shape, Mark)}


def with_point_moved(sheet, figure, name, by):
    """The lines that end at the point go with it."""
    at = marks(sheet, figure)[name]

    def moved(point):
        return point + by if abs(point - at) < 1e-6 else point

    def redrawn(shape):
        match shape:
            case Mark():
                return replace(shape, at=moved(shape.at))
            case Vector():
                return replace(shape, tail=moved(shape.tail), tip=moved(shape.tip))
            case Path():
                return replace(shape, points=tuple(map(moved, shape.points)))
        return shape

    figures = [
        replace(one, primitives=tuple(map(redrawn, one.primitives))) if one.name == figure else one
        for one in sheet.figures
    ]
    return replace(sheet, figures=tuple(figures))


class Camera:
    def __init__(self, sheet, corners=ASKEW):
        self.sheet, (width, height) = sheet, (sheet.size.real, sheet.size.imag)
        # The matrix that takes three corners to three corners, weighted so that it takes the fourth along.
        paper, photo = (
            np.array([[*corner, 1] for corner in quad], dtype=float).T
            for quad in (((0, height), (width, height), (width, 0), (0, 0)), corners)
        )
        paper, photo = (quad[:, :3] * np.linalg.solve(quad[:, :3], quad[:, 3]) for quad in (paper, photo))
        self.matrix = photo @ np.linalg.inv(paper)
        left, right, bottom, top = 20, width - 5, 5, height - 5
        self.frame = [right - left, top - bottom]
        self.corners = [self.pixel(complex(*xy)) for xy in ((left, top), (right, top), (right, bottom), (left, bottom))]

    def pixel(self, point):
        x, y, depth = self.matrix @ (point.real, point.imag, 1)
        return [x / depth, y / depth]

    def jpeg(self):
        flat = pypdfium2.PdfDocument(to_pdf([self.sheet]))[0].render(scale=_DOTS_PER_MM * 25.4 / 72).to_pil()
        to_dots = np.array([[_DOTS_PER_MM, 0, 0], [0, -_DOTS_PER_MM, _DOTS_PER_MM * self.sheet.size.imag], [0, 0, 1]])
        back = to_dots @ np.linalg.inv(self.matrix)
        dim = flat.convert("RGB").point(lambda level: 50 + 0.72 * level)
        terms = tuple((back / back[2, 2]).flat[:8])
        photo = dim.transform(SIZE, Image.Transform.PERSPECTIVE, terms, Image.Resampling.BICUBIC, fillcolor="#7a6248")
        photo.save(data := io.BytesIO(), "JPEG", quality=85)
        return data.getvalue()

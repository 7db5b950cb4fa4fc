"""All that is written on a solution's sheets or on its lecture's frames, as plain text."""

from graphplan._api.lecturing import LectureFiles
from graphplan._drawing.primitives import Text
from graphplan._language.markup import plain


def _written(sheets):
    shapes = (shape for sheet in sheets for figure in sheet.figures for shape in figure.primitives)
    return " ".join(" ".join(plain(shape.shaped.text) for shape in shapes if isinstance(shape, Text)).split())


def on_sheets(solution):
    return _written(solution._drawn[0])


def on_frames(solution, *, hidden):
    return _written(slide.sheet for slide in LectureFiles(solution, set(), iter, hidden=hidden).slides)

"""Puts a film's panels on the 16:9 page, each at one size and place for the whole of the motion."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._drawing.film import Film
from graphplan._drawing.lettering import NORMAL
from graphplan._drawing.primitives import Primitive, Text, bounds
from graphplan._drawing.stage import MARGIN, STAGE, ZOOM
from graphplan._language.markup import plain
from graphplan._outputs.lecture.slides import header, seat
from graphplan._outputs.lecture.style import Style, magnified


@dataclass(frozen=True)
class Reel:
    """A film in mm of the page. The captions are markup, whose base line starts at `caption_at`."""

    title: str
    still: Sequence[Primitive]
    poses: Sequence[Sequence[Primitive]]
    captions: Sequence[str]
    caption_at: complex


def reel(film: Film, style: Style, title: str) -> Reel:
    still = list(header(style.lettering, title, "").primitives)
    poses: list[list[Primitive]] = [[] for _ in film.poses]
    boxes = [
        bounds(itertools.chain(shapes, *(pose.panels[index] for pose in film.poses)))
        for index, shapes in enumerate(film.still)
    ]
    for index, (heading, room) in enumerate(zip(film.headings, film.rooms, strict=True)):
        place, shaped = seat(*boxes[index], room), style.lettering.shape(heading, NORMAL)
        top = complex(room.middle.real - shaped.centre.real, room.low.imag + room.size.imag + 2.5)
        still += [magnified(Text(shaped, top), ZOOM), *style.shapes(film.still[index], *place)]
        for shapes, pose in zip(poses, film.poses, strict=True):
            shapes += style.shapes(pose.panels[index], *place)
    captions = [pose.caption for pose in film.poses]
    return Reel(plain(film.title), still, poses, captions, ZOOM * complex(MARGIN, STAGE.low.imag + 2))

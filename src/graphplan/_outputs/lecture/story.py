"""A lecture before it is laid out: its pictures, and its scenes frame by frame."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from graphplan._drawing.blocks import Block
from graphplan._drawing.film import Film
from graphplan._drawing.primitives import Primitive


@dataclass(frozen=True)
class Formula:
    """A line of markup. An exercise shows `known` alone, with "= ?" in place of anything `found`.

    An exercise leaves out a line that `is_answer` as a whole.
    """

    known: str
    found: str = ""
    is_answer: bool = False

    def markup(self, *, hidden: bool) -> str:
        if hidden and self.is_answer:
            return ""
        text = f"{self.known} =\u00a0{'?' if hidden else self.found}" if self.found else self.known
        # Set close between two numbers, the dot of a product reads as a decimal point.
        return re.sub(r"(?<=[\d)}])·(?=[\d(])(?!10\^)", "\u00a0·\u00a0", text)


@dataclass(frozen=True)
class Beat:
    """One frame. It makes `steps`, so the shapes that wait for them appear, highlighted.

    Shapes that are tagged with any of `again` are highlighted once more. `aids`, such as compass arcs, are drawn on
    the main figure in this frame only. `answer` is a sentence that an exercise leaves out. A long scene is listed
    in the contents by its `part`s.
    """

    steps: tuple[str, ...]
    sentence: str
    formulas: tuple[Formula, ...] = ()
    again: tuple[str, ...] = ()
    aids: tuple[Primitive, ...] = ()
    answer: str = ""
    part: str = ""


@dataclass(frozen=True)
class Scene:
    """Frames on one figure, with another `beside` it. A step that no beat makes is there already, unless `later`."""

    title: str
    main: Block
    beats: Sequence[Beat]
    beside: Block | None = None
    later: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Picture:
    """A figure for a file of its own. Magnified `zoom` times, it is true to the factors that it states."""

    name: str
    block: Block
    zoom: float


@dataclass(frozen=True)
class Lecture:
    """`owners` are those of the tags, in the order in which they take their colours. A film is made on demand."""

    pictures: Sequence[Picture]
    scenes: Sequence[Scene]
    owners: Sequence[int]
    film: Callable[[], Film | None] = lambda: None

"""Turns scenes into frames. A scene's figures are placed once, so that nothing moves from frame to frame."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.film import GREY
from graphplan._drawing.lettering import NORMAL, SMALL, Lettering
from graphplan._drawing.panels import Sheet
from graphplan._drawing.primitives import THIN, Figure, Path, Primitive, Text, line
from graphplan._drawing.stage import HEADER, MARGIN, PAGE, ZOOM, Arrangement, Room, arrangements
from graphplan._language.markup import literal, plain
from graphplan._outputs.lecture.story import Beat, Picture, Scene
from graphplan._outputs.lecture.style import Style, magnified, marker

_LEADING = 1.85
_LARGEST_WORDS = 4.6
_WRAPPED = 0.95  # of a column: a wrapped line of many words comes out a little wider than was asked
_CROP = 2.0  # mm round a figure that stands alone
_LARGEST = 1.15  # times the usual lettering, where a figure has room to spare


class _FormulaText(str):
    __slots__ = ()


@dataclass(frozen=True)
class Slide:
    """`words` are the sentence and the formulas as plain text."""

    sheet: Sheet
    heading: str
    words: str


def alone(picture: Picture, style: Style, title: str) -> Sheet:
    figures = [style.figure(figure, picture.zoom) for figure in picture.block.figures]
    block = Block.of(*figures)
    block = block.moved(_CROP * (1 + 1j) - block.low)
    return Sheet(block.size + 2 * _CROP * (1 + 1j), block.figures, title)


def slides(scenes: Sequence[Scene], style: Style, title: str) -> list[Slide]:
    total = sum(len(scene.beats) for scene in scenes)
    made: list[Slide] = []
    for scene in scenes:
        for beat, figures in zip(scene.beats, _frames(scene, style), strict=True):
            top = header(style.lettering, title, f"{len(made) + 1} / {total}")
            words = "\n".join(map(plain, _texts(beat, hidden=style.hidden)))
            made.append(Slide(Sheet(PAGE, (*figures, top), title), plain(beat.part or scene.title), words))
    return made


def contents(made: Sequence[Slide]) -> dict[int, str]:
    """The headings, by the index of the first slide of each."""
    return {index: one.heading for index, one in enumerate(made) if not index or one.heading != made[index - 1].heading}


def header(lettering: Lettering, title: str, corner: str) -> Figure:
    """The problem's title, cut short if it must be, and the number of the frame."""
    right, level = PAGE.real / ZOOM - MARGIN, PAGE.imag / ZOOM - HEADER + 3.8
    text = " ".join(title.split())[:300]
    while text and lettering.shape(literal(text), SMALL).width > right - MARGIN - 28:
        text = text.removesuffix("…")[:-3] + "…"
    name, number = lettering.shape(literal(text), SMALL), lettering.shape(corner, SMALL)
    shapes: list[Primitive] = [line(complex(MARGIN, level - 2), complex(right, level - 2), THIN)]
    shapes += [Text(name, complex(MARGIN, level)), Text(number, complex(right - number.high.real, level))]
    shapes = [shape for shape in shapes if not isinstance(shape, Text) or shape.shaped.pieces]
    return Figure(tuple(replace(magnified(shape, ZOOM), colour=GREY) for shape in shapes), "header")


def seat(low: complex, high: complex, room: Room, largest: float = _LARGEST) -> tuple[float, complex]:
    """The magnification and the shift that put a box in the middle of a room of the finished page."""
    times = ZOOM * min(room.holds(high - low), largest)
    return times, ZOOM * room.middle - times * (low + high) / 2


def _frames(scene: Scene, style: Style) -> Iterator[tuple[Figure, ...]]:
    lettering, texts = style.lettering, [_texts(beat, hidden=style.hidden) for beat in scene.beats]
    aids = Figure(tuple(aid for beat in scene.beats for aid in beat.aids))
    main = Block.of(*scene.main.figures, aids)
    plan = _arranged(main.size, scene.beside.size if scene.beside else None, texts, lettering)
    place = seat(main.low, main.high, plan.main)
    figures = [style.figure(figure, *place) for figure in scene.main.figures]
    if scene.beside and plan.beside:
        aside = seat(scene.beside.low, scene.beside.high, plan.beside, 1.0)
        figures += [style.figure(figure, *aside) for figure in scene.beside.figures]
    size = max(min(_fitting_size(lettering, one, plan.words, _LARGEST_WORDS) for one in texts), NORMAL)
    made_in = dict.fromkeys(scene.later, math.inf)
    made_in |= {step: index for index, beat in reversed([*enumerate(scene.beats)]) for step in beat.steps}

    def due(shape: Primitive) -> float:
        return max((made_in.get(step, -1) for step in shape.tag.steps), default=-1)

    for index, beat in enumerate(scene.beats):
        shown = [replace(one, primitives=tuple(s for s in one.primitives if due(s) <= index)) for one in figures]
        passing = style.shapes(beat.aids, *place)
        fresh = [
            shape
            for figure in shown
            for shape in figure.primitives
            if due(shape) == index or (set(beat.again) & set(shape.tag.steps) and not _only_names(shape))
        ]
        words = _words(lettering, texts[index], plan.words, size)
        # Where a step only calculates, its result is what is new.
        marked = [*fresh, *passing] or [*words.primitives[-1:]] * any(one.found for one in beat.formulas[-1:])
        yield (
            Figure(tuple(mark for shape in marked for mark in marker(shape)), "highlight"),
            Figure(tuple(passing), "aids"),
            *(figure for figure in shown if figure.primitives),
            words,
        )


def _only_names(shape: Primitive) -> bool:
    """A label, or the bent leader of one."""
    return isinstance(shape, Text) or (isinstance(shape, Path) and len(shape.points) > 2 and not shape.closed)


def _texts(beat: Beat, *, hidden: bool) -> list[str]:
    formulas = (_FormulaText(formula.markup(hidden=hidden)) for formula in beat.formulas)
    return list(filter(None, (beat.sentence, *formulas, "" if hidden else beat.answer)))


def _arranged(main: complex, beside: complex | None, texts: Sequence[list[str]], lettering: Lettering) -> Arrangement:
    def height(width: float) -> float:
        return max(_height(_lines(lettering, one, NORMAL, width), NORMAL) for one in texts)

    def merit(plan: Arrangement) -> float:
        aside = plan.beside.holds(beside) if beside and plan.beside else 1.0
        words = math.sqrt(plan.words.size.imag / needed) if (needed := height(plan.words.size.real)) else 1.0
        return (
            min(plan.main.holds(main), 1.0) ** 2 * min(aside, 0.9) * min(words, 1.0)
            + 0.001 * plan.words.size.real / 100
        )

    return max(arrangements(height, paired=beside is not None), key=merit)


def _lines(lettering: Lettering, texts: Sequence[str], size: float, width: float) -> list[tuple[str, float]]:
    """Each with its indent. A formula that runs over breaks at an equals sign if it can, and is indented."""
    lines: list[tuple[str, float]] = []
    for text in texts:
        indent = 2 * size * isinstance(text, _FormulaText)
        rows: list[str] = []
        for part in re.split(" (?==\u00a0)", text) if indent else [text]:
            if rows and len(lettering.wrap(f"{rows[-1]} {part}", size, width - indent * (len(rows) > 1))) == 1:
                rows[-1] += f" {part}"
            else:
                rows += lettering.wrap(part, size, _WRAPPED * (width - indent))
        lines += [(row, indent * bool(index)) for index, row in enumerate(rows)]
    return lines


def _height(lines: Sequence[object], size: float) -> float:
    return _LEADING * size * len(lines)


def _fitting_size(lettering: Lettering, texts: Sequence[str], room: Room, size: float) -> float:
    while size > 0.5:
        lines = _lines(lettering, texts, size, room.size.real)
        widest = max((lettering.shape(text, size).width + indent for text, indent in lines), default=0.0)
        if _height(lines, size) <= room.size.imag + 1e-6 and widest <= room.size.real + 1:
            break
        size = round(0.935 * size, 1) if size > 1 else 0.5
    return size


def _words(lettering: Lettering, texts: Sequence[str], room: Room, largest: float) -> Figure:
    size = _fitting_size(lettering, texts, room, largest)
    lines = _lines(lettering, texts, size, room.size.real)
    top = room.low + 1j * (room.size.imag - 1.3 * size)
    shapes = (
        Text(lettering.shape(text, size), top + indent - 1j * _LEADING * size * row)
        for row, (text, indent) in enumerate(lines)
    )
    return Figure(tuple(magnified(shape, ZOOM) for shape in shapes), "words")

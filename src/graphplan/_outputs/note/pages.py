"""Breaks a note into A4 pages: the title page, the contents, and the text in its frames."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from graphplan._drawing.lettering import Lettering
from graphplan._drawing.panels import Sheet
from graphplan._drawing.primitives import THIN, Figure, Primitive, line
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import plain
from graphplan._outputs.note.boxes import Compositor
from graphplan._outputs.note.document import PAPER, TEXT_LEFT, TEXT_WIDTH, Cover, Heading, Note
from graphplan._outputs.note.stationery import Stationery, foot_of
from graphplan._outputs.note.strips import BODY, Cutter, Strip, text_strip
from graphplan._outputs.sheets.frame import draw_frame

TOP = PAPER.imag - 13.0


@dataclass(frozen=True)
class Pages:
    """`numbers` says on which page each heading stands."""

    sheets: list[Sheet]
    numbers: dict[Heading, int]
    warnings: list[Message]

    @property
    def bookmarks(self) -> dict[int, str]:
        """By the index of the page: the first section that starts on it, or else the first part."""
        ranked = sorted(self.numbers, key=lambda heading: heading.level)
        return {self.numbers[heading] - 1: plain(heading.text) for heading in reversed(ranked)}


def paginate(note: Note, forms: Stationery, lettering: Lettering) -> Pages:
    cutter, room = Cutter(lettering), TOP - foot_of(forms.following)
    text = _Flow(room, room).run(_ending_whole([strip for item in note.items for strip in cutter.strips(item)], room))

    def contents(first_page: int) -> tuple[_Flow, dict[Heading, int]]:
        numbers = {heading: first_page + index for heading, index in text.headings.items()}
        return _Flow(TOP - foot_of(forms.first), room).run(list(_contents(note, numbers, lettering))), numbers

    listed, numbers = contents(2 + len(contents(3)[0].pages))
    pages = [list(_cover(note.cover, lettering)), *listed.pages, *text.pages]
    sheets = []
    cut: dict[str, None] = {}
    for number, shapes in enumerate(pages, 1):
        form = {1: forms.cover, 2: forms.first}.get(number, forms.following)
        fields = {**note.fields, "sheet": str(number), "sheets": str(len(pages))}
        frame, too_long = draw_frame(form, PAPER, fields, note.language, lettering)
        cut |= dict.fromkeys(too_long)
        if number > 1 and not forms.framed:
            shapes += _placed(text_strip(cutter.body.text(str(number)), BODY), 16.0)
        sheets.append(Sheet(PAPER, (frame, Figure(tuple(shapes))), note.fields.get("name", "")))
    warnings = [say("sheet.text_cut", text=text[:30]) for text in cut]
    warnings += [say("sheet.missing_glyphs", characters=sorted(lettering.missing))] if lettering.missing else []
    return Pages(sheets, numbers, warnings)


def _ending_whole(strips: list[Strip], room: float) -> list[Strip]:
    """A short conclusion stays on one page, so that the last page is not a stray line or two."""
    start = max((index for index, strip in enumerate(strips) if strip.heading), default=0)
    if sum(strip.height for strip in strips[start:]) > room / 2:
        return strips
    return strips[:start] + [replace(strip, keeps_next=True) for strip in strips[start:]]


def _placed(strip: Strip, level: float) -> list[Primitive]:
    return [shape.moved(complex(TEXT_LEFT, level)) for shape in strip.shapes]


class _Flow:
    """A picture that does not fit waits for the next page while the text goes on, but stays under its own heading."""

    def __init__(self, first_room: float, room: float) -> None:
        self.pages: list[list[Primitive]] = [[]]
        self.headings: dict[Heading, int] = {}
        self.room, self.later_room, self.used = first_room, room, 0.0
        self.waiting: list[Strip] = []

    def run(self, strips: Sequence[Strip]) -> "_Flow":
        run: list[Strip] = []
        for strip in strips:
            run.append(strip)
            if not strip.keeps_next:
                self._take(run)
                run = []
        self._take(run)
        self._flush()
        return self

    def _take(self, run: list[Strip]) -> None:
        if len(run) == 1 and run[0].floats and (self.waiting or not self._holds(run)):
            self.waiting += run
            return
        if any(strip.heading for strip in run):
            self._flush()
        while self.used and not self._holds(run):
            is_last_try = not self.waiting or bool(run[0].reprise)
            self._turn(run[0])
            if is_last_try:
                break
        for strip in run:
            if self.used and not self._holds([strip]):
                self._turn(strip)
            self._put(strip)

    def _holds(self, run: Sequence[Strip]) -> bool:
        height = sum(strip.space + strip.height for strip in run)
        return not any(strip.height for strip in run) or self.used + height <= self.room

    def _turn(self, coming: Strip | None = None) -> None:
        self.pages.append([])
        self.room, self.used = self.later_room, 0.0
        if coming and coming.reprise:  # a table is finished before any picture
            for strip in coming.reprise:
                self._put(strip)
            return
        while self.waiting and (not self.used or self._holds(self.waiting[:1])):
            self._put(self.waiting.pop(0))

    def _flush(self) -> None:
        while self.waiting:
            if self.used and not self._holds(self.waiting[:1]):
                self._turn()
            else:
                self._put(self.waiting.pop(0))

    def _put(self, strip: Strip) -> None:
        self.used += strip.space if self.used else 0.0
        self.pages[-1] += _placed(strip, TOP - self.used)
        self.used += strip.height
        if strip.heading:
            self.headings[strip.heading] = len(self.pages) - 1


def _contents(note: Note, numbers: dict[Heading, int], lettering: Lettering) -> Iterator[Strip]:
    body = Compositor(lettering, BODY)
    title = text_strip(Compositor(lettering, 4.2).text(note.language.markup("note.contents")), 4.2)
    yield replace(title, height=title.height + 4)
    for heading in note.headings:
        start, number = 6.0 * (heading.level - 1), body.text(str(numbers[heading]))
        *lines, last = body.lines(heading.text, TEXT_WIDTH - start - 16)
        yield from (replace(text_strip(box, BODY, start), keeps_next=True) for box in lines)
        dots = body.text(" ." * int((TEXT_WIDTH - 9 - start - last.width) / body.text(" .").width))
        places = ((last, start), (dots, TEXT_WIDTH - 8 - dots.width), (number, TEXT_WIDTH - number.width))
        strips = [text_strip(box, BODY, x) for box, x in places]
        shapes = tuple(shape for strip in strips for shape in strip.shapes)
        yield Strip(strips[0].height, shapes, space=1.5 * (heading.level == 1))


def _cover(cover: Cover, lettering: Lettering) -> Iterator[Primitive]:
    def fitted(texts: Sequence[tuple[str, float]], room: float, width: float, x: float | None) -> list[Strip]:
        """Long texts get smaller until they keep to their part of the page."""
        zoom = 1.0
        while True:
            strips = [
                replace(text_strip(box, size * zoom, x), space=0.0 if index else size * zoom)
                for text, size in texts
                for index, box in enumerate(Compositor(lettering, size * zoom).lines(text, width))
            ]
            if sum(strip.space + strip.height for strip in strips) <= room:
                return strips
            zoom *= 0.88

    def written(
        texts: Sequence[tuple[str, float]], top: float, room: float, width: float = 165.0, x: float | None = None
    ) -> Iterator[Primitive]:
        for strip in fitted(texts, room, width, x):
            yield from _placed(strip, top - strip.space)
            top -= strip.space + strip.height

    yield from written([(text, 3.5) for text in cover.top], TOP, 62)
    yield from written([(cover.kind, 7.0), (cover.title, 5.0), *((text, 3.5) for text in cover.details)], 212, 100)
    for top, (role, name) in zip((100.0, 76.0), cover.signatures, strict=True):
        yield from written([(role, 3.5)], top, 22, 74, 4)
        yield line(complex(TEXT_LEFT + 81, top - 9), complex(TEXT_LEFT + 111, top - 9), THIN)
        yield from written([(name, 3.5)], top, 22, 59, 115)
        if not name:
            yield line(complex(TEXT_LEFT + 115, top - 9), complex(TEXT_LEFT + 170, top - 9), THIN)
    yield from written([(cover.foot, 3.5)], 30, 20)

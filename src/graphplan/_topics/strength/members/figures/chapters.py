"""Chooses the paper and the scale factors of a member's sheets.

The length scale and the ordinate scales are free of each other, which the general layout does not allow for. So
they are settled here, and the layout gets figures of a fixed size.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from graphplan._drawing.bands import Band
from graphplan._drawing.blocks import Block
from graphplan._drawing.panels import Chapter, Desk, Panel, Scaling
from graphplan._drawing.primitives import Figure
from graphplan._drawing.scales import coarser, fitting
from graphplan._files.errors import Place
from graphplan._outputs.sheets.frame import Room, room
from graphplan._outputs.sheets.packing import GAP, fits
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.figures.column import column, diagram_band, scheme_figure
from graphplan._topics.strength.members.figures.funicular import at_scale, force_polygon, funicular_band
from graphplan._topics.strength.members.figures.section import SectionFigure, drawable_section
from graphplan._topics.strength.members.figures.tables import check_tables, conclusion, funicular_tables
from graphplan._topics.strength.members.graphical.funicular import Funicular
from graphplan._topics.strength.members.quantities import shown, unit_of

_HEIGHTS = (46.0, 36.0, 29.0, 23.0)  # the most that a diagram may span, in mm, from ample to tight
_LEAST_LENGTH = 80.0
_ROOM_FOR_LABELS = 6.5  # mm of length for each characteristic ordinate
MOST_RAYS = 25  # beyond this the force polygon is a blot, and is drawn only if asked for
_LONGEST_FIGURE = 2000.0
_MOST_TOGETHER, _MOST_IN_A_STRETCH = 110, 40  # segments, whose labels side by side about fill A1 and A2


@dataclass(frozen=True)
class _Draft:
    """`guess` and `draw` take a length scale and a height. The first block is the scheme with what is tied to it."""

    name: str
    guess: Callable[[float, float], list[complex]]
    draw: Callable[[float, float], list[Block]]


def chapters_of(answer: Answer, desk: Desk) -> list[Chapter]:
    return _Planner(answer, desk, answer.solved.member.whole).chapters()


def _fit(sizes: Sequence[complex], free: Room) -> bool:
    return fits(sizes, range(len(sizes)), free)


class _Planner:
    def __init__(self, answer: Answer, desk: Desk, stretch: range) -> None:
        self.answer, self.desk, self.task, self.solved = answer, desk, answer.task, answer.solved
        self.member, self.settings = answer.solved.member, answer.task.settings
        self.stretch, self.length = stretch, self.member.cuts[stretch.stop] - self.member.cuts[stretch.start]
        self.sizes = (self.settings.size,) if self.settings.size else ("A4", "A3")
        self.larger = () if self.settings.size else ("A2", "A1")
        self.scheme: Callable[[float], tuple[Figure, float]] = cache(
            lambda scale: scheme_figure(self.solved, desk, scale, stretch=stretch)
        )
        self.band: Callable[[str, float, float], Band] = cache(self._band)
        # The least length that leaves room for the labels, as far as the paper allows.
        free = self._room(self.sizes[-1]).size
        on_paper = (free.imag if self.member.upright else free.real) - 55
        counts = (sum(one.index in stretch for one in curve.stations) for curve in self.solved.diagrams.values())
        wanted = max(_LEAST_LENGTH, _ROOM_FOR_LABELS * max(counts))
        self.roomy = min(wanted, self.length / fitting(self.length, on_paper), 170.0)
        self.fixed_at: Place | None = next((place for _, place in self.task.scales.values()), None)

    def chapters(self) -> list[Chapter]:
        names = [name for name in self.solved.diagrams if self.task.wants(name)]
        chapters = []
        if self.task.figures != ("funicular",):
            together = self._diagrams(names, is_last=True) if len(self.stretch) <= _MOST_TOGETHER else []
            chapters += together or self._in_stretches(names)
        made = self.answer.funicular
        if made and self.task.wants("funicular") and (self.task.figures or len(made.weights) <= MOST_RAYS):
            draft = self._funicular(made)
            chapters += self._settled(draft) or self._unfitted(draft)
        return chapters

    def _diagrams(self, names: Sequence[str], *, is_last: bool) -> list[Chapter]:
        """Where they are too tall for one sheet, each half of them gets its own copy of the scheme.

        Empty if even one diagram has no room.
        """
        draft = self._column(names, is_last=is_last)
        if chapters := self._fitted(draft, self.sizes, self.roomy):
            return chapters
        if len(names) < 2:
            return self._settled(draft)
        half = (len(names) + 1) // 2
        first = self._diagrams(names[:half], is_last=False)
        second = first and self._diagrams(names[half:], is_last=is_last)
        return second and first + second

    def _in_stretches(self, names: Sequence[str]) -> list[Chapter]:
        """A member with too many sections for any sheet goes on from one sheet to the next."""
        count, chapters = math.ceil(len(self.stretch) / _MOST_IN_A_STRETCH), []
        for start, stop in itertools.pairwise(len(self.stretch) * part // count for part in range(count + 1)):
            planner = _Planner(self.answer, self.desk, range(start, stop))
            chapters += planner._at_once(names, is_last=stop == self.stretch.stop)
        return chapters

    def _at_once(self, names: Sequence[str], *, is_last: bool) -> list[Chapter]:
        """At one scale, since so crowded a scheme is slow to draw. If it has no room, the layout says so."""
        sizes = (self.sizes[-1], *self.larger)
        free, draft = self._room(self.settings.size or "A2").size, self._column(names, is_last=is_last)
        scale = fitting(self.length, 0.7 * (free.imag if self.member.upright else free.real))
        if "scheme" in self.task.scales:
            scale = self._drawable("scheme", self.length, *self.task.scales["scheme"])
        blocks = draft.draw(scale, _HEIGHTS[-2])
        size = next((size for size in sizes if _fit([blocks[0].size], self._room(size))), None)
        if size or len(names) < 2:
            return self._fixed(draft.name, blocks, size or sizes[-1])
        half = (len(names) + 1) // 2
        return self._at_once(names[:half], is_last=False) + self._at_once(names[half:], is_last=is_last)

    def _ordinate_scale(self, name: str, height: float) -> float:
        if name in self.task.scales:
            scale, place = self.task.scales[name]
            return self._drawable(name, self.solved.diagrams[name].range, scale, place)
        size = shown(self.member, unit_of(self.member.kind, name)).size
        return fitting(self.solved.diagrams[name].range / size, height) * size

    def _drawable(self, name: str, extent: float, scale: float, place: Place) -> float:
        if extent / scale > _LONGEST_FIGURE:
            raise place.error("members.scale_too_fine", figure=name, size=round(extent / scale))
        return scale

    def _band(self, name: str, length_scale: float, scale: float) -> Band:
        flipped = name == "M" and self.task.on_tension_side
        return diagram_band(self.solved, self.desk, name, length_scale, scale, flipped=flipped, stretch=self.stretch)

    def _column(self, names: Sequence[str], *, is_last: bool) -> _Draft:
        answer, desk, task = self.answer, self.desk, self.task
        # A bar's stress is even over its section, which is not worth a larger sheet unless it is being sized.
        telling = self.member.kind != "bar" or task.design or task.figures
        demand = drawable_section(self.solved) if is_last and telling and task.wants("section") else None
        section = [SectionFigure(self.solved, desk, demand).block()] if demand else []
        title = desk.language.markup(f"members.heading.{self.member.kind}")

        @cache
        def rest(height: float) -> list[Block]:
            scales = {name: self._ordinate_scale(name, height) for name in names}
            tables = check_tables(answer, desk, scales) if is_last and task.wants("results") else []
            width = self._room("A4").size.real - 2 * GAP - 1 - max((table.size.real for table in tables), default=0)
            verdict = [conclusion(answer, desk, min(max(width, 62), 110))] if is_last and task.wants("verdict") else []
            return section + tables + verdict

        def guess(scale: float, height: float) -> list[complex]:
            spans = [self.solved.diagrams[name].range / self._ordinate_scale(name, height) for name in names]
            return [self._column_size(scale, spans), *(block.size for block in rest(height))]

        def draw(scale: float, height: float) -> list[Block]:
            bands = [self.band(name, scale, self._ordinate_scale(name, height)) for name in names]
            return [column(self.solved, desk, self.scheme(scale), bands, title, self.stretch), *rest(height)]

        name = "+".join(("scheme", *names))
        return _Draft(name if self.stretch == self.member.whole else f"{name}@{self.stretch.start + 1}", guess, draw)

    def _funicular(self, made: Funicular) -> _Draft:
        answer, desk = self.answer, self.desk
        if "forces" in self.task.scales:
            self._drawable("forces", self.member.load_size, *self.task.scales["forces"])

        def draw(scale: float, height: float) -> list[Block]:
            record, (scheme, level) = at_scale(answer, made, scale, 1.4 * height), self.scheme(scale)
            band, title = funicular_band(answer, made, record, desk), desk.language.markup("members.heading.funicular")
            tied = column(self.solved, desk, (replace(scheme, name="funicular-scheme"), level), [band], title)
            return [tied, force_polygon(answer, made, record, desk), *funicular_tables(answer, desk, made, record)]

        return _Draft("funicular", lambda scale, height: [self._column_size(scale, [height])], draw)

    def _column_size(self, scale: float, spans: Sequence[float]) -> complex:
        """A little under the true size, so that nothing that would fit is passed over."""
        length = self.length / scale
        length = max(length, 4.4 * (len(self.stretch) - length / 6))  # the row of cramped dimensions
        if self.member.upright:
            return complex(35 + sum(max(span + 12, 30) for span in spans), length + 25)
        return complex(length + 28, 50 + sum(span + 8 for span in spans))

    def _room(self, size: str) -> Room:
        return room(self.settings.form, self.settings.paper(size))

    def _length_scales(self, free: Room, least: float) -> Iterator[float]:
        if "scheme" in self.task.scales:
            yield self._drawable("scheme", self.length, *self.task.scales["scheme"])
            return
        longest = (free.size.imag if self.member.upright else free.size.real) - 35
        # A long, flat drawing of a simple member would only take room from its ordinates.
        scale = fitting(self.length, min(longest, max(0.62 * longest, 2.4 * least, 150)))
        while self.length / scale >= least * (1 - 1e-9):
            yield scale
            scale = coarser(scale)

    def _fitted(self, draft: _Draft, sizes: Sequence[str], least: float) -> list[Chapter]:
        """All on the smallest sheet that holds it; else the scheme's column fills one sheet and the rest follows."""
        shortfall: dict[float, complex] = {}  # what the guess left out, once a drawing at this scale has shown it
        for size, count in (*((size, None) for size in sizes), (sizes[-1], 1)):
            free = self._room(size)
            for scale in self._length_scales(free, least):
                for height in _HEIGHTS:
                    first, *others = draft.guess(scale, height)
                    if _fit([first + shortfall.get(scale, 0j), *others][:count], free):
                        blocks = draft.draw(scale, height)
                        if _fit([block.size for block in blocks[:count]], free):
                            return self._fixed(draft.name, blocks, size)
                        shortfall[scale] = 0.9 * (blocks[0].size - first)
        return []

    def _settled(self, draft: _Draft) -> list[Chapter]:
        """On larger paper, unless the file forbids that, or else at a small scale."""
        tries = [(self.sizes, self.roomy), *(((size,), self.roomy) for size in self.larger)]
        for sizes, least in (*tries, (self.sizes, _LEAST_LENGTH / 2)):
            if chapters := self._fitted(draft, sizes, least):
                return chapters
        return []

    def _unfitted(self, draft: _Draft) -> list[Chapter]:
        """For the layout to say that there is no room, and how much is needed."""
        scale = list(self._length_scales(self._room(self.sizes[-1]), _LEAST_LENGTH / 2))[-1]
        return self._fixed(draft.name, draft.draw(scale, _HEIGHTS[-1]), self.sizes[-1])

    def _fixed(self, name: str, blocks: Sequence[Block], size: str) -> list[Chapter]:
        def panel(index: int, block: Block) -> Panel:
            scaling = Scaling(block.size, 0j, fixed=1.0, fixed_at=self.fixed_at)
            return Panel(f"{name} {index + 1}" if index else name, lambda _: block, scaling)

        runs, sizes = tuple((panel(index, block),) for index, block in enumerate(blocks)), [one.size for one in blocks]
        held = max((count for count in range(1, len(runs) + 1) if _fit(sizes[:count], self._room(size))), default=1)
        return [Chapter(runs[:held], (size,)), Chapter(runs[held:], self.sizes)]

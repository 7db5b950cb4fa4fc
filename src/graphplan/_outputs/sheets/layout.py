"""Chooses the scale factors, shares the panels among sheets, and puts the sheets together."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.collisions import touching
from graphplan._drawing.panels import Chapter, Desk, Panel, Scales, Scaling, Sheet
from graphplan._drawing.primitives import Figure
from graphplan._drawing.scales import coarser, finer, fitting
from graphplan._drawing.settings import SheetSettings
from graphplan._geometry import long_side
from graphplan._language.catalogue import Message, say
from graphplan._outputs.sheets.frame import Room, draw_frame, room
from graphplan._outputs.sheets.packing import fits, pack

Run = tuple[Panel, ...]
_SMALLEST_FIGURE = 8.0
_MOST_SPLITS = 200
_NOTHING = 1e-12  # an extent that is only rounding is not blown up to fill a sheet


def lay_out(chapters: Sequence[Chapter], settings: SheetSettings, desk: Desk) -> tuple[list[Sheet], list[Message]]:
    """The sheets, and warnings about whatever could not be drawn cleanly."""
    layout = _Layout(settings)
    pages = [page for chapter in chapters if chapter.runs for page in layout.chapter(chapter)]
    sheets, warnings = [], []
    for number, (size, figures) in enumerate(pages, 1):
        paper = settings.paper(size)
        fields = {**settings.fields, "sheet": str(number), "sheets": str(len(pages)), "size": size}
        frame, cut = draw_frame(settings.form, paper, fields, desk.language, desk.lettering)
        scales = {name: layout.scales[name] for name, page in layout.page_of.items() if page is figures}
        sheets.append(Sheet(paper, (frame, *figures), settings.fields["name"], scales))
        warnings += [say("sheet.text_cut", text=text[:30]) for text in cut if number == 1]
        if crowded := [text for figure in figures for text in figure.crowded]:
            warnings.append(say("sheet.crowded", sheet=number, labels=crowded))
    if desk.lettering.missing:
        warnings.append(say("sheet.missing_glyphs", characters=sorted(desk.lettering.missing)))
    return sheets, warnings


class _Layout:
    """Drawing a panel is slow, so the search runs on estimated sizes and draws only what it settles on."""

    def __init__(self, settings: SheetSettings) -> None:
        self.settings = settings
        self.scales: dict[str, float] = {}
        self.blocks: dict[tuple[object, ...], Block] = {}
        self.latest: dict[str, complex] = {}
        self.margins: dict[str, complex] = {}
        self.runs: dict[str, int] = {}
        self.page_of: dict[str, list[Figure]] = {}  # for each panel that is to scale

    def chapter(self, chapter: Chapter) -> list[tuple[str, list[Figure]]]:
        panels = _flat(chapter.runs)
        numbers = (~index if run[0].name in chapter.columns else index for index, run in enumerate(chapter.runs))
        self.runs = {panel.name: number for number, run in zip(numbers, chapter.runs, strict=True) for panel in run}
        for panel in panels:
            if panel.scaling:
                self.scales[panel.name] = _comfortable(panel.scaling)
        for panel in (panel for panel in panels if not panel.scaling):
            self._block(panel, self.scales)
        sizes = (self.settings.size,) if self.settings.size else chapter.sizes
        if len(sizes) > 1:
            for panel in panels:  # the choice of paper needs true sizes
                self._block(panel, self.scales)
        elif figures := self._on_one_sheet(chapter, sizes[0]):
            return [(sizes[0], figures)]
        else:
            self._learn_margins(chapter, sizes[0])
        size = next((size for size in sizes if self._fits(panels, self.scales, self._room(size))), sizes[-1])
        for run in chapter.runs:
            self._ease(run, self._room(size))
        if chapter.floats and (figures := self._floated(chapter.runs, size)):
            return [(size, figures)]
        return [(size, figures) for page in self._pages(chapter.runs, size) for figures in self._page(page, size)]

    def _on_one_sheet(self, chapter: Chapter, size: str) -> list[Figure] | None:
        """If even the estimates fit, no figure need be drawn just to learn its size."""
        panels, before = _flat(chapter.runs), dict(self.scales)
        if not self._fits(panels, self.scales, self._room(size)):
            return None
        if chapter.floats and (figures := self._floated(chapter.runs, size)):
            return figures
        if len(pages := self._page(panels, size)) == 1:
            return pages[0]
        self.scales = before
        return None

    def _learn_margins(self, chapter: Chapter, size: str) -> None:
        """Each figure is drawn at the factor that the estimates point to, which it then mostly keeps."""
        likely = dict(self.scales)
        for page in self._pages(chapter.runs, size):
            largest = self._largest(page, self._room(size)) or likely
            likely |= {panel.name: largest[panel.name] for panel in page if panel.scaling}
        for panel in _flat(chapter.runs):
            if panel.scaling:
                self.margins[panel.name] = self._block(panel, likely).size - panel.scaling.extent / likely[panel.name]

    def _ease(self, run: Run, free: Room) -> None:
        """A run that is too large for a sheet of its own has its figures drawn smaller before it is broken up."""
        smaller = {
            one.name: coarser(self.scales[one.name], one.scaling.unit)
            for one in run
            if one.scaling and not one.scaling.fixed
        }
        if not self._fits(run, self.scales, free) and self._fits(run, self.scales | smaller, free):
            self.scales |= smaller

    def _floated(self, runs: Sequence[Run], size: str) -> list[Figure] | None:
        """The one sheet with the last two runs exchanged, if that is the better."""

        def largeness(panels: Run) -> float:
            scales = self._largest(panels, self._room(size))
            return -sum(math.log(scales[one.name]) for one in panels if one.scaling) if scales else -math.inf

        exchanged, before = _flat([*runs[:-2], *runs[:-3:-1]]), dict(self.scales)
        if largeness(exchanged) > largeness(_flat(runs)) + 0.1 and len(pages := self._page(exchanged, size)) == 1:
            return pages[0]
        self.scales = before
        return None

    def _room(self, size: str) -> Room:
        return room(self.settings.form, self.settings.paper(size))

    def _pages(self, runs: Sequence[Run], size: str) -> list[Run]:
        def holds(page: Run) -> bool:
            return len(page) == 1 or self._fits(page, self.scales, self._room(size))

        runs = [part for run in runs for part in ([run] if holds(run) else [(panel,) for panel in run])]
        pages = [runs[0]]
        for run in runs[1:]:
            pages[-1:] = [pages[-1] + run] if holds(pages[-1] + run) else [pages[-1], run]
        if math.comb(len(runs) - 1, len(pages) - 1) > _MOST_SPLITS:
            return pages
        splits = (
            [_flat(runs[start:end]) for start, end in itertools.pairwise((0, *cuts, len(runs)))]
            for cuts in itertools.combinations(range(1, len(runs)), len(pages) - 1)
        )
        evenest = sorted(splits, key=lambda split: sum(self._area(page) ** 2 for page in split))
        return next((split for split in evenest if all(map(holds, split))), pages)

    def _area(self, page: Run) -> float:
        return sum(size.real * size.imag for size in (self._size(panel, self.scales) for panel in page))

    def _page(self, panels: Run, size: str) -> list[list[Figure]]:
        free = self._room(size)
        while True:
            scales = self._largest(panels, free)
            if scales is None and len(panels) > 1:
                return self._page(panels[:-1], size) + self._page(panels[-1:], size)
            if scales is None:
                raise self._no_room(panels[0], size)
            known = len(self.blocks)
            blocks = [self._block(panel, scales) for panel in panels]
            if len(self.blocks) == known:
                break
        self.scales.update(scales)
        centres = pack([block.size for block in blocks], [self.runs[panel.name] for panel in panels], free)
        placed = (
            _inspected(block).moved(at - (block.low + block.high) / 2)
            for block, at in zip(blocks, centres, strict=True)
        )
        page = [figure for block in placed for figure in block.figures]
        self.page_of |= {panel.name: page for panel in panels if panel.scaling}
        return [page]

    def _largest(self, panels: Run, free: Room) -> dict[str, float] | None:
        scales = dict(self.scales)
        growing = {
            panel.name: panel.scaling
            for panel in panels
            if panel.scaling and not panel.scaling.fixed and long_side(panel.scaling.extent) >= _NOTHING
        }

        def drawn(name: str, scale: float) -> float:
            return long_side(growing[name].extent) / scale

        while not self._fits(panels, scales, free):
            if len(panels) > 1 or not growing or drawn(panels[0].name, scales[panels[0].name]) < _SMALLEST_FIGURE:
                return None
            scales[panels[0].name] = coarser(scales[panels[0].name], growing[panels[0].name].unit)
        while growing:
            name = min(
                growing, key=lambda name: drawn(name, scales[name]) / growing[name].least / growing[name].priority
            )
            alike = (growing[name].tie, scales[name])
            tied = [other for other, one in growing.items() if one.tie and (one.tie, scales[other]) == alike] or [name]
            larger = scales | dict.fromkeys(tied, finer(scales[name], growing[name].unit))
            if all(drawn(one, larger[one]) <= growing[one].most for one in tied) and self._fits(panels, larger, free):
                scales = larger
            else:
                growing = {other: one for other, one in growing.items() if other not in tied}
        return scales

    def _fits(self, panels: Run, scales: Scales, free: Room) -> bool:
        sizes = [self._size(panel, scales) for panel in panels]
        roomy = sum(size.real * size.imag for size in sizes) < free.size.real * free.size.imag
        return roomy and fits(sizes, [self.runs[panel.name] for panel in panels], free)

    def _size(self, panel: Panel, scales: Scales) -> complex:
        if block := self.blocks.get(_key(panel, scales)):
            return block.size
        if panel.scaling:
            return panel.scaling.extent / scales[panel.name] + self.margins.get(panel.name, panel.scaling.margin)
        return self.latest[panel.name]

    def _block(self, panel: Panel, scales: Scales) -> Block:
        key = _key(panel, scales)
        if key not in self.blocks:
            if panel.scaling and long_side(panel.scaling.extent) / scales[panel.name] > 2000:
                raise self._no_room(panel, self.settings.size or "A1")
            self.blocks[key] = panel.draw(scales)
            self.latest[panel.name] = self.blocks[key].size
        return self.blocks[key]

    def _no_room(self, panel: Panel, size: str) -> Exception:
        needed = self._size(panel, self.scales)
        fixed_at = panel.scaling.fixed_at if panel.scaling else None
        return (fixed_at or self.settings.place).error(
            "sheet.scale_too_large" if fixed_at else "sheet.no_room",
            figure=panel.name,
            width=round(needed.real),
            height=round(needed.imag),
            size=size,
        )


def _inspected(block: Block) -> Block:
    """With all its collisions listed as the first figure's crowded labels."""
    listed = {text for figure in block.figures for text in figure.crowded}
    if not (found := [text for text in dict.fromkeys(touching(block)) if text not in listed]):
        return block
    first, *rest = block.figures
    return replace(block, figures=(replace(first, crowded=(*first.crowded, *found)), *rest))


def _comfortable(scaling: Scaling) -> float:
    """The smallest drawing that is still about `least` long."""
    if scaling.fixed or long_side(scaling.extent) < _NOTHING:
        return scaling.fixed or scaling.unit
    scale = fitting(long_side(scaling.extent), scaling.least, scaling.unit)
    return scale if long_side(scaling.extent) / scale >= 0.75 * scaling.least else finer(scale, scaling.unit)


def _key(panel: Panel, scales: Scales) -> tuple[object, ...]:
    return (panel.name, *(scales.get(name) for name in (panel.name, *panel.reads)))


def _flat(runs: Sequence[Run]) -> Run:
    return tuple(itertools.chain(*runs))

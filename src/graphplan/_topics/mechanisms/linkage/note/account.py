"""What the parts of a linkage's note share: the figures, and every quantity as it has been printed."""

import math
from dataclasses import replace

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed, symbol
from graphplan._outputs.note.gallery import Exhibit
from graphplan._outputs.note.writer import Writer
from graphplan._topics.mechanisms.linkage.figures.chapters import linkage_chapters
from graphplan._topics.mechanisms.linkage.graphical.plan import shown
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, spot
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.expressions import Known, Unit

_ALWAYS = ("structure", "mechanism", "velocity", "acceleration")


def names(*points: str) -> Markup:
    return Markup(", ".join(map(indexed, points)))


def sense(value: float) -> Message:
    return say("note_linkage.ccw" if value > 0 else "note_linkage.cw")


class Account:
    def __init__(self, study: Study, writer: Writer) -> None:
        self.study, self.writer, self.linkage, self.language = study, writer, study.linkage, writer.language
        figures = (*_ALWAYS, *study.options.figures, *["forces"] * self.wants("lever", "moment"))
        chapters = linkage_chapters(replace(study, options=replace(study.options, figures=figures)), writer.desk)
        self.panels = {panel.name: panel for chapter in chapters for run in chapter.runs for panel in run}
        self.mechanism = self.exhibit("mechanism")
        self.record = study.construction.record.replayed({MU_L: self.mechanism.scale})
        self.length_scale = self.factor("l", self.mechanism.scale, "m")
        self.sizes: dict[str, Known] = {}  # without their signs, by the names of the steps
        self.results: dict[str, Known] = {}  # with their signs, by the names of the comparisons
        self._lengths: dict[frozenset[str], Known] = {}

    def wants(self, *figures: str) -> bool:
        return any(name in self.study.options.figures for name in figures)

    def exhibit(self, panel: str, figure: str = "") -> Exhibit:
        return self.writer.gallery.exhibit(self.panels[panel], figure)

    def factor(self, index: str, scale: float, unit: str) -> Known:
        label = self.language.unit(unit)
        per = f"({label})" if "/" in label or "·" in label else label
        return Known(symbol("μ", index), scale, Unit(f"{per}/{self.language.unit('mm')}"))

    def exact(self, name: str) -> float:
        """A result of the construction, with rounding noise as 0."""
        return self.study.comparisons[name].tidy(self.record.number(name))

    def keep(self, name: str, size: Known, *, signed: bool = False) -> Known:
        self.sizes[name] = size
        if name in self.study.comparisons:
            value = math.copysign(size.value, self.record.number(name)) if signed else size.value
            self.results[name] = replace(size, value=value + 0.0)
        return size

    def drawn(self, first: str, second: str, *, divisor: bool = False) -> Known:
        """The distance between two places of the mechanism, in mm of its drawing."""
        distance = abs(self.record[spot(second)] - self.record[spot(first)])
        return self.writer.segment(indexed(shown(first)) + indexed(shown(second)), distance, divisor=divisor)

    def length(self, first: str, second: str) -> Known:
        """A size of a link. Any other distance is measured on the mechanism, which is written when first asked for."""
        ends, metre = frozenset((first, second)), self.writer.unit("m")
        name = symbol("l", shown(first) + shown(second))
        if ends not in self._lengths:
            link = next((link for link in self.linkage.links.values() if ends <= link.points.keys()), None)
            wheels = (one for one in self.linkage.moving_links if ends == {one.ends[0], f"contact_{one.number}"})
            if link:
                self._lengths[ends] = Known(name, abs(link.points[second] - link.points[first]), metre)
            elif wheel := next(wheels, None):
                self._lengths[ends] = Known(name, wheel.radius, metre)
            else:
                measured = self.drawn(first, second, divisor=True) * self.length_scale
                self._lengths[ends] = self.writer.work(name, measured, metre)
        return self._lengths[ends].named(name)

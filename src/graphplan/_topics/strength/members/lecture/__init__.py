"""A bar, a shaft or a beam as a lecture: reactions, each diagram segment by segment, the verdict, the polygons."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphplan._drawing.bands import Band
from graphplan._drawing.blocks import Block, headed
from graphplan._drawing.scales import fitting
from graphplan._language.markup import Markup
from graphplan._outputs.lecture.story import Beat, Lecture, Picture, Scene
from graphplan._outputs.lecture.studio import Drawn, Studio, ZoomedDesk
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.figures.chapters import MOST_RAYS
from graphplan._topics.strength.members.figures.column import column, diagram_band, scheme_figure
from graphplan._topics.strength.members.figures.funicular import at_scale, force_polygon, funicular_band
from graphplan._topics.strength.members.figures.scheme import OWNERS
from graphplan._topics.strength.members.figures.section import SectionFigure, drawable_section
from graphplan._topics.strength.members.graphical.funicular import FORCE_SCALE, LENGTH_SCALE, POLE_DISTANCE, Funicular
from graphplan._topics.strength.members.lecture.frames import MemberStory, funicular_beats
from graphplan._topics.strength.members.quantities import LETTERS, shown, shown_place, unit_of
from graphplan._worksheet.record import Record

_ROOM_FOR_LABELS = 7.0  # mm of length for each characteristic ordinate
_DOUBLED = 2.0  # the zoom of figures that choose their own factors: half of a round factor is still round


def lecture(answer: Answer, studio: Studio) -> Lecture:
    course = _Course(answer, studio)
    scenes = list(course.scenes())
    return Lecture(course.pictures, scenes, range(max(OWNERS.values()) + 1))


class _Course:
    def __init__(self, answer: Answer, studio: Studio) -> None:
        self.answer, self.studio, self.task, self.solved = answer, studio, answer.task, answer.solved
        self.member, self.language = answer.solved.member, studio.desk.language
        self.story = MemberStory(answer, self._teller(answer.ledger.record))
        self.pictures: list[Picture] = []
        self.title = self.language.markup(f"members.heading.{self.member.kind}")
        found = [one.unknown.is_size for one in answer.sized.found] or [True] if answer.sized else []
        self.sought = {"section" if is_size else "loads" for is_size in found}
        stations = max(len(diagram.stations) for diagram in self.solved.diagrams.values())
        self.length = min(max(112.0, _ROOM_FOR_LABELS * stations), 260.0) * (0.72 if self.member.upright else 1.0)

    def scenes(self) -> Iterator[Scene]:
        names = [name for name in self.solved.diagrams if self.task.wants(name)]
        if self.task.figures != ("funicular",):
            self._draw_alone(names)
            yield from self._diagrams(names)
        made = self.answer.funicular
        if made and self.task.wants("funicular") and (self.task.figures or len(made.weights) <= MOST_RAYS):
            yield self._funicular(made)

    def _teller(self, record: Record) -> Teller:
        def printed(name: str, unit: str, value: float) -> tuple[str, float]:
            local = shown_place(self.member) if name.startswith(("x_", "z_")) else shown(self.member, unit, value)
            return (unit, 1.0) if unit == "rad" else (local.unit, local.size)

        return Teller(record, self.language, printed)

    def _band(self, name: str, desk: ZoomedDesk, scale: float, height: float) -> Band:
        size = shown(self.member, unit_of(self.member.kind, name)).size
        ordinates = fitting(self.solved.diagrams[name].range / size, height * desk.zoom) * size * desk.zoom
        flipped = name == "M" and self.task.on_tension_side
        return diagram_band(self.solved, desk, name, scale, ordinates, flipped=flipped, in_steps=True)

    def _column(self, names: Sequence[str], height: float, title: str) -> Drawn:
        def draw(desk: ZoomedDesk, scale: float) -> Block:
            bands = [self._band(name, desk, scale, height) for name in names]
            return column(self.solved, desk, scheme_figure(self.solved, desk, scale, self.sought), bands, title)

        return self.studio.at(draw, self.member.length / self.length)

    def _name(self, diagram: str) -> str:
        return self.language.markup("lecture.member.diagram", name=Markup(LETTERS.get(diagram, diagram)))

    def _draw_alone(self, names: Sequence[str]) -> None:
        self.pictures.append(self._column((), 0, self.language.markup("lecture.member.scheme")).picture("scheme"))
        for name in names:

            def draw(desk: ZoomedDesk, scale: float, name: str = name) -> Block:
                band = self._band(name, desk, scale, 46)
                title = self.language.markup("lecture.member.diagram", name=Markup(band.caption[0]))
                return headed(
                    desk.lettering, Block.of(band.figure), title, *band.caption[1:], desk.factor("l", scale, "m")
                )

            self.pictures.append(self.studio.at(draw, self.member.length / self.length).picture(name))
        if names:
            self.pictures.append(self._column(names, 40, self.title).picture("diagrams"))

    def _stages(self, names: Sequence[str]) -> list[Sequence[str]]:
        """The diagrams that share a frame with the scheme: each with the one that it is built from."""
        if self.member.upright or not names:
            return [names]
        alone = [name for name in names if name == "N" and self.member.kind == "beam"]
        rest = [name for name in names if name not in alone]
        return [*(rest[first : first + 2] for first in range(0, len(rest), 2)), *[alone] * bool(alone)]

    def _diagrams(self, names: Sequence[str]) -> Iterator[Scene]:
        story, say, stages = self.story, self.language.markup, self._stages(names)
        demand = drawable_section(self.solved) if self.task.wants("section") and not self.studio.hidden else None
        title = say("members.heading.verdict")
        verdict = story.verdict(hidden=self.studio.hidden) if self.task.wants("verdict") else []
        for stage in stages:
            parts: list[tuple[str, list[Beat]]] = [(self._name(name), story.diagram(name)) for name in stage]
            if stage is stages[0]:
                parts.insert(0, (say("lecture.member.reactions"), story.reactions(given="loads" not in self.sought)))
            if stage is stages[-1] and not demand:
                parts.append((title, verdict))
            beats = [replace(beat, part=part) for part, some in parts for beat in some]
            yield Scene(self.title, self._column(stage, 48 if len(stage) == 1 else 31, self.title).block, beats)
        if demand:
            block = SectionFigure(self.solved, self.studio.zoomed(_DOUBLED), demand).block()
            self.pictures.append(Picture("section", block, _DOUBLED))
            yield Scene(title, block, verdict or [Beat((), "")])

    def _funicular(self, made: Funicular) -> Scene:
        answer, desk = self.answer, self.studio.zoomed(_DOUBLED)
        scale = _DOUBLED * fitting(self.member.length, _DOUBLED * 1.3 * self.length)
        record = at_scale(replace(answer, task=replace(self.task, scales={})), made, scale, 50)
        scheme, level = scheme_figure(self.solved, desk, scale, self.sought)
        title = self.language.markup("members.heading.funicular")
        tied = column(self.solved, desk, (scheme, level), [funicular_band(answer, made, record, desk)], title)
        forces = force_polygon(answer, made, record, desk, _DOUBLED)
        self.pictures += [Picture("funicular", tied, _DOUBLED), Picture("forces", forces, _DOUBLED)]
        stated = {name: record.number(name) / _DOUBLED for name in (LENGTH_SCALE, FORCE_SCALE)}
        teller = self._teller(record.replayed(stated | {POLE_DISTANCE: record.number(POLE_DISTANCE) * _DOUBLED}))
        return Scene(title, tied, funicular_beats(answer, made, teller), forces)

"""A linkage as a lecture: the mechanism, its plans, its centres, its groups under load, and the lever."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from graphplan._drawing.blocks import Block
from graphplan._drawing.stage import STAGE, Room, likely_rooms
from graphplan._geometry import long_side
from graphplan._outputs.lecture.story import Beat, Lecture, Picture, Scene
from graphplan._outputs.lecture.studio import Drawn, Studio, ZoomedDesk
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.mechanisms.linkage.figures import (
    centres,
    diagrams,
    forces,
    lever,
    mechanism,
    positions,
    structure,
)
from graphplan._topics.mechanisms.linkage.figures.abscissa import abscissa_span
from graphplan._topics.mechanisms.linkage.figures.moment import moment_block
from graphplan._topics.mechanisms.linkage.figures.plans import PlanDrawing, plan_extent
from graphplan._topics.mechanisms.linkage.graphical.lever import ZhukovskyLever
from graphplan._topics.mechanisms.linkage.graphical.plan import Plan
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L
from graphplan._topics.mechanisms.linkage.graphical.reactions import GroupForces
from graphplan._topics.mechanisms.linkage.lecture.centre_frames import centre_beats
from graphplan._topics.mechanisms.linkage.lecture.force_frames import GroupStory, lever_beats
from graphplan._topics.mechanisms.linkage.lecture.motion import film
from graphplan._topics.mechanisms.linkage.lecture.plan_frames import PlanStory
from graphplan._topics.mechanisms.linkage.lecture.position_frames import position_beats
from graphplan._topics.mechanisms.linkage.remarks import structure_remarks
from graphplan._topics.mechanisms.linkage.study import Study

_ALONE, _PAIRED = likely_rooms(paired=False), likely_rooms(paired=True)
_BESIDE = [Room(0j, 105 + 80j), Room(0j, 90 + 100j)]


def lecture(study: Study, studio: Studio) -> Lecture:
    course = _Course(study, studio)
    scenes = list(course.scenes())
    moves = {"mechanism", "velocity", "acceleration", "positions", "plans"}.intersection(course.wanted)
    owners = sorted(link.number for link in study.linkage.moving_links)
    return Lecture(course.pictures, scenes, owners, lambda: film(study, studio.zoomed(1)) if moves else None)


class _Course:
    def __init__(self, study: Study, studio: Studio) -> None:
        self.study, self.studio, self.linkage = study, studio, study.linkage
        self.record, self.language = study.construction.record, studio.desk.language
        self.wanted = (*study.options.figures, *(() if studio.chosen else ("structure", "centres")))
        self.size = mechanism.mechanism_extent(self.linkage, self.record)
        self.pictures: list[Picture] = []

    def scenes(self) -> Iterator[Scene]:
        construction = self.study.construction
        if "mechanism" in self.wanted:
            yield self._mechanism()
        if "structure" in self.wanted:
            yield from self._structure()
        if "velocity" in self.wanted:
            yield self._plan(construction.velocities, "omega")
        if "centres" in self.wanted:
            yield self._centres()
        if "acceleration" in self.wanted:
            yield self._plan(construction.accelerations, "epsilon")
        for group in construction.polygons if "forces" in self.wanted else ():
            yield from self._group(group)
        if "lever" in self.wanted and construction.lever:
            yield self._lever(construction.lever)
        if not self.studio.hidden:  # these are nothing but answers
            yield from self._cycle()

    def _drawn(
        self,
        name: str,
        draw: Callable[[ZoomedDesk, float], Block],
        extent: complex,
        margin: complex,
        rooms: Sequence[Room],
        sizes: tuple[float, float] = (65.0, 190.0),
    ) -> Drawn:
        drawn = self.studio.fit(draw, extent, margin, rooms, sizes)
        self.pictures.append(drawn.picture(name))
        return drawn

    def _teller(self, **scales: float) -> Teller:
        return Teller(self.record.replayed(scales), self.language)

    def _title(self, key: str, **args: object) -> str:
        return self.language.markup(f"linkage.title.{key}", **args)

    def _mechanism(self) -> Scene:
        def draw(desk: ZoomedDesk, scale: float) -> Block:
            return _without_notes(mechanism.mechanism_block(self.study, desk, scale))

        drawn = self._drawn("mechanism", draw, self.size, 36 + 32j, _ALONE)
        teller = self._teller(**{MU_L: drawn.stated})
        later = teller.since(self.study.construction.velocities.scale)
        return Scene(self._title("mechanism"), drawn.block, position_beats(self.study, teller, drawn), later=later)

    def _structure(self) -> Iterator[Scene]:
        study, groups = self.study, self.linkage.all_groups
        self._drawn("structure", partial(structure.structure_block, study), self.size, 36 + 32j, _ALONE)
        if not self.studio.hidden:
            span, margin = structure.groups_extent(study), complex(40 * min(len(groups), 3), 45 * -(-len(groups) // 3))
            drawn = self._drawn("groups", partial(structure.groups_block, study), span, margin, _ALONE[:1], (90, 190))
            remarks = [self.language.markup(remark) for remark in structure_remarks(self.linkage)]
            yield Scene(self._title("scheme"), drawn.block, [Beat((), remarks[0], answer=" ".join(remarks[1:]))])

    def _beside(self, *rates: str) -> Block:
        """The mechanism, small, for the lines that a plan refers to."""

        def draw(desk: ZoomedDesk, scale: float) -> Block:
            scheme = mechanism.whole_scheme(desk, self.linkage, self.record.replayed({MU_L: scale}))
            mechanism.draw_motion(self.study, scheme, rates)
            return Block.of(scheme.canvas.finish("mechanism", scale))

        return self.studio.fit(draw, self.size, 26 + 20j, _BESIDE, (70, 100)).block

    def _plan(self, plan: Plan, rate: str) -> Scene:
        def draw(desk: ZoomedDesk, scale: float) -> Block:
            record = self.record.replayed({plan.scale: scale})
            return PlanDrawing(desk, self.linkage, plan, record).full(self._title(plan.figure))

        drawn = self._drawn(plan.figure, draw, plan_extent(plan, self.record), 26 + 28j, _PAIRED, (75, 190))
        story = PlanStory(self.study, plan, rate, self._teller(**{plan.scale: drawn.stated}), self.studio.zoomed(1))
        return Scene(self._title(plan.figure), drawn.block, story.beats(), self._beside(rate))

    def _centres(self) -> Scene:
        def draw(desk: ZoomedDesk, scale: float) -> Block:
            return _without_notes(centres.centres_block(self.study, desk, scale, desk.zoom))

        drawn = self._drawn("centres", draw, centres.centres_extent(self.study), 45 + 40j, _ALONE, (85, 190))
        return Scene(
            self._title("centres"), drawn.block, centre_beats(self.study, self._teller(**{MU_L: drawn.stated}))
        )

    def _group(self, group: GroupForces) -> Iterator[Scene]:
        study, alone = self.study, len(group.group.links) == 1
        body = self._drawn(
            f"group-{group.group.suffix}",
            lambda desk, scale: forces.free_body_block(study, desk, group, scale),
            forces.free_body_extent(study, group),
            55 + 55j,
            _ALONE,
            (35, 55) if alone else (65, 105),
        )
        polygon = self._drawn(
            group.figure,
            lambda desk, scale: forces.polygon_block(study, desk, group, scale),
            forces.polygon_extent(study, group),
            24 + 26j,
            [Room(0j, 112 + 92j), Room(0j, 112 + 120j)],
            (60, 85) if alone else (75, 120),
        )
        teller = self._teller(**{MU_L: body.stated, group.scale: polygon.stated})
        story = GroupStory(study, group, teller, self.studio.zoomed(1))
        before, after = story.beats()
        later = frozenset(step for beat in after for step in beat.steps)
        yield Scene(structure.group_title(self.studio.desk, group.group), body.block, before, later=later)
        yield Scene(
            self._title("polygon", links=group.group.suffix.replace("-", "–")), polygon.block, after, body.block
        )

    def _lever(self, made: ZhukovskyLever) -> Scene:
        drawn = self._drawn(
            "lever",
            lambda desk, scale: lever.lever_block(self.study, desk, made, scale),
            plan_extent(made.plan, self.record),
            65 + 65j,
            _ALONE,
            (55 + 2 * len(made.forces), 150),
        )
        teller = self._teller(**{made.plan.scale: drawn.stated})
        return Scene(self._title("lever"), drawn.block, lever_beats(self.study, made, teller, self.studio.zoomed(1)))

    def _cycle(self) -> Iterator[Scene]:
        """Figures of the whole cycle have no steps of their own, so each is one frame."""
        study, span = self.study, abscissa_span

        def scene(name: str, title: str, draw: Callable[[ZoomedDesk, float], Block], *sizes: complex) -> Scene:
            extent, margin, least = sizes
            drawn = self._drawn(name, draw, extent, margin, [STAGE], (long_side(least), 230))
            return Scene(title, drawn.block, [Beat((), "")])

        if "positions" in self.wanted:
            draw = partial(positions.positions_block, study)
            yield scene("positions", self._title("positions"), draw, positions.positions_extent(study), 45 + 55j, 120)
        for figure in ("velocity", "acceleration") if "plans" in self.wanted else ():
            if count := len(positions.chosen_plans(study, figure)):
                columns = positions.plan_columns(study, figure)
                yield scene(
                    f"{figure}-plans",
                    self._title(f"{figure}_plans"),
                    partial(_plans_block, study, figure),
                    positions.plans_extent(study, figure, columns),
                    complex(20 * columns, 25 * -(-count // columns) + 10),
                    45 * columns,
                )
        if "diagrams" in self.wanted and study.course.diagrams:
            yield scene(
                "diagrams",
                self._title("diagrams", link=study.setting.output),
                lambda desk, scale: diagrams.diagrams_block(study, desk, scale, desk.zoom),
                span(study) * (1 + 0.95j),
                85 + 90j,
                130,
            )
        if "moment" in self.wanted:
            title = self._title("moment" if self.linkage.drive.turns else "drive_force")
            yield scene("moment", title, partial(_moment_block, study), span(study) * (1 + 0.4j), 50 + 45j, 120)


def _without_notes(block: Block) -> Block:
    return Block.of(block.figures[0])


def _plans_block(study: Study, figure: str, desk: ZoomedDesk, scale: float) -> Block:
    return positions.plans_block(study, desk, figure, scale)


def _moment_block(study: Study, desk: ZoomedDesk, scale: float) -> Block:
    return moment_block(study, desk, scale, desk.zoom)

"""Which figures go on which sheets, and how large they want to be."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from graphplan._drawing.blocks import Block
from graphplan._drawing.panels import Chapter, Desk, Panel, Scales, Scaling
from graphplan._files.errors import nearest
from graphplan._geometry import long_side
from graphplan._topics.mechanisms.linkage.figures import centres, forces, lever, positions, structure
from graphplan._topics.mechanisms.linkage.figures.abscissa import abscissa_span
from graphplan._topics.mechanisms.linkage.figures.mechanism import mechanism_block, mechanism_extent
from graphplan._topics.mechanisms.linkage.figures.moment import moment_block
from graphplan._topics.mechanisms.linkage.figures.plans import PlanDrawing, plan_extent, segment_names
from graphplan._topics.mechanisms.linkage.figures.tables import plan_rows, reaction_rows
from graphplan._topics.mechanisms.linkage.graphical.plan import Plan
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, spot
from graphplan._topics.mechanisms.linkage.graphical.reactions import GroupForces
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.results_table import Row, in_parts, results_table

Run = tuple[Panel, ...]


def linkage_chapters(study: Study, desk: Desk) -> list[Chapter]:
    sheets = _Sheets(study, desk)
    return [
        Chapter(tuple(sheets.structure())),
        Chapter(tuple(sheets.cycle()), ("A3", "A2", "A1")),
        Chapter(tuple(sheets.kinematics()), floats="table" in study.options.figures),
        Chapter(tuple(sheets.centres())),
        Chapter(tuple(sheets.forces())),
    ]


class _Sheets:
    def __init__(self, study: Study, desk: Desk) -> None:
        self.study, self.desk, self.wanted = study, desk, study.options.figures
        self.linkage, self.record = study.linkage, study.construction.record
        self.size = mechanism_extent(self.linkage, self.record)

    def structure(self) -> Iterator[Run]:
        if "structure" in self.wanted:
            yield (self._scaled("structure", structure.structure_block, Scaling(self.size, 40 + 40j, 70, 170)),)
            yield (Panel("pairs", lambda _: structure.pairs_block(self.study, self.desk)),)
            count = len(self.linkage.all_groups)
            margin = complex(40 * min(count, 3), 45 * -(-count // 3))
            scaling = Scaling(structure.groups_extent(self.study), margin, 100)
            yield (self._scaled("groups", structure.groups_block, scaling),)

    def kinematics(self) -> Iterator[Run]:
        construction = self.study.construction
        plans = (construction.velocities, construction.accelerations)
        if "mechanism" in self.wanted:
            pairs = itertools.permutations(self.linkage.owners, 2)
            lengths = {
                a + b: abs(self.record[spot(a)] - self.record[spot(b)]) * self.record.number(MU_L) for a, b in pairs
            }
            yield (
                self._scaled(
                    "mechanism",
                    mechanism_block,
                    Scaling(self.size, 36 + 36j, 85, priority=self._crampedness()),
                    lambda: lengths,
                ),
            )
        for plan in (plan for plan in plans if plan.figure in self.wanted):
            scaling = Scaling(
                plan_extent(plan, self.record), 28 + 34j, 75, 260, priority=1.25 if plan.letter == "a" else 1.0
            )
            yield (
                self._scaled(
                    plan.figure, partial(_plan_block, plan=plan), scaling, partial(segment_names, plan, self.record)
                ),
            )
        if "table" in self.wanted:
            yield tuple(
                panel
                for plan, title in zip(plans, ("velocities", "accelerations"), strict=True)
                for panel in self._tables(title, partial(self._plan_rows, plan), (plan.figure,))
            )

    def centres(self) -> Iterator[Run]:
        if "centres" in self.wanted:
            yield (
                self._scaled(
                    "centres", centres.centres_block, Scaling(centres.centres_extent(self.study), 50 + 60j, 110)
                ),
            )
            rows = lambda scales: centres.centre_rows(self.study, scales.get("centres", 1.0))  # noqa: E731
            yield tuple(self._tables("by_centres", rows, ("centres",)))

    def cycle(self) -> Iterator[Run]:
        study = self.study
        if "positions" in self.wanted:
            yield (
                self._scaled(
                    "positions", positions.positions_block, Scaling(positions.positions_extent(study), 50 + 75j, 190)
                ),
            )
        for figure, least in (("velocity", 65.0), ("acceleration", 90.0)) if "plans" in self.wanted else ():
            if count := len(positions.chosen_plans(study, figure)):
                columns = positions.plan_columns(study, figure)
                margin = complex(20 * columns, 25 * -(-count // columns) + 10)
                scaling = Scaling(
                    positions.plans_extent(study, figure, columns), margin, least * columns, 130 * columns
                )
                yield (self._scaled(f"{figure}-plans", partial(_plans_block, figure=figure), scaling),)
        if "diagrams" in self.wanted and study.course.diagrams:
            from graphplan._topics.mechanisms.linkage.figures import diagrams  # most linkages are drawn without them

            span = abscissa_span(study) * (1 + 0.95j)
            yield (self._scaled("diagrams", diagrams.diagrams_block, Scaling(span, 85 + 90j, 185, 370)),)
            for part in in_parts(len(study.course.coordinates)):
                yield (
                    Panel(
                        f"comparison-{part.start}",
                        partial(_unscaled, partial(diagrams.comparison_block, study, self.desk, part)),
                    ),
                )

    def forces(self) -> Iterator[Run]:
        study, zhukovsky = self.study, self.study.construction.lever
        if "forces" in self.wanted:
            yield from map(self._group, study.construction.polygons)
            figures = tuple(group.figure for group in study.construction.polygons)
            yield tuple(self._tables("reactions", partial(reaction_rows, study, self.desk), figures))
        if "moment" in self.wanted:
            yield (
                self._scaled(
                    "moment",
                    moment_block,
                    Scaling(abscissa_span(study) * (1 + 0.4j), 32 + 40j, 100, 370, priority=1.5),
                ),
            )
        if "lever" in self.wanted and zhukovsky:
            scaling = Scaling(
                plan_extent(zhukovsky.plan, self.record),
                70 + 80j,
                min(70 + 4 * len(zhukovsky.forces), 150),
                240,
                priority=1.5,
            )
            segments = partial(segment_names, zhukovsky.plan, self.record)
            yield (
                self._scaled(
                    "lever",
                    lambda study, desk, scale: lever.lever_block(study, desk, zhukovsky, scale),
                    scaling,
                    segments,
                ),
                Panel(
                    "lever-working",
                    lambda scales: lever.lever_working_block(study, self.desk, zhukovsky, scales["lever"]),
                    None,
                    ("lever",),
                ),
            )

    def _crampedness(self) -> float:
        """A mechanism with short links needs room before its plans do, or its symbols run into each other."""
        bars = [abs(link.points[link.ends[1]]) for link in self.linkage.moving_links if link.kind == "bar"]
        return min(max(0.25 * long_side(self.size) / min(bars, default=math.inf), 0.75), 1.6)

    def _group(self, group: GroupForces) -> Run:
        study, desk, body = self.study, self.desk, f"group-{group.group.suffix}"
        alone = len(group.group.links) == 1
        sides = {
            side.mark: abs(self.record[side.tip] - self.record[side.tail]) * self.record.number(group.scale)
            for side in group.sides
            if side.mark
        }
        return (
            self._scaled(
                body,
                lambda study, desk, scale: forces.free_body_block(study, desk, group, scale),
                Scaling(
                    forces.free_body_extent(study, group),
                    55 + 62j,
                    32 if alone else 70,
                    70 if alone else 220,
                    priority=1.4,
                ),
            ),
            self._scaled(
                group.figure,
                lambda study, desk, scale: forces.polygon_block(study, desk, group, scale),
                Scaling(forces.polygon_extent(study, group), 26 + 32j, 45 if alone else 80, 110 if alone else 220),
                lambda: sides,
            ),
            Panel(
                f"working-{group.group.suffix}",
                lambda scales: forces.working_block(study, desk, group, scales[body], scales[group.figure]),
                reads=(body, group.figure),
            ),
        )

    def _scaled(
        self,
        name: str,
        draw: Callable[[Study, Desk, float], Block],
        scaling: Scaling,
        segments: Callable[[], Mapping[str, float]] = dict,
    ) -> Panel:
        if fixed := self.study.options.scales.get(name):
            factor = fixed.value
            if fixed.segment:
                sizes = {segment.casefold(): (segment, size) for segment, size in segments().items() if size > 0}
                if fixed.segment.casefold() not in sizes:
                    known = [segment for segment, _ in sizes.values()]
                    raise fixed.place.error(
                        "linkage.unknown_segment", name=fixed.segment, hint=nearest(fixed.segment, known[:30])
                    )
                factor = sizes[fixed.segment.casefold()][1] / fixed.value
            scaling = replace(scaling, fixed=factor, fixed_at=fixed.place)
        return Panel(name, lambda scales: draw(self.study, self.desk, scales[name]), scaling)

    def _tables(self, title: str, rows: Callable[[Scales], list[Row]], reads: tuple[str, ...]) -> Iterator[Panel]:
        heading = self.desk.language.markup(f"linkage.title.{title}")

        def draw(name: str, part: slice, scales: Scales) -> Block:
            return results_table(self.desk, heading, rows(scales)[part], name)

        for index, part in enumerate(in_parts(len(rows({})))):
            name = f"table-{title}" + (f"-{index + 1}" if index else "")
            yield Panel(name, partial(draw, name, part), reads=reads)

    def _plan_rows(self, plan: Plan, scales: Scales) -> list[Row]:
        return plan_rows(self.study, plan, scales.get(plan.figure, self.record.number(plan.scale)))


def _plan_block(study: Study, desk: Desk, scale: float, plan: Plan) -> Block:
    record = study.construction.record.replayed({plan.scale: scale})
    return PlanDrawing(desk, study.linkage, plan, record).full(desk.language.markup(f"linkage.title.{plan.figure}"))


def _plans_block(study: Study, desk: Desk, scale: float, figure: str) -> Block:
    return positions.plans_block(study, desk, figure, scale)


def _unscaled(draw: Callable[[], Block], _: Scales) -> Block:
    return draw()

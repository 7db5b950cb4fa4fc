"""The worksheet: the path, and at each instant v, a, its two parts and the centre of curvature."""

import itertools
from collections.abc import Sequence

from graphplan._drawing.scales import fitting
from graphplan._geometry import extent
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._language.units import in_si
from graphplan._topics.kinematics.instants import NOISE, Instant
from graphplan._topics.kinematics.point_motion.causes import ByForces, ByLaws, OnACircle
from graphplan._topics.kinematics.point_motion.graphs import WIDTH, Graph, graphs_of
from graphplan._topics.kinematics.point_motion.model import Coordinates, Motion
from graphplan._topics.kinematics.point_motion.shape import shape_of
from graphplan._topics.kinematics.point_motion.track import usual
from graphplan._topics.kinematics.vectors import rider_size
from graphplan._worksheet.expressions import Known, total
from graphplan._worksheet.formulas import hypot
from graphplan._worksheet.moves import RIGHT, UP, Direction, Given, LayOff, Line, Measure, Meet, Same
from graphplan._worksheet.sheet import Worksheet

TABLE = "instants"
_INTEGRATED = 1e-7  # the noise of an integration, as against that of a formula
_LENGTHS = (44.0, 34.0, 26.0)  # mm, for the longest vector
_CLEAR = 6.0  # mm


def _cause_of(motion: Motion, sheet: Worksheet) -> ByLaws | ByForces:
    if not isinstance(motion.cause, Coordinates):
        return ByForces(motion, motion.cause, sheet)
    return (OnACircle if motion.cause.circular else ByLaws)(motion, motion.cause, sheet)


class Working:
    """For a motion in a plane."""

    def __init__(self, motion: Motion) -> None:
        self.motion, self.sheet = motion, Worksheet()
        sheet, given = self.sheet, motion.cause
        laws = given if isinstance(given, Coordinates) else None
        self.cause = _cause_of(motion, sheet)
        self.track, self.moments = self.cause.track, self.cause.moments
        self.shape = shape_of(self.track.positions / in_si(motion.unit)[1], laws)
        self.units = {"": motion.unit, "v": f"{motion.unit}/s", "a": f"{motion.unit}/s2"}
        self.speed = usual(self.track.velocities)
        self.acceleration = max(usual(self.track.accelerations), self.speed / (self.track.times[-1] - motion.start))
        self.noise = NOISE if laws else _INTEGRATED
        self.findings: list[Message] = [say(f"motion.point.shape.{self.shape.name}")]
        sheet.section(say("note.given"), "path")
        self.cause.give()
        self.cause.derive()
        self.findings += self.cause.findings
        self._path()
        for moment in self.moments:
            self._calculate(moment)
        self._construct()
        self.graphs = graphs_of(self.track, self.units)
        self.usual_graphs = [one for one in self.graphs if one.letter != "x" or not laws or len(one.curves) == 1]
        self._tabulate()

    def is_at_rest(self, moment: Instant) -> bool:
        return moment["formula.v"].value <= self.noise * self.speed

    def _path(self) -> None:
        sheet = self.sheet
        sheet.section(say("motion.point.figure.path"))
        if self.shape.equation:
            sheet.say("motion.point.eliminate")
            sheet.equation(self.shape.equation, found=True)
        sheet.say(f"motion.point.shape.{self.shape.name}")
        sheet.scale("path", "l", self.motion.unit, abs(extent(self.track.positions.tolist())))
        sheet.point("path.O", Given(0j))
        sheet.reveal("path.curve")
        # Beside these, a rounding error is printed as 0 even if the point is at rest at every instant.
        for kind, size in (("", usual(self.track.positions)), ("v", self.speed), ("a", self.acceleration)):
            sheet.given(f"usual.{kind}", "", size, self.units[kind], listed=False)

    def _calculate(self, moment: Instant) -> None:
        sheet, unit = self.sheet, self.units["a"]
        sheet.section(moment.title(say("motion.point.section.instant")))
        sheet.say("motion.point.position")
        self._lay_off(moment.name("path.M"), "path.O", self.cause.components(moment, "", self.motion.unit))
        sheet.say("motion.point.velocity")
        velocity = self.cause.components(moment, "v", self.units["v"])
        speed = moment.work("formula.v", "v", hypot(*velocity), self.units["v"])
        sheet.say("motion.point.acceleration")
        acceleration = self.cause.components(moment, "a", unit)
        moment.work("formula.a", "a", hypot(*acceleration), unit)
        if self.is_at_rest(moment):
            sheet.say("motion.point.at_rest")
            return
        sheet.say("motion.point.parts")
        pairs = list(zip(velocity, acceleration, strict=True))
        moment.work("formula.a_tau", "a_{τ}", total((1, v * a) for v, a in pairs) / speed, unit)
        if "formula.a_n" not in moment:
            areas = [v1 * a2 - v2 * a1 for (v1, a1), (v2, a2) in itertools.combinations(pairs, 2)]
            moment.work("formula.a_n", "a_{n}", (hypot(*areas) if areas[1:] else abs(areas[0])) / speed, unit)

    def _lay_off(self, name: str, start: str, parts: Sequence[Known]) -> str:
        """One part after another, each along its axis."""
        scale = f"{name.partition('.')[0]}.scale"
        for (axis, way), part in zip(self.motion.ways.items(), parts, strict=True):
            start = self.sheet.construct(f"{name}.{axis}", LayOff(start, Direction(turn=way), part.step, scale))
        return self.sheet.point(name, Same(start))

    def _construct(self) -> None:
        sheet = self.sheet
        sheet.section(say("motion.point.section.vectors"))
        sheet.scale(
            "velocity", "v", self.units["v"], rider_size(self._largest("v", self.speed), _LENGTHS[0]), host="path"
        )
        sizes = [rider_size(self._largest("a", self.acceleration), length) for length in _LENGTHS]
        sheet.scale("acceleration", "a", self.units["a"], max(sizes, key=self._gap_between_tips), host="path")
        for moment in self.moments:
            sheet.part(moment.when)
            self._parallelogram(moment, "velocity", "v")
            self._parallelogram(moment, "acceleration", "a")
            self._split(moment)
            self._curvature(moment)
            self.cause.finish(moment)
        sheet.show("path")

    def _largest(self, kind: str, usual_size: float) -> float:
        largest = max(moment[f"formula.{kind}"].value for moment in self.moments)
        return largest if largest > self.noise * usual_size else usual_size

    def _gap_between_tips(self, size: float) -> float:
        """The velocity and the tangential acceleration lie on one line, and their heads should not meet."""
        per_mm, moving = (
            self.sheet.record.number("velocity.scale"),
            [one for one in self.moments if "formula.a_tau" in one],
        )
        gaps = (
            abs(one["formula.v"].value / per_mm - one["formula.a_tau"].value / fitting(size, 100)) for one in moving
        )
        return min([_CLEAR, *gaps])

    def _parallelogram(self, moment: Instant, figure: str, kind: str) -> None:
        sheet = self.sheet
        sheet.say(f"motion.point.draw_{kind}")
        start = sheet.point(moment.name(f"{figure}.M"), Given(0j))
        x, y = (
            sheet.point(moment.name(f"{figure}.{name}"), LayOff(start, way, moment.name(name), f"{figure}.scale"))
            for name, way in ((f"{kind}x", RIGHT), (f"{kind}y", UP))
        )
        tip = sheet.point(moment.name(f"{figure}.{kind}"), Meet(Line(x, UP), Line(y, RIGHT)))
        moment.read(kind, kind, figure, Measure(start, tip), self.units[kind])

    def _split(self, moment: Instant) -> None:
        """A point at rest sets off along its acceleration."""
        sheet, start, tip = self.sheet, moment.name("acceleration.M"), moment.name("acceleration.a")
        leader = (tip, start) if self.is_at_rest(moment) else (moment.name("velocity.v"), moment.name("velocity.M"))
        tangent, normal = Direction(*leader), Direction(*leader, turn=1j)
        sheet.say("motion.point.draw_parts")
        along = sheet.point(moment.name("acceleration.a_tau"), Meet(Line(start, tangent), Line(tip, normal)))
        across = sheet.point(moment.name("acceleration.a_n"), Meet(Line(start, normal), Line(tip, tangent)))
        moment.read("a_tau", "a_{τ}", "acceleration", Measure(start, along, tangent), self.units["a"])
        moment.read("a_n", "a_{n}", "acceleration", Measure(start, across), self.units["a"])

    def _curvature(self, moment: Instant) -> None:
        sheet, when, least = self.sheet, moment.when, self.noise * max(self.acceleration, moment["a"].value)
        if self.is_at_rest(moment):
            self.findings.append(say("motion.point.found.rest", time=when, a=moment["a"]))
            return
        trend = "steady" if abs(moment["a_tau"].value) <= least else "faster" if moment["a_tau"].value > 0 else "slower"
        self.findings.append(say(f"motion.point.found.{trend}", time=when, v=moment["v"], a=moment["a"]))
        if moment["a_n"].value <= least:
            sheet.say("motion.point.flat")
            self.findings += [say("motion.point.found.flat", time=when)] * (self.shape.name != "line")
            return
        sheet.say("motion.point.radius")
        radius = moment.work("rho", "ρ", moment["v"] ** 2 / moment["a_n"], self.motion.unit)
        sheet.say("motion.point.centre")
        self._centre(moment, radius)

    def _centre(self, moment: Instant, radius: Known) -> None:
        sheet = self.sheet
        inward = Direction(moment.name("acceleration.a_n"), moment.name("acceleration.M"))
        centre = sheet.point(moment.name("path.C"), LayOff(moment.name("path.M"), inward, radius.step, "path.scale"))
        for axis, way in (("x", RIGHT), ("y", UP)):
            moment.read(f"{axis}_C", f"{axis}_{{C}}", "path", Measure("path.O", centre, way), self.motion.unit)

    def _tabulate(self) -> None:
        sheet = self.sheet

        def cell(moment: Instant, name: str) -> Known | str:
            return moment[name] if name in moment else "—" if self.is_at_rest(moment) else "∞"

        sheet.section(say("motion.point.section.graphs"), self.usual_graphs[0].name)
        axes = list(self.motion.ways)
        columns = [*axes, *(kind + axis for kind in "va" for axis in (*axes, "")), "a_tau", "a_n", "rho", "s"]
        header = ["t", *(next((one[name].symbol for one in self.moments if name in one), "ρ") for name in columns)]
        rows = [[moment.time, *(cell(moment, name) for name in columns)] for moment in self.moments]
        if self.motion.settings.size == "A4" or "z" in axes:  # a row of all the values may be too wide for a page
            times = [say("sheet.column.quantity"), *(one.when for one in self.moments)]
            sheet.table(say("sheet.results"), times, list(zip(header, *rows, strict=True))[1:], TABLE)
        else:
            sheet.table(say("sheet.results"), header, rows, TABLE)
        for graph in self.graphs:
            sheet.scale(graph.name, graph.letter, graph.unit, graph.height)
            sheet.scale(graph.clock, "t", "s", rider_size(graph.times[-1] - graph.times[0], WIDTH), host=graph.name)
        for graph in self.usual_graphs:
            self._tell(graph)

    def _tell(self, graph: Graph) -> None:
        self.sheet.part(graph.title, graph.name)
        self.sheet.say("motion.point.plot", curves=[Markup(f"{one.symbol}(t)") for one in graph.curves])
        self.sheet.show(graph.name)

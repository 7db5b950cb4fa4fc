"""`kind = "point-motion"`: puts the working, the check and the figures together."""

import math
from collections.abc import Iterator
from functools import partial

from graphplan._files.declared import undeclared
from graphplan._geometry import extent
from graphplan._language.catalogue import say
from graphplan._topics.kinematics.instants import Instant
from graphplan._topics.kinematics.legend import LAWS, legend
from graphplan._topics.kinematics.marking import slip, swapped_terms
from graphplan._topics.kinematics.point_motion.analytic import results
from graphplan._topics.kinematics.point_motion.figure import PathFigure
from graphplan._topics.kinematics.point_motion.graphs import WIDTH, draw_graph
from graphplan._topics.kinematics.point_motion.model import KEYS, Coordinates, Motion, read
from graphplan._topics.kinematics.point_motion.slips import misread_laws
from graphplan._topics.kinematics.point_motion.space import SpaceFigure, SpaceWorking
from graphplan._topics.kinematics.point_motion.working import TABLE, Working
from graphplan._topics.topic import Topic
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.study import CALCULATED, GRAPHICAL, RESULTS, VERDICT, Drawing, Page, Study

_LISTED = ("t", "arc", "x", "y", "z", "v", "a", "a_tau", "a_n", "rho", "s", "A", "Sx", "Sy")
_OF_SUMS = 1e-5  # the share of a distance by which two sums for it may differ where the point turns back


def solve(motion: Motion) -> Study:
    is_in_space = "z" in motion.ways
    working = (SpaceWorking if is_in_space else Working)(motion)
    sheet, moments = working.sheet, working.moments
    found = results(motion, working.noise * working.speed)
    names = [moment.name(name) for moment in moments for name in _LISTED]
    graphs = [graph.name for graph in working.usual_graphs]
    sizes = dict(size for moment in moments for size in _sizes(working, moment))
    noise = {
        name: working.noise / 10 * size
        for name, size in sizes.items()
        if not name.startswith(("rho", "x_C", "y_C", "z_C"))
    }
    return Study(
        sheet,
        list(_drawings(working)),
        {name: found[name] * (abs(found[name]) > noise.get(name, 0)) for name in sheet.results if name in found},
        say("motion.point.method" if isinstance(motion.cause, Coordinates) else "motion.point.method_forces"),
        working.findings,
        [name for name in names if name in sheet.results],
        CALCULATED if is_in_space else GRAPHICAL,
        pages=[Page([["path"], graphs, [LAWS], [RESULTS], [TABLE], [VERDICT]], ("A3",))],
        sizes=sizes,
        allowances={moment.name("s"): _OF_SUMS * moment["s"].value for moment in moments},
        slips=lambda: [one for moment in moments for one in _slips(motion, moment)],
    )


def _drawings(working: Working) -> Iterator[Drawing]:
    drawn = SpaceFigure if isinstance(working, SpaceWorking) else PathFigure
    figure = drawn(working.track, working.shape, working.moments, working.motion.unit)
    title = say("motion.point.figure.path")
    yield Drawing("path", title, figure.draw, extent(figure.box), 50 + 50j, least=figure.least, most=230, priority=1.5)
    equation = [[working.shape.equation]] if working.shape.equation else []
    yield legend([*working.cause.statements, *equation], working.cause.units, working.cause.title)
    for graph in working.graphs:
        draw = partial(draw_graph, graph, working.moments)
        least = 40 if graph.letter == "a" else 27
        yield Drawing(graph.name, graph.title, draw, 1j * graph.height, WIDTH + 30 + 30j, least, 1.8 * least)


def _sizes(working: Working, moment: Instant) -> Iterator[tuple[str, float]]:
    """A long radius is found less surely than the rest, and must not loosen their check."""
    length = max(float(abs(working.track.positions).max()), moment["s"].value)
    speed, acceleration = max(working.speed, moment["v"].value), max(working.acceleration, moment["a"].value)
    sizes = dict.fromkeys(("x", "y", "z", "s", "arc"), length) | dict.fromkeys(("vx", "vy", "vz", "v"), speed)
    sizes |= dict.fromkeys(("ax", "ay", "az", "a", "a_tau", "a_n"), acceleration)
    if "rho" in moment:
        sizes |= dict.fromkeys(
            ("rho", "x_C", "y_C", "z_C"), length + moment["rho"].value * acceleration / moment["a_n"].value
        )
    if "A" in moment:
        mass = working.sheet["mass"].value
        sizes |= dict.fromkeys(("A", "delta_T"), mass * speed**2) | dict.fromkeys(("Sx", "Sy"), mass * speed)
    return ((moment.name(name), size) for name, size in sizes.items())


def _slips(motion: Motion, moment: Instant) -> Iterator[Slip]:
    if isinstance(motion.cause, Coordinates):
        yield from misread_laws(motion.cause, moment)
    speed, whole, along, across = (moment[name].value for name in ("v", "a", "a_tau", "a_n"))
    yield from swapped_terms(moment, "a_tau", "a_n", "a")
    yield slip(moment, "added", "v", sum(abs(moment[f"v{axis}"].value) for axis in motion.ways))
    yield slip(moment, "subtracted", "a_n", whole - abs(along))
    yield slip(moment, "under_root", "a_n", math.hypot(whole, along))
    if "rho" in moment:
        yield slip(moment, "unsquared", "rho", speed / across)
        yield slip(moment, "whole_acceleration", "rho", speed**2 / whole)


TOPIC = Topic(undeclared(*KEYS), read, solve)

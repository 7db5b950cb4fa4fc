"""Names on the plan of positions. A point carries its position as a subscript, since a bare number is a link's."""

import itertools
import math
from collections.abc import Collection, Mapping, Sequence

from graphplan._drawing.arrows import shared_labels
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.labels import Label
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.primitives import Mark, Path, Primitive, Text
from graphplan._geometry import dot, unit
from graphplan._language.markup import indexed, symbol
from graphplan._topics.mechanisms.linkage.figures.scheme import Scheme
from graphplan._topics.mechanisms.linkage.model import FRAME
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.working.construction.position import spot

_COINCIDENT = 1.0  # mm
_ROW_OFFSETS = (13.0, 18.0, 24.0)  # mm, from a guide to the row of its slider's names
_MOST_IN_ROW = 16


def extreme_names(analysis: Analysis) -> dict[int, str]:
    """Each end of the stroke has the number of its position, or that of the one before it with a prime."""
    stroke = analysis.positions.stroke
    drawn_cycle = analysis.drawn_cycle
    cycle = analysis.positions.cycle
    drive = analysis.linkage.drive
    near = 1e-4 * analysis.linkage.drive_unit
    period = cycle.period if drive.joint.kind == "hinge" else math.inf
    names: dict[int, str] = {}
    for end, coordinate in drawn_cycle.ends(stroke).items() if stroke else ():
        runs = {number: drive.sense * (coordinate - at) for number, at in drawn_cycle.coordinates.items()}
        if cycle.periodic:
            gaps = {number: abs((run + near) % period - near) for number, run in runs.items()}
        else:  # an end may come before every position, so it takes the nearest
            gaps = {number: abs(math.remainder(run, period)) for number, run in runs.items()}
        number = min(gaps, key=gaps.__getitem__, default=0)
        name = str(number) if gaps.get(number, math.inf) < near else f"{number}′"
        names[end] = f"{number}″" if name in names.values() else name
    return names


def name_points(analysis: Analysis, working: Scheme, schemes: Mapping[str, Scheme], extremes: Collection[str]) -> None:
    """The crank pin and the output in every position; other hinges in the main ones, and wherever there is room."""
    linkage = analysis.linkage
    canvas = working.canvas
    number = analysis.drawn_cycle.working_number
    numbered = _numbered_points(analysis)
    chosen = linkage.cycle.paths or ()
    hinges = {joint.point for joint in linkage.joints if joint.kind == "hinge"}
    blocks = {link.ends[0] for link in linkage.moving_links if link.kind == "block"}
    guides = {joint.point: joint.guide for joint in linkage.joints if joint.first == FRAME and joint.guide}
    body_points = (name for link in linkage.moving_links for name in link.body_points)
    for point in dict.fromkeys([*body_points, *chosen]):
        at = working.at(point)
        places = {name: scheme.at(point) for name, scheme in schemes.items()}
        with canvas.about(spot(point)):
            canvas.add(Mark(point, at, 0.0 if point in hinges else 0.75), on_top=True)
        if point in numbered or point in chosen:
            canvas.add(*(Mark(f"{point}@{name}", there) for name, there in places.items() if name.isdigit()))
        gap = 3.0 if point in blocks else 1.3
        if point not in linkage.moving_points:
            canvas.name_point(indexed(point), at, gap=gap)
            continue
        own = indexed(point) if number is None else _in_position(point, str(number))
        if point not in (*hinges, *numbered, *chosen):
            canvas.name_point(own, at, gap=gap)
            continue
        names = {own: at} | {_in_position(point, name): there for name, there in places.items()}
        labels = shared_labels(names, _COINCIDENT)
        if point in guides and _name_in_row(canvas, labels, guides[point].direction):
            continue
        needed = {own, *(_in_position(point, name) for name in (places if point in numbered else extremes))}
        middle = sum(names.values()) / len(names)
        for text, there in labels:
            main = ", ".join(name for name in text.split(", ") if name in needed)
            label = Label(
                canvas.lettering.shape(main or text, NORMAL if main == own else SMALL),
                (there,),
                prefer=unit(there - middle),
                gap=gap if there == at else 0.9,
                leader="if needed" if main else "never",
                is_point=True,
            )
            canvas.request(label)


def _in_position(point: str, position: str) -> str:
    """A₃; a point that has a number of its own keeps it in front, as in S₂,₃."""
    letters = point.rstrip("0123456789")
    own = point.removeprefix(letters)
    return symbol(letters, f"{own},{position}" if own else position)


def _numbered_points(analysis: Analysis) -> list[str]:
    linkage = analysis.linkage
    output = analysis.positions.output
    moving = [name for name in linkage.links[output].ends if name in linkage.moving_points] if output else []
    return [linkage.drive.tip, *moving[-1:]]


def _name_in_row(canvas: Canvas, labels: Sequence[tuple[str, complex]], along: complex) -> bool:
    """A slider's places are too close for names beside them. Returns whether a row along its guide found room."""
    if not 1 < len(labels) <= _MOST_IN_ROW:
        return False
    labels = sorted(labels, key=lambda label: dot(along, label[1]))
    shapes = [canvas.lettering.shape(text, SMALL) for text, _ in labels]
    halves = [(shaped.high - shaped.low) / 2 for shaped in shapes]
    is_column = abs(along.imag) > 0.4  # the names stand one over another, and else side by side
    rooms = [(half.imag + 0.7) / abs(along.imag) if is_column else (half.real + 1) / abs(along.real) for half in halves]
    wanted = [dot(along, at) for _, at in labels]
    slots = _spread(wanted, [first + second for first, second in itertools.pairwise(rooms)])

    def row(across: complex, offset: float) -> tuple[list[Primitive], list[Primitive]]:
        texts: list[Primitive] = []
        leaders: list[Primitive] = []
        for (_, at), shaped, half, start, slot in zip(labels, shapes, halves, wanted, slots, strict=True):
            end = at + along * (slot - start) + across * offset
            if is_column:
                beyond = math.copysign(half.real + 1 + half.imag * abs(along.real / along.imag), across.real) + 0j
            else:
                beyond = 1j * math.copysign(half.imag + 1 + half.real * abs(along.imag / along.real), across.imag)
            texts.append(Text(shaped, end + beyond - shaped.centre))
            leaders.append(Path((at + 0.8 * across, at + 6 * across, end)))
        return texts, leaders

    for offset, across in itertools.product(_ROW_OFFSETS, (1j * along, -1j * along)):
        texts, leaders = row(across, offset)
        if not canvas.clearest([texts, []], 0.001):
            canvas.add(*leaders, *texts)
            return True
    return False


def _spread(wanted: Sequence[float], gaps: Sequence[float]) -> list[float]:
    """The places nearest to those wanted that keep these gaps: crowded neighbours move apart about their mean."""
    starts = [0.0, *itertools.accumulate(gaps)]
    runs: list[list[float]] = []
    for place, start in zip(wanted, starts, strict=True):
        runs.append([place - start])
        while len(runs) > 1 and sum(runs[-2]) / len(runs[-2]) > sum(runs[-1]) / len(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    means = [sum(run) / len(run) for run in runs for _ in run]
    return [mean + start for mean, start in zip(means, starts, strict=True)]

"""Graphs against time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import numbered_ticks
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, MEDIUM, THICK, Mark, Pen, Vector, line
from graphplan._language.catalogue import Message, say
from graphplan._language.units import in_si
from graphplan._topics.kinematics.instants import Instant
from graphplan._topics.kinematics.point_motion.plotting import polyline
from graphplan._topics.kinematics.point_motion.track import Track, usual
from graphplan._topics.kinematics.vectors import ACCELERATION, TERM, TRACE, VELOCITY
from graphplan._worksheet.record import Record

WIDTH = 90.0  # mm, at most
_BROKEN = Pen(0.35, (3, 1.2))
_SPIKE = 4.0  # times the usual size; what goes beyond is cut off


@dataclass(frozen=True)
class Curve:
    """`result` names its value at an instant."""

    result: str
    symbol: str
    values: Any
    pen: Pen = THICK
    owner: int = VELOCITY


@dataclass(frozen=True)
class Graph:
    letter: str
    unit: str
    times: Any
    curves: Sequence[Curve]

    @property
    def name(self) -> str:
        return f"graph-{self.letter}"

    @property
    def clock(self) -> str:
        """The name of its time axis's scale factor."""
        return f"time-{self.letter}"

    @property
    def title(self) -> Message:
        return say(f"motion.point.figure.{self.letter}")

    @property
    def limits(self) -> tuple[float, float]:
        values = np.concatenate([[0.0], *(one.values[np.isfinite(one.values)] for one in self.curves)])
        return float(values.min()), float(values.max())

    @property
    def height(self) -> float:
        return self.limits[1] - self.limits[0]


def graphs_of(track: Track, units: Mapping[str, str]) -> list[Graph]:
    speed, (tangential, normal) = usual(track.velocities), track.natural()
    size = max(usual(track.accelerations), 1e-3 * speed / track.times[-1])

    def tamed(values: Any, usual_size: float) -> Any:
        """Only a spike that has no top is cut."""
        is_steep = not np.all(np.isfinite(track.accelerations))
        cut = np.where(is_steep & (abs(values) > _SPIKE * usual_size), np.nan, values)
        return np.where(abs(cut) < 1e-7 * usual_size, 0.0, cut)

    parts = (
        Curve("a", "a", tamed(abs(track.accelerations), size), THICK, ACCELERATION),
        Curve("a_tau", "a_{τ}", tamed(tangential, size), _BROKEN, TERM),
        Curve("a_n", "a_{n}", tamed(normal, size), MEDIUM, TRACE),
    )
    styles = zip(track.coordinates.items(), (THICK, _BROKEN, MEDIUM), (VELOCITY, TERM, TRACE), strict=False)
    places = [Curve(axis, axis, values, pen, owner) for (axis, values), pen, owner in styles]
    return [
        Graph("x", units[""], track.times, [one for one in places if np.ptp(one.values)] or places),
        Graph("v", units["v"], track.times, [Curve("v", "v", tamed(abs(track.velocities), speed))]),
        Graph("a", units["a"], track.times, parts),
        Graph("s", units[""], track.times, [Curve("s", "s", track.distances)]),
    ]


def draw_graph(graph: Graph, moments: Sequence[Instant], desk: Desk, record: Record) -> Canvas:
    canvas, scale = Canvas(desk.lettering), record.number(f"{graph.name}.scale")
    start, pace = graph.times[0], record.number(f"{graph.clock}.scale")
    xs, (low, high) = (graph.times - start) / pace, (limit / scale for limit in graph.limits)
    high = max(high, 8.0)
    canvas.add(Vector(0, xs[-1] + 10, MEDIUM), Vector(1j * (low - 2), 1j * (high + 9), MEDIUM), Mark("origin", 0j))
    canvas.write(f"t, {desk.language.unit('s')}", complex(xs[-1] + 11.5, -1))
    names = "; ".join(one.symbol for one in graph.curves) if graph.letter == "x" else graph.curves[0].symbol
    canvas.write(f"{names}, {desk.language.unit(graph.unit)}", complex(2, high + 8))
    _draw_curves(canvas, graph, xs, scale)
    for moment in moments:
        x = (moment.time.value - start) / pace
        tops = {one.result: complex(x, record.number(moment.name(one.result)) / scale) for one in graph.curves}
        heights = [0.0, *(top.imag for top in tops.values())]
        with canvas.about(blank=""):
            canvas.add(*[line(complex(x, min(heights)), complex(x, max(heights)), DASHED)] * bool(x and any(heights)))
            canvas.add(*(Mark(moment.name(name), top, 0.6) for name, top in tops.items()), on_top=True)
    _draw_ticks(canvas, desk, graph, (start, pace), (xs[-1], low, high), scale)
    return canvas


def _draw_ticks(
    canvas: Canvas, desk: Desk, graph: Graph, time: tuple[float, float], box: tuple[float, float, float], scale: float
) -> None:
    """Where curves run under the time axis, its numbers stand below them all."""
    (start, pace), (width, low, high), base = time, box, 1j * (box[1] - 2) * (box[1] < -1)
    numbered_ticks(canvas, desk.language, 0j, 1j, (low, high + 4), 0.0, scale / in_si(graph.unit)[1])
    canvas.add(*[line(base, base + width)] * bool(base))
    numbered_ticks(canvas, desk.language, base, 1, (0.0 if start else 1.0, width + 1), start, pace)


def _draw_curves(canvas: Canvas, graph: Graph, xs: Any, scale: float) -> None:
    """Curves that coincide are drawn once, with all their names."""
    groups: list[list[Curve]] = []
    for curve in graph.curves:
        same = [group for group in groups if not np.any(abs(group[0].values - curve.values) > 0.2 * scale)]
        if same and np.any(np.isfinite(curve.values)):
            same[0].append(curve)
        elif np.any(np.isfinite(curve.values)):
            groups.append([curve])
    for first, *twins in groups:
        points, text = xs + 1j * first.values / scale, ", ".join(one.symbol for one in (first, *twins))
        with canvas.about(owner=first.owner, blank=""):
            canvas.add(*polyline(points, first.pen))
            if len(graph.curves) > 1:
                others = [xs + 1j * group[0].values / scale for group in groups if group[0] is not first]
                canvas.name_near(text, *_apart(points, others), prefer=1j)


def _apart(points: Any, others: Sequence[Any]) -> list[complex]:
    """Places on a curve that are farthest from the other curves, so that its name cannot be taken for theirs."""
    finite = points[np.isfinite(points)]
    places = finite[np.searchsorted(finite.real, np.linspace(finite[0].real, finite[-1].real, 26)[3:-1]) % len(finite)]
    rest = np.concatenate([[1e3j], *(one[np.isfinite(one)] for one in others)])
    room = np.minimum(abs(places[:, None] - rest).min(axis=1), 12) + 0.2 * np.minimum(abs(places.imag), 6)
    return [complex(place) for place in places[np.argsort(-room, kind="stable")[:4]]]

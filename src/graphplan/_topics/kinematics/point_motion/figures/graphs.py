"""Graphs against time."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import numbered_ticks
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, MEDIUM, Mark, Vector, line
from graphplan._language.units import in_si
from graphplan._methods.motion.instants import Instant
from graphplan._topics.kinematics.point_motion.figures.plotting import polyline
from graphplan._topics.kinematics.point_motion.working.graphs import Curve, Graph
from graphplan._worksheet.record import Record


def draw_graph(graph: Graph, moments: Sequence[Instant], desk: Desk, record: Record) -> Canvas:
    canvas = Canvas(desk.lettering)
    scale = record.number(f"{graph.name}.scale")
    start = graph.times[0]
    pace = record.number(f"{graph.clock}.scale")
    xs = (graph.times - start) / pace
    low, high = (limit / scale for limit in graph.limits)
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
            if x and any(heights):
                canvas.add(line(complex(x, min(heights)), complex(x, max(heights)), DASHED))
            canvas.add(*(Mark(moment.name(name), top, 0.6) for name, top in tops.items()), on_top=True)
    per_mm = scale / in_si(graph.unit)[1]
    numbered_ticks(canvas, desk.language, 0j, 1j, reach=(low, high + 4), at_origin=0.0, per_mm=per_mm)
    base = 0j
    if low < -1:  # curves run under the time axis, so its numbers stand below them all
        base = 1j * (low - 2)
        canvas.add(line(base, base + xs[-1]))
    reach = (0.0 if start else 1.0, xs[-1] + 1)
    numbered_ticks(canvas, desk.language, base, 1, reach=reach, at_origin=start, per_mm=pace)
    return canvas


def _draw_curves(canvas: Canvas, graph: Graph, xs: Any, scale: float) -> None:
    """Curves that coincide are drawn once, with all their names."""
    groups: list[list[Curve]] = []
    for curve in graph.curves:
        if not np.any(np.isfinite(curve.values)):
            continue
        same = [group for group in groups if not np.any(abs(group[0].values - curve.values) > 0.2 * scale)]
        if same:
            same[0].append(curve)
        else:
            groups.append([curve])
    for first, *twins in groups:
        points = xs + 1j * first.values / scale
        text = ", ".join(one.symbol for one in (first, *twins))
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

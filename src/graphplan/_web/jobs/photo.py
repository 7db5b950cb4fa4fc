"""Marks the points that were clicked on a photo, and lays the exact construction over it.

The photo itself stays in the browser.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from graphplan._api import marking as _marking
from graphplan._drawing.primitives import MEDIUM
from graphplan._files.errors import Place
from graphplan._geometry import dot
from graphplan._outputs.marking.report import Report
from graphplan._web.jobs.figures import Stroke, strokes
from graphplan._web.jobs.marking import judged, scale_text, si_per_mm, verdicts
from graphplan._web.jobs.orders import Json, MalformedError, Order, checked
from graphplan._web.jobs.perspective import Perspective
from graphplan._web.jobs.targets import Exact, exact_figures

_SIZEABLE = 0.25  # of a figure's longest reading: a shorter one fixes the scale too roughly
_FARTHEST = 1e5  # pixels, or mm


@dataclass(frozen=True)
class _Clicked:
    """A figure of the student's: its points in mm of the paper, by the number of their target."""

    name: str
    exact: Exact
    points: Mapping[int, complex]

    @cached_property
    def ends(self) -> dict[str, tuple[int, int]]:
        """The two targets between which each reading is taken."""
        pairs = {span.name: (span.start, span.end) for span in self.exact.spans} or {
            target.name: (0, index) for index, target in enumerate(self.exact.targets) if index
        }
        return {name: pair for name, pair in pairs.items() if set(pair) <= self.points.keys()}

    def readings(self) -> Json:
        """As a hand file has them."""
        if not self.exact.spans:
            named = {self.exact.targets[index].name: at for index, at in self.points.items()}
            return {"points": {name: [f"{at.real:.3f}", f"{at.imag:.3f}"] for name, at in named.items()}}
        segments = {}
        for span in (span for span in self.exact.spans if span.name in self.ends):
            drawn = self.points[span.end] - self.points[span.start]
            segments[span.name] = f"{dot(drawn, span.ahead):+.3f}" if span.ahead else f"{abs(drawn):.3f}"
        return {"segments": segments}

    def fitted_scale(self) -> float:
        """From the first reading of a fair size, as a student fixes it."""
        targets = self.exact.targets
        sizes = [
            (abs(targets[end].at - targets[start].at), abs(self.points[end] - self.points[start]))
            for start, end in self.ends.values()
        ]
        for true, drawn in sizes:
            if drawn > 2 and true > max(_SIZEABLE * max(sizes)[0], 1):
                return float(f"{self.exact.scale * true / drawn:.3g}")
        raise Place("", key=f"{self.name}.scale").error("web.no_scale")

    def exact_lines(self, scale: float) -> Iterator[tuple[Stroke, bool]]:
        """The exact figure on the student's paper: runs of points, and whether each is a main line."""
        if self.exact.is_one_piece:
            for run, shape in strokes(self.exact.figure.primitives):
                yield tuple(self._placed(point, scale) for point in run), shape.pen.width >= MEDIUM.width
        else:
            yield from (
                ((self.points[start], self.right_end(start, end, scale)), True) for start, end in self.ends.values()
            )

    def right_end(self, start: int, end: int, scale: float) -> complex:
        """A reading is judged by itself, so it is laid off from where the student starts it."""
        return (
            self.points[start] + (self.exact.targets[end].at - self.exact.targets[start].at) * self.exact.scale / scale
        )

    def _placed(self, point: complex, scale: float) -> complex:
        """A point of the exact figure, where it belongs on the student's paper."""
        first = next(iter(self.ends.values()))[0]
        offset, zoom, axis = point - self.exact.targets[first].at, self.exact.scale / scale, self.exact.axis
        if axis is None:
            return self.points[first] + offset * zoom
        return self.points[first] + self._base_line * dot(offset, axis) + 1j * axis * dot(offset, 1j * axis) * zoom

    @cached_property
    def _base_line(self) -> complex:
        """What 1 mm along an exact diagram's base line is on the student's."""
        feet = [start for start, _ in self.ends.values()]
        true = abs(self.exact.targets[feet[-1]].at - self.exact.targets[feet[0]].at)
        return (self.points[feet[-1]] - self.points[feet[0]]) / true if true else self.exact.axis or 1


def mark_photo(order: Order) -> Json:
    scheme, view = _marking.scheme_of(order.solution), _perspective(order)
    exact, figures, hand = exact_figures(order.solution, scheme, order.language), [], {}
    for name, sent in order.get("figures", dict).items():
        figure = _clicked(name, exact[name], checked(sent, dict, "figures"), view) if name in exact else None
        if figure and figure.ends:
            typed = checked(sent.get("scale", ""), str, "scale").strip()
            paper = scheme.papers[name]
            units = order.language_of_results.units
            scale = scale_text(typed, paper, scheme, units) if typed else f"{figure.fitted_scale()} {si_per_mm(paper)}"
            figures.append(figure)
            hand[name] = {"scale": scale, **figure.readings()}
    if not figures:
        raise Place("").error("web.no_points")
    report = judged(order, scheme, hand)
    overlays = [_overlay(figure, report, view) for figure in figures]
    return {**verdicts(report, order.language_of_results), "overlays": overlays, "scales": report.hand.scales}


def _point(sent: object, name: str) -> complex:
    pair = checked(sent, list, name)
    if len(pair) != 2 or not all(isinstance(part, int | float) and abs(part) < _FARTHEST for part in pair):
        raise MalformedError(name)
    return complex(*pair)


def _perspective(order: Order) -> Perspective:
    corners, frame = [_point(one, "corners") for one in order.get("corners", list)], order.get("frame", list)
    if len(corners) != 4:
        raise MalformedError("corners")
    if len(frame) != 2 or not all(isinstance(side, int | float) and 20 <= side <= 2000 for side in frame):
        raise Place("", key="frame").error("web.bad_frame")
    return Perspective(corners, complex(*frame))


def _clicked(name: str, exact: Exact, sent: Json, view: Perspective) -> _Clicked:
    """A point that was skipped is null."""
    pixels = checked(sent.get("points", []), list, "points")[: len(exact.targets)]
    points = {}
    for index, pixel in ((index, pixel) for index, pixel in enumerate(pixels) if pixel is not None):
        if (point := view.on_paper(_point(pixel, "points"))) is None:
            raise Place("", key="corners").error("web.bad_corners")
        points[index] = point
    return _Clicked(name, exact, points)


def _overlay(figure: _Clicked, report: Report, view: Perspective) -> Json:
    scale = report.hand.scales[figure.name]

    def pixel(point: complex) -> tuple[float, float] | None:
        at = view.on_photo(point)
        return None if at is None else (round(at.real, 1), round(at.imag, 1))

    lines = [
        {"points": points, "main": is_main}
        for run, is_main in figure.exact_lines(scale)
        if None not in (points := list(map(pixel, run)))
    ]
    numbers = {verdict.reading.name: number for number, verdict in enumerate(report.wrong, 1)}
    words = {verdict.reading.name: verdict.word for verdict in report.verdicts}
    marks = []
    for name, (start, end) in figure.ends.items():
        item, right = f"{figure.name}.{name}", figure.right_end(start, end, scale)
        marks.append({"target": end, "verdict": words[item], "number": numbers.get(item), "right": pixel(right)})
    return {"figure": figure.name, "lines": lines, "marks": marks}

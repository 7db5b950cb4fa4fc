"""One's own construction with ruler and compasses, which then gets a sheet, a note, slides and a hand check."""

import math
import re
from collections.abc import Mapping
from functools import partial
from typing import Literal

from graphplan._api.problem import path_for, read_problem
from graphplan._api.solution import Solution, solve
from graphplan._api.style import Style
from graphplan._files.declared import Keys
from graphplan._files.document import document_of
from graphplan._files.result_units import is_result_unit
from graphplan._geometry import heading
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, indexed, printable, symbol
from graphplan._language.units import in_si
from graphplan._methods.own_figure import Arc, Segment, draw_own_figure
from graphplan._topics.topic import Topic
from graphplan._worksheet import entries, moves, sheet
from graphplan._worksheet.expressions import Expression, Known
from graphplan._worksheet.study import Drawing, Study

Way = float | tuple[str, str]
_NAME = re.compile(r"\w[\w′']*")


class Worksheet:
    """Records a construction move by move. Points go by their names, and `figure.name` is one of an earlier figure.

    Numbers are in the unit that stands beside them, or else in their figure's. A direction is an angle in degrees, or a
    pair of points; `turn` adds to it. The values that come back combine with + - * / ** into formulas for `work`.
    """

    def __init__(self, title: str = "") -> None:
        self._title = title
        self._sheet = sheet.Worksheet()
        self._titles: dict[str, Markup] = {}
        self._segments: dict[str, list[Segment]] = {}
        self._sheet.section(say("note.given"))

    def given(self, name: str, value: float, unit: str = "", what: str = "") -> Known:
        """A datum. `unit` is written as in "kN", "m/s2" or "kN*m"."""
        size = _size_of(unit)
        return self._sheet.given(self._new(name), _symbol(name), value * size, unit, _words(what))

    def say(self, text: str) -> None:
        """A sentence of the note, which also starts a slide."""
        self._sheet.say("sheet.own_words", text=_words(text))

    def figure(self, name: str, title: str, unit: str, index: str = "") -> None:
        """Starts a figure whose lengths stand for `unit`, at a factor μ with this `index`."""
        _size_of(unit)
        self._sheet.scale(self._new(name), printable(index), unit, size=1.0)
        self._end_figure()
        self._titles[name] = _words(title)
        self._segments[name] = []
        self._sheet.section(self._titles[name], name)

    def point(self, name: str, x: float = 0.0, y: float = 0.0) -> str:
        """A point by its coordinates."""
        place = complex(x, y) * self._unit_size
        scale = self._scale
        return self._point(name, moves.Derived(lambda values: place / values[scale].real, (scale,)))

    def lay_off(self, name: str, start: str, size: Known | float, direction: Way, *, turn: float = 0.0) -> str:
        """The end of a segment that stands for `size`."""
        length = self._checked(size).step if isinstance(size, Known) else size * self._unit_size
        return self._point(name, moves.LayOff(self._own(start), self._direction(direction, turn), length, self._scale))

    def line(self, through: str, direction: Way, *, turn: float = 0.0, caption: str = "") -> moves.Line:
        """A construction line for `meet`, with a caption such as "⊥AB"."""
        return moves.Line(self._own(through), self._direction(direction, turn), _words(caption))

    def arc(self, centre: str, radius: Known | float) -> Arc:
        """An arc for `meet`."""
        length = self._checked(radius).value if isinstance(radius, Known) else radius * self._unit_size
        return Arc(self._own(centre), length, self._scale, radius.step if isinstance(radius, Known) else "")

    def meet(
        self,
        name: str,
        first: moves.Line | Arc,
        second: moves.Line | Arc,
        side: Literal["left", "right", "ahead", "behind"] = "left",
    ) -> str:
        """Where two lines or arcs cut.

        Two arcs cut to the `left` or `right` of the way from the first centre to the second. An arc cuts a line
        `ahead` of its centre or `behind` it, in the line's direction; `left` then means ahead.
        """
        if side not in ("left", "right", "ahead", "behind"):
            raise ValueError(f"side is left, right, ahead or behind, not {side!r}")
        sense = 1 if side in ("left", "ahead") else -1
        move: moves.Meet | moves.Cut
        if isinstance(first, Arc):
            move = moves.Cut(first, second, sense)
        elif isinstance(second, Arc):
            move = moves.Cut(second, first, sense)
        else:
            move = moves.Meet(first, second)
        if not move.is_possible(self._sheet.record):
            raise ValueError(f"there is no point {name!r}: these two do not meet")
        return self._point(name, move)

    def join(self, start: str, end: str, label: str = "", *, arrow: bool = False) -> None:
        """A thick segment, or with `arrow` a vector."""
        segments = self._segments[self._figure]
        step = self._sheet.reveal(f"{self._figure}.segment {len(segments)}")
        segments.append(Segment(self._own(start), self._own(end), _words(label), arrow, step))

    def measure(self, name: str, start: str, end: str) -> Known:
        """A result: the segment's length times the figure's factor."""
        length = moves.Measure(self._own(start), self._own(end))
        unit = self._sheet.factors[self._figure].shown
        return self._sheet.read(self._new(name), _symbol(name), self._figure, length, unit, indexed(start + end))

    def work(self, name: str, formula: Expression, unit: str = "") -> Known:
        """A result by a formula, which the note shows in letters and in numbers."""
        _size_of(unit)
        return self._sheet.work(self._new(name), _symbol(name), formula, unit)

    def solve(
        self,
        expected: Mapping[str, float] | None = None,
        *,
        name: str = "construction",
        language: str = "en",
        sheet: Mapping[str, object] | None = None,
        style: Style | None = None,
    ) -> Solution:
        """`expected` has results found in another way, in SI, to check against. `sheet` is a file's `[sheet]`."""
        finished = self._sheet.copy()
        finished.show(self._figure)
        if stray := set(expected or ()) - set(finished.results):
            raise ValueError(f"{sorted(stray)} are not among the results {finished.results}")
        drawings = [self._drawing(figure) for figure in self._titles]
        study = Study(finished, drawings, dict(expected or {}), say("sheet.own_method"))
        topic = Topic(Keys(), read=lambda top, settings: study, solve=lambda model: model)
        root = document_of({"kind": "construction", "title": self._title, "sheet": sheet or {}}, path_for(name))
        return solve(read_problem(root, language, topic), style=style)

    def _drawing(self, figure: str) -> Drawing:
        points = tuple(name for name in self._sheet.points if name.startswith(f"{figure}."))
        return Drawing(figure, self._titles[figure], partial(draw_own_figure, points, tuple(self._segments[figure])))

    def _end_figure(self) -> None:
        if self._titles:
            self._sheet.entries.append(entries.Shown(self._figure))

    @property
    def _figure(self) -> str:
        if not self._titles:
            raise ValueError("start a figure first")
        return next(reversed(self._titles))

    @property
    def _scale(self) -> str:
        return f"{self._figure}.scale"

    @property
    def _unit_size(self) -> float:
        return self._sheet.factors[self._figure].size

    def _checked(self, size: Known) -> Known:
        unit = self._sheet.factors[self._figure].unit
        if size.step not in self._sheet.knowns or in_si(size.unit.label)[0] != unit:
            raise ValueError(f"this figure's lengths stand for {unit}; give a value of this worksheet in such a unit")
        return size

    def _new(self, name: str, prefix: str = "") -> str:
        if not _NAME.fullmatch(name):
            raise ValueError(f"{name!r} is no name: use letters, digits and _")
        if prefix + name in self._sheet.record or (not prefix and name in self._titles):
            raise ValueError(f"the name {name!r} is taken")
        return prefix + name

    def _point(self, name: str, move: moves.Move) -> str:
        self._sheet.point(self._new(name, f"{self._figure}."), move)
        return name

    def _step(self, point: str) -> str:
        step = point if "." in point else f"{self._figure}.{point}"
        if step not in self._sheet.points:
            raise ValueError(f"there is no point {point!r} yet")
        return step

    def _own(self, point: str) -> str:
        step = self._step(point)
        if not step.startswith(f"{self._figure}."):
            raise ValueError(f"{point!r} is on another figure, so it can give only a direction")
        return step

    def _direction(self, direction: Way, turn: float) -> moves.Direction:
        if not isinstance(direction, tuple | list):
            return moves.Direction(turn=heading(math.radians(direction + turn)))
        start, end = map(self._step, direction)
        if start.partition(".")[0] != end.partition(".")[0] or self._sheet.record[start] == self._sheet.record[end]:
            raise ValueError(f"{direction} must be two different points of one figure")
        return moves.Direction(end, start, heading(math.radians(turn)))


def _size_of(unit: str) -> float:
    if not is_result_unit(unit):
        raise ValueError(f"{unit!r} is not a known unit; write it like 'kN', 'm/s2' or 'kN*m'")
    return in_si(unit)[1]


def _words(text: str) -> Markup:
    return Markup(printable(text))


def _symbol(name: str) -> Markup:
    """v_B and F1 have subscripts."""
    letter, _, index = name.partition("_")
    return symbol(letter, index) if index else indexed(name)

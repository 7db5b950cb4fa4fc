"""Bodies with their supports and loads. Bodies count from 0 here, and from 1 in files."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from graphplan._drawing.settings import SheetSettings
from graphplan._files.errors import Place, ProblemError
from graphplan._topics.statics.plane_forces.model.geometry import AXES, Body, Vec, Z, length

ONE_SIDED = ("rope", "surface", "corner")
LINKS = ("rope", "rod")
RESULTANT = ".Q"  # in a step's name, after that of its line load
Limit = Literal["slips", "rolls", "lifts"]
SAME_PLACE = 1e-7  # of the structure's size


@dataclass(frozen=True, eq=False)
class Action:
    """A force or a couple on one body: `times` the size named `step`, along the unit vector `way`.

    One that another body exerts is `inner`, and has a twin that is `opposed`.
    """

    step: str
    symbol: str
    body: int
    at: Vec
    way: Vec
    is_couple: bool = False
    times: float = 1.0
    inner: bool = False
    opposed: bool = False

    @property
    def source(self) -> str:
        """The step of the line load that it is a resultant of, or else its own."""
        return self.step.partition(RESULTANT)[0]


@dataclass(frozen=True, eq=False)
class AppliedLoad:
    """The `size` of a sought load is None. A `spread` weight lies along the bars, but acts as one force."""

    action: Action
    size: float | None
    is_weight: bool = False
    spread: bool = False


@dataclass(frozen=True, eq=False)
class BodyLineLoad:
    """`sizes` at its two ends are per unit of `span`: its length, or the projection of that."""

    step: str
    index: str
    body: int
    start: Vec
    end: Vec
    way: Vec
    sizes: tuple[float, float]
    span: float


@dataclass(frozen=True, eq=False)
class Constraint:
    """It holds `body` to the ground or `against` another body. `parts` are its reactions on `body`.

    `way` is the line of its reaction, or a bearing's axis. A rope or a rod may have a far `end`. The coefficient of
    a rough one is `friction`, or None if that is sought, and the last of its parts is the force of friction. With
    an arm of `rolling` resistance, the part before that is the couple which resists rolling.
    """

    name: str
    type: str
    body: int
    at: Vec
    way: Vec
    parts: tuple[Action, ...]
    index: str
    against: int | None = None
    end: Vec | None = None
    is_rough: bool = False
    friction: float | None = None
    rolling: float = 0.0

    @property
    def resisting(self) -> tuple[Action, ...]:
        """The parts whose direction depends on the way that it would move."""
        return self.parts[len(self.parts) - self.is_rough - bool(self.rolling) :]

    @property
    def is_one_sided(self) -> bool:
        return self.type in ONE_SIDED or self.is_rough

    @property
    def components(self) -> list[Action]:
        """Those of a force whose direction is not known."""
        return [part for part in self.parts if part.step.startswith(("Rx", "Ry", "Rz"))]

    @property
    def actions(self) -> list[Action]:
        if self.against is None:
            return list(self.parts)
        at = self.at if self.end is None else self.end
        twins = (replace(part, body=self.against, at=at, way=-part.way, opposed=True) for part in self.parts)
        return [*self.parts, *twins]


@dataclass(frozen=True, eq=False)
class Seek:
    """A length or an angle of the file that is sought. `build` gives the structure at any value of it.

    `value` is the one that the structure at hand has.
    """

    symbol: str
    is_angle: bool
    wanted: str
    between: tuple[float, float]
    value: float
    place: Place
    build: Callable[[float], "Structure"]

    @property
    def step(self) -> str:
        return "alpha_sought" if self.is_angle else "l_sought"

    @property
    def unit(self) -> str:
        return "deg" if self.is_angle else "m"


@dataclass(frozen=True, eq=False)
class Structure:
    """`moment_side` is None where no diagrams are asked for. `place` is that of the supports in the file."""

    points: Mapping[str, Vec]
    bodies: tuple[Body, ...]
    supports: tuple[Constraint, ...]
    loads: tuple[AppliedLoad, ...]
    line_loads: tuple[BodyLineLoad, ...]
    in_space: bool
    seeks_greatest: bool
    moment_side: str | None
    place: Place
    diagrams_place: Place
    settings: SheetSettings
    seek: Seek | None = None

    def at(self, value: float) -> "Structure":
        """With another value of the size that is sought."""
        return replace(self.seek.build(value), seek=replace(self.seek, value=value)) if self.seek else self

    def tried_at(self, value: float) -> "Structure | None":
        """None where the file makes no sense, as when a load has left its bar."""
        try:
            return self.at(value)
        except ProblemError:
            return None

    def turned(self, steps: Collection[str]) -> "Structure":
        """With these reactions assumed the other way."""

        def parts(support: Constraint) -> tuple[Action, ...]:
            return tuple(replace(part, way=-part.way) if part.step in steps else part for part in support.parts)

        return replace(self, supports=tuple(replace(one, parts=parts(one)) for one in self.supports))

    @cached_property
    def size(self) -> float:
        return length(np.ptp([at for body in self.bodies for at in body.outline()], axis=0))

    @cached_property
    def load_size(self) -> float:
        """The greatest load as a force."""
        sizes = [(load.size or 0) / (self.size if load.action.is_couple else 1) for load in self.loads]
        return max(sizes + [max(load.sizes) * load.span for load in self.line_loads])

    @cached_property
    def sought(self) -> list[Action]:
        """All share one unknown size."""
        return [load.action for load in self.loads if load.size is None]

    @cached_property
    def unknowns(self) -> list[Action]:
        return [*(action for support in self.supports for action in support.actions), *self.sought]

    @property
    def force_axes(self) -> tuple[Vec, ...]:
        return AXES if self.in_space else AXES[:2]

    @property
    def moment_axes(self) -> tuple[Vec, ...]:
        return AXES if self.in_space else (Z,)

    @property
    def rough(self) -> list[Constraint]:
        return [support for support in self.supports if support.is_rough]

    @property
    def seeks_friction(self) -> bool:
        return any(support.friction is None for support in self.rough)

    def coincide(self, one: Vec, other: Vec) -> bool:
        return length(one - other) <= SAME_PLACE * self.size

    def name_at(self, at: Vec) -> str:
        return next((name for name, point in self.points.items() if self.coincide(point, at)), "")


@dataclass(frozen=True)
class State:
    """Which contacts are at a limit, as a linkage's assembly says which position is drawn.

    `structure` has all friction the way that it acts, for which the steps `turned` were reversed. `freedom` counts the
    motions that nothing hinders and the loads do not cause. `rough_friction` tells one root for a sought coefficient
    from the others.
    """

    structure: Structure
    limits: Mapping[str, tuple[Limit, ...]]
    freedom: int = 0
    rough_friction: float = 0.0
    other_bound: float | None = None  # of a sought load that holds over a range
    turned: tuple[str, ...] = ()

    def is_at(self, limit: Limit, support: Constraint) -> bool:
        return limit in self.limits.get(support.name, ())

"""A train of wheels, its drive and the points that are asked about, as read from a file."""

import cmath
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import LOOKALIKES, Entry, Table
from graphplan._files.errors import nearest
from graphplan._geometry import dot, unit
from graphplan._topics.kinematics.instants import read_times
from graphplan._topics.kinematics.laws.law import Law, file_length, read_law, shown_length
from graphplan._topics.kinematics.wheel_train.joints import SLIDERS, Listed, body_number, read_joints
from graphplan._topics.kinematics.wheel_train.layout import Joint, Layout, Slider, Wheel

KEYS = ("joints", "drive", "points", "time", "travel")
_MOST_POINTS = 6
_MOST_STEPS = 4
_SOONEST, _LATEST = 1e-6, 1e5  # s


@dataclass(frozen=True)
class Point:
    """`outward` is the unit vector from its wheel's centre."""

    wheel: int
    radius: float
    outward: complex


@dataclass(frozen=True)
class Drive:
    """The law counts counter-clockwise, or along the slider's direction. With `is_speed` it gives the velocity."""

    body: int
    law: Law
    is_speed: bool
    is_reversed: bool


@dataclass(frozen=True)
class Train:
    """With `travel`, its one time is when the driver has come that far. Lengths are shown in `unit`."""

    wheels: Mapping[int, Wheel]
    sliders: Mapping[int, Slider]
    joints: Sequence[Joint]
    points: Mapping[str, Point]
    drive: Drive
    times: tuple[float, ...]
    travel: float | None
    unit: str
    settings: SheetSettings

    @property
    def has_travels(self) -> bool:
        """Whether it is known how far each body has gone since t = 0."""
        return not self.drive.is_speed and bool(np.isfinite(self.drive.law.values(0.0)))

    @property
    def pulleys(self) -> dict[int, Slider]:
        """The loads that hang from movable pulleys."""
        return {body: slider for body, slider in self.sliders.items() if slider.pulley}

    def step(self, wheel: int, radius: float) -> int:
        """Counted from the rim."""
        radii = self.wheels[wheel].radii
        return min(range(len(radii)), key=lambda index: abs(radii[index] - radius))


def read(top: Table, settings: SheetSettings) -> Train:
    listed, tables = read_joints(top["joints"]), _point_tables(top.get("points", {}))
    layout = Layout(listed, _steps(listed, tables, top["joints"]))
    points: dict[str, Point] = {}
    for name, table in tables.items():
        points[name] = _point(table, layout, list(points.values()))
    drive, shown = _drive(top["drive"], layout)
    travel = None
    if top.exactly_one("time", "travel") == "time":
        times = read_times(top["time"])
    elif drive.is_speed:
        raise top["travel"].error("problem.no_use", name="travel", other="speed")
    else:
        travel = top["travel"].positive(units.ANGLE if drive.body in layout.wheels else units.LENGTH)
        times = (_time_of(drive.law, travel, top["travel"]),)
    for time in times:
        drive.law.check(time)
    return Train(layout.wheels, layout.sliders, layout.joints, points, drive, times, travel, shown, settings)


def _point_tables(entry: Entry) -> dict[str, Table]:
    tables = {}
    for typed, item in entry.named(_MOST_POINTS).items():
        name = typed.translate(LOOKALIKES).upper()
        if not re.fullmatch("[A-Z][0-9]{0,2}", name) or name in tables:
            raise item.error("motion.point_name", name=typed)
        tables[name] = item.table("wheel", "radius", "angle")
    return tables


def _steps(listed: Sequence[Listed], points: Mapping[str, Table], entry: Entry) -> dict[int, tuple[float, ...]]:
    steps: dict[int, list[float]] = {}
    for joint in listed:
        for body, radius in list(zip(joint.bodies, joint.radii, strict=True))[: 1 if joint.kind in SLIDERS else 2]:
            steps.setdefault(body, []).append(radius)
    for table in points.values():
        radii = steps[_one_of(table["wheel"], sorted(steps))]
        radii += [table["radius"].positive(units.LENGTH)] if "radius" in table else []
    distinct = {body: sorted({float(f"{one:.13g}") for one in radii}, reverse=True) for body, radii in steps.items()}
    if crowded := [body for body, radii in distinct.items() if len(radii) > _MOST_STEPS]:
        raise entry.error("motion.many_steps", body=crowded[0], limit=_MOST_STEPS)
    return {body: tuple(radii) for body, radii in distinct.items()}


def _one_of(entry: Entry, bodies: Sequence[int]) -> int:
    if (body := body_number(entry)) not in bodies:
        raise entry.error("problem.unknown_word", word=entry.text(), hint=nearest("", map(str, bodies)))
    return body


def _point(table: Table, layout: Layout, others: Sequence[Point]) -> Point:
    """With no angle, it stands where there is most room for its vectors."""
    body = body_number(table["wheel"])
    wheel = layout.wheels[body]
    radius = table["radius"].positive(units.LENGTH) if "radius" in table else wheel.radii[0]
    if "angle" in table:
        return Point(body, radius, table["angle"].heading())
    strands = (joint.contacts for joint in layout.joints)
    taken = [start + (end - start) * share / 4 for start, end in strands for share in range(5)]
    taken += [layout.wheels[one.wheel].centre + one.radius * one.outward for one in others]
    taken += [one.start + (one.end - one.start) * share / 6 for one in layout.sliders.values() for share in range(7)]

    def room(outward: complex) -> float:
        at = wheel.centre + radius * outward
        rims = (abs(at - one.centre) - one.radii[0] for one in layout.wheels.values() if one is not wheel)
        return min(*(abs(at - other) for other in taken), *rims, 0.9 * radius)

    ways = (cmath.rect(1, math.radians(angle)) for angle in (45, 135, 20, 160, 70, 110, 330, 210, 90, 290, 250))
    return Point(body, radius, max(ways, key=room))


def _drive(entry: Entry, layout: Layout) -> tuple[Drive, str]:
    table = entry.table("body", "law", "speed", "direction")
    body = _one_of(table["body"], sorted([*layout.wheels, *layout.sliders]))
    key = table.exactly_one("law", "speed")
    if body in layout.wheels:
        shown, base = file_length(entry), "rad"
        is_reversed = table.get("direction", "ccw").choice(("ccw", "cw")) == "cw"
    else:
        shown = base = shown_length(table[key])
        line = layout.sliders[body].direction
        share = dot(line, unit(table["direction"].heading())) if "direction" in table else 1.0
        if abs(share) < 1e-6:
            raise table["direction"].error("motion.across")
        is_reversed = share < 0
    law = read_law(table[key], f"{base}/s" if key == "speed" else base)
    return Drive(body, -law if is_reversed else law, key == "speed", is_reversed), shown


def _time_of(law: Law, travel: float, entry: Entry) -> float:
    """When it is first that far from where it was at t = 0."""
    times = np.concatenate([[0.0], np.geomspace(_SOONEST, _LATEST, 20_000)])
    for _ in range(5):
        with np.errstate(all="ignore"):
            gone = abs(law.values(times) - law.values(0.0))
        index = int(np.argmax(~(gone < travel)))
        if not index or not np.isfinite(gone[index]):
            raise entry.error("motion.too_far")
        times = np.linspace(times[index - 1], times[index], 1000)
    return float(times[-1])

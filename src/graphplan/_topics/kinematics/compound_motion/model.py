"""A moving body and the track of a point on it, as read from a file. A body that turns does so about the origin."""

from dataclasses import dataclass, replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import Entry, Table
from graphplan._topics.kinematics.instants import read_times
from graphplan._topics.kinematics.laws.law import Law, read_law, shown_length

KEYS = ("body", "path", "time")
_MOST_CORNERS = 24


@dataclass(frozen=True)
class Disc:
    centre: complex
    radius: float


@dataclass(frozen=True)
class Body:
    """`axis` is a direction in the plate, or None for one normal to it. The law counts counter-clockwise.

    With `is_speed` it gives ω and not φ. A body in translation has the direction that it `slides` in, with a law for
    its travel; or hangs on two parallel cranks, with a law for their angle. `crank` is one of them at φ = 0.
    """

    law: Law
    is_speed: bool
    is_reversed: bool
    axis: complex | None
    outline: tuple[complex, ...] | Disc | None
    slides: complex = 0j
    crank: complex = 0j

    @property
    def turns(self) -> bool:
        return not (self.slides or self.crank)


@dataclass(frozen=True)
class Track:
    """A line from `start`, or an arc about `centre`. s grows along `heading` there."""

    law: Law
    start: complex
    heading: complex
    centre: complex | None
    sense: int = 0  # of an arc: +1 if s grows counter-clockwise

    @property
    def radius(self) -> float:
        return 0.0 if self.centre is None else abs(self.start - self.centre)


@dataclass(frozen=True)
class Compound:
    body: Body
    track: Track
    times: tuple[float, ...]
    settings: SheetSettings

    @property
    def unit(self) -> str:
        return self.track.law.unit


def read(top: Table, settings: SheetSettings) -> Compound:
    track, times = _track(top["path"]), read_times(top["time"])
    body = _body(top["body"], track.law.unit)
    for time in times:
        body.law.check(time)
        track.law.check(time)
    return Compound(body, track, times, settings)


def _is_clockwise(entry: Entry) -> bool:
    return entry.choice(("ccw", "cw")) == "cw"


def _body(entry: Entry, unit: str) -> Body:
    table = entry.table("law", "speed", "direction", "axis", "slides", "cranks", "outline")
    key, way = table.exactly_one("law", "speed"), table.at_most_one("axis", "slides", "cranks")
    base, outline = unit if way == "slides" else "rad", _outline(table["outline"]) if "outline" in table else None
    law = read_law(table[key], base if key == "law" else f"{base}/s")
    if way == "slides":
        table.refuse("direction", beside="slides")
        return Body(law, key == "speed", False, None, outline, slides=table["slides"].heading())
    is_reversed = _is_clockwise(table.get("direction", "ccw"))
    body = Body(-law if is_reversed else law, key == "speed", is_reversed, None, outline)
    if way != "cranks":
        return replace(body, axis=_axis(table.get("axis", "normal")))
    table.refuse("speed", beside="cranks")  # a speed does not tell where the cranks stand
    cranks = table["cranks"].table("length", "angle")
    return replace(body, crank=cranks["length"].positive(units.LENGTH) * cranks.get("angle", 0).heading())


def _axis(entry: Entry) -> complex | None:
    if entry.word().isalpha() and entry.text() not in entry.source.given:
        entry.choice(("normal", "up", "down", "left", "right"))
    return None if entry.word() == "normal" else entry.heading()


def _outline(entry: Entry) -> tuple[complex, ...] | Disc:
    if isinstance(entry.raw, dict):
        table = entry.table("centre", "radius")
        return Disc(table.get("centre", [0, 0]).point(), table["radius"].positive(units.LENGTH))
    corners = tuple(item.point() for item in entry.at_most(_MOST_CORNERS))
    if len(set(corners)) < 3:
        raise entry.error("motion.outline")
    return corners


def _track(entry: Entry) -> Track:
    table = entry.table("law", "start", "direction", "centre")
    law, start = read_law(table["law"], shown_length(table["law"])), table.get("start", [0, 0]).point()
    if "centre" not in table:
        if table["direction"].word() in ("cw", "ccw"):
            raise entry.error("problem.missing_key", name="centre")
        return Track(law, start, table["direction"].heading(), None)
    centre, sense = table["centre"].point(), -1 if _is_clockwise(table["direction"]) else 1
    if abs(start - centre) <= 1e-9 * abs(start):
        raise table["centre"].error("motion.no_radius")
    return Track(law, start, 1j * sense * (start - centre) / abs(start - centre), centre, sense)

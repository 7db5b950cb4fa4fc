"""A compound motion from a file."""

from dataclasses import replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Entry, Table
from graphplan._geometry import extent, long_side, unit
from graphplan._language.catalogue import Amount
from graphplan._language.units import in_si
from graphplan._methods.motion.reading import LawReader, read_times, require_values, warn_of_many_turns
from graphplan._methods.motion.values import law_at
from graphplan._topics.kinematics.compound_motion.keys import MOST_CORNERS
from graphplan._topics.kinematics.compound_motion.model import Body, Compound, Disc, Track

_FAR_OFF = 10.0  # times the plate's size


def read(top: Table, settings: SheetSettings) -> Compound:
    reader = LawReader.of(top, settings)
    path = top["path"].table()
    track = _track(path, reader)
    times = read_times(top["time"])
    problem = Compound(_body(top["body"].table(), reader, track.law.unit), track, times)
    require_values(problem.body.law, times)
    require_values(track.law, times)
    if track.radius:
        warn_of_many_turns(path["law"], track.law, track.radius, times)
    else:
        _warn_if_far_off_the_plate(path["law"], problem)
    return problem


def _body(table: Table, reader: LawReader, length: str) -> Body:
    key = table.exactly_one("law", "speed")
    is_speed = key == "speed"
    way = table.at_most_one("axis", "slides", "cranks")
    outline = _outline(table["outline"]) if "outline" in table else None
    if way == "slides":
        travel = reader.length(table[key], length, is_speed=is_speed)
        table.refuse("direction", beside="slides")
        return Body(travel, is_speed, outline, slides=table["slides"].heading())
    law = reader.angle(table[key], is_speed=is_speed)
    is_reversed = table["direction"].choice() == "cw"
    body = Body(-law if is_reversed else law, is_speed, outline, is_reversed=is_reversed)
    if way != "cranks":
        return replace(body, axis=_axis(table["axis"]))
    table.refuse("speed", beside="cranks")  # a speed does not tell where the cranks stand
    cranks = table["cranks"].table()
    return replace(body, crank=cranks["length"].number() * cranks["angle"].heading())


def _axis(entry: Entry) -> complex | None:
    is_word = entry.word().isalpha() and entry.text() not in entry.source.given
    if is_word and entry.choice(("normal", "up", "down", "left", "right")) == "normal":
        return None
    return None if entry.word() == "normal" else entry.heading()


def _outline(entry: Entry) -> tuple[complex, ...] | Disc:
    if isinstance(entry.raw, dict):
        table = entry.table()
        return Disc(table["centre"].point(), table["radius"].number())
    corners = tuple(item.point() for item in entry.at_most(MOST_CORNERS))
    if len(set(corners)) < 3:
        raise entry.error("motion.outline")
    return corners


def _track(table: Table, reader: LawReader) -> Track:
    law = reader.length(table["law"], reader.shown_length(table["law"]))
    start = table["start"].point()
    if "centre" not in table:
        if table["direction"].word() in ("cw", "ccw"):
            raise table.entry.error("problem.missing_key", name="centre")
        return Track(law, start, heading=table["direction"].heading())
    centre = table["centre"].point()
    sense = -1 if table["direction"].choice() == "cw" else 1
    if abs(start - centre) <= 1e-9 * abs(start):
        raise table["centre"].error("motion.no_radius")
    return Track(law, start, heading=1j * sense * unit(start - centre), centre=centre, sense=sense)


def _warn_if_far_off_the_plate(entry: Entry, problem: Compound) -> None:
    """As when a law that was meant in centimetres is read in metres."""
    outline = problem.body.outline
    if not outline:
        return
    plate = 2 * outline.radius if isinstance(outline, Disc) else long_side(extent(outline))
    travel = max(abs(float(law_at(problem.track.law, time))) for time in problem.times)
    if travel > _FAR_OFF * plate:
        gone, size = (Amount(length / in_si(problem.unit)[1], problem.unit) for length in (travel, plate))
        entry.warn("motion.doubt.off_plate", text=entry.text(), travel=gone, size=size)

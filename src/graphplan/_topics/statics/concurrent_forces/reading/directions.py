"""Points and directions in space, as a file gives them."""

import math

from graphplan._files.alphabets import LOOKALIKES
from graphplan._files.entries import Entry
from graphplan._topics.statics.concurrent_forces.model import Vec, scaled

_AXES: dict[str, Vec] = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
_IN_SPACE = {
    **_AXES,
    **{f"-{name}": scaled(way, -1) for name, way in _AXES.items()},
    **{"up": _AXES["z"], "down": scaled(_AXES["z"], -1)},
}


def is_in_space(entry: Entry) -> bool:
    """Whether a point or a direction can only be meant in space."""
    if isinstance(entry.raw, list):
        return len(entry.raw) == 3
    is_axis = isinstance(entry.raw, str) and entry.raw.lstrip("+-") in _AXES.keys() - entry.source.given.keys()
    return is_axis or isinstance(entry.raw, dict)


def triple(entry: Entry) -> Vec:
    items = entry.items()
    if len(items) != 3:
        raise entry.error("concurrent.not_triple", count=len(items))
    x, y, z = (item.number() for item in items)
    return x, y, z


def normalised(vector: Vec, entry: Entry) -> Vec:
    if not any(vector):
        raise entry.error("statics.no_direction")
    return scaled(vector, 1 / math.hypot(*vector))


def space_way(entry: Entry) -> Vec:
    if isinstance(entry.raw, list):
        return normalised(triple(entry), entry)
    if isinstance(entry.raw, dict):
        table = entry.table()
        azimuth = table["azimuth"].number()
        elevation = table["elevation"].number()
        x = math.cos(elevation) * math.cos(azimuth)
        y = math.cos(elevation) * math.sin(azimuth)
        return round(x, 15), round(y, 15), round(math.sin(elevation), 15)
    word = entry.word().translate(LOOKALIKES).replace("−", "-").removeprefix("+")
    if word not in _IN_SPACE:
        raise entry.error("concurrent.space_direction", text=entry.text())
    return _IN_SPACE[word]

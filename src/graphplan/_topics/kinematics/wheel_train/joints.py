"""The joints of a train as the file lists them. They imply its bodies and the steps of its wheels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graphplan._files import units
from graphplan._files.entries import Entry, Table

MOST_BODIES = 8
SLIDERS = ("load", "rack")
_PAIRED = ("radii", "direction")
_KEYS = {
    "belt": (*_PAIRED, "distance", "crossed"),
    "gears": (*_PAIRED, "internal"),
    "rope": (*_PAIRED, "distance", "crossed", "side"),
    "load": ("wheel", "radius", "direction", "side", "pulley"),
    "rack": ("wheel", "radius", "direction", "side", "distance"),
}
_OPTIONS = tuple(dict.fromkeys(key for keys in _KEYS.values() for key in keys))
_SIDES = {"left": -1 + 0j, "right": 1 + 0j, "above": 1j, "below": -1j, "up": 1j, "down": -1j}


@dataclass(frozen=True)
class Listed:
    """A load or a rack is the second of `bodies`, with no radius. `is_turned` is `crossed` or `internal`.

    `pulley` is the radius of a movable one that the load hangs from, or 0.
    """

    kind: str
    bodies: tuple[int, int]
    radii: tuple[float, float]
    is_turned: bool
    direction: complex | None
    side: complex | None
    distance: float | None
    pulley: float
    table: Table


def read_joints(entry: Entry) -> list[Listed]:
    joints = [_joint(item) for item in entry.at_most(MOST_BODIES - 1)]
    if not joints:
        raise entry.error("motion.no_joints")
    kinds: dict[int, str] = {}
    for joint in joints:
        for body, kind in zip(joint.bodies, ("wheel", joint.kind if joint.kind in SLIDERS else "wheel"), strict=True):
            if body in kinds and (kinds[body] != kind or kind == "load"):
                raise joint.table.entry.error("motion.body_twice", body=body)
            kinds[body] = kind
    reached = [body for _, _, body in walk(joints, joints[0].bodies[0])]
    if apart := sorted(kinds.keys() - {joints[0].bodies[0], *reached}):
        raise entry.error("motion.apart", bodies=apart, body=joints[0].bodies[0])
    if len(joints) >= len(kinds):
        raise entry.error("motion.loop")
    return joints


def walk(joints: Sequence[Listed], first: int) -> Iterator[tuple[int, int, int]]:
    """Outward from one body: each joint's index, the body that is reached already, and the next one."""
    reached = [first]
    for body in reached:
        for index, joint in enumerate(joints):
            if body in joint.bodies and (other := sum(joint.bodies) - body) not in reached:
                reached.append(other)
                yield index, body, other


def body_number(entry: Entry) -> int:
    return entry.integer(1, 99)


def _joint(entry: Entry) -> Listed:
    table = entry.table(*_KEYS, *_OPTIONS)
    kind = table.exactly_one(*_KEYS)
    table.refuse(*(key for key in _OPTIONS if key not in _KEYS[kind]), beside=kind)
    if "pulley" in table:
        table.refuse("direction", beside="pulley")
    if kind in SLIDERS:
        bodies = body_number(table["wheel"]), body_number(table[kind])
        radii = table["radius"].positive(units.LENGTH), 0.0
    else:
        (first, second), (near, far) = table[kind].pair(), table["radii"].pair()
        bodies = body_number(first), body_number(second)
        radii = near.positive(units.LENGTH), far.positive(units.LENGTH)
    if bodies[0] == bodies[1]:
        raise table[kind].error("motion.body_twice", body=bodies[0])
    return Listed(
        kind,
        bodies,
        radii,
        table.get("internal" if kind == "gears" else "crossed", False).flag(),
        table["direction"].heading() if "direction" in table else None,
        _SIDES[table["side"].choice(_SIDES)] if "side" in table else None,
        table["distance"].positive(units.LENGTH) if "distance" in table else None,
        table["pulley"].positive(units.LENGTH) if "pulley" in table else 0.0,
        table,
    )

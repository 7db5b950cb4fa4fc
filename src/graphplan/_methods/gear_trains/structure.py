"""What follows from a train's wheels alone: centre distances, pitch points, mobility and type."""

from graphplan._files.errors import Place
from graphplan._language.catalogue import Message, say
from graphplan._mechanics.gear_trains import Mesh, Train, Wheel


def distance_terms(mesh: Mesh) -> list[tuple[int, Wheel]]:
    """The radii, with their signs, that add up to the centre distance. A ring's comes first."""
    outer, other = sorted(mesh.wheels, key=lambda wheel: not wheel.is_internal)
    return [(1, outer), (-1 if mesh.is_internal else 1, other)]


def centre_distance(mesh: Mesh) -> float:
    return sum(sign * wheel.radius for sign, wheel in distance_terms(mesh))


def pitch_height(train: Train, mesh: Mesh) -> float:
    (_, outer), (_, other) = distance_terms(mesh)
    centre = train.axis(outer.name)
    return centre + (outer.radius if train.axis(other.name) > centre else -outer.radius)


def mobility(train: Train) -> int:
    """Each moving link can turn, and each mesh takes one freedom away."""
    return len(train.members) - len(train.fixed) - len(train.pairs)


def check_mobility(train: Train, place: Place) -> None:
    count = len(train.speeds) - len(train.fixed)
    if mobility(train) < 1:
        raise place.error("planetary.locked", mobility=mobility(train))
    if count != mobility(train):
        raise place.error("planetary.speed_count", mobility=mobility(train), count=count)


def train_type(train: Train) -> Message:
    if mobility(train) > 1:
        return say("planetary.type.differential")
    moving = {carrier for carrier in train.carriers.values() if train.links[carrier] not in train.fixed}
    if not moving:
        return say("planetary.type.simple")
    on_a_fixed_wheel = {
        train.holder(mesh)
        for mesh in train.meshes
        if any(train.links[wheel.name] in train.fixed for wheel in mesh.wheels)
    }
    return say("planetary.type.closed" if moving - on_a_fixed_wheel else "planetary.type.planetary")

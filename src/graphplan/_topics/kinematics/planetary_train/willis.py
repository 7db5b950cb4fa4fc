"""Every link's angular speed from Willis's formula for each mesh, with nothing drawn."""

import numpy as np
from numpy.typing import NDArray

from graphplan._files.errors import Place
from graphplan._topics.kinematics.planetary_train.model import Train, check_mobility
from graphplan._topics.kinematics.planetary_train.names import coded

_SINGULAR = 1e-10


def _equations(train: Train) -> NDArray[np.float64]:
    """r1·(ω1 − ωH) ± r2·(ω2 − ωH) = 0 for each mesh, and then a row for each given speed."""
    column = {member: list(train.members).index(link) for member, link in train.links.items()}
    rows = np.zeros((len(train.meshes) + len(train.speeds), len(train.members)))
    for row, mesh in zip(rows, train.meshes, strict=False):
        for sign, wheel in mesh.terms:
            share = sign * wheel.radius / (mesh.first.radius + mesh.second.radius)
            row[column[wheel.name]] += share
            if holder := train.holder(mesh):
                row[column[holder]] -= share
    for row, member in zip(rows[len(train.meshes) :], train.speeds, strict=True):
        row[column[member]] = 1
    return rows


def check_determinate(train: Train, place: Place) -> None:
    check_mobility(train, place)
    if np.linalg.matrix_rank(_equations(train), tol=_SINGULAR) < len(train.members):
        raise place.error("planetary.dependent")


def angular_speeds(train: Train) -> dict[str, float]:
    """By member."""
    known = [*[0.0] * len(train.meshes), *train.speeds.values()]
    speeds = dict(zip(train.members, np.linalg.solve(_equations(train), known).tolist(), strict=True))
    return {member: speeds[link] for member, link in train.links.items()}


def train_values(train: Train) -> dict[str, float]:
    speeds = angular_speeds(train)
    values = {f"{letter}_{coded(member)}": speed for member, speed in speeds.items() for letter in ("omega", "n")}
    pins = {link: speeds[by] * (train.axes[link] - train.axis(by)) for link, by in train.carriers.items()}
    for planet, carrier in train.carriers.items():
        values[f"v_{coded(planet)}"] = pins[planet]
        values[f"omega_{coded(planet, carrier)}"] = speeds[planet] - speeds[carrier]
    for mesh in train.meshes:
        name = mesh.first.name
        turning = speeds[name] * (train.pitch_height(mesh) - train.axis(name))
        values[f"v_{coded(name, mesh.second.name)}"] = pins.get(train.links[name], 0.0) + turning
    if train.output and speeds[train.output]:
        values["i"] = speeds[train.input] / speeds[train.output]
    return values

"""The shaft, its wheels and its loads.

z runs along it to the right. Seen from its right end x runs right and y up, and a direction is a unit x + iy.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from graphplan._files.rounding import Rounding


@dataclass(frozen=True)
class Plane:
    """It holds z and the axis `letter`, which is drawn upward. `moment_axis` stands square to it."""

    name: str
    letter: str
    moment_axis: str
    axis: complex

    @property
    def moment(self) -> str:
        """The name of its bending moment."""
        return f"M{self.moment_axis}"


VERTICAL = Plane("vertical", letter="y", moment_axis="x", axis=1j)
HORIZONTAL = Plane("horizontal", letter="x", moment_axis="y", axis=1)
PLANES = (VERTICAL, HORIZONTAL)
WHEEL_TYPES = ("gear", "pulley", "sprocket")


@dataclass(frozen=True)
class ShaftLoad:
    """A "force", a bending "moment", a "torque", or one of the `WHEEL_TYPES`, at the section `at`.

    Wheels are numbered from 1, and each other kind of load goes on from the last of them.
    """

    kind: str
    at: str = ""
    number: int = 0
    force: complex = 0j
    couple: float = 0.0  # counter-clockwise as its plane is drawn
    plane: Plane = VERTICAL
    torque: float = 0.0  # this and the power are positive if counter-clockwise from the right end
    power: float = 0.0
    balances: bool = False  # its torque is whatever the others leave over
    diameter: float = 0.0
    angle: float = 0.0  # to a gear's mesh, or the way that a belt or a chain pulls
    weight: float = 0.0
    pressure_angle: float = 0.0
    helix_angle: float = 0.0
    cone_angle: float = 0.0
    thrust: int = 0  # +1 to the right
    tension_ratio: float = 0.0
    load_factor: float = 0.0

    @property
    def is_wheel(self) -> bool:
        return self.kind in WHEEL_TYPES


@dataclass(frozen=True)
class GearShaft:
    """`places` holds the sections from left to right. The limit is `allowable`, or `yield_stress` over `required`."""

    places: Mapping[str, float]
    supports: tuple[str, ...]
    loads: tuple[ShaftLoad, ...]
    speed: float | None
    allowable: float | None
    yield_stress: float | None
    required: float | None
    theory: int
    diameter: float | None
    bore_ratio: float
    exact_moduli: bool
    rounding: Rounding

    @property
    def wheels(self) -> list[ShaftLoad]:
        return [load for load in self.loads if load.is_wheel]

    @property
    def has_limit(self) -> bool:
        return bool(self.allowable or self.required)

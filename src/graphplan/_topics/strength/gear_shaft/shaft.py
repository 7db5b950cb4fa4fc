"""The reducer's names for what `working` has."""

from graphplan._topics.strength.gear_shaft.working import CrossForce as Force
from graphplan._topics.strength.gear_shaft.working import LoadedShaft as Shaft
from graphplan._topics.strength.gear_shaft.working import Torque, Wheel

__all__ = ["Force", "Shaft", "Torque", "Wheel"]

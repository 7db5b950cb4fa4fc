"""The reducer's name for `graphplan._methods.fatigue`."""

from graphplan._methods.fatigue import felt_stress, joint_margin, round_modulus

__all__ = ["felt_stress", "joint_margin", "round_modulus"]

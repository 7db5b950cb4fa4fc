"""The formulas that any worksheet needs to check a round shaft for fatigue."""

from collections.abc import Sequence

from graphplan._worksheet.expressions import PI, Expression
from graphplan._worksheet.formulas import hypot


def round_modulus(diameter: Expression, *, polar: bool) -> Expression:
    return PI * diameter**3 / (16 if polar else 32)


def felt_stress(weakening: Expression, amplitude: Expression, sensitivity: Expression, mean: Expression) -> Expression:
    """The amplitude of the symmetric cycle that tires a polished specimen as much."""
    return weakening * amplitude + sensitivity * mean


def joint_margin(margins: Sequence[Expression]) -> Expression:
    return margins[0] * margins[1] / hypot(*margins) if len(margins) > 1 else margins[0]

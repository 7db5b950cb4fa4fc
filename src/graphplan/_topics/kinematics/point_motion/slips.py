"""The numbers that come of reading or differentiating the laws in the usual wrong ways."""

import math
from collections.abc import Iterator
from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._language.units import in_si
from graphplan._topics.kinematics.instants import Instant
from graphplan._topics.kinematics.laws.algebra import Formula
from graphplan._topics.kinematics.laws.tree import Node, at_times, exactly
from graphplan._topics.kinematics.point_motion.model import Coordinates
from graphplan._worksheet.mark_scheme import Slip


def misread_laws(laws: Coordinates, moment: Instant) -> Iterator[Slip]:
    formulas: dict[str, Formula] = {}
    for axis, law in laws.laws.items():
        formulas |= {axis: law.formula, f"v{axis}": law.formula.derivative}
        formulas[f"a{axis}"] = law.formula.derivative.derivative
    time, size = moment.time.value, in_si(laws.laws["x"].unit)[1]
    changes = {
        moment.name(name): size * float(at_times(_in_degrees(formula.node), time)) for name, formula in formulas.items()
    }
    yield Slip(say("motion.slip.degrees"), moment.name("x"), changes)
    for axis in laws.laws:
        inner = {base.argument.derivative for _, powers in formulas[axis].terms for base, _ in powers if base.argument}
        if len(inner) == 1 and (factor := float(at_times(inner.pop().node, time))):
            speed, growth = moment.name(f"v{axis}"), moment.name(f"a{axis}")
            lost = {speed: moment[f"v{axis}"].value / factor, growth: moment[f"a{axis}"].value / factor**2}
            yield Slip(say("motion.slip.inner"), speed, lost)
            yield Slip(say("motion.slip.inner"), growth, {growth: moment[f"a{axis}"].value / factor})


def _in_degrees(node: Node) -> Node:
    operands = tuple(map(_in_degrees, node.operands))
    if node.name in ("sin", "cos", "tan", "cot"):
        operands = (operands[0] * exactly(math.pi / 180),)
    return replace(node, operands=operands)

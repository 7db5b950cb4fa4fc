"""The numbers that come of the usual slips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._language.units import in_si
from graphplan._mechanics.laws import Node, exactly
from graphplan._methods.motion.instants import Instant
from graphplan._methods.motion.marking import slip, swapped_terms
from graphplan._methods.motion.values import at_times
from graphplan._topics.kinematics.point_motion.model import Motion, Particle
from graphplan._topics.kinematics.point_motion.working.cause import VECTORS
from graphplan._topics.kinematics.point_motion.working.trajectory import Trajectory, trajectory_of
from graphplan._worksheet.mark_scheme import Slip


def slips(motion: Motion, moments: Sequence[Instant]) -> list[Slip]:
    found: list[Slip] = []
    for moment in moments:
        if not isinstance(motion.cause, Particle):
            trajectory = trajectory_of(motion.cause)
            found.append(_in_degree_mode(trajectory, moment))
            found += _lost_inner_derivative(trajectory, moment)
        found += _of_vectors(motion, moment)
    return found


def _in_degree_mode(trajectory: Trajectory, moment: Instant) -> Slip:
    size = in_si(trajectory.unit)[1]
    changes = {
        moment.name(vector + axis): size * float(at_times(_in_degrees(formula.node), moment.time.value))
        for axis, formulas in trajectory.formulas.items()
        for vector, formula in zip(VECTORS, formulas, strict=True)
    }
    return Slip(say("motion.slip.degrees"), moment.name("x"), changes)


def _in_degrees(node: Node) -> Node:
    operands = tuple(map(_in_degrees, node.operands))
    if node.name in ("sin", "cos", "tan", "cot"):
        operands = (operands[0] * exactly(math.pi / 180),)
    return replace(node, operands=operands)


def _lost_inner_derivative(trajectory: Trajectory, moment: Instant) -> Iterator[Slip]:
    """In both differentiations, or in the second only."""
    cause = say("motion.slip.inner")
    for axis, (formula, _, _) in trajectory.formulas.items():
        inner = {base.argument.derivative for _, powers in formula.terms for base, _ in powers if base.argument}
        if len(inner) == 1 and (factor := float(at_times(inner.pop().node, moment.time.value))):
            velocity = moment[f"v{axis}"]
            acceleration = moment[f"a{axis}"]
            twice = {velocity.step: velocity.value / factor, acceleration.step: acceleration.value / factor**2}
            yield Slip(cause, velocity.step, twice)
            yield Slip(cause, acceleration.step, {acceleration.step: acceleration.value / factor})


def _of_vectors(motion: Motion, moment: Instant) -> Iterator[Slip]:
    speed, whole, along, across = (moment[name].value for name in ("v", "a", "a_tau", "a_n"))
    yield from swapped_terms(moment, "a_tau", "a_n", "a")
    yield slip(moment, "added", "v", sum(abs(moment[f"v{axis}"].value) for axis in motion.ways))
    yield slip(moment, "subtracted", "a_n", whole - abs(along))
    yield slip(moment, "under_root", "a_n", math.hypot(whole, along))
    if "rho" in moment:
        yield slip(moment, "unsquared", "rho", speed / across)
        yield slip(moment, "whole_acceleration", "rho", speed**2 / whole)

"""A solved linkage: both routes and their comparison, which the sheets and the terminal then show."""

from dataclasses import dataclass

import numpy as np

from graphplan._topics.mechanisms.linkage import results
from graphplan._topics.mechanisms.linkage.analytic.dynamics import force_values
from graphplan._topics.mechanisms.linkage.analytic.poses import Reals
from graphplan._topics.mechanisms.linkage.analytic.search import lowest
from graphplan._topics.mechanisms.linkage.analytic.setting import Setting, settle
from graphplan._topics.mechanisms.linkage.analytic.values import kinematic_values
from graphplan._topics.mechanisms.linkage.course import Course
from graphplan._topics.mechanisms.linkage.graphical.centres import Centre, construct_centres
from graphplan._topics.mechanisms.linkage.graphical.position import construct_position
from graphplan._topics.mechanisms.linkage.graphical.route import Construction, construct_forces, construct_plans
from graphplan._topics.mechanisms.linkage.model import Linkage
from graphplan._topics.mechanisms.linkage.options import Options
from graphplan._worksheet.comparison import Comparison, Value

_MOMENT_SAMPLES = 1440


@dataclass(frozen=True)
class DriveCurve:
    """The balancing moment (or a slider's force) at equal steps of the driver, in the order of the motion.

    The driver keeps its speed, whatever its acceleration in the drawn position.
    """

    inputs: Reals
    balancing: Reals
    drawn: float  # at the drawn position
    whole: bool  # False where the curve runs off to infinity at the driver's dead positions


@dataclass(frozen=True)
class Study:
    options: Options
    course: Course
    construction: Construction
    centres: dict[int, Centre]
    comparisons: dict[str, Comparison]
    drive_curve: DriveCurve | None

    @property
    def linkage(self) -> Linkage:
        return self.construction.linkage

    @property
    def setting(self) -> Setting:
        return self.course.setting


def study(linkage: Linkage, options: Options) -> Study:
    setting = settle(linkage)
    course = Course(setting, construct_position(linkage, setting.chain.position(setting.drawn)))
    construction = construct_plans(linkage, course.drawn)
    if linkage.loaded:
        construction = construct_forces(construction, course.load_strokes(), turn_forces=options.turn_forces)
    centres = construct_centres(linkage, course.drawn)
    values = results.position_values(setting, construction, setting.drawn)
    values |= results.centre_values(linkage, course.drawn, centres, values) | results.cycle_values(course)
    curve = _drive_curve(course) if linkage.loaded else None
    if curve and curve.whole:
        power = curve.balancing[np.isfinite(curve.balancing)] * linkage.drive.speed
        values["P_mean"] = Value(None, float(power.mean()), "W")
        values["P_peak"] = Value(None, _peak(setting, curve) * linkage.drive.speed, "W")
    comparisons = results.compared(linkage, values)
    if {"plans", "diagrams"}.intersection(options.figures):
        for number, plans in course.plans.items():
            there = results.compared(linkage, results.position_values(setting, plans, course.coordinates[number]))
            comparisons |= {f"{name}@{number}": comparison for name, comparison in there.items()}
    if "diagrams" in options.figures:
        comparisons |= results.diagram_comparisons(course)
    return Study(options, course, construction, centres, comparisons, curve)


def swept(setting: Setting, inputs: Reals, *, forces: bool) -> dict[str, Reals]:
    drive = setting.linkage.drive
    motion = setting.chain.motion(inputs, drive.speed, drive.acceleration)
    return kinematic_values(motion) | (force_values(setting, inputs, motion) if forces else {})


def _drive_curve(course: Course) -> DriveCurve:
    """Sampled at the middles of equal steps, so that the mean of the samples is the mean over the cycle."""
    setting, (first, last) = course.setting, course.diagram_inputs[[0, -1]]
    count = _MOMENT_SAMPLES * setting.cycle.turns
    inputs = first + (last - first) * (np.arange(count) + 0.5) / count
    balancing = _balancing(setting, inputs)
    if setting.cycle.change_points:
        regular = setting.chain.is_regular(inputs)
        balancing = np.interp(np.arange(count), np.flatnonzero(regular), balancing[regular])
    return DriveCurve(
        inputs,
        balancing,
        drawn=float(_balancing(setting, np.array([setting.drawn]))[0]),
        whole=setting.cycle.periodic or course.steady.drive.range is not None,
    )


def _balancing(setting: Setting, inputs: Reals) -> Reals:
    drive = setting.linkage.drive
    motion = setting.chain.motion(inputs, drive.speed, 0.0)
    return force_values(setting, inputs, motion)["M_bal" if drive.turns else "F_bal"]


def _peak(setting: Setting, curve: DriveCurve) -> float:
    """The balancing load that is largest in size, found between the samples."""
    index = int(np.nanargmax(abs(curve.balancing)))
    sign = np.sign(curve.balancing[index])
    around = curve.inputs[[max(index - 1, 0), min(index + 1, len(curve.inputs) - 1)]]

    def depth(inputs: Reals) -> Reals:
        values = -sign * _balancing(setting, inputs)
        return np.where(setting.chain.is_regular(inputs), values, np.nan) if setting.cycle.change_points else values

    return float(-sign * min(lowest(depth, around[0], around[1], rounds=2)[1], -abs(curve.balancing[index])))

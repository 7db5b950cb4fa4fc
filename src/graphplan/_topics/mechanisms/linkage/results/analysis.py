"""A solved linkage: both routes and their comparison, which the sheets and the terminal then show."""

from dataclasses import dataclass

from graphplan._topics.mechanisms.linkage.analytic.dynamics import force_values
from graphplan._topics.mechanisms.linkage.analytic.poses import Reals
from graphplan._topics.mechanisms.linkage.analytic.power import DriveCurve, drive_curve
from graphplan._topics.mechanisms.linkage.analytic.setting import Setting, settle
from graphplan._topics.mechanisms.linkage.analytic.values import kinematic_values
from graphplan._topics.mechanisms.linkage.model import Linkage
from graphplan._topics.mechanisms.linkage.reading.options import Options
from graphplan._topics.mechanisms.linkage.results.course import Course
from graphplan._topics.mechanisms.linkage.results.values import (
    centre_values,
    compared,
    cycle_allowances,
    cycle_values,
    diagram_comparisons,
    position_values,
    power_values,
)
from graphplan._topics.mechanisms.linkage.working.construction.centres import Centre, construct_centres
from graphplan._topics.mechanisms.linkage.working.construction.route import (
    Construction,
    construct_forces,
    construct_plans,
)
from graphplan._worksheet.comparison import Comparison


@dataclass(frozen=True)
class Analysis:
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


def analyse(linkage: Linkage, options: Options) -> Analysis:
    setting = settle(linkage)
    course = Course(setting)
    construction = construct_plans(linkage, course.drawn)
    if linkage.loaded:
        construction = construct_forces(construction, course.load_strokes(), turn_forces=options.turn_forces)
    centres = construct_centres(linkage, course.drawn)
    values = position_values(setting, construction, setting.drawn)
    values |= centre_values(linkage, course.drawn, centres, values) | cycle_values(course)
    curve = drive_curve(setting) if linkage.loaded else None
    allowances = cycle_allowances(course, values)
    if curve and curve.whole:
        powers, doubts = power_values(course, curve)
        values |= powers
        allowances |= doubts
    comparisons = compared(linkage, values, allowances)
    if {"plans", "diagrams"}.intersection(options.figures):
        for number, plans in course.plans.items():
            there = compared(linkage, position_values(setting, plans, setting.numbered[number]))
            comparisons |= {f"{name}@{number}": comparison for name, comparison in there.items()}
    if "diagrams" in options.figures:
        comparisons |= diagram_comparisons(course)
    return Analysis(options, course, construction, centres, comparisons, curve)


def swept(setting: Setting, inputs: Reals, *, forces: bool) -> dict[str, Reals]:
    drive = setting.linkage.drive
    motion = setting.chain.motion(inputs, drive.speed, drive.acceleration)
    return kinematic_values(motion) | (force_values(setting, inputs, motion) if forces else {})

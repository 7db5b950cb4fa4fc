"""Puts the rooms together."""

from functools import partial

from graphplan._language.catalogue import say
from graphplan._mechanics.sections.model import Layout
from graphplan._methods.sections import slips
from graphplan._methods.sections.tolerance import judged
from graphplan._solvers.sections import properties_of
from graphplan._topics.statics.centroid import analytic
from graphplan._topics.statics.centroid.figures import drawing
from graphplan._topics.statics.centroid.keys import KEYS
from graphplan._topics.statics.centroid.reading import read
from graphplan._topics.statics.centroid.working import findings, work
from graphplan._topics.topic import Topic
from graphplan._worksheet.study import CALCULATED, Study


def solve(layout: Layout) -> Study:
    tally = work(layout)
    plate = None if layout.is_wire else properties_of(layout)
    study = Study(
        tally.sheet,
        [drawing(layout)],
        analytic.of_plate(plate) if plate else analytic.of_wire(layout),
        method=say("sections.method.plate" if plate else "sections.method.wire"),
        findings=findings(tally),
        listed=[tally.letter, "x_C", "y_C"],
        routes=CALCULATED,
        slips=lambda: list(slips.of_centroid(tally)),
        marking=partial(slips.with_parts, tally),
    )
    return judged(study, tally, doubt=plate.doubt if plate else 0.0)


TOPIC = Topic(KEYS, read, solve)

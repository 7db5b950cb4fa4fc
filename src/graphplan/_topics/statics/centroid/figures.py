"""The figure with its sizes, its parts and their centroids."""

from functools import partial

from graphplan._language.catalogue import UnitName, say
from graphplan._mechanics.sections.model import Layout
from graphplan._methods.sections.figures import draw_figure, true_extent
from graphplan._topics.statics.centroid.working import FIGURE
from graphplan._worksheet.study import Drawing


def drawing(layout: Layout) -> Drawing:
    title = "sections.figure.wire" if layout.is_wire else "sections.figure.plate"
    return Drawing(
        FIGURE,
        say(title, unit=UnitName(layout.unit)),
        partial(draw_figure, layout),
        extent=true_extent(layout),
        margin=62 + 62j,
        least=min(45 + 13 * len(layout.parts), 140),  # more parts have more to be written on them
        most=205,
        as_ratio=True,
    )

"""The section with its axes, Mohr's circle, and the ellipse of inertia."""

from collections.abc import Iterator
from functools import partial

from graphplan._language.catalogue import say
from graphplan._methods.sections import moduli, mohr
from graphplan._methods.sections.figures import draw_section, true_extent
from graphplan._methods.sections.tally import Tally
from graphplan._worksheet.study import Drawing


def drawings(tally: Tally) -> Iterator[Drawing]:
    layout = tally.layout
    yield Drawing(
        "section",
        say("sections.figure.section"),
        partial(draw_section, layout),
        extent=true_extent(layout),
        margin=85 + 80j,
        least=105,
        most=240,
        as_ratio=True,
    )
    if mohr.can_be_drawn(tally):
        yield Drawing(
            "mohr",
            say("sections.figure.mohr"),
            partial(mohr.draw, tally.unit_to(4)),
            extent=mohr.true_extent(tally),
            margin=50 + 55j,
            least=70,
            most=170,
        )
    yield Drawing(
        "ellipse",
        say("sections.figure.ellipse"),
        partial(moduli.draw_ellipse, layout),
        extent=layout.extent,
        margin=45 + 45j,
        least=75,
        most=170,
        as_ratio=True,
    )

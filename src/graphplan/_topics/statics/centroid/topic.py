"""`kind = "centroid"`: the centroid of a plate or of a wire figure."""

from dataclasses import replace
from functools import partial

import shapely

from graphplan._drawing.settings import SheetSettings
from graphplan._files.declared import undeclared
from graphplan._files.entries import Table
from graphplan._language.catalogue import Message, UnitName, say
from graphplan._mechanics.sections.model import Layout, read_plates, read_wires
from graphplan._methods.sections import slips
from graphplan._methods.sections.figures import draw_figure, true_extent
from graphplan._methods.sections.plotting import open_figure, plot_centroid
from graphplan._methods.sections.tally import Tally
from graphplan._methods.sections.tolerance import judged
from graphplan._solvers import sections as analytic
from graphplan._topics.topic import Topic
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import CALCULATED, Drawing, Study

KEYS = ("parts", "wires")
_UNITS = {1e-3: "mm", 1e-2: "cm"}


def read(top: Table, settings: SheetSettings) -> tuple[Layout, SheetSettings]:
    key = top.exactly_one(*KEYS)
    layout = read_plates(top[key]) if key == "parts" else read_wires(top[key])
    unit = _UNITS.get(top.entry.source.units.length) or ("mm" if layout.size < 1 else "m")
    return replace(layout, unit=unit), settings


def solve(model: tuple[Layout, SheetSettings]) -> Study:
    layout, _ = model
    tally, body = _worked(layout), "wire" if layout.is_wire else "plate"
    checked = analytic.of_wire(layout) if layout.is_wire else analytic.of_plate(layout)
    values = {name: value for name, value in checked.values.items() if name in tally.sheet.knowns}
    title = say(f"sections.figure.{body}", unit=UnitName(layout.unit))
    least = min(45 + 13 * len(layout.parts), 140)  # mm: more parts have more to be written on them
    drawing = Drawing(
        "figure", title, partial(draw_figure, layout), true_extent(layout), 62 + 62j, least, 205, as_ratio=True
    )
    study = Study(
        tally.sheet,
        [drawing],
        values,
        say(f"sections.method.{body}"),
        _findings(tally),
        [tally.letter, "x_C", "y_C"],
        CALCULATED,
        slips=lambda: list(slips.of_centroid(tally)),
        marking=partial(slips.with_parts, tally),
    )
    return judged(study, tally, checked.doubt)


def _worked(layout: Layout) -> Tally:
    tally = Tally(layout, sheet := Worksheet())
    sheet.section(say("sections.section.parts"), "figure")
    sheet.say("sections.say.wire" if layout.is_wire else "sections.say.plate")
    if any(part.sign < 0 for part in layout.parts):
        sheet.say("sections.say.cuts")
    open_figure(tally, "figure")
    sheet.show("figure")
    for _ in layout.parts:
        plot_centroid(tally, "figure", tally.add_part().number)
    sheet.section(say("sections.section.centroid"), "figure")
    tally.sum_up("parts")
    plot_centroid(tally, "figure", "C")
    return tally


def _findings(tally: Tally) -> list[Message]:
    x, y, layout = tally["x_C"], tally["y_C"], tally.layout
    is_off = not layout.is_wire and layout.whole.distance(shapely.Point(x.value, y.value)) > 1e-6 * layout.size
    return [say("sections.found.centroid", x=x, y=y), *[say("sections.found.off_plate")] * is_off]


TOPIC = Topic(undeclared(*KEYS), read, solve)

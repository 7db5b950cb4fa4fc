"""`kind = "composite-section"`: the geometric properties of a section of plates and rolled profiles."""

from collections.abc import Iterator
from functools import partial

from graphplan._drawing.settings import SheetSettings
from graphplan._files.declared import undeclared
from graphplan._files.entries import Table
from graphplan._language.catalogue import Message, say
from graphplan._mechanics.sections.model import Layout, read_plates
from graphplan._methods.sections import inertia, moduli, mohr, slips
from graphplan._methods.sections.figures import draw_section, true_extent
from graphplan._methods.sections.plotting import open_figure, plot_centroid
from graphplan._methods.sections.tally import Tally
from graphplan._methods.sections.tolerance import judged
from graphplan._solvers import sections as analytic
from graphplan._topics.topic import Topic
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study

KEYS = ("parts",)
_LISTED = ("A", "x_C", "y_C", "I_x", "I_y", "I_xy", "alpha_0", "I_max", "I_min", "i_max", "i_min", "W_u", "W_v")
_READ = ("I_max_mohr", "I_min_mohr")


def read(top: Table, settings: SheetSettings) -> tuple[Layout, SheetSettings]:
    return read_plates(top["parts"]), settings


def solve(model: tuple[Layout, SheetSettings]) -> Study:
    layout, _ = model
    tally, checked = _worked(layout), analytic.of_section(layout)
    sheet, drawings = tally.sheet, list(_drawings(tally))
    study = Study(
        sheet,
        drawings,
        {name: value for name, value in checked.values.items() if name in sheet.knowns},
        say("sections.method.section"),
        _findings(tally),
        [name for name in (*_LISTED, *_READ) if name in sheet.knowns],
        CALCULATED,
        [
            Page([["section"], ["parts", "moments", VERDICT]], ("A3",)),
            Page([*([one.name] for one in drawings[1:]), [RESULTS]], ("A3",)),
        ],
        slips=lambda: list(slips.of_section(tally)),
        marking=partial(slips.with_parts, tally),
    )
    return judged(study, tally, checked.doubt)


def _worked(layout: Layout) -> Tally:
    tally = Tally(layout, sheet := Worksheet())
    sheet.section(say("sections.section.parts"), "section")
    sheet.say("sections.say.section")
    if any(part.sign < 0 for part in layout.parts):
        sheet.say("sections.say.cuts")
    open_figure(tally, "section")
    sheet.show("section")
    for _ in layout.parts:
        row = tally.add_part()
        plot_centroid(tally, "section", row.number)
        inertia.own_moments(tally, row)
    sheet.section(say("sections.section.centroid"), "section")
    tally.sum_up("parts")
    plot_centroid(tally, "section", "C")
    sheet.section(say("sections.section.central"), "section")
    inertia.central_moments(tally, "moments")
    sheet.section(say("sections.section.principal"), "section")
    inertia.principal_moments(tally)
    if not inertia.is_principal(tally):
        inertia.verify_principal(tally)
    if mohr.can_be_drawn(tally):
        sheet.section(say("sections.figure.mohr"), "mohr")
        mohr.construct(tally)
    sheet.section(say("sections.section.moduli"), "ellipse")
    moduli.ellipse(tally)
    moduli.moduli(tally)
    sheet.show("ellipse")
    return tally


def _drawings(tally: Tally) -> Iterator[Drawing]:
    layout, (low, high) = tally.layout, tally.layout.box
    title, draw = say("sections.figure.section"), partial(draw_section, layout)
    yield Drawing("section", title, draw, true_extent(layout), 85 + 80j, 105, 240, as_ratio=True)
    if "mohr" in tally.sheet.factors:
        title, draw = say("sections.figure.mohr"), partial(mohr.draw, tally.unit_to(4))
        yield Drawing("mohr", title, draw, mohr.true_extent(tally), 50 + 55j, 70, 170)
    title, draw = say("sections.figure.ellipse"), partial(moduli.draw_ellipse, layout)
    yield Drawing("ellipse", title, draw, high - low, 45 + 45j, 75, 170, as_ratio=True)


def _findings(tally: Tally) -> list[Message]:
    greatest, least = tally["I_max"], tally["I_min"]
    if greatest.value - least.value <= 2 * inertia.NEGLIGIBLE * greatest.value:
        axes = say("sections.found.all_principal")
    elif inertia.is_principal(tally):
        axes = say("sections.found.principal")
    else:
        axes = say("sections.found.turned", angle=tally["alpha_0"])
    return [
        say("sections.found.centroid", x=tally["x_C"], y=tally["y_C"]),
        axes,
        say("sections.found.moments", greatest=greatest, least=least),
    ]


TOPIC = Topic(undeclared(*KEYS), read, solve)

"""The properties of a section that is built up of parts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.panels import Desk
from graphplan._drawing.scales import coarser, fitting
from graphplan._geometry import long_side
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import symbol
from graphplan._methods.sections.bending import Bending
from graphplan._methods.sections.built_up import BuiltUp
from graphplan._methods.sections.figures import draw_section, true_extent
from graphplan._methods.sections.plotting import open_figure, plot_centroid
from graphplan._outputs.note.from_worksheet import write_working
from graphplan._outputs.note.gallery import fits
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.verdict import unsymmetric
from graphplan._worksheet.expressions import Expression, Known
from graphplan._worksheet.sheet import Worksheet

_FIGURE = 100.0  # mm
_MOST_TRIES = 3


def write_built_up(
    account: Account, bending: Bending, lead: Sequence[Message], known: Mapping[str, Known]
) -> tuple[list[Known], dict[str, Expression]]:
    """Writes the working by parts. Returns the sizes that the beam's properties need, and their formulas."""
    writer, section = account.writer, bending.section
    writer.paragraph(*lead, say("note_members.built_up.parts", figure=writer.next_figure))
    scale, block = _figure(section, writer.desk)
    writer.figure(say("note_members.built_up.figure", ratio=writer.desk.ratio(scale)), block)
    tally = section.write(sheet := Worksheet(), "", principal=False)
    write_working(sheet, writer)
    about_x, about_y, product = (replace(tally[f"I_{axes}"], unit=known["I"].unit) for axes in ("x", "y", "xy"))
    writer.paragraph(*unsymmetric(bending), say(f"note_members.built_up.{'oblique' if bending.slope else 'fibres'}"))
    centimetre = writer.unit("cm", 1e-2)
    indices = (writer.language.markup(f"note_members.index.{side}") for side in ("top", "bottom"))
    top, bottom = (
        Known(symbol("η" if bending.slope else "y", index), abs(bending.above_axis(fibre)), centimetre)
        for index, fibre in zip(indices, bending.fibres, strict=True)
    )
    inertia = about_x - product**2 / about_y if bending.slope else about_x
    formulas = {"I": inertia, "W": known["I"] / top, "Wt": known["I"] / top, "Wb": known["I"] / bottom}
    if not (cut := bending.worst_cut):
        return [top, bottom], formulas
    level = cut.height if abs(cut.height) > 1e-6 * section.size.imag else 0.0  # a cut lies a hair beside its level
    writer.say("note_members.built_up.shear", level=writer.stated(Known("y", level, centimetre)))
    width, moment = Known("s", cut.width, centimetre), Known("S", abs(cut.static_moment), known["W"].unit)
    return [top, bottom, width, moment], formulas | {"As": known["I"] * width / moment}


def _figure(section: BuiltUp, desk: Desk) -> tuple[float, Block]:
    """In the axes of the working, at the largest standard scale that a page of the note holds."""
    tally = section.write(Worksheet(), "")
    open_figure(tally, "section")
    for index in (*(row.number for row in tally.rows), "C"):
        plot_centroid(tally, "section", index)
    scale = fitting(long_side(true_extent(section.layout)), _FIGURE)
    for _ in range(_MOST_TRIES):
        record = tally.sheet.record.replayed({"section.scale": scale})
        drawn = scale, Block.of(draw_section(section.layout, desk, record).finish("built-up", scale))
        if fits(drawn[1]):
            break
        scale = coarser(scale)
    return drawn

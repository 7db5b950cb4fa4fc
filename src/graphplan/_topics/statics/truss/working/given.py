"""The data and the count of unknowns, and the units that the truss is shown in."""

from graphplan._language.catalogue import say
from graphplan._methods.nodes.given import applied, length_unit, list_points
from graphplan._topics.statics.truss.model import Truss
from graphplan._worksheet.moves import Given
from graphplan._worksheet.sheet import Worksheet, force_unit


def forces_in(truss: Truss) -> str:
    return force_unit(truss.largest_load)


def lengths_in(truss: Truss) -> str:
    return length_unit((at.real, at.imag) for at in truss.joints.values())


def write_given(sheet: Worksheet, truss: Truss) -> None:
    sheet.section(say("note.given"), "scheme")
    sheet.scale("scheme", "l", "m", truss.size)
    for load in truss.loads:
        alike = [one for one in truss.loads if (one.symbol, one.size, one.way) == (load.symbol, load.size, load.way)]
        what = applied([one.point for one in alike], load.way)
        sheet.given(load.name, load.symbol, load.size or 0.0, forces_in(truss), what, listed=load is alike[0])
    list_points(sheet, {name: (at.real, at.imag) for name, at in truss.joints.items()}, "xy")
    for bar in truss.bars:
        sheet.record.add(f"{bar.name}.way", Given(truss.way(bar, bar.ends[0])))
    for force in truss.outer:
        sheet.record.add(f"{force.name}.way", Given(force.way))
    sheet.say("truss.say.count", bars=len(truss.bars), reactions=len(truss.reactions), joints=len(truss.joints))
    sheet.show("scheme")

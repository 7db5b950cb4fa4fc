"""The usual mistakes with a bevel stage. Those with parallel axes are the method's own."""

from collections.abc import Iterator

from graphplan._language.catalogue import say
from graphplan._mechanics.gear_trains import coded
from graphplan._methods.gear_trains.marking import misread_speeds
from graphplan._topics.kinematics.planetary_train.model import Bevel
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record


def bevel_slips(bevel: Bevel, record: Record) -> Iterator[Slip]:
    yield from misread_speeds(record)
    whole = f"omega_{coded(bevel.planet)}"
    carried = record.number(f"omega_{coded(bevel.carrier)}")
    spin = record.number(f"omega_{coded(bevel.planet, bevel.carrier)}")
    yield Slip(say("planetary.bevel.added"), whole, {whole: abs(carried) + abs(spin)})

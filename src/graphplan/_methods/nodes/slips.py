"""The mistakes that students usually make with a force at a point."""

import math
from collections.abc import Iterator

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record


def slips_of_force(record: Record, name: str, symbol: Markup, *, is_load: bool) -> Iterator[Slip]:
    """Its size is the step `name`, and in a plane its direction is the step `name.way`."""
    step = f"{name}.way"
    way = record.get(step, 0j)
    mirrored = complex(math.copysign(way.imag, way.real), math.copysign(way.real, way.imag))
    if way.real and way.imag and abs(mirrored - way) > 0.01:
        yield Slip(say("statics.slip.angle", force=symbol), step, {step: mirrored})
    if is_load:
        yield Slip(say("statics.slip.reversed", force=symbol), name, {name: -record[name]})
        yield Slip(say("statics.slip.omitted", force=symbol), name, {name: 0})

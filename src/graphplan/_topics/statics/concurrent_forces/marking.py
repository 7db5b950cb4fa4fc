"""The mistakes that students usually make with forces at a point."""

from collections.abc import Iterator

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._methods.nodes.slips import slips_of_force
from graphplan._topics.statics.concurrent_forces.model import System
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record


def slips(system: System, record: Record) -> Iterator[Slip]:
    for force in system.forces:
        step = f"{force.name}.way"
        symbol = Markup(force.symbol)
        if force.way:
            yield from slips_of_force(record, force.name, symbol, is_load=bool(force.size))
        if force.kind in ("surface", "roller") and step in record:
            yield Slip(say("concurrent.slip.along", force=symbol), step, {step: 1j * record[step]})
        if force.kind == "resultant":
            yield Slip(say("concurrent.slip.added"), "R", {"R": sum(one.size or 0.0 for one in system.forces)})
            opposite = {f"R{axis}": -record[f"R{axis}"] for axis in system.axes}
            yield Slip(say("concurrent.slip.balancing"), "Rx", opposite)

"""The mistakes that students usually make."""

from collections.abc import Iterator

from graphplan._language.catalogue import say
from graphplan._topics.strength.fatigue.model import Shaft
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record


def slips(shaft: Shaft, record: Record) -> Iterator[Slip]:
    if "Wp" in record:
        yield Slip(say("fatigue.slip.modulus"), "Wp", {"Wp": record["Wp"] / 2})
        yield Slip(say("fatigue.slip.halved"), "tau_max", {"tau_max": record["tau_max"] / 2})
    for cycle in shaft.cycles:
        amplitude = f"{cycle.name}_a"
        mean = f"{cycle.name}_m"
        yield Slip(say("fatigue.slip.exchanged"), mean, {amplitude: record[mean], mean: record[amplitude]})
        yield Slip(say("fatigue.slip.range"), amplitude, {amplitude: 2 * record[amplitude]})

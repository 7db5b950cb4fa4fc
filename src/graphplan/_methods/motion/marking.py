"""What the hand checks of these kinds share."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._methods.motion.instants import Instant
from graphplan._worksheet.mark_scheme import MarkScheme, Slip


def slip(moment: Instant, key: str, base: str, value: float) -> Slip:
    """The result `base` comes out as `value`."""
    return Slip(say(f"motion.slip.{key}"), moment.name(base), {moment.name(base): value})


def swapped_terms(moment: Instant, tangential: str, normal: str, whole: str) -> Iterator[Slip]:
    along = abs(moment[tangential].value)
    across = moment[normal].value
    yield slip(moment, "added", whole, along + across)
    changes = {moment.name(tangential): across, moment.name(normal): along}
    yield Slip(say("motion.slip.exchanged"), moment.name(tangential), changes)


def sizes_allowed(prefixes: Iterable[str], scheme: MarkScheme) -> MarkScheme:
    """Students give these as sizes and show the direction by an arrow, so a sign counts only where they write one."""
    values = {
        name: replace(item, sign="optional") if name.startswith(tuple(prefixes)) and item.sign == "always" else item
        for name, item in scheme.values.items()
    }
    return replace(scheme, values=values)

"""What the keys of the kinds with laws of time have in common."""

from graphplan._files import units
from graphplan._files.declared import Key, ListOf, Row, Signed, Size, Text, Word

MOST_TIMES = 4
TIME = Size(units.TIME, or_zero=True)
POINT = Row((Signed(units.LENGTH), Signed(units.LENGTH)))
SENSE = Word(("ccw", "cw"))


def law(example: str) -> Text:
    return Text(example, "a [law](laws-of-motion.md)")


def time_key(about: str = "") -> Key:
    return Key("time", ListOf(TIME, or_one=True), f"up to {MOST_TIMES} instants{about}", needed=True, example='"1 s"')

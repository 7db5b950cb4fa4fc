"""The keys of `kind = "truss"`."""

from graphplan._files import units
from graphplan._files.declared import Count, Either, Key, Keys, ListOf, Named, Row, Size, Text, Word
from graphplan._mechanics.loads_reading import CLAMP_TYPES, ELASTIC_KEYS, ELASTIC_TYPES, MASS_KEYS, PLANE_DIRECTION, XY

MOST_BARS = 64

_JOINT = Text("A", "a joint")
_BAR = Either(Text("AB", "two joints"), Row((_JOINT, _JOINT)))
_ALONG_BARS = dict.fromkeys(("q", "from", "to", "moment", "weight", "own_weight"), "truss.at_joints")
_TYPE = Word(("pin", "roller", "rod"), elsewhere=CLAMP_TYPES | ELASTIC_TYPES | {"ball": "truss.in_space"})
_SUPPORT = Keys(
    Key("type", _TYPE, 'may stand alone: `A = "pin"`', needed=True),
    Key(
        "direction", PLANE_DIRECTION, "of a roller's reaction, by default up; or the way that a rod runs from the truss"
    ),
    Key("slope", PLANE_DIRECTION, "of a roller's track, in place of `direction`", example="30"),
    Key("at", _JOINT, "its joint, if that is not its name"),
    elsewhere=ELASTIC_KEYS | {"friction": "statics.only_forces"},
)
_LOAD = Keys(
    Key("at", ListOf(_JOINT, or_one=True), "the joints that are loaded alike", needed=True, example='"C"'),
    Key("force", Size(units.FORCE, or_zero=True), "0 is no load", needed=True),
    Key("direction", PLANE_DIRECTION, "a pair is a run and a rise", needed=True),
    Key("name", Text("P"), "its symbol"),
    elsewhere=_ALONG_BARS | MASS_KEYS,
)
KEYS = Keys(
    Key("joints", Named(XY), "a name is a capital with optional digits, a number or a Roman numeral", needed=True),
    Key(
        "bars",
        ListOf(_BAR, or_one=True),
        '`"AB"`, `"1-2"` or `["A", "B"]`, numbered from 1 in this order. '
        "Where joints have numbers, the drawings name a bar by its joints",
        needed=True,
    ),
    Key("supports", Named(Either(_TYPE, _SUPPORT)), "each by the name of its joint", needed=True),
    Key("loads", ListOf(_LOAD, or_one=True), "forces at the joints", needed=True),
    Key(
        "sections",
        ListOf(Either(Count(1, MOST_BARS), _BAR), or_one=True),
        "bars to find by Ritter's method too, by number or by joints",
        default=[],
    ),
    elsewhere=ELASTIC_KEYS | _ALONG_BARS,
)

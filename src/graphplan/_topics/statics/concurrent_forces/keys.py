"""The keys of `kind = "concurrent-forces"`."""

from graphplan._files import units
from graphplan._files.declared import Either, Flag, Key, Keys, ListOf, Named, Signed, Size, Text, Word
from graphplan._mechanics.loads_reading import (
    CLAMP_TYPES,
    ELASTIC_KEYS,
    ELASTIC_TYPES,
    MASS_KEYS,
    PLANE_DIRECTION,
    XY,
    XYZ,
)

_POINT = Text("A", "a point")
_ANGLES = Keys(
    Key("azimuth", Signed(units.ANGLE), "in space, from x toward y", default=0),
    Key("elevation", Signed(units.ANGLE), "in space, above the plane xy", default=0),
)
_DIRECTION = Either(PLANE_DIRECTION, XYZ, Text("-y", "an axis"), _ANGLES)
_NEEDS_MOMENTS = dict.fromkeys(
    ("moment", "q", "from", "friction", "rolling", "seek", "diagrams"), "statics.only_forces"
)
_LOAD = Keys(
    Key(
        "force",
        Either(Size(units.FORCE, or_zero=True), Word(("unknown",))),
        "an `unknown` one is found, and with no direction so is that. A force of 0 is left out",
        needed=True,
    ),
    Key("direction", _DIRECTION, "see [Directions](#directions)", needed=True),
    Key("toward", _POINT, "in place of `direction`"),
    Key("at", _POINT, "where it acts, unless there is one node"),
    Key("name", Text("P"), "its symbol"),
    Key("pulley", Flag(), "draws it as a weight on a rope over a pulley", default=False),
    elsewhere=_NEEDS_MOMENTS | MASS_KEYS,
)
_TYPE = Word(("rope", "rod", "surface", "corner", "roller", "pin"), elsewhere=CLAMP_TYPES | ELASTIC_TYPES)
_SUPPORT = Keys(
    Key("type", _TYPE, 'may stand alone: `A = "pin"`', needed=True),
    Key("at", _POINT, "where it acts, unless its name says so"),
    Key("direction", _DIRECTION, "unless two points give its line"),
    Key("toward", _POINT, "in place of `direction`"),
    elsewhere=_NEEDS_MOMENTS | ELASTIC_KEYS,
)
KEYS = Keys(
    Key("loads", ListOf(_LOAD, or_one=True), "the forces that are applied", needed=True),
    Key("supports", Named(Either(_TYPE, _SUPPORT), "B"), "with none, the resultant is found", default={}),
    Key(
        "points", Named(Either(XY, XYZ)), "without them, directions alone serve and the scheme has no scale", default={}
    ),
    Key(
        "bodies",
        ListOf(Text("ADC", "a line through points"), or_one=True),
        'such as `["ADC", "CEB"]`. Two that share a point are hinged there. Without them, the forces act on nodes',
        default=[],
    ),
    elsewhere=_NEEDS_MOMENTS | ELASTIC_KEYS | dict.fromkeys(("joints", "bars"), "statics.to_truss"),
)

"""The keys of `kind = "compound-motion"`."""

from graphplan._files import units
from graphplan._files.declared import Bearing, Either, Key, Keys, ListOf, Size, Word
from graphplan._methods.motion.keys import POINT, SENSE, law, time_key

MOST_CORNERS = 24

_LENGTH = Size(units.LENGTH)
_DYNAMICS = dict.fromkeys(("mass", "forces", "friction"), "motion.elsewhere.relative_dynamics")
_CRANKS = Keys(
    Key("length", _LENGTH, "of each", needed=True),
    Key("angle", Bearing(), "the direction from which their φ counts", default="right"),
)
_DISC = Keys(
    Key("radius", _LENGTH, "of a disc", needed=True),
    Key("centre", POINT, "its centre", default=[0, 0]),
)
_BODY = Keys(
    Key("law", law("4t - t^2"), "φ(t) of the plate or its cranks; or its travel, if it slides", needed=True),
    Key("speed", law("4 - 2t"), "in place of that, ω(t) or its velocity. Not with `cranks`"),
    Key("direction", SENSE, "the way that an angle counts, seen from the tip of the axis", default="ccw"),
    Key("axis", Either(Word(("normal",)), Bearing()), "normal to the plate, or a direction in it", default="normal"),
    Key("slides", Bearing(), "in place of `axis`: the plate slides in this direction"),
    Key("cranks", _CRANKS, "in place of `axis`: the plate hangs on two parallel cranks"),
    Key(
        "outline",
        Either(ListOf(POINT), _DISC),
        f"up to {MOST_CORNERS} corners, or a disc. It is only drawn; if left out, it is a rectangle",
        example='[[0, 0], ["40 cm", 0], [0, "60 cm"]]',
    ),
    elsewhere={**_DYNAMICS, **dict.fromkeys(("rolls", "rolling", "links"), "motion.elsewhere.linkage")},
)
_PATH = Keys(
    Key("law", law("40 sin(pi t/3)"), "s = AM along the track", needed=True),
    Key("start", POINT, "the point A, where s = 0", default=[0, 0]),
    Key("centre", POINT, "the centre C of an arc; left out for a line"),
    Key(
        "direction",
        Either(SENSE, Bearing()),
        "the way that s grows: a sense on an arc, and a direction on a line",
        needed=True,
        example='"right"',
    ),
    elsewhere={**_DYNAMICS, **dict.fromkeys(("x", "y", "z", "radius"), "motion.elsewhere.track")},
)
KEYS = Keys(
    Key("body", _BODY, "the plate and its motion", needed=True),
    Key("path", _PATH, "the point's track on the plate", needed=True),
    time_key(),
    elsewhere=_DYNAMICS,
)

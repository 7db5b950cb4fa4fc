"""The keys of `kind = "point-motion"`."""

from graphplan._files import units
from graphplan._files.declared import Bearing, Either, Key, Keys, ListOf, Row, Signed, Size, Text
from graphplan._methods.motion.keys import TIME, law, time_key

MOST_FORCES = 8

_LENGTH = Signed(units.LENGTH)
_SPEED = Signed(units.SPEED)
_FORMULA = Text("-m g", "a formula")
_FORCE = Keys(
    Key("y", _FORMULA, "its part along y"),
    Key("x", _FORMULA, "its part along x"),
    Key("along", _FORMULA, "its part along the velocity; a resistance is negative"),
)
_START = Keys(
    Key("vx", _SPEED, "the velocity along x", default=0),
    Key("vy", _SPEED, "and along y", default=0),
    Key("speed", Size(units.SPEED, or_zero=True), "in place of those"),
    Key("direction", Bearing(), "of `speed`", default="right"),
    Key("x", _LENGTH, "the place along x", default=0),
    Key("y", _LENGTH, "and along y", default=0),
)
_UNTIL = Keys(
    Key("y", _LENGTH, "a height", example="0"),
    Key("x", _LENGTH, "a place along x"),
    Key("vx", _SPEED, "a velocity along x"),
    Key("vy", _SPEED, "a velocity along y"),
    Key("v", _SPEED, "a speed; with a sign, if the motion is along one axis"),
)
KEYS = Keys(
    Key("x", law("2t^2 + 4"), "x(t). A unit that ends only one of the laws holds for all", default=0),
    Key("y", law("3 cos(pi t/6)"), "y(t)", default=0),
    Key("z", law("2t"), "z(t), for a motion in space"),
    Key("arc", law("4t - t^2"), "in place of these, the arc σ(t) on a circle about the origin, clockwise from its top"),
    Key("radius", Size(units.LENGTH), "of that circle"),
    time_key("; may be left out if there is `until`"),
    Key(
        "interval",
        Row((TIME, TIME)),
        "the start and the end of the path and the graphs. The distance counts from its start, which under forces is 0",
        example='["0 s", "2 s"]',
    ),
    Key("mass", Size(units.MASS), "the point's mass"),
    Key(
        "forces",
        ListOf(Either(_FORCE, _FORMULA), or_one=True),
        f"in place of the laws, up to {MOST_FORCES} forces. A formula alone is the part `x`",
    ),
    Key("start", _START, "the state at t = 0", default={}),
    Key("until", _UNTIL, "one of its keys. The first time after 0 that this value is reached is the last instant"),
    elsewhere={
        **dict.fromkeys(("r", "phi", "theta", "φ"), "motion.elsewhere.polar"),
        **dict.fromkeys(("v", "vx", "vy", "speed", "velocity", "ax", "ay", "acceleration"), "motion.elsewhere.rates"),
        **dict.fromkeys(("friction", "slope", "incline", "surface", "constraint"), "motion.elsewhere.constraint"),
        **dict.fromkeys(("body", "path"), "motion.elsewhere.compound"),
        **dict.fromkeys(("joints", "wheels"), "motion.elsewhere.train"),
    },
)

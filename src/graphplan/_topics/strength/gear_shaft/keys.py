"""The keys of `kind = "gear-shaft"`."""

from graphplan._files import units
from graphplan._files.declared import Bearing, Count, Either, Key, Keys, ListOf, Named, Number, Signed, Size, Text, Word
from graphplan._files.rounding import ROUNDING

_AT = Key("at", Size(units.LENGTH, or_zero=True), "from the left end", needed=True)
_ANGLE = Signed(units.ANGLE)
_UNKNOWN = Word(("unknown",))
_SUPPORT = Keys(
    _AT,
    Key("type", Word(("bearing", "fixed")), "a fixed end stands alone", default="bearing"),
)
_LOAD = Keys(
    _AT,
    Key("name", Text("C", "a letter"), "of its section"),
    Key("force", Size(units.FORCE), "square to the shaft", needed=True),
    Key(
        "direction",
        Either(Bearing(), Word(("cw", "ccw"))),
        "of a force; or the sense of a torque, or of a bending couple as its plane is drawn",
        needed=True,
    ),
    Key("moment", Size(units.MOMENT), "a bending couple"),
    Key("plane", Word(("vertical", "horizontal")), "of that couple"),
    Key(
        "torque",
        Either(Size(units.MOMENT), _UNKNOWN),
        "alone, or on a wheel. In bearings one may be unknown: it balances the others",
    ),
    Key("power", Either(Size(units.POWER), _UNKNOWN), "in place of `torque`"),
    Key(
        "type",
        Word(("gear", "pulley", "sprocket"), elsewhere={"worm": "gear_shaft.worm", "coupling": "gear_shaft.coupling"}),
        "makes it a wheel, with `diameter`, `angle`, and its `torque` or `power`",
    ),
    Key("diameter", Size(units.LENGTH), "of a wheel"),
    Key("angle", Bearing(), "the way to a gear's mesh, or the way that a belt or a chain pulls"),
    Key("weight", Size(units.FORCE, or_zero=True), "of a wheel", default=0),
    Key("pressure_angle", _ANGLE, "of a gear, up to 45°", default=20),
    Key("helix_angle", _ANGLE, "of a helical gear, up to 88°", default=0),
    Key("cone_angle", _ANGLE, "of a bevel gear, up to 89°", default=0),
    Key("thrust", Word(("left", "right")), "with either of those: which way the axial force acts along the shaft"),
    Key("tension_ratio", Number(1.01, 100), "k of a pulley: the belt's tight side over its slack one", default=2),
    Key("load_factor", Number(1, 10), "k of a sprocket: the chain's pull over the tangential force", default=1),
    elsewhere={"q": "gear_shaft.line_load"},
)
_MATERIAL = Keys(
    Key("allowable_stress", Size(units.STRESS), "[σ]"),
    Key("yield_stress", Size(units.STRESS), "σ_T, in its place"),
)
KEYS = Keys(
    Key(
        "supports",
        Named(_SUPPORT),
        "two bearings, the first of which takes any axial force; or one fixed end",
        needed=True,
        example='{ A = { at = 0 }, B = { at = "400 mm" } }',
    ),
    Key("loads", ListOf(_LOAD, or_one=True), "up to 10 forces, bending couples, torques and wheels", needed=True),
    Key("speed", Size(units.ANGULAR_SPEED), "needed where a load gives a power"),
    Key("material", _MATERIAL, "with neither this nor `diameter`, the solution ends at the moments", default={}),
    Key("required_margin", Number(1, 100), "divides `yield_stress` to give the allowable stress"),
    Key("theory", Count(3, 4), "which theory of strength decides. Both are worked out", default=3),
    Key("diameter", Size(units.LENGTH), "to check a given shaft; if left out, it is found"),
    Key("bore_ratio", Number(0, 0.98), "inner diameter over outer", default=0),
    Key("moduli", Word(("exact", "approximate")), "`approximate` takes W = 0.1d³", default="exact"),
    Key("rounding", ROUNDING, "how the diameter is rounded up", default="Ra40"),
    elsewhere=dict.fromkeys(("segments", "diameters"), "gear_shaft.stepped"),
)

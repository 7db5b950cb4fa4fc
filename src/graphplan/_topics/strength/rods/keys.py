"""The keys of `kind = "rigid-bar-on-rods"`."""

from graphplan._files import units
from graphplan._files.declared import Bearing, Either, Key, Keys, ListOf, Named, Number, Row, Signed, Size, Text, Word

_STRESS = Size(units.STRESS)
_POINT = Row((Signed(units.LENGTH), Signed(units.LENGTH)))
_PLACE = Either(Signed(units.LENGTH), _POINT)
_NAME = Key("name", Text("C", "a letter"), "of its point")

_PIVOT = Keys(
    Key("at", _PLACE, "its place", needed=True),
    Key(
        "type",
        Word(("pin",), elsewhere=dict.fromkeys(("fixed", "roller"), "rods.not_a_pin")),
        "its kind",
        default="pin",
    ),
)
_ROD = Keys(
    Key("at", _PLACE, "where it is hinged to the body", needed=True),
    _NAME,
    Key("angle", Bearing(), "the way to its fixed end", needed=True, example='"up"'),
    Key("length", Size(units.LENGTH), "with `angle`", needed=True, example='"1.5 m"'),
    Key("to", _POINT, "its fixed end, in place of those two"),
    Key("area", Size(units.AREA), "the rods are then checked, and the allowed load is found", needed=True),
    Key("diameter", Size(units.LENGTH), "in place of `area`"),
    Key("area_ratio", Number(0.001, 1000), "its area as a multiple of A, which is sought. All rods have this, or none"),
    Key("material", Text("steel", "a name"), "one of `materials`"),
    Key("heating", Signed(units.TEMPERATURE), "its change of temperature", default=0),
    Key("misfit", Signed(units.LENGTH), "how much too long it was made; negative if too short", default=0),
    Key(
        "gap",
        Size(units.LENGTH, or_zero=True),
        "the play that the body takes up, whichever way it moves, before the rod works. "
        "For one rod, with the areas given",
        default=0,
    ),
)
_LOAD = Keys(
    Key("at", _PLACE, "the place of a force or a couple", needed=True),
    _NAME,
    Key("force", Size(units.FORCE), "its size", needed=True),
    Key("moment", Size(units.MOMENT), "a couple"),
    Key("q", Size(units.LINE_LOAD), "a uniform line load"),
    Key("from", _PLACE, "where that starts"),
    Key("to", _PLACE, "where it ends"),
    Key(
        "direction", Either(Bearing(), Word(("cw", "ccw"))), "of the force or the line load; of the couple", needed=True
    ),
)
_MATERIAL = Keys(
    Key("E", _STRESS, "the modulus of elasticity", needed=True, example='"200 GPa"'),
    Key("expansion", Size(units.EXPANSION, or_zero=True), "α, needed for `heating`"),
    Key("allowable_stress", _STRESS, "[σ]", needed=True),
    Key("allowable_tension", _STRESS, "in its place, with the next"),
    Key("allowable_compression", _STRESS, "where it differs from that in tension"),
    Key("yield_stress", _STRESS, "σ_T, for the limit load"),
)
KEYS = Keys(
    Key("supports", Named(_PIVOT), "one pivot; or leave it out", default={}),
    Key("rods", ListOf(_ROD, or_one=True), "up to 6, numbered from 1", needed=True),
    Key("loads", ListOf(_LOAD, or_one=True), "up to 8", default=[]),
    Key("material", _MATERIAL, "of all the rods", needed=True),
    Key("materials", Named(_MATERIAL, example="steel"), "in its place, where they differ"),
    Key("required_margin", Number(1, 100), "divides the limit load, and the yield stress where no [σ] is given"),
    Key("rounding", Either(Word(("none",)), Size(units.AREA)), "the step of an area that is sought", default="none"),
    Key(
        "outline",
        ListOf(_PLACE),
        "the places that the body runs through, which is only drawn. One that ends where it starts is a plate",
        default=[],
    ),
    elsewhere=dict.fromkeys(("section", "ei", "hinges"), "rods.not_rigid"),
)

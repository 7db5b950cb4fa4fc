"""The keys of `kind = "column"`."""

from graphplan._files import units
from graphplan._files.declared import Count, Either, Flag, Key, Keys, ListOf, Number, Row, Size, Text, Word
from graphplan._files.rounding import ROUNDING
from graphplan._mechanics.profiles import TABLES
from graphplan._mechanics.sections import PARTS
from graphplan._topics.strength.column.model import END_FACTORS, GRADES

_LENGTH = Size(units.LENGTH)
_STRESS = Size(units.STRESS)
_SECOND_MOMENT = Size(units.SECOND_MOMENT)
_ENDS = Word(tuple(END_FACTORS), elsewhere=dict.fromkeys(("free-fixed", "guided-fixed"), "buckling.foot_first"))
_SHAPES = ("round", "ring", "square", "rectangle", "square tube", "rectangular tube", *TABLES)

_RESTRAINT = (
    Key("ends", _ENDS, "the foot, then the top. A guided top sways without turning", needed=True),
    Key(
        "braces",
        ListOf(_LENGTH, or_one=True),
        "heights of up to 5 supports between the ends. μ then comes from the buckled shape. `pinned-free` needs one",
        default=[],
    ),
    Key("mu", Number(0.05, 10), "your own μ, in place of that of `ends`"),
)
_ABOUT_ONE_AXIS = Keys(*_RESTRAINT)
_MATERIAL = Keys(
    Key("grade", Word(tuple(GRADES)), "fills in the table's figures", needed=True, example='"St3"'),
    Key("E", _STRESS, "200 GPa for the steels unless stated", example='"200 GPa"'),
    Key("allowable_stress", _STRESS, "[σ], for the method of φ", needed=True),
    Key("proportional_limit", _STRESS, "gives the slenderness from which Euler's formula holds"),
    Key("limit_slenderness", Number(10, 400), "that slenderness itself"),
    Key(
        "yasinsky",
        ListOf(_STRESS),
        "`[a, b]` or `[a, b, c]` of σ = a − bλ + cλ²",
        example='["310 MPa", "1.14 MPa"]',
    ),
    Key("yield_stress", _STRESS, "the critical stress of a short column. Without it, the curve is level below λ₀"),
    Key(
        "buckling_factors",
        ListOf(Row((Number(0, 1000), Number(0.001, 1)))),
        "pairs `[λ, φ]`, joined by straight lines",
        example="[[50, 0.89], [100, 0.6]]",
    ),
)
_PAIRING = (
    Key("count", Count(1, 2), "of rolled profiles. Two stand back to back along x", default=1),
    Key(
        "gap",
        Either(Size(units.LENGTH, or_zero=True), Word(("equal",))),
        "between the two. `equal` makes the column as stable about y as about x",
        default=0,
    ),
    Key("facing", Flag(), "turns their flanges inward", default=False),
)
_SECTION = Keys(
    Key("diameter", _LENGTH, "of a round section"),
    Key("inner_diameter", _LENGTH, "makes that a tube"),
    Key("side", _LENGTH, "of a square"),
    Key("width", _LENGTH, "of a rectangle, along x"),
    Key("height", _LENGTH, "of that rectangle"),
    Key("wall", _LENGTH, "makes any of those a tube"),
    Key("profile", Text("I-beam 20", "a name"), 'such as `"I-beam 20"`, `"channel 16a"` or `"angle 90x7"`'),
    *_PAIRING,
    Key("area", Size(units.AREA), "of a section that is known by its properties"),
    Key("I", _SECOND_MOMENT, "its second moment about both axes"),
    Key("I_x", _SECOND_MOMENT, "or that about x"),
    Key("I_y", _SECOND_MOMENT, "and that about y"),
    Key("parts", PARTS, "as for a [composite section](composite-section.md): four angles, or profiles with plates"),
)
_DESIGN = Keys(
    Key("shape", Word(_SHAPES), "of the section that is sought", needed=True),
    Key(
        "find",
        Text("a", "a name from `[given]`"),
        "in place of `shape`: every size in `section` is a multiple of it",
    ),
    Key("ratio", Number(0.01, 20), "a ring's inner diameter over its outer, or a rectangle's height over its width"),
    Key("wall", Number(0.005, 0.49), "of a square or a rectangular tube, over its width"),
    *_PAIRING,
    Key("first_factor", Number(0.01, 1), "the φ of the first trial", default=0.5),
    Key("tolerance", Number(0.001, 0.2), "how far the stress may be from the allowable one", default=0.05),
    Key("rounding", ROUNDING, "how the size is rounded up", default="mm"),
)
KEYS = Keys(
    Key("length", _LENGTH, "of the column", needed=True, example='"3 m"'),
    Key("force", Size(units.FORCE), "if left out, only the critical and the allowed force are found"),
    *_RESTRAINT,
    Key("about_x", _ABOUT_ONE_AXIS, "how it is held for bending about the section's axis x alone"),
    Key("about_y", _ABOUT_ONE_AXIS, "the same about y"),
    Key("required_margin", Number(1, 100), "of the critical force over the force"),
    Key("material", _MATERIAL, "any other key overrides its part of `grade`", needed=True),
    Key("section", _SECTION, "the section to check", needed=True),
    Key("design", _DESIGN, "how to choose the section"),
    elsewhere=dict.fromkeys(("eccentricity", "moment", "loads", "segments"), "buckling.not_central"),
)

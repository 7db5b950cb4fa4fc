"""The keys of `kind = "fatigue"`."""

from graphplan._files import units
from graphplan._files.declared import Either, Key, Keys, ListOf, Number, Row, Signed, Size, Word
from graphplan._files.rounding import ROUNDING

_STRESS = Size(units.STRESS)
_SIZE_FACTOR = Either(Number(0.1, 1), ListOf(Row((Size(units.LENGTH), Number(0.1, 1)))))
_CYCLE = Keys(
    Key("moment", Size(units.MOMENT), "the greatest of the cycle", needed=True),
    Key("force", Size(units.FORCE), "the same, in `axial`"),
    Key("stress", _STRESS, "in place of those, in every cycle. There is then no `diameter`, and nothing is resized"),
    Key("ratio", Number(-1, 1), "R, the least over the greatest", needed=True, example="-1"),
    Key("least_moment", Signed(units.MOMENT), "in place of `ratio`"),
    Key("least_force", Signed(units.FORCE), "in place of `ratio`"),
    Key("least_stress", Signed(units.STRESS), "in place of `ratio`"),
    Key("concentration", Number(1, 20), "K", default=1),
    Key("sensitivity", Number(0, 1), "ψ", default=0),
    Key("size_factor", _SIZE_FACTOR, "its own ε, where ε_σ and ε_τ differ"),
)
_MATERIAL = Keys(
    Key("endurance_limit", _STRESS, "σ₋₁, for bending or axial load", needed=True),
    Key("shear_endurance_limit", _STRESS, "τ₋₁, for torsion"),
    Key("yield_stress", _STRESS, "σ_T"),
    Key("shear_yield_stress", _STRESS, "τ_T"),
    elsewhere=dict.fromkeys(("ultimate_strength", "ultimate_stress", "grade"), "fatigue.by_strength"),
)
KEYS = Keys(
    Key("bending", _CYCLE, "a cycle of bending"),
    Key("axial", _CYCLE, "a cycle of tension, in place of `bending`"),
    Key("torsion", _CYCLE, "a cycle of torsion, alone or with one of those"),
    Key("material", _MATERIAL, "its limits", needed=True),
    Key(
        "diameter",
        Size(units.LENGTH),
        "if left out, it comes from `yield_stress` over `required_margin` by the third theory. "
        "`axial` with `torsion` needs it",
    ),
    Key(
        "size_factor",
        _SIZE_FACTOR,
        "ε: a number, or pairs of diameter and factor, joined by straight lines and level beyond the ends",
        default=1,
    ),
    Key("surface_factor", Number(0.1, 3), "β", default=1),
    Key("required_margin", Number(1, 100), "if left out, the margins are found and not judged"),
    Key("moduli", Word(("exact", "approximate")), "`approximate` takes W = 0.1d³ and Wp = 0.2d³", default="exact"),
    Key("rounding", ROUNDING, "how a diameter is rounded up", default="Ra20"),
    elsewhere={
        **dict.fromkeys(("cycles", "life"), "fatigue.finite_life"),
        **dict.fromkeys(("section", "inner_diameter", "bore_ratio"), "fatigue.other_section"),
    },
)

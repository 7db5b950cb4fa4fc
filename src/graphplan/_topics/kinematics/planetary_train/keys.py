"""The keys of `kind = "planetary-train"`."""

from graphplan._files import units
from graphplan._files.declared import Count, Flag, Key, Keys, ListOf, Named, Signed, Size, Text

_LENGTH = Size(units.LENGTH)
_NAME = Text("1", "a name")
_NAMES = ListOf(_NAME, or_one=True)
_WHEEL = Keys(
    Key(
        "teeth",
        Count(5, 2000),
        "its size. In a planetary stage one size may be left out, and follows from coaxiality",
        needed=True,
        example="20",
    ),
    Key("radius", _LENGTH, "in place of `teeth`"),
    Key("diameter", _LENGTH, "in place of `teeth`"),
    Key("module", _LENGTH, "for it and the wheels that it meshes with", example='"2 mm"'),
    Key("internal", Flag(), "`true` for a ring", default=False),
    Key("meshes", _NAMES, "the wheels that it meshes with", default=[], example="1"),
    Key("joined", _NAMES, "the wheels or carriers that it turns with as one link", default=[], example="2"),
    Key("carrier", Text("H", "a name"), "makes it, and what is joined to it, a planet on the carrier of this name"),
    elsewhere={
        **dict.fromkeys(("shift", "profile_shift", "x"), "planetary.no_shift"),
        **dict.fromkeys(("belt", "chain", "rack", "rope"), "planetary.no_belt"),
    },
)
KEYS = Keys(
    Key("wheels", Named(_WHEEL, "1"), "by name, from left to right. List one of several like planets", needed=True),
    Key(
        "speeds",
        Named(Signed(units.ANGULAR_SPEED), "1"),
        "of as many wheels or carriers as the train has degrees of freedom",
        needed=True,
    ),
    Key("fixed", _NAMES, "wheels and carriers that stand still", default=[], example="[3]"),
    Key("output", _NAME, "the driven end of the ratio `i`", example='"H"'),
    Key("input", _NAME, "its driving end; if left out, the first of `speeds`"),
    Key("module", _LENGTH, "of wheels that are given by teeth", default="1 mm", example='"2 mm"'),
    Key("bevel", Flag(), "`true` for [a stage of bevel wheels](#bevel-wheels)", default=False),
    elsewhere=dict.fromkeys(("ratio", "planets"), "planetary.no_choice"),
)

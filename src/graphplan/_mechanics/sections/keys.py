"""The keys of a figure's parts. A kind takes `PARTS` or `WIRES` as the shape of a key of its own."""

from graphplan._files import units
from graphplan._files.declared import Bearing, Either, Flag, Key, Keys, ListOf, Row, Signed, Size, Text, Word

_LENGTH = Size(units.LENGTH)
_ANGLE = Signed(units.ANGLE)
_POINT = Row((Signed(units.LENGTH), Signed(units.LENGTH)))
_PLATES = ("rectangle", "triangle", "polygon", "circle", "semicircle", "sector", "segment", "ellipse")
_OTHER_SHAPES = {
    **dict.fromkeys(("ring", "tube", "pipe", "annulus"), "sections.ring"),
    **dict.fromkeys(("square", "trapezoid", "trapezium", "parallelogram", "hexagon"), "sections.by_corners"),
    **dict.fromkeys(("cone", "cylinder", "sphere", "hemisphere", "cube", "prism", "pyramid"), "sections.solid"),
    **dict.fromkeys(("line", "arc"), "sections.wire_in_plate"),
}
_MATERIALS = dict.fromkeys(("density", "weight", "mass", "material", "e"), "sections.one_material")

_ROUND = (
    Key("radius", _LENGTH, "of a round shape"),
    Key("diameter", _LENGTH, "in place of `radius`"),
    Key("from", _ANGLE, "where a piece of a circle starts"),
    Key("to", _ANGLE, "where it ends, counter-clockwise"),
)
_PLACING = (
    Key("mirror", Flag(), "changes left for right", default=False),
    Key("turn", _ANGLE, "then turns it counter-clockwise", default=0),
    Key(
        "at",
        Either(_POINT, Text("top of 1", "a point of an earlier part")),
        'then puts its own point there, or puts it against that part, as in `"top of 1"`',
        default=[0, 0],
    ),
    Key("anchor", Text("bottom left", "one of its points"), "which of its points goes to `at`"),
    Key("shift", _POINT, "then moves it on from there", default=[0, 0]),
)
_PLATE = Keys(
    Key("shape", Word(_PLATES, elsewhere=_OTHER_SHAPES), "what it is", needed=True),
    Key(
        "profile",
        Text("channel 20", "a name"),
        "a [rolled profile](composite-section.md#rolled-profiles) in place of `shape`. Its own point is its centroid",
    ),
    Key("width", _LENGTH, "of a rectangle or an ellipse; a triangle's leg to the right", needed=True),
    Key("height", _LENGTH, "the same; a triangle's leg upward", needed=True, example='"10 mm"'),
    Key(
        "points",
        ListOf(_POINT),
        "in place of those: a rectangle's opposite corners, or all corners of a triangle or a polygon in order",
        example='[[0, 0], ["80 mm", 0], [0, "40 mm"]]',
    ),
    *_ROUND,
    Key("direction", Bearing(), "in which a semicircle bulges", default="up"),
    Key("cut", Flag(), "makes it a cut-out", default=False),
    *_PLACING,
    elsewhere=_MATERIALS,
)
_WIRE = Keys(
    Key("shape", Word(("line", "arc", "circle")), "what it is", needed=True),
    Key(
        "points",
        ListOf(_POINT),
        "of a line. Each straight piece between them is a part with its own number",
        needed=True,
        example='[[0, 0], ["80 mm", 0]]',
    ),
    *_ROUND,
    *_PLACING,
    elsewhere=_MATERIALS,
)
PARTS = ListOf(_PLATE, or_one=True)
WIRES = ListOf(_WIRE, or_one=True)

"""The keys of `kind = "conveyor-drive"`. A reducer has them too."""

from graphplan._files import units
from graphplan._files.declared import Count, Either, Flag, Key, Keys, ListOf, Number, Size, Text, Word
from graphplan._mechanics.standards.parts import MOTOR_CATALOGUES
from graphplan._topics.drives.conveyor_drive.model import SHAFTS, USUAL
from graphplan._topics.drives.planetary_teeth.keys import REQUIREMENTS

_LENGTH = Size(units.LENGTH)
_TURNS = Size(units.ANGULAR_SPEED)
_RATIO = Number(0.1, 10_000)
_DEMAND = Keys(
    Key("power", Size(units.POWER), "the load on the driven shaft", needed=True),
    Key("force", Size(units.FORCE), "in place of `power`"),
    Key("torque", Size(units.MOMENT), "in place of `power`"),
    Key("speed", Either(_TURNS, Size(units.SPEED)), "of the driven shaft, or of the belt or chain", needed=True),
    Key("diameter", _LENGTH, "of the drum; needed with a force, or with the speed of a belt", example='"400 mm"'),
    Key("radius", _LENGTH, "of the drum or crank, in place of `diameter`"),
    Key("teeth", Count(3, 200), "of a sprocket, in place of `diameter`", example="9"),
    Key("pitch", _LENGTH, "of that sprocket's chain"),
    Key("machine", Word(("drum", "sprockets", "crank", "other")), "what is drawn; if left out, what the sizes suggest"),
    Key(
        "linkage",
        Text("six-bar.toml", "a file"),
        "in place of all these, a [linkage](linkages.md) with loads, whose crank is driven",
    ),
    Key(
        "over",
        Word(("position", "mean", "peak")),
        "`position` takes the force from that file's Zhukovsky lever; the others take the power over a turn",
        default="position",
    ),
)
_TYPE = Word(
    tuple(USUAL),
    elsewhere=dict.fromkeys(("friction", "variator", "harmonic", "wave", "hypoid", "screw", "rack"), "drive.no_stage"),
)
STAGE = Keys(
    Key("type", _TYPE, "what it is", needed=True, example='"spur"'),
    Key("efficiency", Number(0.1, 1), "if left out, the usual one of its type", example="0.97"),
    Key("ratio", _RATIO, "if that is settled", example="4"),
    Key("estimate", _RATIO, "or else a rough one, which guides the choice of the motor and the split", example="4"),
    Key("standard", Flag(), "`true` to round its ratio to a standard one, `false` to leave it exact"),
    Key(
        "open",
        Flag(),
        "`true` for spur, helical or bevel gears with no housing: their efficiency is 0.95",
        default=False,
    ),
    *REQUIREMENTS.keys,
)
MOTOR = Keys(
    Key("name", Text("M90L4"), "its type", needed=True),
    Key("power", Size(units.POWER), "rated", needed=True),
    Key("speed", _TURNS, "rated", needed=True, example='"1420 rpm"'),
    Key(
        "synchronous_speed",
        _TURNS,
        "if left out, the next above `speed` at 50 Hz, or at 60 Hz where only that fits",
        example='"1500 rpm"',
    ),
    Key("slip", Number(0.003, 0.3), "with `synchronous_speed`, in place of `speed`", example='"5 %"'),
)
_CHOICE = Keys(
    Key(
        "catalogue",
        Either(Word(MOTOR_CATALOGUES), Text("motors.csv", "a CSV or XLSX file"), ListOf(MOTOR, or_one=True)),
        "the [motors](conveyor-drive.md#motors) to choose from",
        default="4A",
    ),
    Key("synchronous_speed", _TURNS, "narrows the choice to one speed", example='"1500 rpm"'),
    Key("name", Text("4A160S4"), "or to one motor"),
    Key(
        "overload",
        Number(0, 0.3),
        "by how much the required power may exceed the rated one",
        default=0,
        example='"5 %"',
    ),
    Key("design_power", Word(("required", "rated")), "which power the shafts carry", default="required"),
    Key("neglect_slip", Flag(), "`true` to work with the synchronous speed", default=False),
)
KEYS = Keys(
    Key("demand", _DEMAND, "what the driven machine needs", needed=True),
    Key(
        "stages",
        ListOf(Either(_TYPE, STAGE), or_one=True),
        f"up to {len(SHAFTS)}, from the motor on. `scheme` and the keys after it are [planetary](planetary-teeth.md)",
        needed=True,
        example='["coupling", "spur", "chain"]',
    ),
    Key("motor", _CHOICE, "how it is chosen", default={}),
    Key("bearing_efficiency", Number(0.8, 1), "of the pair of bearings after each stage", default=0.99),
    Key(
        "speed_tolerance",
        Number(0, 0.5),
        "by how much the driven shaft may miss its speed when no stage takes the rest",
        default="4 %",
    ),
    elsewhere=dict.fromkeys(("pinion", "wheel", "gears", "input_shaft", "output_shaft", "life"), "drive.no_design"),
)

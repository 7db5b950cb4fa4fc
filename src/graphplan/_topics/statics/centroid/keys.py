"""The keys of `kind = "centroid"`."""

from graphplan._files.declared import Key, Keys
from graphplan._mechanics.sections import PARTS, WIRES

KEYS = Keys(
    Key("parts", PARTS, "the parts of a plate, numbered from 1 as they are listed", needed=True),
    Key("wires", WIRES, "in place of `parts`: the pieces of a wire figure, or the bars of a truss"),
)

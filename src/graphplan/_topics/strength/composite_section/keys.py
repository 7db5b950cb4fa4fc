"""The keys of `kind = "composite-section"`."""

from graphplan._files.declared import Key, Keys
from graphplan._mechanics.sections import PARTS

KEYS = Keys(Key("parts", PARTS, "plates, cut-outs and rolled profiles, numbered from 1 as listed", needed=True))

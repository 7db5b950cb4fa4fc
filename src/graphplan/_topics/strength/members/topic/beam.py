"""`kind = "beam"`: bending in one plane."""

from functools import partial

from graphplan._topics.strength.members.keys import BEAM_KEYS
from graphplan._topics.strength.members.reading import read
from graphplan._topics.strength.members.topic import solve
from graphplan._topics.topic import Topic

TOPIC = Topic(BEAM_KEYS, partial(read, "beam"), solve)

"""`kind = "shaft"`: torsion."""

from functools import partial

from graphplan._topics.strength.members.keys import SHAFT_KEYS
from graphplan._topics.strength.members.reading import read
from graphplan._topics.strength.members.topic import solve
from graphplan._topics.topic import Topic

TOPIC = Topic(SHAFT_KEYS, partial(read, "shaft"), solve)

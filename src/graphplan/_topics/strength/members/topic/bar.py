"""`kind = "bar"`: tension and compression."""

from functools import partial

from graphplan._topics.strength.members.keys import BAR_KEYS
from graphplan._topics.strength.members.reading import read
from graphplan._topics.strength.members.topic import solve
from graphplan._topics.topic import Topic

TOPIC = Topic(BAR_KEYS, partial(read, "bar"), solve)

"""What a term of a vector equation means, so that each route can find its size in its own way."""

from dataclasses import dataclass

from graphplan._topics.mechanisms.linkage.model import Joint


@dataclass(frozen=True)
class Relative:
    """The turning of a link's point about another of its points."""

    link: int
    point: str
    about: str


@dataclass(frozen=True)
class Sliding:
    joint: Joint


@dataclass(frozen=True)
class Coincident:
    """The point of a link that lies under a point of another link."""

    link: int
    point: str


Meaning = Relative | Sliding | Coincident

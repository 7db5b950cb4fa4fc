"""A velocity or acceleration plan as its points, terms and construction lines."""

from dataclasses import dataclass, field
from typing import Literal

from graphplan._language.markup import Markup, indexed, literal
from graphplan._topics.mechanisms.linkage.model import Guide, Linkage
from graphplan._topics.mechanisms.linkage.model.terms import Meaning
from graphplan._worksheet.moves import Line


@dataclass(frozen=True)
class Node:
    """A point of a plan. `name` is as in subscripts (B, or A3 for link 3's point under A); `place` is where it is."""

    name: str
    place: str = ""

    @property
    def key(self) -> str:
        return self.name.lower() or "pole"


POLE = Node("")


@dataclass(frozen=True)
class Term:
    """A vector of a plan. With a `result` name its size is reported, and checked by its `meaning`."""

    tail: Node
    tip: Node
    symbol: Markup
    role: Literal["absolute", "relative", "coriolis"]
    result: str = ""
    meaning: Meaning | None = None


@dataclass(frozen=True)
class Pair:
    """Two points of a turning link that give its rate; `across` is where the segment across the link starts."""

    about: Node
    point: Node
    across: Node


@dataclass(frozen=True)
class Normal:
    """The normal acceleration of `point` about another of the link: v²/l, or `by_rate` ω²·l."""

    link: int
    about: Node
    point: Node
    by_rate: bool = False


@dataclass(frozen=True)
class Coriolis:
    """`index` is that of the sliding velocity."""

    link: int
    index: str


@dataclass(frozen=True)
class Rolling:
    """The acceleration of a wheel's point of contact."""

    link: int


@dataclass
class Plan:
    """What to show of a plan whose points are the record's steps `figure.key`.

    `equations` are the vector equations behind each of the two lines that meet at a point. `laid_off` says what term
    ends at a point, `carriers` which link a point such as A₃ is on, and `contacts` are the wheels' points of contact.
    """

    figure: str
    letter: str
    unit: str
    pole_letter: str
    rate: str  # the name of a link's angular rate in results
    rate_letter: str
    rate_unit: str
    nodes: list[Node] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    rays: list[tuple[Line, Node]] = field(default_factory=list)
    pairs: dict[int, Pair] = field(default_factory=dict)
    bodies: dict[int, list[Node]] = field(default_factory=dict)
    special_points: list[tuple[Node, tuple[str, str]]] = field(default_factory=list)
    equations: dict[Node, tuple[list[str], list[str]]] = field(default_factory=dict)
    laid_off: dict[Node, Normal | Coriolis | Rolling] = field(default_factory=dict)
    carriers: dict[Node, int] = field(default_factory=dict)
    contacts: list[str] = field(default_factory=list)

    @property
    def scale(self) -> str:
        return f"mu_{self.letter}"

    def at(self, node: Node) -> str:
        return f"{self.figure}.{node.key}"

    def label(self, node: Node) -> Markup:
        return Markup(self.pole_letter.replace("pv", "p_{v}")) if node == POLE else indexed(node.key)

    def segment(self, tail: Node, tip: Node) -> str:
        """The step that measures a segment, named as on the drawing: `velocity.pb`."""
        return f"{self.figure}.{self.pole_letter if tail == POLE else tail.key}{tip.key}"


def shown(place: str) -> str:
    """A place's name on the drawing, where wheels' contacts and Assur's points have letters of their own."""
    return "S" if place.startswith("special_") else place.replace("contact_", "P")


def between(*places: str) -> Markup:
    return Markup("".join(indexed(shown(place)) for place in places))


def guide_caption(guide: Guide) -> Markup:
    return indexed(guide.name) if guide.name.isalnum() else literal(guide.name)


def way_of(line: Line) -> tuple[str, Markup]:
    """Whether a line is drawn "across" or "along" another, and the name of that other."""
    return "across" if line.caption.startswith("⊥") else "along", Markup(line.caption[1:])


def unbarred(vector: str) -> Markup:
    return Markup(vector.replace("~{", "", 1).replace("}", "", 1))


def turns_with(linkage: Linkage, plan: Plan, link: int) -> int:
    """The link with a pair of its own that slides hold parallel to this one."""
    reached = [link]
    for current in reached:
        if current in plan.pairs:
            return current
        slides = (joint for joint in linkage.joints if joint.kind == "slide" and current in (joint.first, joint.second))
        reached += [joint.other(current) for joint in slides if joint.other(current) not in reached]
    raise AssertionError(f"link {link} turns, yet no construction gives its rate")

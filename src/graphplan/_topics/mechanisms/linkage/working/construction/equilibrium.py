"""Forces on a drawing, their measured arms, and equations of moments with one unknown."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from graphplan._geometry import cross
from graphplan._language.catalogue import Message
from graphplan._language.markup import Markup, symbol
from graphplan._worksheet.moves import Arm, Balance, Direction, Line, Product
from graphplan._worksheet.record import Record

Symbol = Message | Markup


@dataclass(frozen=True)
class Force:
    """`name` is the step with its size, which is negative if it acts against `direction`. `at` is a point's step.

    One that is equal and opposite to a force found before has that force's step as its `opposite`.
    """

    name: str
    symbol: Symbol
    link: int
    at: str
    direction: Direction
    opposite: str = ""

    def vector(self, record: Record) -> complex:
        return self.direction.make(record) * record.number(self.name)


@dataclass(frozen=True)
class Couple:
    """`name` is the step with its moment, counter-clockwise positive."""

    name: str
    symbol: Symbol
    link: int
    opposite: str = ""


Action = Force | Couple


@dataclass(frozen=True)
class Lever:
    """A measured arm. One that is a length of the link itself goes by that name and needs no dimension."""

    name: str
    symbol: Markup
    about: str
    force: Force
    dimensioned: bool


@dataclass(frozen=True)
class Equation:
    """`heading` says which sum is zero. The unknown is the first term; a term with no lever is a couple."""

    heading: Markup
    terms: tuple[tuple[Action, Lever | None], ...]

    @property
    def unknown(self) -> Action:
        return self.terms[0][0]


@dataclass
class Moments:
    """The moment equations of one figure. Arms are in mm of it, so with a `scale` they meet couples in N·m."""

    record: Record
    figure: str
    scale: tuple[str, ...]
    least_arm: float
    levers: dict[tuple[str, str], Lever] = field(default_factory=dict)
    equations: list[Equation] = field(default_factory=list)

    def solve(self, unknown: Action, about: str, known: Sequence[Action], heading: Markup, arm_name: str = "") -> None:
        own = self._lever(about, unknown, arm_name) if isinstance(unknown, Force) else None
        terms = [
            (action, self._lever(about, action))
            for action in known
            if isinstance(action, Force) and self._turns(about, action)
        ]
        everything: list[tuple[Action, Lever | None]] = [
            *terms,
            *((one, None) for one in known if isinstance(one, Couple)),
        ]
        products = tuple(
            Product((action.name, *((lever.name, *self.scale) if lever else ()))) for action, lever in everything
        )
        move = Balance(products, Product((own.name, *self.scale) if own else ()))
        self.record.add(unknown.name, move, unit="N" if own else "N*m")
        if everything:
            self.equations.append(Equation(heading, ((unknown, own), *everything)))
        elif own:
            del self.levers[about, unknown.name]

    def _turns(self, about: str, force: Force) -> bool:
        return abs(Arm(about, Line(force.at, force.direction)).make(self.record)) > self.least_arm

    def _lever(self, about: str, force: Force, own_name: str = "") -> Lever:
        """Forces along one line share one dimension."""
        if (about, force.name) not in self.levers:
            twin = next(
                (one for one in self.levers.values() if one.about == about and self._in_line(one.force, force)), None
            )
            number = 1 + sum(lever.dimensioned for lever in self.levers.values())
            name = f"{self.figure}.h{number}"
            if own_name or twin or name in self.record:
                name = f"{self.figure}.arm_{force.name.rpartition('.')[2]}_{len(self.record)}"
            self.record.add(name, Arm(about, Line(force.at, force.direction)), unit="mm")
            shown = Markup(own_name) or (twin.symbol if twin else symbol("h", number))
            self.levers[about, force.name] = Lever(name, shown, about, force, not (own_name or twin))
        return self.levers[about, force.name]

    def _in_line(self, one: Force, other: Force) -> bool:
        parallel = abs(cross(one.direction.make(self.record), other.direction.make(self.record))) < 1e-9
        return parallel and not self._turns(one.at, other)

"""Names, beside those of the record's steps, for the moments at which parts of a figure appear in a lecture."""

from graphplan._topics.mechanisms.linkage.model import Link
from graphplan._topics.mechanisms.linkage.working.construction.equilibrium import Action
from graphplan._topics.mechanisms.linkage.working.construction.plan import Plan
from graphplan._topics.mechanisms.linkage.working.construction.position import axis, spot
from graphplan._topics.mechanisms.linkage.working.construction.reactions import GroupForces


def beside(plan: Plan) -> str:
    """The drawing of the mechanism that stands beside a plan."""
    return f"beside-{plan.figure}"


def body(link: Link) -> tuple[str, ...]:
    """The steps that a link waits for."""
    return (*map(spot, link.body_points), axis(link.number))


def ray(meet: str, index: int) -> str:
    """One of the two lines that meet at a step's point."""
    return f"{meet}:line_{index % 2 + 1}"


def segment(tail: str, tip: str) -> str:
    return f"{tail}:{tip}"


def applied(action: Action) -> str:
    return f"applied:{action.name}"


def side(forces: GroupForces, index: int) -> str:
    return f"{forces.figure}:side_{index}"


def by_centres(name: str) -> str:
    """A centre such as `P2`, or a result such as `v_B`."""
    return f"centres:{name}"

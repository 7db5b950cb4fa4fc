"""Assur's special point of a group of class III, which its plans and its force analysis share."""

from graphplan._geometry import cross
from graphplan._topics.mechanisms.linkage.model import Group
from graphplan._topics.mechanisms.linkage.working.construction.position import spot
from graphplan._worksheet.moves import Given, Line, Meet
from graphplan._worksheet.record import Record


def special_point(record: Record, group: Group, legs: list[Line]) -> str:
    """Marks on the mechanism the crossing of two legs' lines that is nearest the base, and which leg is left over."""
    name = f"special_{group.base}"
    if spot(name) not in record:
        middle = sum(record[leg.through] for leg in legs) / 3
        meets = {last: Meet(*(leg for index, leg in enumerate(legs) if index != last)) for last in range(3)}

        def remoteness(last: int) -> float:
            sine = cross(meets[last].first.direction.make(record), meets[last].second.direction.make(record))
            return abs(meets[last].make(record) - middle) if abs(sine) > 1e-9 else float("inf")

        last = min(meets, key=remoteness)
        record.add(spot(name), meets[last])
        record.add(spot(f"{name}_leg"), Given(last))
    return name

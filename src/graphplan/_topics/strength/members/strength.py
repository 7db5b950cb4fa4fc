"""What a solved member asks of its material: the stresses and deformations against their allowable values."""

import bisect
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from graphplan._drawing.piecewise import NOISE, Station
from graphplan._topics.strength.members.model import Material, Member
from graphplan._topics.strength.members.quantities import Solved
from graphplan._topics.strength.members.sections import Section

_FORCES = {"bar": "N", "shaft": "T", "beam": "M"}
CRITERIA = {"strength": ("sigma", "tau"), "stiffness": ("theta", "phi", "u", "w")}


@dataclass(frozen=True)
class Share:
    """An ordinate's part in a demand: `sign` times it, over the section's property `letter` if there is one."""

    diagram: str
    station: Station
    sign: int
    letter: str = ""
    divisor: float = 1.0


@dataclass(frozen=True)
class Demand:
    """The size of a stress or a deformation at one section. `limit` is 0 where none is set."""

    quantity: str
    shares: tuple[Share, ...]
    limit: float
    limit_name: str

    @property
    def station(self) -> Station:
        return self.shares[0].station

    @property
    def value(self) -> float:
        return sum(share.sign * share.station.value / share.divisor for share in self.shares)

    @property
    def use(self) -> float:
        return self.value / self.limit if self.limit else 0.0


def critical(solved: Solved, segments: Collection[int] | None = None) -> dict[str, Demand]:
    """The worst section for each quantity: the nearest to its limit, or where there is none, the largest."""
    groups: dict[str, list[Demand]] = {}
    for demand in _demands(solved):
        if segments is None or demand.station.index in segments:
            groups.setdefault(demand.quantity, []).append(demand)
    return {quantity: _worst(demands) for quantity, demands in groups.items()}


def by_limit(solved: Solved) -> list[Demand]:
    """The worst section of each material for each of its limits."""
    groups: dict[tuple[str, str, Material], list[Demand]] = {}
    for demand in _demands(solved):
        material = solved.member.segments[demand.station.index].material
        groups.setdefault((demand.quantity, demand.limit_name, material), []).append(demand)
    return [worst for worst in map(_worst, groups.values()) if worst.value > 0]


def governing(demands: dict[str, Demand], criterion: str) -> Demand | None:
    limited = [demands[name] for name in CRITERIA[criterion] if name in demands and demands[name].limit]
    return _worst(limited) if limited else None


def needed(solved: Solved) -> Demand | None:
    """The section whose force asks for the greatest area or section modulus; its `use` is that area or modulus.

    A beam that is also stretched, or whose section has two moduli, has no such single figure.
    """
    member = solved.member
    if any(segment.section.moduli for segment in member.segments):
        return None
    name = _FORCES[member.kind]
    demands = []
    for station in solved.diagrams[name].stations:
        material, sign = member.segments[station.index].material, _sign(station)
        senses = {"bar": [_stress_limit(material, sign)], "shaft": [(material.limits.get("tau", 0.0), "tau")]}
        limits = senses.get(member.kind) or [_stress_limit(material, 1), _stress_limit(material, -1)]
        demands += [Demand(name, (Share(name, station, sign),), *limit) for limit in limits if limit[0]]
    return _worst(demands) if demands and not (member.kind == "beam" and member.is_stretched) else None


def critical_section(solved: Solved) -> Demand | None:
    """Where strength is decided. With no sizes and no limits, a member of one section is worst at its largest force."""
    demands, member = critical(solved), solved.member
    known = governing(demands, "strength") or demands.get("sigma") or demands.get("tau") or needed(solved)
    if known or len({segment.section for segment in member.segments}) > 1:
        return known
    name = _FORCES[member.kind]
    return _worst([Demand(name, (Share(name, one, _sign(one)),), 0.0, "") for one in solved.diagrams[name].stations])


def _worst(demands: list[Demand]) -> Demand:
    limited = any(demand.limit for demand in demands)
    measures = [demand.use if limited else demand.value for demand in demands]
    least = max(measures) - NOISE * abs(max(measures))
    ties = [demand for demand, measure in zip(demands, measures, strict=True) if measure >= least]
    return max(ties, key=lambda demand: bool(demand.limit))


def _sign(station: Station) -> int:
    return -1 if station.value < 0 else 1


def _stress_limit(material: Material, sign: int) -> tuple[float, str]:
    name = "tension" if sign > 0 else "compression"
    return (material.limits[name], name) if name in material.limits else (material.limits.get("sigma", 0.0), "sigma")


def _demands(solved: Solved) -> Iterator[Demand]:
    member = solved.member
    if member.kind == "beam":
        yield from _beam_stresses(solved)
    for name in {"bar": ("sigma", "u"), "shaft": ("tau", "theta", "phi"), "beam": ("w",)}[member.kind]:
        for station in solved.diagrams[name].stations if name in solved.diagrams else ():
            material = member.segments[station.index].material
            limit = (
                _stress_limit(material, _sign(station)) if name == "sigma" else (material.limits.get(name, 0.0), name)
            )
            if "span_share" in material.limits:
                limit = material.limits["span_share"] * _span(member, station.index), name
            yield Demand(name, (Share(name, station, _sign(station)),), *limit)


def _beam_stresses(solved: Solved) -> Iterator[Demand]:
    segments, axial = solved.member.segments, solved.diagrams.get("N")
    if all(one.section.modulus and (one.section.area or not axial) for one in segments):
        for station in solved.diagrams["M"].stations:
            segment = segments[station.index]
            for fibre in (1, -1):
                shares = [Share("M", station, _sign(station), *_modulus(segment.section, fibre * _sign(station)))]
                if axial:  # it is constant over a segment, since line loads act across the beam
                    shares.append(Share("N", axial.stations[2 * station.index], fibre, "A", segment.section.area))
                yield Demand("sigma", tuple(shares), *_stress_limit(segment.material, fibre))
    if all(one.section.shear for one in segments):
        for station in solved.diagrams["Q"].stations:
            segment = segments[station.index]
            share = Share("Q", station, _sign(station), "As", 1 / segment.section.shear)
            yield Demand("tau", (share,), segment.material.limits.get("tau", 0.0), "tau")


def _modulus(section: Section, side: int) -> tuple[str, float]:
    """The name and the value of that for the bottom fibre, if `side` is positive, or else for the top one."""
    if not section.moduli:
        return "W", section.modulus
    return ("Wb", section.moduli[1]) if side > 0 else ("Wt", section.moduli[0])


def _span(member: Member, index: int) -> float:
    """The length of the span or the overhang that holds a segment."""
    nodes = sorted({0, len(member.segments), *(one.node for one in member.supports if one.holds_across)})
    after = bisect.bisect_right(nodes, index)
    return member.cuts[nodes[after]] - member.cuts[nodes[after - 1]]

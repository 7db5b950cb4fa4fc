"""Willis's formula worked by hand: with a carrier stopped, its wheels turn about fixed axes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from graphplan._language.catalogue import say
from graphplan._language.markup import symbol
from graphplan._topics.kinematics.planetary_train.model import Mesh, Train, Wheel
from graphplan._topics.kinematics.planetary_train.names import coded, paired, size_step
from graphplan._topics.kinematics.planetary_train.picture import SCHEME
from graphplan._worksheet.expressions import Expression, Known, product, total
from graphplan._worksheet.sheet import Worksheet, quantity

RATIO, SPEED = "willis.i_", "willis.omega_"
_UNITY = 1e-9


@dataclass(frozen=True)
class _Run:
    """Meshes in a row, each from its driving wheel to its driven one, whose axes stand still in `holder`."""

    meshes: tuple[Mesh, ...]
    holder: str

    @property
    def ends(self) -> tuple[Wheel, Wheel]:
        return self.meshes[0].first, self.meshes[-1].second

    @property
    def sign(self) -> int:
        return -1 if sum(not mesh.is_internal for mesh in self.meshes) % 2 else 1

    @property
    def ratio(self) -> float:
        return self.sign * math.prod(mesh.second.radius / mesh.first.radius for mesh in self.meshes)


def _runs(train: Train) -> list[_Run]:
    """Those from one central wheel through the planets to another come first, and then each mesh by itself."""
    both_ways = [one for mesh in train.meshes for one in (mesh, Mesh(mesh.second, mesh.first))]

    def extended(meshes: tuple[Mesh, ...]) -> Iterator[tuple[Mesh, ...]]:
        last, passed = train.links[meshes[-1].second.name], {train.links[mesh.first.name] for mesh in meshes}
        if last not in train.carriers:
            yield meshes
            return
        for mesh in both_ways:
            if train.links[mesh.first.name] == last and train.links[mesh.second.name] not in passed:
                yield from extended((*meshes, mesh))

    entries = (mesh for mesh in both_ways if train.carrier(mesh.second) and not train.carrier(mesh.first))
    through = [meshes for mesh in entries for meshes in extended((mesh,))]
    return [_Run(meshes, train.holder(meshes[0])) for meshes in (*through, *((mesh,) for mesh in train.meshes))]


class Inversion:
    """Finds the speeds one by one from the `given` ones. Where that stops, it tries those off the plan instead."""

    def __init__(self, sheet: Worksheet, train: Train, given: Mapping[str, Known]) -> None:
        self.sheet, self.train = sheet, train
        self.speeds = {link: quantity("", 0.0, "rad/s") for link in train.fixed} | dict(given)
        sheet.section(say("planetary.section.willis"), SCHEME)
        sheet.say("planetary.say.willis" if train.carriers else "planetary.say.plain")
        runs = _runs(train)
        while run := next((run for run in runs if self._is_ready(run)), None):
            self._solve(run)
        if waiting := [run for run in runs if len(run.meshes) == 1 and self._unknown(run)]:
            sheet.say("planetary.say.coupled")
        for run in waiting:
            first, last = (self._relative(self._drawn(wheel.name), run, drawn=True) for wheel in run.ends)
            sheet.verify("Δ", [(1, first), (-1, self._ratio(run) * last)])

    def _unknown(self, run: _Run) -> list[str]:
        members = (*(wheel.name for wheel in run.ends), *filter(None, [run.holder]))
        return [member for member in members if self.train.links[member] not in self.speeds]

    def _is_ready(self, run: _Run) -> bool:
        unknown = self._unknown(run)
        return len(unknown) == 1 and (unknown != [run.holder] or abs(run.ratio - 1) > _UNITY)

    def _speed(self, member: str) -> Known:
        return self.speeds[self.train.links[member]].named(symbol("ω", member))

    def _drawn(self, member: str) -> Known:
        return self.sheet[f"omega_{coded(member)}"]

    def _relative(self, speed: Known, run: _Run, *, drawn: bool = False) -> Expression:
        return speed - (self._drawn if drawn else self._speed)(run.holder) if run.holder else speed

    def _ratio(self, run: _Run) -> Known:
        first, last = (wheel.name for wheel in run.ends)
        self.sheet.say(
            "planetary.say.stopping" if run.holder else "planetary.say.mesh", first=first, last=last, carrier=run.holder
        )
        driving, driven = [mesh.first for mesh in run.meshes], [mesh.second for mesh in run.meshes]
        above, below = (
            product(self.sheet[size_step(wheel)] for wheel in wheels if wheel not in others)
            for wheels, others in ((driven, driving), (driving, driven))
        )
        name = symbol("i", paired(first, last), run.holder)
        if run.holder:
            self.sheet.equation(f"{name} = (ω_{{{first}}} − ω_{{{run.holder}}})/(ω_{{{last}}} − ω_{{{run.holder}}})")
        return self.sheet.work(RATIO + coded(first, last), name, total([(run.sign, above / below)]))

    def _solve(self, run: _Run) -> None:
        (unknown,), (first, last), ratio = self._unknown(run), (wheel.name for wheel in run.ends), self._ratio(run)
        if unknown == run.holder:
            formula = (self._speed(first) - ratio * self._speed(last)) / (1 - ratio)
        else:
            other = self._relative(self._speed(last if unknown == first else first), run)
            formula = ratio * other if unknown == first else other / ratio
            formula = self._speed(run.holder) + formula if run.holder else formula
        link = self.train.links[unknown]
        self.speeds[link] = self.sheet.work(SPEED + coded(link), symbol("ω", unknown), formula, "rad/s")

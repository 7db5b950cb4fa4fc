"""A train's kinematic scheme in the symbols of GOST 2.770. Of a planetary stage it shows the upper half."""

from collections.abc import Iterator

from graphplan._drawing.primitives import MEDIUM, THICK, Path, Primitive, line
from graphplan._drawing.supports import sleeve, surface, wall
from graphplan._mechanics.gear_trains import Train, Wheel
from graphplan._methods.gear_trains.names import Spot
from graphplan._methods.gear_trains.routing import Routing

_SLEEVE = 1.3  # mm between a hollow shaft and the one inside it
_TICK = 1.4  # half the stroke that stands for external teeth
_CUP = 2.3  # half the width of a ring's teeth
_BEARING = 2.2  # half a bearing's length
_RIM = 3.2  # from a ring's teeth to its drum
_WIDEST_COLUMN = 13.0


def is_halved(train: Train, wheel: Wheel) -> bool:
    """A central wheel that meshes with planets alone is drawn above its axis only."""
    holders = [train.holder(mesh) for mesh in train.meshes if wheel in mesh.wheels]
    return all(holders) and not train.carrier(wheel)


class Sketch:
    """At `scale` in m per mm, with its first column at x = 0, and no wider than `width`."""

    def __init__(
        self, train: Train, routing: Routing, scale: float, width: float, *, has_bearings: bool = True
    ) -> None:
        self.train = train
        self.routing = routing
        self.scale = scale
        self.has_bearings = has_bearings
        planes = (wheel.plane for wheel in train.wheels.values())
        places = sorted({*planes, *routing.posts.values(), *(shaft.foot for shaft in routing.shafts.values())})
        pitch = min(_WIDEST_COLUMN, width / (len(places) - 1))
        self.x = {place: index * pitch for index, place in enumerate(places)}
        self.width = self.x[places[-1]]

    def _axis(self, member: str) -> float:
        return self.train.axis(member) / self.scale

    def _hub(self, member: str) -> float:
        return _SLEEVE * self.routing.levels.get(self.train.links[member], 0)

    def _sides(self, wheel: Wheel) -> tuple[int, ...]:
        return (1,) if is_halved(self.train, wheel) else (1, -1)

    def _top(self, wheel: Wheel) -> float:
        return self._axis(wheel.name) + wheel.radius / self.scale

    def at(self, spot: Spot) -> complex:
        """A pitch point in its plane, and an axis at its first wheel or arm."""
        wheel = self.train.wheels.get(spot.member)
        return complex(self.x[wheel.plane if wheel else self.routing.posts[spot.member]], spot.height / self.scale)

    def anchors(self, member: str) -> list[complex]:
        """Places on a wheel or an arm for its name."""
        axis = self._axis(member)
        wheel = self.train.wheels.get(member)
        if wheel is None:
            x = self.x[self.routing.posts[member]]
            reach = self._pins(member)[0] - axis
            return [complex(x, axis + share * reach) for share in (0.5, 0.65, 0.35, 0.8, 0.2)]
        x = self.x[wheel.plane]
        reach = wheel.radius / self.scale
        if wheel.is_internal:
            return [complex(x + side * _CUP, axis + reach + 1) for side in (-1, 1)]
        return [complex(x, axis + side * share * reach) for share in (0.55, 0.75, 0.35) for side in self._sides(wheel)]

    def shapes(self, link: str) -> Iterator[Primitive]:
        for member in self.train.members[link]:
            wheel = self.train.wheels.get(member)
            if wheel is None:
                yield from self._arm(member)
            elif wheel.is_internal:
                yield from self._ring(wheel)
            else:
                yield from self._wheel(wheel)
        if link in self.routing.shafts:
            yield from self._shaft(link)

    def _wheel(self, wheel: Wheel) -> Iterator[Primitive]:
        centre = complex(self.x[wheel.plane], self._axis(wheel.name))
        reach = wheel.radius / self.scale
        for side in self._sides(wheel):
            rim = centre + 1j * side * reach
            yield line(centre + 1j * side * min(self._hub(wheel.name), reach), rim, THICK)
            yield line(rim - _TICK, rim + _TICK, THICK)

    def _ring(self, wheel: Wheel) -> Iterator[Primitive]:
        centre = complex(self.x[wheel.plane], self._axis(wheel.name))
        reach = wheel.radius / self.scale
        for side in self._sides(wheel):
            out = 1j * side
            rim = centre + out * reach
            cup = (-_CUP - 1.1 * out, -_CUP + out, _CUP + out, _CUP - 1.1 * out)
            yield Path(tuple(rim + corner for corner in cup), THICK)
            if self.train.links[wheel.name] in self.train.fixed:
                yield line(rim + out, rim + _RIM * out, THICK)
                yield from surface(rim + _RIM * out, out, half_length=4)
                continue
            drum = centre + out * self._drum(wheel)
            across = self.x[self.routing.posts[wheel.name]] - centre.real
            yield Path((rim + out, drum, drum + across, centre + across + out * self._hub(wheel.name)), THICK)

    def _drum(self, ring: Wheel) -> float:
        """The radius on paper at which a ring's drum passes over what stands between it and its disc."""
        low, high = sorted((ring.plane, self.routing.posts[ring.name]))
        passed = [one for one in self.train.wheels.values() if low < one.plane < high]
        rings = sum(one.is_internal for one in passed)
        tops = [self._top(one) + 2 * _RIM * bool(rings) for one in passed]
        return max([self._top(ring), *tops]) + _RIM - self._axis(ring.name)

    def _pins(self, carrier: str) -> list[float]:
        return sorted(self._axis(planet) for planet, name in self.train.carriers.items() if name == carrier)

    def _arm(self, carrier: str) -> Iterator[Primitive]:
        x = self.x[self.routing.posts[carrier]]
        start = self._axis(carrier) + self._hub(carrier)
        for pin in self._pins(carrier):
            if pin - _SLEEVE > start:
                yield line(complex(x, start), complex(x, pin - _SLEEVE), THICK)
            for side in (-_SLEEVE, _SLEEVE):
                yield line(complex(x - _BEARING, pin + side), complex(x + _BEARING, pin + side), THICK)
            start = pin + _SLEEVE

    def _shaft(self, link: str) -> Iterator[Primitive]:
        shaft = self.routing.shafts[link]
        axis = 1j * self._axis(link)
        hub = self._hub(link)
        is_fixed = link in self.train.fixed
        foot, start, end = (self.x[place] for place in (shaft.foot, shaft.start, shaft.end))
        beyond = 0.0 if is_fixed else _BEARING + (0.6 if hub else 1.6)
        if start == foot:
            start -= beyond
        if end == foot:
            end += beyond
        for offset in (hub, -hub) if hub else (0.0,):
            yield line(start + axis + 1j * offset, end + axis + 1j * offset, MEDIUM if hub else THICK)
        if is_fixed:
            outward = 1 if foot == end else -1
            if hub:  # a hollow shaft is held on both sides of the one inside it
                for side in (1j, -1j):
                    yield from wall(foot + axis + side * (hub + 2.25), outward, half_length=2.25)
            else:
                yield from wall(foot + axis, outward, half_length=4)
        elif self.has_bearings and link not in self.train.carriers:
            yield from sleeve(foot + axis, hub + 1.1, half_length=_BEARING)

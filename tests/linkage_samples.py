"""Random linkages that are sure to assemble: the points are scattered first and the sizes measured from them."""

import cmath
import math
import random
import string

from folders import LINKAGE_CASES
from random_problems import as_toml

import graphplan
from graphplan._files.templates import shipped

DYADS = ("RRR", "RRP", "RPR", "PRP", "RPP")
KINDS = (*DYADS, "cylinder", "triad", "wheel", "rim", "planet")


def write(folder, document, name="problem"):
    path = folder / f"{name}.toml"
    path.write_text(as_toml(document), encoding="utf-8")
    return path


def pair(z):
    return [z.real, z.imag]


class Sketch:
    """`world` is where every point stands, in mm; `poses` is each link's origin and axis."""

    def __init__(self, seed, kinds, driver="crank", loaded=False):
        self.random = random.Random(seed)
        self.names = iter(name for name in string.ascii_uppercase if name != "O")
        self.numbers = iter(self.random.sample(range(2, 3 + 4 * len(kinds)), 4 * len(kinds)))
        self.world, self.poses = {}, {0: (0j, 1)}
        self.frame = {"points": {}, "guides": {}, "wheels": {}}
        self.links, self.assembly, self.members = {}, {}, {}
        self.drive = getattr(self, f"_{driver}_driver")()
        for kind in kinds:
            getattr(self, f"_{kind.lower()}")()
        self.document = {"kind": "linkage", "units": {"length": "mm"}, "frame": self.frame, "links": self.links}
        self.document |= {"assembly": self.assembly, "drive": self.drive}
        if loaded:
            self._load()

    def _way(self):
        return cmath.rect(1, self.random.uniform(0, math.tau))

    def _slant(self, way):
        """A direction well away from this one, so that the group is far from singular."""
        return way / abs(way) * cmath.rect(1, self.random.choice((-1, 1)) * self.random.uniform(0.5, 2.6))

    def _point(self, at, fixed=False):
        name = f"O{len(self.frame['points']) + 1}" if fixed else next(self.names)
        self.world[name] = at
        if fixed:
            self.frame["points"][name] = pair(at)
        return name

    def _step(self, start, way, fixed=False):
        return self._point(self.world[start] + way * self.random.uniform(140, 400), fixed)

    def _local(self, link, at):
        origin, axis = self.poses[link]
        return (at - origin) / axis

    def _link(self, table, origin, axis, *points):
        number = next(self.numbers) if self.links else 1
        self.links[number], self.poses[number] = table, (self.world[origin], axis)
        self.members[number] = [origin, *points]
        return number

    def _bar(self, start, end):
        span = self.world[end] - self.world[start]
        return self._link({"bar": start + end, "length": abs(span)}, start, span / abs(span), end)

    def _guide(self, link, at, way):
        owner = self.links[link] if link else self.frame
        name = f"g{len(self.world)}{len(self.links)}"
        angle = math.degrees(cmath.phase(way / self.poses[link][1]))
        owner.setdefault("guides", {})[name] = {"through": pair(self._local(link, at)), "angle": angle}
        return name

    def _block(self, name, link, way):
        return self._link({"block": name, "slides": self._guide(link, self.world[name], way)}, name, way)

    def _rigid(self, link, at):
        name, table, local = self._point(at), self.links[link], self._local(link, at)
        form = {"along": local.real, "left": local.imag}
        if "bar" in table and abs(local.imag) > 1 and self.random.random() < 0.6:
            ends = self.members[link][:2]
            form = {
                "from": {end: abs(at - self.world[end]) for end in ends},
                "side": "left" if local.imag > 0 else "right",
            }
        table.setdefault("points", {})[name] = form
        self.members[link].append(name)
        return name

    def _moving_point(self):
        """A point on one of the latest links: a new one, or one that is a hinge already."""
        link = self.random.choice(list(self.links)[-2:])
        origin, axis = self.poses[link]
        moving = [name for name in self.members[link] if name[0] != "O"]
        if moving and (link == 1 or self.random.random() < 0.25):
            return moving[-1]
        size = self.links[link].get("length") or self.links[link].get("radius", 120)
        shape = self.random.choice((self.random.uniform(1.25, 1.6), complex(self.random.uniform(0.2, 1), 0.45)))
        return self._rigid(link, origin + axis * size * shape)

    def _turning_link(self):
        return self.random.choice([number for number, table in self.links.items() if "bar" in table] or [0])

    def _rough(self, *names):
        self.assembly |= {name: [round(part) for part in pair(self.world[name])] for name in names}

    def _rates(self, unit):
        rates = {"speed": f"{self.random.uniform(2, 30):.2f} {unit}/s"}
        return rates | (
            {"acceleration": f"{self.random.uniform(-90, 90):.1f} {unit}/s2"} if self.random.random() < 0.4 else {}
        )

    def _crank_driver(self):
        way, pivot = self._way(), self._point(0j, fixed=True)
        self._bar(pivot, self._point(way * self.random.uniform(50, 150)))
        return self._rates("rad") | {
            "direction": self.random.choice(("cw", "ccw")),
            "angle": math.degrees(cmath.phase(way)),
        }

    def _slider_driver(self):
        self._block(self._point(0j), 0, self._way())
        return self._rates("m") | {"direction": self.random.choice(("ahead", "behind")), "travel": 0}

    def _wheel_driver(self):
        centre = self._point(0j)
        self._rigid(self._rolling(centre, 110, self._way()), 80 * self._way())
        return self._rates("rad") | {"direction": "cw"}

    def _rolling(self, centre, radius, down, curved=False):
        table, contact = {"wheel": centre, "radius": radius}, self.world[centre] + down * radius
        if curved:
            name, inside = f"w{len(self.world)}", self.random.random() < 0.4
            size = radius * self.random.uniform(2.2, 4)
            hub = self._point(contact + down * size * (-1 if inside else 1), fixed=True)
            self.frame["wheels"][name] = {"centre": hub, "radius": size}
            table |= {"rolls": name, "side": "inside" if inside else "outside"}
        else:
            table |= {"rolls": self._guide(0, contact, down * 1j), "side": "left"}
        return self._link(table, centre, 1)

    def _rrr(self):
        start, way = self._moving_point(), self._way()
        inner = self._step(start, way)
        self._bar(start, inner)
        self._bar(self._step(inner, self._slant(way), fixed=True), inner)
        self._rough(inner)

    def _rrp(self):
        way = self._way()
        carrier = self._turning_link() if self.random.random() < 0.25 else 0
        start = self._point(self.world["A"] + 260 * self._way(), fixed=True) if carrier else self._moving_point()
        inner = self._step(start, way)
        self._bar(start, inner)
        self._block(inner, carrier, self._slant(way * 1j))
        self._rough(inner)

    def _rpr(self):
        pin, way = self._moving_point(), self._way()
        pivot = self._step(pin, -way, fixed=True)
        way *= cmath.rect(1, self.random.choice((0, 0, 0.3, -0.3)))
        lever = self._bar(pivot, self._point(self.world[pivot] + way * 1.4 * abs(self.world[pin] - self.world[pivot])))
        self._block(pin, lever, way)

    def _cylinder(self):
        pin, way = self._moving_point(), self._way()
        pivot = self._step(pin, way, fixed=True)
        end = self._point(self.world[pin] + 1.5 * (self.world[pivot] - self.world[pin]))
        self._bar(pin, end)
        self._link({"block": pivot, "slides": pin + end}, pivot, way)

    def _prp(self):
        carrier = self._turning_link()
        origin, axis = self.poses[carrier]
        inner = self._point(origin + axis * self.links.get(carrier, {}).get("length", 100) * 1.8)
        self._block(inner, carrier or 1, axis)
        self._block(inner, 0, self._slant(axis))

    def _rpp(self):
        pin, way = self._moving_point(), self._way()
        yoke = self._block(self._step(pin, self._way()), 0, way)
        self._block(pin, yoke, self._slant(way))

    def _triad(self):
        start = self._moving_point()
        first = self._step(start, self._way())
        second = self._step(first, way := self._way())
        base = self._bar(first, second)
        third = self._rigid(base, self.world[first] + (self.world[second] - self.world[first]) * (0.5 + 0.7j))
        self._bar(start, first)
        self._bar(self._step(second, self._way(), fixed=True), second)
        last = self.random.choice(("rod", "rod", "slider", "slot"))
        if last == "rod":
            self._bar(self._step(third, self._way(), fixed=True), third)
        elif last == "slider":
            self._block(third, 0, self._way())
        else:
            self._block(self._point(self.world[second] + way * 90, fixed=True), base, way)
        self._rough(first, second, third)

    def _wheel(self):
        start, way = self._moving_point(), self._way()
        centre = self._step(start, way)
        self._bar(start, centre)
        self._rigid(
            self._rolling(centre, 70, self._slant(way), self.random.random() < 0.5),
            self.world[centre] + 70 * self._way(),
        )
        self._rough(centre)

    def _rim(self):
        start, way = self._moving_point(), self._way()
        centre, down = self._step(start, way), self._slant(way)
        pin = self._rigid(self._rolling(centre, 80, down), self.world[centre] - 55 * down * cmath.rect(1, 0.4))
        self._bar(start, pin)
        self._rough(centre)

    def _planet(self):
        """A wheel on the crank pin, rolling round a fixed wheel on the crank's axis."""
        if "bar" not in self.links[1] or "sun" in self.frame["wheels"]:
            return self._rrr()
        arm, inside = self.links[1]["length"], self.random.random() < 0.5
        self.frame["wheels"]["sun"] = {"centre": "O1", "radius": arm * (1.4 if inside else 0.6)}
        table = {"wheel": "A", "radius": arm * 0.4, "rolls": "sun", "side": "inside" if inside else "outside"}
        return self._rigid(self._link(table, "A", 1), self.world["A"] + 0.4 * arm * self._way())

    def _load(self):
        loads = []
        for table in self.links.values():
            if self.random.random() < 0.7:
                table["mass"] = f"{self.random.uniform(0.3, 25):.1f} kg"
                table |= (
                    {"inertia": f"{self.random.uniform(0.002, 0.3):.3f} kg*m2"} if self.random.random() < 0.7 else {}
                )
        for number in self.random.sample(list(self.links), 2):
            if self.random.random() < 0.7:
                direction = self.random.choice(("against motion", "down", self.random.randrange(360)))
                loads.append(
                    {"at": self.members[number][-1], "force": self.random.randrange(2, 5000), "direction": direction}
                )
            else:
                loads.append({"moment": "35 N*m", "direction": self.random.choice(("cw", "ccw", "against motion"))})
            loads[-1]["link"] = number
        self.document["loads"] = loads


def four_or_six_bar(seed, loaded=False):
    choose = random.Random(-seed)
    return Sketch(seed, choose.choices(("RRR", "RRP"), k=choose.choice((1, 2))), loaded=loaded)


def mixed_chain(seed, loaded=False):
    """Up to eight links with the frame. The seed picks the first group, so consecutive seeds cover every kind."""
    choose = random.Random(-seed)
    first = KINDS[seed % len(KINDS)]
    more = choose.choices([kind for kind in KINDS if kind != "triad"], k=choose.randrange(2 if first == "triad" else 3))
    driver = choose.choice(("crank",) * 4 + ("slider", "wheel"))
    return Sketch(seed, [first, *more], driver, loaded)


CASES = LINKAGE_CASES


def solved(path, **overrides):
    """A case by name, or any file. `drive__angle=30` stands for `--set drive.angle=30`."""
    path = CASES / f"{path}.toml" if isinstance(path, str) else path
    changes = {name.replace("__", "."): value for name, value in overrides.items()}
    return graphplan.solve(graphplan.load(path, overrides=changes))


def starter(name):
    return shipped("problems")[name]


def edited(folder, name, *replacements):
    """A copy of a case with some of its text replaced."""
    text = (CASES / f"{name}.toml").read_text(encoding="utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    path = folder / f"{name}.toml"
    path.write_text(text, encoding="utf-8")
    return path


def worst_disagreement(solution):
    """Among the values that are found by exact methods."""
    compared = (one for one in solution._study.comparisons.values() if one.size and not one.allowance)
    return max(
        abs(one.value.graphical - one.value.analytic) / one.size for one in compared if one.value.graphical is not None
    )

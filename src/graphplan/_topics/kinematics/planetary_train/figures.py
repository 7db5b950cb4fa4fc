"""The scheme of a bevel stage, and the plan of its angular velocities."""

from collections.abc import Iterator
from functools import partial

from graphplan._drawing.arrows import TOO_SHORT
from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, MEDIUM, THICK, Mark, Path, Primitive, line
from graphplan._drawing.supports import bearing, clamp
from graphplan._geometry import unit
from graphplan._language.catalogue import say
from graphplan._language.markup import symbol
from graphplan._mechanics.gear_trains import coded
from graphplan._methods.details import with_details
from graphplan._methods.gear_trains.picture import ANGULAR, POLE, SCHEME, ray_end
from graphplan._methods.polygons import Side, draw_apart, draw_guides, draw_points, draw_sides
from graphplan._topics.kinematics.planetary_train.model import Bevel, Cone
from graphplan._topics.kinematics.planetary_train.working.bevel import guide
from graphplan._worksheet.record import Record
from graphplan._worksheet.study import Drawing

_SLEEVE = 1.7  # mm between shafts that run inside each other
_CLEAR = 6.0
_JOURNAL = 11.0  # of each shaft, for its bearing


def bevel_drawings(bevel: Bevel) -> list[Drawing]:
    scheme = partial(_draw_scheme, bevel)
    plan = partial(_draw_plan, bevel)
    return [
        Drawing(SCHEME, say("planetary.bevel.scheme"), scheme, _true_size(bevel), margin=110 + 40j, least=80, most=130),
        Drawing(ANGULAR, say("planetary.figure.plan"), plan, margin=40 + 45j, least=90, most=170),
    ]


def _true_size(bevel: Bevel) -> complex:
    points = [cone.pitch_point for cone in bevel.cones.values()]
    return 2 * complex(max(abs(point.real) for point in points), max(point.imag for point in points))


def _both_halves(*points: complex) -> list[Primitive]:
    return [Path(points, THICK), Path(tuple(point.conjugate() for point in points), THICK)]


def _draw_scheme(bevel: Bevel, desk: Desk, record: Record) -> Canvas:
    """The carrier's shaft leaves on the side that has fewer wheels, inside theirs."""
    canvas = Canvas(desk.lettering)
    scale = record.number(f"{SCHEME}.scale")
    sides = {side: [cone for cone in bevel.cones.values() if cone.side == side] for side in (-1, 1)}
    carrier_side = min(sides, key=lambda side: len(sides[side]))
    top = 1j * (_true_size(bevel).imag / 2 / scale + 9)
    _draw_planet(canvas, bevel, scale)
    for side, cones in sides.items():
        discs = list(_discs(bevel, sorted(cones, key=lambda cone: cone.wheel.radius), scale))
        start = max([_true_size(bevel).real / 2 / scale, *(at for _, at in discs)])
        has_carrier = side == carrier_side
        for index, (cone, at) in enumerate(discs):
            shafts_inside = index + 1 if has_carrier else index
            hub = complex(side * at, _SLEEVE * shafts_inside)
            _draw_wheel(canvas, cone, scale, hub)
            _draw_shaft(canvas, bevel, cone.wheel.name, hub, side * (start + _JOURNAL * (len(discs) - index)))
        if has_carrier:
            end = side * (start + _JOURNAL * (len(discs) + 1))
            _draw_shaft(canvas, bevel, bevel.carrier, 0j, end)
        else:
            canvas.add(line(0, side * start, AXIS))
    canvas.add(line(-top, top, THICK), Mark("O", 0j, 0.6), Mark("K", top))
    canvas.name_point("O", 0j, prefer=-carrier_side - 1j, size=SMALL)
    canvas.name_point("K", top, prefer=1j, size=SMALL)
    canvas.point_out(bevel.carrier, *(-top * share for share in (0.3, 0.2, 0.4)))
    return canvas


def _draw_planet(canvas: Canvas, bevel: Bevel, scale: float) -> None:
    """Its wheels sit on one sleeve round the carrier's pin."""
    rims = {cone.planet.name: complex(cone.planet.radius, cone.wheel.radius) / scale for cone in bevel.cones.values()}
    low = min(rim.imag for rim in rims.values()) - 3
    high = max(rim.imag for rim in rims.values()) + 3
    for side in (-1, 1):
        canvas.add(*_both_halves(complex(side * _SLEEVE, low), complex(side * _SLEEVE, high)))
        for rim in rims.values():
            at = complex(side * rim.real, rim.imag)
            canvas.add(*_both_halves(complex(side * _SLEEVE, at.imag), at), *_teeth(at))
    for name, rim in rims.items():
        canvas.point_out(name, *(complex(rim.real * share, rim.imag) for share in (0.55, -0.55, 0.75, -0.75)))


def _teeth(at: complex) -> list[Primitive]:
    return _both_halves(at - 2.5 * unit(at), at + 2.5 * unit(at))


def _discs(bevel: Bevel, cones: list[Cone], scale: float) -> Iterator[tuple[Cone, float]]:
    """How far from O each wheel's disc stands: behind the smaller wheels and the planet's lower ones."""
    at = -_CLEAR
    for cone in cones:
        lower = (one for one in bevel.cones.values() if one.planet is not cone.planet)
        behind = (one.planet.radius / scale + _CLEAR for one in lower if one.wheel.radius <= cone.wheel.radius)
        own = cone.planet.radius / scale
        at = max([at + _CLEAR, *behind])
        at = own if at < own + _CLEAR / 3 else max(at, own + _CLEAR)
        yield cone, at


def _draw_wheel(canvas: Canvas, cone: Cone, scale: float, hub: complex) -> None:
    """A disc that stands back from its pitch point is dished."""
    pitch = cone.pitch_point / scale
    corner = complex(hub.real, pitch.imag)
    dish = (corner + 4j, pitch + 4j) if abs(corner - pitch) > 1e-6 else ()
    canvas.add(*_both_halves(hub, *dish, pitch), line(0, pitch, DASHED), Mark(cone.letter, pitch))
    canvas.name_point(cone.letter, pitch, gap=1.6, prefer=unit(pitch), size=SMALL)
    canvas.point_out(cone.wheel.name, *(complex(hub.real, pitch.imag * share) for share in (0.6, 0.75, -0.6, 0.45)))


def _draw_shaft(canvas: Canvas, bevel: Bevel, link: str, hub: complex, end: float) -> None:
    """With its bearing, or clamped if it stands still."""
    canvas.add(*_both_halves(hub, complex(end, hub.imag)))
    at = end - 4 * unit(end)
    canvas.add(*(clamp(at, (hub.imag, hub.imag)) if link in bevel.train.fixed else bearing(at, hub.imag + 0.2)))


def _draw_plan(bevel: Bevel, desk: Desk, record: Record) -> Block:
    canvas = Canvas(desk.lettering)
    planet = bevel.planet
    carrier = bevel.carrier
    central = [link for link in (*bevel.cones, carrier) if link not in bevel.train.fixed]
    central.sort(key=lambda link: -abs(record[ray_end(link)]))
    along = [Side(f"omega_{coded(link)}", symbol("ω", link, bar=True), POLE, ray_end(link)) for link in central]
    whole = Side(f"omega_{coded(planet)}", symbol("ω", planet, bar=True), POLE, ray_end(planet), THICK, 1)
    spin = Side("", symbol("ω", planet, carrier, bar=True), ray_end(carrier), ray_end(planet), MEDIUM, 2)
    for link in bevel.cones:
        if link in bevel.train.speeds:
            draw_guides(canvas, record, ray_end(planet), guide(bevel, link, ray_end(link)))
        else:
            draw_guides(canvas, record, ray_end(link), guide(bevel, link, ray_end(planet)))
    draw_apart(canvas, record, along, 1j * (record[ray_end(planet)].imag or TOO_SHORT))
    draw_sides(canvas, record, [whole, spin] if carrier in central else [whole])
    draw_points(canvas, record, {POLE: "P", **{ray_end(link): link for link in (*central, planet)}})
    return with_details(canvas, desk, record, ANGULAR, [*along, spin])

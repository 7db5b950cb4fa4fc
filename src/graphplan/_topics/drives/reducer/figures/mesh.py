"""The pair from the side: its circles, the forces on the wheel, and the level of the oil."""

import cmath
import math

from graphplan._drawing import symbols
from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, THICK, Arc, Mark, Vector, arrowhead, line
from graphplan._mechanics.standards.handbook import MM
from graphplan._topics.drives.reducer.figures.dimensioning import Dimensioned
from graphplan._worksheet.record import Record

_FORCE = 22.0  # mm, for the tangential one
_DIAMETERS = {1: cmath.rect(1, math.radians(235)), 2: cmath.rect(1, math.radians(35))}  # the way each is dimensioned


def mesh_extent(record: Record) -> complex:
    wheel = record.number("da_2")
    return complex(record.number("a_w") + (record.number("da_1") + wheel) / 2, wheel)


def draw_mesh(desk: Desk, record: Record) -> Block:
    canvas = Canvas(desk.lettering)
    scale = record.number("mesh.scale")
    sizes = Dimensioned(canvas)

    def radius(name: str) -> float:
        return record.number(name) / scale / 2

    def stated(symbol: str, name: str, unit: str = "mm") -> str:
        return f"{symbol}\u00a0=\u00a0{desk.language.amount(record.number(name) / (MM if unit == 'mm' else 1), unit)}"

    centres = {1: 0j, 2: 2 * radius("a_w") + 0j}
    wheel = radius("da_2")
    with canvas.about("a_w"):
        sizes.axis(-radius("da_1") - 3, centres[2] + wheel + 3)
        for k, centre in centres.items():
            canvas.add(Mark(f"O{k}", centre, 0.5))
            sizes.axis(centre - 1j * (radius(f"da_{k}") + 3), centre + 1j * (wheel + 7.5))
        with canvas.about(blank="a_{w}"):
            sizes.across(stated("a_{w}", "a_w"), *(centre + 1j * (wheel + 6) for centre in centres.values()))
    for k, centre in centres.items():
        way = _DIAMETERS[k]
        with canvas.about(f"d_{k}", owner=k - 1):
            tip = centre + radius(f"d_{k}") * way
            canvas.add(Arc(centre, radius(f"d_{k}"), AXIS), line(2 * centre - tip, tip))
            canvas.add(*(arrowhead(centre + side * (tip - centre), side * way, 2.5) for side in (-1, 1)))
            with canvas.about(blank=f"d_{{{k}}}"):
                canvas.name_near(
                    stated(f"d_{{{k}}}", f"d_{k}"), centre + radius(f"da_{k}") * way, prefer=way, size=SMALL
                )
        with canvas.about(f"da_{k}", owner=k - 1):
            canvas.add(Arc(centre, radius(f"da_{k}"), THICK))
    with canvas.about("v"):
        canvas.add(*symbols.turning_arrow(centres[1], max(radius("da_1") + 3, 7), -1 + 1j, 1, 1.1))
        canvas.add(*symbols.turning_arrow(centres[2], max(wheel / 3, 6), -1 + 2j, -1, 1.1))
    pitch = radius("d_1") + 0j
    for symbol, name, way in (("F_{t2}", "F_t", 1j), ("F_{r2}", "F_r", math.tan(math.radians(20)))):
        with canvas.about(name, owner=2):
            canvas.add(Vector(pitch, pitch + _FORCE * way, THICK, name))
            with canvas.about(blank=symbol):
                canvas.name_near(
                    stated(symbol, name, "N"),
                    pitch + _FORCE * way,
                    prefer=-1 + 1j if name == "F_t" else 1 - 1j,
                    size=SMALL,
                )
    with canvas.about("h_oil", owner=5):
        level = 1j * (2 * radius("h_oil") - wheel)
        canvas.add(line(centres[2] - wheel + level, centres[2] + wheel + level, DASHED))
        canvas.name_near(
            desk.language.markup("reducer.figure.oil"), centres[2] + 0.85 * wheel + level, prefer=-1j, size=SMALL
        )
    return Block.of(sizes.finish("mesh", scale))

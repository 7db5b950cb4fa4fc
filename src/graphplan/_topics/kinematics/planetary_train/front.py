"""A planetary reducer seen along its axis, with all its planets. The gap between neighbours is measured on it."""

import cmath
import math

from graphplan._drawing import symbols
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import dimension_line
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, THICK, THIN, Arc, Mark, Pen, line
from graphplan._geometry import corners, unit
from graphplan._language.catalogue import say
from graphplan._topics.kinematics.planetary_train.conditions import Conditions
from graphplan._worksheet.expressions import total
from graphplan._worksheet.moves import Direction, Given, LayOff, Measure
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import Worksheet

FRONT = "front"
_TURNS = (0.3, 0.9, 1.6, -0.9, -1.6)  # where on a circle its leader may start; alike circles take opposite sides
_PITCH = Pen(0.35, AXIS.dashes)


def construct_front(sheet: Worksheet, teeth: Conditions) -> None:
    module, count = sheet["module"], teeth.brief.planets
    sheet.section(say("planetary.section.front"), FRONT)
    scale = sheet.scale(FRONT, "l", "m", teeth.chosen.size * module.value)
    sheet.say("planetary.say.diameters")
    for number, count_of_teeth in enumerate(teeth.teeth, 1):
        sheet.work(f"d_{number}", f"d_{{{number}}}", module * count_of_teeth, "mm")
    span = total([(1, sheet["d_1"]), (teeth.chosen.scheme.first, sheet["d_2"])])
    sheet.say("planetary.say.pins")
    distance, centre = sheet.work("a", "a", span / 2, "mm"), sheet.point(f"{FRONT}.O", Given(0j))
    pins = [
        sheet.point(
            _pin(at), LayOff(centre, Direction(turn=1j * cmath.rect(1, math.tau * at / count)), distance.step, scale)
        )
        for at in range(count)
    ]
    if count > 1:
        sheet.say("planetary.say.gap")
        apart = sheet.read("planet_spacing", "l", FRONT, Measure(pins[0], pins[1]), "mm", "S_{1}S_{2}")
        largest = max(teeth.four[1:3], key=lambda known: known.value)
        sheet.work("planet_gap", "Δ", apart - module * (largest + 2), "mm")
    sheet.show(FRONT)


def _pin(index: int) -> str:
    return f"{FRONT}.S{index + 1}"


def draw_front(teeth: Conditions, desk: Desk, record: Record) -> Canvas:
    canvas, scale, chosen = Canvas(desk.lettering), record.number(f"{FRONT}.scale"), teeth.chosen
    module, count = record.number("module") / scale, teeth.brief.planets
    pins, last = [record[_pin(at)] for at in range(count)], len(chosen.teeth)
    tips, central = module * (max(chosen.four[1:3]) + 2) / 2, module * max(chosen.four[::3]) / 2
    low, high = corners(
        centre + side * (radius + 4) * (1 + 1j)
        for centre, radius in ((0j, central), *((pin, tips) for pin in pins))
        for side in (1, -1)
    )
    canvas.add(line(low.real, high.real, AXIS), line(1j * low.imag, 1j * high.imag, AXIS), Mark("O", 0j))
    for number, count_of_teeth in enumerate(chosen.teeth, 1):
        radius, is_central = module * count_of_teeth / 2, number in (1, last)
        with canvas.about(owner=number):
            canvas.add(*(Arc(centre, radius, _PITCH) for centre in ([0j] if is_central else pins)))
            centre, start = (0j, 1j * cmath.rect(1, -math.pi / count)) if is_central else (pins[-1], unit(pins[-1]))
            anchors = (centre + radius * start * cmath.rect(1, turn * (-1) ** (number > 2)) for turn in _TURNS)
            with canvas.about(f"z_{number}", blank=f"z_{{{number}}}"):
                canvas.point_out(f"z_{{{number}}}\u00a0=\u00a0{count_of_teeth}", *anchors)
    for at, pin in enumerate(pins):
        canvas.add(Arc(pin, tips, THIN), line(0, pin, THICK))
        canvas.add(*symbols.hinge(pin), on_top=True)
        with canvas.about(_pin(at)):
            canvas.add(Mark(f"S{at + 1}", pin))
            canvas.name_point(f"S_{{{at + 1}}}", pin, gap=1.6, prefer=unit(pin), size=SMALL)
    canvas.add(*symbols.hinge(0j), on_top=True)
    canvas.point_out("H", *(pins[-1] * share for share in (0.5, 0.65, 0.35)))
    if count > 1:
        _gap(canvas, desk, record, pins, tips)
    return canvas


def _gap(canvas: Canvas, desk: Desk, record: Record, pins: list[complex], tips: float) -> None:
    along = unit(pins[1] - pins[0])
    ends = pins[0] + along * tips, pins[1] - along * tips
    with canvas.about("planet_gap"):
        canvas.add(line(pins[0], pins[1], DASHED), *dimension_line(*ends))
        with canvas.about(blank="Δ"):
            text = f"Δ\u00a0=\u00a0{desk.language.amount(round(record.number('planet_gap') * 1000, 9), 'mm')}"
            canvas.point_out(text, (ends[0] + ends[1]) / 2, size=SMALL)

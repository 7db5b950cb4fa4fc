"""The shaft's scheme in space, its wheels, and its diagrams."""

from dataclasses import replace
from functools import partial

from graphplan._drawing.blocks import Block
from graphplan._drawing.panels import Desk
from graphplan._drawing.scales import finer, fitting
from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.gear_shaft.figures.end_views import draw_wheels
from graphplan._topics.strength.gear_shaft.figures.space_view import draw_scheme
from graphplan._topics.strength.gear_shaft.figures.strips import draw_moments, draw_planes
from graphplan._topics.strength.gear_shaft.model import GearShaft
from graphplan._topics.strength.gear_shaft.working import WHEELS, Statics
from graphplan._worksheet.entries import Words
from graphplan._worksheet.record import Record
from graphplan._worksheet.study import Drawing

_CAPTIONS = 22.0  # mm that the diagrams' captions add on the left


def drawings(statics: Statics, title: Words = "") -> list[Drawing]:
    """The scheme, the planes and the moments. `title` says which shaft it is, where there are several."""
    shaft = statics.shaft
    scale = fitting(shaft.length, 150)
    if shaft.length / scale < min(28 * len(shaft.lengths), 88):
        scale = finer(scale)
    size = shaft.length / scale * (1 + 1e-6)  # as both the least and the most, it gives all three one factor

    def titled(name: str) -> Message:
        own = say(f"gear_shaft.figure.{name}")
        return say("gear_shaft.figure.of", shaft=title, figure=own) if title else own

    return [
        Drawing(
            shaft.figure(name),
            titled(name),
            partial(draw, statics),
            extent=complex(shaft.length),
            margin=margin,
            least=size,
            most=size,
        )
        for name, draw, margin in (
            ("scheme", _scheme, 50 + 75j),
            ("planes", _planes, 50 + 135j),
            ("moments", draw_moments, 50 + 135j),
        )
    ]


def wheels_drawing(shaft: GearShaft, statics: Statics) -> Drawing:
    return Drawing(WHEELS, say("gear_shaft.figure.wheels"), partial(draw_wheels, shaft, statics))


def _scheme(statics: Statics, desk: Desk, record: Record) -> Block:
    name = statics.shaft.figure("scheme")
    scale = record.number(f"{name}.scale")
    return _centred(Block.of(draw_scheme(statics, desk, record).finish(name, scale)), statics.shaft.length / scale)


def _planes(statics: Statics, desk: Desk, record: Record) -> Block:
    scale = record.number(f"{statics.shaft.figure('planes')}.scale")
    return _centred(draw_planes(statics, desk, record), statics.shaft.length / scale)


def _centred(block: Block, length: float) -> Block:
    """About one point of the shaft, so that figures which stand above one another have their sections in line."""
    middle = (length - _CAPTIONS) / 2
    half = max(middle - block.low.real, block.high.real - middle)
    return replace(block, low=complex(middle - half, block.low.imag), high=complex(middle + half, block.high.imag))

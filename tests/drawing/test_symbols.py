"""The one set of supports, loads and dimensions is the same at every angle."""

import cmath

import pytest

from graphplan._drawing import supports
from graphplan._drawing.annotation import turned
from graphplan._drawing.dimensions import dimension, dimension_line
from graphplan._drawing.loads import axial_line_load, line_load
from graphplan._drawing.primitives import Arc, Path, bounds

SYMBOLS = {
    "pin": lambda turn: supports.pin(0j, -1j * turn),
    "pin under a bar": lambda turn: supports.pin(0j, -1j * turn, under_bar=True),
    "roller": lambda turn: supports.roller(0j, -1j * turn),
    "link": lambda turn: supports.link(0j, -1j * turn),
    "wall": lambda turn: supports.wall(0j, -turn),
    "clamp": lambda turn: supports.clamp(0j, (1.0, 3.0), along=turn),
    "sleeve": lambda turn: supports.sleeve(0j, 1.0, along=turn),
    "sliding clamp": lambda turn: supports.sliding_clamp(0j, turn),
    "line load": lambda turn: line_load(0j, 40 * turn, (-7, 4), up=1j * turn),
    "axial line load": lambda turn: axial_line_load(0j, 40 * turn, (-1, 2)),
    "dimension": lambda turn: dimension(0j, 30 * turn, 10j * turn, (30 + 10j) * turn),
}


def points(shapes):
    return [at for one in shapes for at in ((one.centre,) if isinstance(one, Arc) else one.outline())]


def heads(shapes):
    """The tip of each arrowhead, and the middle of its back."""
    filled = [one.points for one in shapes if isinstance(one, Path) and one.fill == "black"]
    return [(tip, (left + right) / 2) for tip, left, right in filled]


@pytest.mark.parametrize("name", SYMBOLS)
@pytest.mark.parametrize("angle", [0.6, 2.0, -2.7])
def test_a_symbol_at_an_angle_is_the_upright_one_turned(name, angle):
    turn = cmath.rect(1, angle)
    assert points(SYMBOLS[name](turn)) == pytest.approx(points(turned(SYMBOLS[name](1), turn)))


def test_no_support_is_deeper_than_the_room_kept_for_it():
    assert -bounds(supports.roller(0j))[0].imag == pytest.approx(supports.DEPTH)
    for shapes in (supports.link(0j), supports.pin(0j, under_bar=True)):
        assert -bounds(shapes)[0].imag <= supports.DEPTH_UNDER_BAR


def test_the_teeth_of_a_line_load_turn_over_where_it_changes_sign():
    rising = {tip.real > 20: tip.imag > back.imag for tip, back in heads(line_load(0j, 40, (-7, 7)))}
    assert rising == {False: False, True: True}


def test_a_short_dimension_has_its_heads_outside_and_none_in_a_chain():
    assert all(0 < back.real < 30 for _, back in heads(dimension_line(0j, 30)))
    assert [back.real for _, back in heads(dimension_line(0j, 4))] == pytest.approx([-2.5, 6.5])
    assert heads(dimension_line(0j, 4, in_chain=True)) == []

"""How figures are shared among sheets and set out on them, by the layout or by the file."""

import itertools
import random

import pytest
import shapely
from random_problems import random_text, solved, starter_text
from sheets import faults, filled, hull

from graphplan import ProblemError
from graphplan._drawing.primitives import Text, bounds
from graphplan._drawing.scales import FINE, STANDARD, coarser, finer
from graphplan._outputs.sheets.arranging import tidied
from graphplan._outputs.sheets.frame import Room
from graphplan._outputs.sheets.outlines import GAP, Outline
from graphplan._outputs.sheets.packing import Piece, arrange, arrangements, grid_of

A4, A3, A2, A1 = 210 + 297j, 420 + 297j, 594 + 420j, 841 + 594j
GOST_A3 = Room(20 + 5j, 395 + 287j, 70 + 14j, 185 + 55j)
SLIDER_CRANK = starter_text("slider-crank")
PLANS = ["mechanism", "velocity", "acceleration"]


def sheets(solution):
    return solution._drawn[0]


def names(sheet):
    return [figure.name for figure in sheet.figures if figure.name]


def box(solution, name):
    return bounds(next(one for sheet in sheets(solution) for one in sheet.figures if one.name == name).primitives)


def test_finer_steps_are_round_in_the_unit_and_lead_back():
    assert finer(0.004, steps=FINE) == 0.003
    assert finer(0.004, steps=STANDARD) == 0.0025
    assert coarser(finer(0.02 * 0.3048, 0.3048, FINE), 0.3048, FINE) == pytest.approx(0.02 * 0.3048)


def test_two_triangles_interlock_where_their_boxes_would_not_fit():
    grid = grid_of(Room(0j, 300 + 200j, 0j, 0j))
    falling = Outline(220 + 180j, tuple((0.0, 1 - row / 24) for row in range(24)))
    rising = Outline(220 + 180j, tuple((1 - (row + 1) / 24, 1.0) for row in range(24)))
    narrow = [Outline(170 + 180j, one.spans) for one in (falling, rising)]
    assert arrange([Piece(one) for one in narrow], grid)
    assert arrange([Piece(Outline(one.size)) for one in narrow], grid) is None


def test_a_block_that_is_wider_than_its_ink_stays_within_the_frame():
    grid = grid_of(Room(20 + 5j, 185 + 287j, 70 + 14j, 185 + 55j))
    found = arrangements([Piece(Outline(170 + 80j, ((0.2, 0.9),)))], grid)
    assert found
    assert all(seat.right <= grid.columns for one in found for seat in one.seats)


@pytest.mark.parametrize("seed", range(12))
def test_random_boxes_keep_their_gaps_and_clear_the_stamps(seed):
    chance = random.Random(seed)
    sizes = [complex(chance.uniform(20, 110), chance.uniform(15, 90)) for _ in range(chance.randint(1, 8))]
    pieces = [Piece(Outline(size), in_order=chance.random() < 0.6) for size in sizes]
    grid = grid_of(GOST_A3)
    seats = tidied(pieces, [one.seats for one in arrangements(pieces, grid)], grid)
    tops = [grid.top_middle(seat) for seat in seats]
    boxes = [
        shapely.box(top.real - size.real / 2, top.imag - size.imag, top.real + size.real / 2, top.imag)
        for top, size in zip(tops, sizes, strict=True)
    ]
    field = shapely.box(20, 5, 415, 292) - shapely.box(230, 5, 415, 60) - shapely.box(20, 278, 90, 292)
    assert all(field.buffer(-GAP / 2 + 0.01, join_style="mitre").contains(one) for one in boxes)
    assert all(one.distance(other) > GAP - 0.01 for one, other in itertools.combinations(boxes, 2))


def test_a_linkage_fills_its_sheets_and_each_table_stands_by_its_plan():
    solution = solved(starter_text("six-bar"))
    assert all(filled(sheet) > 0.5 for sheet in sheets(solution))
    first = {figure.name: hull(figure).envelope for figure in sheets(solution)[0].figures if figure.name}
    assert first["table-velocities"].distance(first["velocity"]) < 45
    assert first["table-accelerations"].distance(first["acceleration"]) < 45


def test_a_little_part_joins_another_and_a_set_keeps_to_neighbouring_sizes():
    assert len(sheets(solved(starter_text("rolling-wheel")))) == 1
    shaper = sheets(solved(starter_text("shaper")))
    assert {sheet.size for sheet in shaper} in ({A1}, {A2}, {A1, A2}, {A2, A3})
    assert "positions" in names(next(sheet for sheet in shaper if "structure" in names(sheet)))


def test_a_slider_crank_with_its_polygons_takes_one_a3_without_its_tables():
    solution = solved(SLIDER_CRANK, sheet__figures=[*PLANS, "forces"])
    assert [sheet.size for sheet in sheets(solution)] == [A3]
    assert faults(solution) == []


def test_each_shaft_of_a_reducer_is_on_one_sheet_at_one_factor():
    drawn = sheets(solved(starter_text("reducer")))
    for shaft in ("shaft1", "shaft2"):
        (holder,) = (sheet for sheet in drawn if any(name.startswith(shaft) for name in names(sheet)))
        assert len({scale for name, scale in holder.scales.items() if name.startswith(shaft)}) == 1


def test_pages_have_their_own_sizes_names_and_figures():
    pages = [
        {"name": "Tables", "figures": "table"},  # before the plans whose segments it gives
        {"size": "A1", "name": "Plans and forces", "figures": [*PLANS, "forces", "lever"]},
    ]
    solution = solved(starter_text("six-bar"), sheet__pages=pages)
    tables, large = sheets(solution)
    assert (tables.size, large.size) == (A4, A1)
    assert names(tables) == ["table-velocities", "table-accelerations"]
    assert {*PLANS, "group-2-3", "forces-4-5", "lever"} < set(names(large))
    assert "moment" not in names(large)
    assert "Plans and forces" in [one.shaped.text for one in large.figures[0].primitives if isinstance(one, Text)]
    assert filled(large) > 0.55
    assert faults(solution) == []
    segment = f"{solution.values['v_A'].analytic / large.scales['velocity']:.1f}"
    assert any(isinstance(one, Text) and one.shaped.text.endswith(segment) for one in tables.figures[1].primitives)


def test_a_page_takes_single_figures_and_the_rest_follow_only_if_asked_for():
    pages = [{"figures": ["group-*", "forces-2-3", "structure"]}]
    (alone,) = sheets(solved(SLIDER_CRANK, sheet__pages=pages))
    assert names(alone)[:2] == ["group-2-3", "group-1"]
    assert {"forces-2-3", "structure"} < set(names(alone))
    assert not {"forces-1", "sides-2-3"} & set(names(alone))
    text = f'{SLIDER_CRANK}figures = ["mechanism"]\npages = [{{ figures = "velocity" }}]\n'
    assert [names(sheet) for sheet in sheets(solved(text))] == [["velocity"], ["mechanism"]]


def test_figures_from_the_command_line_set_the_pages_aside():
    text = f'{SLIDER_CRANK}pages = [{{ figures = "velocity" }}]\nplace = {{ velocity = "top" }}\n'
    assert [names(sheet) for sheet in sheets(solved(text, sheet__figures=["mechanism"]))] == [["mechanism"]]


def test_a_beam_is_fitted_to_the_size_of_its_page():
    pages = [{"size": "A4", "figures": "scheme"}, {"figures": ["results", "section"]}]
    first, second = sheets(solved(starter_text("overhang-beam"), sheet__pages=pages))
    assert (first.size, names(first)) == (A4, ["scheme", "Q", "M"])
    assert names(second)[:2] == ["results", "section"]


@pytest.mark.parametrize("angle", [55, 200])
def test_a_placed_figure_keeps_its_place_when_the_data_change(angle):
    places = {"mechanism": "top right", "velocity": [10, 120]}
    solution = solved(SLIDER_CRANK, sheet__place=places, sheet__size="A3", drive__angle=angle)
    assert abs(box(solution, "mechanism")[1] - (415 + 292j)) < 8
    low, high = box(solution, "velocity")
    assert (low.real, high.imag) == pytest.approx((20 + 10, 292 - 120), abs=3.5)
    assert faults(solution) == []


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"sheet__pages": [{"figures": ["velocty"]}]}, r'(?s)pages\[1\]\.figures\[1\].*"velocty".*"velocity"'),
        ({"sheet__pages": [{"figures": "lever"}, {"figures": "lever"}]}, r"(?s)pages\[2\].*already on an earlier"),
        ({"sheet__pages": [{"figures": []}]}, "has no figures"),
        ({"sheet__pages": [{"size": "A3"}]}, "figures = "),
        ({"sheet__pages": [{"size": "A4", "figures": "*"}]}, r"(?s)pages\[1\].*do not fit on one A4"),
        ({"sheet__place": {"velocty": "top"}}, r'(?s)place\.velocty.*"velocity"'),
        ({"sheet__place": {"velocity": "inside"}}, "top left"),
        ({"sheet__place": {"velocity": [390, 280]}}, r"(?s)place\.velocity.*no room at this place"),
    ],
)
def test_a_page_or_a_place_that_cannot_be_says_where_and_why(changes, said):
    with pytest.raises(ProblemError, match=said):
        sheets(solved(SLIDER_CRANK, **changes))


def test_figures_that_only_seemed_to_fit_one_sheet_go_on_two():
    solution = solved(random_text("gear-shaft", 1037), sheet__font="fallback", sheet__size="A4")
    assert faults(solution) == []
    assert {"scheme", "planes"} <= solution.figures.keys()

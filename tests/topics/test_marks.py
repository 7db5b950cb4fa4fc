"""Names and symbols that several kinds of problem put on their figures."""

import pytest
from lettered import on_sheets
from random_problems import as_toml, random_text, solved
from sheets import drawn_figures, faults

from graphplan._drawing.primitives import MEDIUM, THICK, Arc, Mark, Path, Text
from graphplan._drawing.supports import CLAMP_HEIGHT

UNITS = {"units": {"length": "m", "force": "kN"}}
DOWN = {"force": 4, "direction": "down"}
BEAM = {"kind": "beam", "length": 6, "loads": [{"at": 0, **DOWN}, {"at": 5, **DOWN}]}
BAR = {
    "kind": "bar",
    "material": {"E": "200 GPa"},
    "segments": [{"length": 1, "area": "4 cm2"}, {"length": 2, "area": "1 cm2"}],
    "loads": [{"at": 0, "force": 4, "direction": "left"}, {"at": 3, "force": 9, "direction": "right"}],
}
SHAFT = {
    "kind": "shaft",
    "material": {"G": "80 GPa"},
    "segments": [{"length": 3, "diameter": "60 mm"}],
    "loads": [{"at": at, "moment": 1, "direction": "cw"} for at in (0, 3)],
}
BODY = {"kind": "plane-forces", "points": {"A": [0, 0], "O": [1, 0], "B": [3, 0]}, "bodies": ["AB"]}
INNER_CLAMP = {"supports": {"O": {"at": 1, "type": "fixed"}}}


def shapes(solution, name):
    return next(one for sheet in solution._drawn[0] for one in sheet.figures if one.name == name).primitives


@pytest.mark.parametrize(
    "problem",
    [
        BEAM | INNER_CLAMP,
        BAR | INNER_CLAMP,
        SHAFT | INNER_CLAMP,
        BODY | {"supports": {"O": "fixed"}, "loads": [{"at": "B", **DOWN}]},
    ],
    ids=lambda problem: problem["kind"],
)
def test_an_inner_clamp_is_a_wall_across_the_bar_and_no_sleeve_along_it(problem):
    solution = solved(as_toml(UNITS | problem))
    thick = [one.points for one in shapes(solution, "scheme") if isinstance(one, Path) and one.pen == THICK]
    lines = [points[1] - points[0] for points in thick if len(points) == 2]
    assert sum(abs(one.real) < 1e-6 and abs(one.imag) > CLAMP_HEIGHT - 1e-6 for one in lines) >= 4
    assert not any(abs(one.imag) < 1e-6 and abs(one.real) < 13 for one in lines)
    assert not faults(solution)


def test_a_pole_is_not_named_as_one_of_the_files_points():
    beam = BEAM | {"supports": {"O": {"at": 1, "type": "pin"}, "B": {"at": 6, "type": "roller"}}}
    body = BODY | {"supports": {"O": "pin", "A": "roller"}, "loads": [{"at": "B", "force": 4, "direction": -60}]}
    for problem, figure in ((beam, "forces"), (body, "polygon")):
        labels = drawn_figures(solved(as_toml(UNITS | problem)))[figure].labels
        assert "O1" in labels
        assert "O" not in labels


def test_the_inner_fields_of_a_truss_with_numbered_joints_get_letters():
    truss = {
        "kind": "truss",
        "joints": {"1": [0, 0], "2": [4, 0], "3": [2, 3]},
        "bars": [["1", "2"], ["2", "3"], ["1", "3"]],
        "supports": {"1": "pin", "2": "roller"},
        "loads": [{"at": "3", **DOWN}],
    }
    solution = solved(as_toml(UNITS | truss))
    assert solution.ok
    assert drawn_figures(solution)["cremona"].points.keys() == set("abcd")


@pytest.mark.parametrize(("width", "height"), [(40, 80), (90, 30)])
def test_the_greatest_stress_of_a_twisted_rectangle_is_named_at_the_middle_of_a_long_side(width, height):
    segments = [{"length": 3, "width": f"{width} mm", "height": f"{height} mm"}]
    solution = solved(as_toml(UNITS | SHAFT | INNER_CLAMP | {"segments": segments}))
    section = shapes(solution, "section")
    corners = next(one.points for one in section if isinstance(one, Path) and one.closed and one.pen == THICK)
    label = next(one for one in section if isinstance(one, Text) and one.shaped.text.startswith("τ_max"))
    named = (label.at + label.to_named - sum(corners) / 4) * solution.figures["section"].scale * 1000
    assert named == pytest.approx(width / 2 if width < height else 1j * height / 2, abs=0.1)
    assert f"{solution.values['tau_max'].analytic / 1e6:.4g}" in label.shaped.text
    assert not faults(solution)


@pytest.mark.parametrize("seed", [0, 2, 6, 9])
def test_a_vector_normal_to_the_paper_stands_by_its_point(seed):
    solution = solved(random_text("compound-motion", seed))
    scheme = shapes(solution, "scheme")
    point = next(one.at for one in scheme if isinstance(one, Mark) and one.name == "M")
    rings = [one.centre for one in scheme if isinstance(one, Arc) and one.pen == MEDIUM and one.fill == "white"]
    assert len(rings) > 1
    assert all(abs(centre - point) < 8.1 for centre in rings)
    assert not faults(solution)


def test_a_motion_along_a_line_has_no_rows_or_columns_of_zeros():
    solution = solved('kind = "point-motion"\nx = "3t^2 + t"\ny = "0"\ntime = ["0 s", "1 s", "2 s"]')
    figures = drawn_figures(solution)
    assert "0" not in figures["results"].labels
    assert not any(text.startswith("v_y") for text in figures["instants"].labels)
    assert any(text.startswith("v_x") for text in figures["instants"].labels)
    assert "(!)" not in on_sheets(solution)


def test_a_hand_file_may_number_the_inner_fields_of_a_truss_with_numbered_joints():
    text = """kind = "truss"
joints = { 1 = [0, 0], 2 = [4, 0], 3 = [2, 2], 4 = [2, 0] }
bars = ["1-3", "3-2", "1-4", "4-2", "3-4"]
supports = { 1 = { type = "pin" }, 2 = { type = "roller" } }
loads = [{ at = "4", force = "10 kN", direction = "down" }]
"""
    marked = solved(text).check({"cremona": {"scale": 200, "segments": {"1-2": 50, "a-1": 35.4}}})
    assert list(marked.verdicts.values()) == ["right", "right"]

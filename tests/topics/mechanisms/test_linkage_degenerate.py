"""Input that is wrong, and positions that are special."""

import math
import re

import pytest
from linkage_samples import edited, solved, starter
from sheets import drawn_figures, faults

import graphplan
from graphplan import ProblemError
from graphplan._files.entries import Entry

MISTAKES = [
    ("four-bar", "length = 80", "lenght = 80", 13, 'Did you mean "length"'),
    ("four-bar", "length = 80", 'length = "80 kg"', 13, "is not a length"),
    ("four-bar", "length = 80", "length = -80", 13, "greater than zero"),
    ("four-bar", 'speed = "16 rad/s"', "speed = 16", 34, "has no unit"),
    ("four-bar", 'speed = "16 rad/s"', "speed = 0", 34, "greater than zero"),
    ("four-bar", 'bar = "AB"', 'bar = "AA"', 17, "two different points"),
    ("four-bar", 'bar = "CB"', 'bar = "CD"', 16, "These links are loose: 2, 3. W = 3·3 − 2·3 − 0 = 3"),
    ("four-bar", "[assembly]", '[links.4]\nbar = "OB"\nlength = 90\n[assembly]', 30, "These links are locked: 4"),
    ("four-bar", 'bar = "OA"', 'bar = "OC"', 11, "These links are locked: 1"),
    ("four-bar", 'bar = "OA"', 'bar = "KA"', 33, "does not bear on the frame"),
    ("four-bar", '"left of AC"', '"above AC"', 31, "does not say where B is"),
    ("four-bar", '"left of AC"', '"left of AZ"', 31, "Point Z is not known"),
    ("four-bar", '"left of AC"', '"ahead of A"', 31, "No assembly of links 2, 3 fits"),
    ("four-bar", "along = 380", 'from = { A = 10, B = 20 }, side = "left"', 19, "the arcs miss by 170 mm"),
    ("four-bar", 'at = "E"', 'at = "C"', 40, "Point C is not known here"),
    ("four-bar", "angle = 120", 'position = 1\nzero = "B ahead"', 37, "names no extreme position"),
    ("four-bar", "angle = 120", 'position = 1\nzero = "1 cw"', 37, "has no extreme positions"),
    ("four-bar", "C = [160, 0]", "C = [900, 0]", 16, "cannot meet in any position"),
    ("four-bar", "C = [160, 0]", "C = [160,5, 0]", 9, "Two values are needed, not 3"),
    ("slider-crank", 'slides = "x"', 'slides = "z"', 27, "Choose from: x, OA, AB"),
    ("slider-crank", "force = 120", "force = [[0, 1], [0.5, 2]]", 41, "must rise from 0 to 1"),
    ("four-bar", "length = 80", "length = 80\nfriction = 0.1", 14, "Friction in the pairs is not modelled"),
    ("scotch-yoke", "angle = 75", "angle = 180", 28, "the slot is parallel to the guide"),
    ("tangent", "angle = 30", "angle = 90", 26, "their guides are parallel"),
]


@pytest.mark.parametrize(("case", "old", "new", "line", "said"), MISTAKES)
def test_a_mistake_is_named_with_its_line(case, old, new, line, said, tmp_path):
    path = edited(tmp_path, case, old, new)
    with pytest.raises(ProblemError, match=re.escape(said).replace("\\ ", r"\s")) as caught:
        solved(path)
    assert (caught.value.file, caught.value.line) == (str(path), line)
    assert caught.value.mend


def test_links_that_cannot_meet_say_by_how_much_and_where_they_can():
    with pytest.raises(ProblemError) as caught:
        solved("six-bar", drive__angle=180)
    assert f"links 2, 3 cannot meet: they miss by {math.hypot(800, 200) - 750:.2f} mm" in " ".join(
        caught.value.cause.split()
    )
    assert "from 7.2° to 97.9°" in caught.value.mend


def test_a_class_three_group_that_cannot_meet_says_where_it_can():
    with pytest.raises(ProblemError, match=r"links 2, 3, 4, 5 cannot meet(.|\n)*from .*° to .*°"):
        solved("class-three", links__1__length=330, drive__angle=180)


@pytest.mark.parametrize(("case", "line"), [("four-bar", 'B = "left of AC"'), ("slider-crank", 'B = "ahead of A"')])
def test_a_missing_assembly_prints_lines_that_can_be_pasted(case, line, tmp_path):
    with pytest.raises(ProblemError) as caught:
        solved(edited(tmp_path, case, line, ""))
    offered = caught.value.mend.splitlines()[1:]
    places = [solved(edited(tmp_path, case, line, option)).values["x_B"].graphical for option in offered]
    assert offered[0].strip().startswith(line)
    assert places[0] == solved(case).values["x_B"].graphical != places[1]


def test_a_singular_position_is_named():
    with pytest.raises(ProblemError, match="singular position: they lie in one line"):
        solved(starter("four-bar"), l_OA=100, l_CB=100, l_AB=220, phi=0)


def test_a_parallelogram_is_drawn_and_its_change_points_are_named():
    solution = solved(starter("four-bar"), l_OA=100, l_CB=100, l_AB=220, phi=60, sheet__figures="all")
    assert solution.ok
    assert "Link 2 is in instantaneous translation: ω2 = 0." in solution.remarks
    assert any("assemblies meet: 180°, 0°" in remark for remark in solution.remarks)
    assert "a, b, e" in drawn_figures(solution)["velocity"].labels
    assert faults(solution) == []


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_dead_centres_and_translation_draw_cleanly(angle):
    solution = solved(starter("slider-crank"), e=0, phi=angle)
    labels = [label for figure in drawn_figures(solution).values() for label in figure.labels]
    assert solution.ok
    assert faults(solution) == []
    assert not [label for label in labels if re.search(r"nan|inf|e-\d|10⁻|−0(\.0*)?$", label)]
    assert ("p, o, b, s3" if angle % 180 == 0 else "a, b, s2, s3") in labels
    assert any(("extreme position" if angle % 180 == 0 else "translation") in remark for remark in solution.remarks)


def test_users_points_may_have_the_names_of_helper_points(tmp_path):
    points = "points.P = { along = 50 }\npoints.N2 = { along = 70 }\npoints.S2 = { along = 190 }"
    solution = solved(edited(tmp_path, "four-bar", "centre = { along = 190 }", points))
    assert solution.values["F_bal"].graphical == pytest.approx(solved("four-bar").values["F_bal"].analytic)
    assert {"pole", "p", "n2", "n2′"} <= set(drawn_figures(solution)["acceleration"].points)


@pytest.mark.parametrize(
    ("scale", "said"), [(1e-5, "does not fit on"), ("pq = 50", "is not a segment"), ("2 kg", "not a scale")]
)
def test_a_scale_that_cannot_be_is_refused(scale, said):
    with pytest.raises(ProblemError, match=said):
        solved("four-bar", sheet__scales={"velocity": scale}).to_svg()


def test_a_size_in_the_wrong_unit_gets_a_warning(monkeypatch):
    def doubted(name, **overrides):
        places = []
        monkeypatch.setattr(Entry, "warn", lambda entry, key, **args: places.append((entry.place.key, key)))
        graphplan.load(starter(name), overrides=overrides)
        return [place.split()[-1] for place, key in places if key == "linkage.odd_size"]

    assert doubted("shaper", **{"links.1.length": "0.12 mm"}) == ["links.1.length"]
    assert doubted("four-bar", **{"links.3.length": "280 m"}) == ["links.3.length"]
    assert doubted("shaper") == doubted("slider-crank", **{"links.1.length": "4 mm"}) == []

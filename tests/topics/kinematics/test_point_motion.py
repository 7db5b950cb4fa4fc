import math

import pytest
from answers import graphical
from own_units import unit_faults
from random_problems import loaded, solved, starter_text
from sheets import drawn_figures, faults

import graphplan
from graphplan._methods.motion import algebra, values
from graphplan._topics.kinematics.point_motion.working import flight, newton
from graphplan._worksheet.moves import Meet

STARTER = starter_text("point-motion")


def pushed(forces, *lines):
    return solved("\n".join(['kind = "point-motion"', 'mass = "2 kg"', f"forces = [{forces}]", *lines]))


def test_the_worked_example():
    found = graphical(solved(STARTER), "v", "a", "a_tau", "a_n", "rho", "s")
    assert found == pytest.approx([1.958, 1.081, 0.929, 0.552, 6.943, 1.413], abs=5e-4)


def test_a_cycloid_in_centimetres_at_its_cusp_and_its_crown():
    solution = solved(STARTER, x="5(t - sin t)", y="5(1 - cos t)", time=["pi*1 s", "2*pi*1 s"], units__length="cm")
    assert graphical(solution, "v_t1", "rho_t1", "y_C_t1", "s_t1") == pytest.approx([0.1, 0.2, -0.1, 0.2])
    assert graphical(solution, "v_t2", "a_tau_t2", "a_n_t2", "s_t2") == pytest.approx([0, 0.05, 0, 0.4])
    assert "rho_t2" not in solution.values
    assert "at rest" in solution.remarks[2]


def test_on_a_straight_path_the_distance_counts_the_way_back_too():
    solution = solved(STARTER, x="3(2t - t²)", y="4(2t - t²)", t1="3 s")
    assert graphical(solution, "a_tau", "a_n", "s") == pytest.approx([10, 0, 25], abs=1e-6)
    assert "rho" not in solution.values


def test_a_point_that_never_moves_is_drawn():
    solution = solved(STARTER, x="2", y="3")
    assert graphical(solution, "v", "a", "s") == [0, 0, 0]
    assert faults(solution) == []


def test_a_law_with_no_value_at_the_start_is_followed_from_later():
    solution = solved(STARTER, x="1/t", y="0", time=["0.5 s", "2 s"])
    assert graphical(solution, "s_t2") == pytest.approx([1.5])
    assert "distance counts from" in solution.remarks[1]


def test_a_throw_in_a_vacuum_lands_where_it_should():
    solution = pushed('{ y = "-m g" }', 'start = { speed = "20 m/s", direction = 30 }', "until = { y = 0 }")
    assert graphical(solution, "t", "x", "A", "Sy") == pytest.approx([20 / 9.81, 400 * math.sqrt(0.75) / 9.81, 0, -40])
    assert "parabola" in solution.remarks[0]


def test_linear_drag_and_a_spring_give_their_closed_forms():
    slowed = pushed('"-0.5v"', 'start = { vx = "-8 m/s" }', 'time = "4 s"')
    assert graphical(slowed, "vx", "x") == pytest.approx([-8 / math.e, -32 * (1 - 1 / math.e)], rel=1e-8)
    swinging = pushed('"-18x"', "start = { x = 0.1 }", 'time = "5 s"')
    assert graphical(swinging, "x", "A") == pytest.approx([0.1 * math.cos(15), 0.09 * math.sin(15) ** 2], rel=1e-7)


def test_dry_friction_stops_a_point_and_holds_it():
    braked = pushed('{ along = "-0.3 m g" }', 'start = { vx = "6 m/s" }', 'time = "9 s"', "until = { v = 0 }")
    assert graphical(braked, "x_t1", "a_t1", "t_t2") == pytest.approx([18 / 2.943, 0, 6 / 2.943])
    # Each swing is shorter by twice the friction over the stiffness: 1, -0.75, 0.5, -0.25, 0.
    assert graphical(pushed('"-8x", { along = "-1" }', "start = { x = 1 }", 'time = "9 s"'), "s") == pytest.approx([4])
    assert graphical(pushed('"2t", { along = "-4" }', 'time = "3 s"'), "v") == pytest.approx([0.5])


def test_forces_are_typed_in_the_file_s_units():
    lines = 'units = { length = "cm", force = "kN" }', "start = { x = 10 }", 'time = "0.01 s"', '[given]\nc = "8 kN/m"'
    for law in ('"-c x"', '"-0.08x"'):
        assert graphical(pushed(law, *lines), "x") == pytest.approx([0.1 * math.cos(0.01 * 4000**0.5)])


def test_a_ruler_on_the_sheet_gives_the_vectors_and_the_radius():
    figures = drawn_figures(solved(STARTER, sheet__scales={"velocity": "0.04 (m/s)/mm"}))
    path, velocity, acceleration = figures["path"], figures["velocity"], figures["acceleration"]
    assert velocity.scale == 0.04
    assert path.span("O", "M") == pytest.approx(3 - 2 * math.cos(1) + 1j, rel=1e-3)
    assert velocity.vectors["v"][0] == path.points["M"]
    assert velocity.span("M", "v") == pytest.approx(2 * math.sin(1) + 1j, rel=1e-3)
    assert abs(acceleration.span("M", "a_n")) == pytest.approx(0.552, rel=1e-3)
    assert drawn_figures(solved(STARTER, t1=0, interval=[0, "3 s"]))["path"].span("M", "C") == pytest.approx(
        0.5, rel=1e-3
    )
    assert figures["graph-s"].span("origin", "s").imag == pytest.approx(1.413, rel=1e-3)


def test_the_check_fails_if_a_parallelogram_does_not_close(monkeypatch):
    make = Meet.make
    monkeypatch.setattr(Meet, "make", lambda move, values: make(move, values) + 0.01j)
    assert not solved(STARTER).ok


def test_the_check_fails_if_a_rule_of_differentiation_is_wrong(monkeypatch):
    monkeypatch.setitem(algebra._DERIVATIVES, "cos", lambda u: u.through("sin"))
    assert not solved(STARTER).ok


def test_the_theorems_fail_if_the_integration_drifts(monkeypatch):
    step = flight.runge_kutta
    monkeypatch.setattr(flight, "runge_kutta", lambda rate, t, y, h: step(rate, t, y, 1.001 * h))
    comparisons = solved(starter_text("point-dynamics"))._study.comparisons
    assert not comparisons["A_t1"].agrees
    assert not comparisons["Sy_t1"].agrees


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ('x = "1.0003 m"\nvx = "0.0349 m/s"\nax = "2 m/s2"', "degrees"),
        ('a_n = "0.152 m/s2"\nrho = "25.28 m"', "squares should be"),
        ('rho = "3.546 m"', "Likely"),
    ],
)
def test_a_slip_is_named(run, tmp_path, typed, cause):
    run("new", "point-motion")
    (tmp_path / "h.toml").write_text(f"[values]\n{typed}")
    answer = run("check", "point-motion.toml", "h.toml", "--json").output
    assert cause in answer
    assert answer.count('"wrong"') == 1


@pytest.mark.parametrize(
    ("name", "overrides", "cause"),
    [
        ("point-motion", {"time": []}, "No time"),
        ("point-motion", {"interval": ["2 s", "3 s"]}, "leaves out"),
        ("point-motion", {"until": {"y": 0}}, "no meaning"),
        ("point-motion", {"phi": "3t"}, "polar coordinates"),
        ("point-motion", {"vx": "3t"}, "not by a velocity"),
        ("point-motion", {"body": {"law": "t"}}, "compound-motion"),
        ("point-dynamics", {"friction": 0.2}, "The point is free"),
        ("point-dynamics", {"x": "t"}, "no meaning"),
        ("point-dynamics", {"until": {"y": 900}, "k": 0}, "not got there"),
        ("point-dynamics", {"forces": ["1/x"]}, "cannot be followed"),
    ],
)
def test_errors(name, overrides, cause):
    with pytest.raises(graphplan.ProblemError, match=cause):
        solved(starter_text(name), **overrides)


def test_a_helix_has_its_known_curvature_and_length():
    solution = solved(STARTER, x="3 cos 2t", y="3 sin 2t", z="8t", time=[0, "π/4 s"])
    names = [f"{name}_t2" for name in ("v", "a_tau", "a_n", "rho", "s", "x_C", "y_C", "z_C")]
    wanted = [10, 0, 12, 100 / 12, 2.5 * math.pi, 0, 3 - 100 / 12, 2 * math.pi]
    assert graphical(solution, *names) == pytest.approx(wanted, abs=1e-9)
    assert faults(solution) == []


def test_a_point_that_sets_off_along_a_line_in_space_has_no_curvature():
    solution = solved(STARTER, x="t²", y="2t²", z="2t² + 1", time=[0, "1 s"])
    assert graphical(solution, "a_tau_t1", "a_tau_t2", "s_t2") == pytest.approx([6, 6, 3])
    assert not any(name.startswith("rho") for name in solution.values)


def test_a_law_of_the_arc_gives_the_natural_terms():
    solution = solved('kind = "point-motion"\narc = "4 cos(πt/3)"\nradius = 2\ntime = "1 s"')
    speed = 4 * math.pi / 3 * math.sin(math.pi / 3)
    wanted = [2, 2, 2 * math.sin(1), speed, 2 * math.pi**2 / 9, speed**2 / 2, 2]
    assert graphical(solution, "arc", "s", "x", "v", "a_tau", "a_n", "rho") == pytest.approx(wanted)
    assert faults(solution) == []


def test_a_function_may_be_typed_with_cyrillic_letters_that_look_alike():
    assert graphical(solved(STARTER, x="4 \u0441\u043es(πt/3)"), "x") == pytest.approx([2])


def test_a_far_centre_of_curvature_does_not_shrink_the_path():
    figure = drawn_figures(solved(STARTER))["path"]
    assert "(C)" in figure.labels
    assert figure.scale <= 0.025


def test_a_point_that_creeps_to_a_standstill_is_given_up_early():
    text = 'kind = "point-motion"\nmass = "2 kg"\nforces = ["-3v"]\nstart = { vx = "1 m/s" }\nuntil = { x = 5 }'
    with pytest.raises(graphplan.ProblemError, match=r"by t = \d\d\.\d+.s"):
        solved(text)


def test_a_time_may_have_pi_or_a_root_but_needs_its_unit():
    solution = solved(STARTER, time=["2 s", "π/6 s", "√3/2 s"])
    assert graphical(solution, "y_t1", "y_t2", "y_t3") == pytest.approx([2, math.pi / 6, math.sqrt(3) / 2])
    with pytest.raises(graphplan.ProblemError, match="not a time"):
        solved(STARTER, time="30 deg")
    with pytest.raises(graphplan.ProblemError, match="no unit"):
        solved(STARTER, time=1)


def test_the_table_of_a_motion_in_space_fits_on_a4():
    assert (
        faults(
            solved(
                STARTER,
                "kk",
                z="-7t²/3",
                time=["0.3 s", "0.7 s", "1.1 s", "1.3 s"],
                sheet__size="A4",
                sheet__font="fallback",
            )
        )
        == []
    )


def test_the_check_fails_if_a_force_is_evaluated_wrongly(monkeypatch):
    in_newtons = newton._in_newtons
    monkeypatch.setattr(newton, "_in_newtons", lambda law: lambda known: 1.01 * in_newtons(law)(known))
    assert not solved(starter_text("point-dynamics")).ok


def test_the_check_fails_if_a_function_of_a_law_is_evaluated_wrongly(monkeypatch):
    monkeypatch.setitem(values._ON_ARRAYS, "cosh", values._ON_ARRAYS["exp"])
    assert not solved(STARTER, x="ch t").ok


def test_the_check_fails_if_the_goal_is_found_at_the_wrong_time(monkeypatch):
    monkeypatch.setattr(flight, "root_between", lambda function, start, end: end)
    assert not solved(starter_text("point-dynamics")).ok


def test_every_result_under_forces_has_two_routes():
    assert all(value.checked for value in solved(starter_text("point-dynamics")).values.values())


def test_a_height_just_under_the_top_of_a_throw_is_reached():
    solution = pushed('{ y = "-m g" }', 'start = { speed = "20 m/s", direction = 30 }', "until = { y = 5.0968 }")
    assert graphical(solution, "t") == pytest.approx([(10 - math.sqrt(100 - 2 * 9.81 * 5.0968)) / 9.81])


def test_at_the_very_instant_of_a_stop_friction_holds_the_point():
    solution = pushed('{ along = "-6" }', 'start = { vx = "6 m/s" }', 'time = ["2 s", "3 s"]')
    assert graphical(solution, "x_t1", "v_t1", "a_t1") == pytest.approx([6, 0, 0])


def test_forces_that_balance_have_their_own_impulses():
    solution = pushed('"5 sin t", "-5 sin t"', 'start = { vx = "1 m/s" }', 'time = "30 s"')
    assert graphical(solution, "Sx_1", "A_1") == pytest.approx([5 * (1 - math.cos(30))] * 2)


@pytest.mark.parametrize(
    ("forces", "lines"),
    [
        ('"3 sin t", { along = "-2.99" }', ['time = "30 s"']),
        ('{ y = "-2" }, { along = "-5" }', ['start = { vx = "3 m/s" }', 'time = ["1 s", "5 s"]']),
        ('{ x = "2t", y = "t" }, { along = "-3" }', ['time = "4 s"']),
        ('{ along = "-0.3 m g" }', ['start = { speed = "6 m/s", direction = 40 }', "until = { v = 0 }"]),
        ('"√(2 - t)"', ['time = "2 s"']),
        ('"4 - t"', ["until = { vx = 0 }"]),
    ],
)
def test_the_two_integrations_agree_through_stops_and_starts(forces, lines):
    assert pushed(forces, *lines).ok


@pytest.mark.parametrize(("name", "system"), [("point-motion", "lbf-in"), ("point-dynamics", "kip-ft")])
def test_it_is_shown_in_other_units(name, system):
    assert unit_faults(starter_text(name), system) == []


def test_a_force_typed_in_pounds_and_feet_is_shown_so():
    solution = solved(
        'kind = "point-motion"\nunits = { length = "ft", force = "lbf" }\nmass = "2 slug"\n'
        'forces = ["-18x"]\nstart = { x = 0.5 }\ntime = "1 s"'
    )
    assert graphical(solution, "x") == pytest.approx([0.5 * 0.3048 * math.cos(3)])
    panel = " ".join(" ".join(drawn_figures(solution)["laws"].labels).split())
    assert "18x" in panel
    assert "m = 2" in panel


def test_an_arc_in_the_wrong_unit_is_doubted():
    text = 'kind = "point-motion"\nradius = "60 cm"\ntime = "1 s"\narc = '
    assert "11 times round a circle of radius 0.6" in loaded(text + '"40t^2"').warnings[0]
    assert loaded(text + '"40t^2, cm"').warnings == []

"""Problem files for the tests of members: written out from plain data, or made up at random."""

import itertools
import random
from pathlib import Path

import numpy as np
from random_problems import as_toml

import graphplan

CASES = Path(__file__).parent / "cases"
STEEL = {"E": "200 GPa"}


def member_text(kind, **keys):
    return as_toml({"kind": kind, "units": {"length": "m", "force": "kN"}, **keys})


def write(folder, kind, **keys):
    path = Path(folder) / "member.toml"
    path.write_text(member_text(kind, **keys), encoding="utf-8")
    return path


def solved(folder, kind, **keys):
    solution = graphplan.solve(write(folder, kind, **keys))
    assert solution.ok
    return solution


def values(solution):
    return {name: value.graphical for name, value in solution.values.items()}


def supports(*pairs):
    """From (place, type) pairs; they are named A, B, C and so on."""
    names = [*"ABCDEFGHIJKLMNOPQRSTUVWXYZ", *(f"S{number}" for number in range(99))]
    return {name: {"at": at, "type": kind} for name, (at, kind) in zip(names, pairs, strict=False)}


def force(at, size, direction="down"):
    return {"at": at, "force": size, "direction": direction}


def couple(at, size, direction="ccw", **more):
    return {"at": at, "moment": size, "direction": direction, **more}


def spread(start, end, size, direction="down", key="q"):
    return {"from": start, "to": end, key: size, "direction": direction}


def random_member(kind, seed, loads=None, close=False):
    """The keys of a member that stands. With `close`, its loads huddle within a tenth of its length."""
    dice = random.Random(f"{kind} {seed}")
    length = dice.choice([0.6, 1.2, 2, 3, 4.5, 6, 7, 9, 14])
    grid = [round(length * step / 20, 6) for step in range(21)]
    first = dice.uniform(0, 0.9)
    places = [round(length * (first + step / 300), 6) for step in range(30)] if close else grid
    keys = {"beam": _beam, "bar": _bar, "shaft": _shaft}[kind](dice, grid)
    for _ in range(loads or dice.randint(1, 6)):
        keys["loads"].append(_load(dice, kind, keys, places))
    return keys


def _steps(dice, grid, section):
    edges = [0, *sorted(dice.sample(grid[1:-1], dice.choice([0, 0, 1, 2]))), grid[-1]]
    return [{"length": round(end - start, 6), **section()} for start, end in itertools.pairwise(edges)]


def _section(dice):
    size = dice.randint(30, 120)
    return dice.choice(
        [
            {"diameter": f"{size} mm"},
            {"diameter": f"{size} mm", "inner_diameter": f"{0.7 * size:.1f} mm"},
            {"width": f"{size} mm", "height": f"{dice.randint(30, 200)} mm"},
        ]
    )


def _beam(dice, grid):
    while True:
        places = sorted(dice.sample([0, grid[-1], 0, grid[-1], *grid[::2]], dice.choice([1, 2, 2, 2, 3, 3, 4, 5])))
        types = [dice.choice(["pin", "roller", "roller", "roller", "fixed", "sliding"]) for _ in places]
        clamps = [at for at, kind in zip(places, types, strict=True) if kind in ("fixed", "sliding")]
        hinges = sorted(dice.sample([x for x in grid[1:-1] if x not in clamps], dice.choice([0, 0, 1, 2])))
        if len(set(places)) == len(places) and set(types) != {"roller"} and stands(places, types, hinges):
            break
    rolled = {"profile": dice.choice(["I-beam 20", "channel 16a"]), "count": dice.randint(1, 2)}
    return {
        "material": {"allowable_stress": "160 MPa", **dice.choice([STEEL, STEEL, {}])},
        "segments": _steps(dice, grid, lambda: dice.choice([_section(dice), rolled])),
        "supports": supports(*zip(places, types, strict=True)),
        "hinges": hinges,
        "loads": [],
    }


def stands(places, types, hinges):
    """Whether the supports leave no motion to rigid pieces joined by hinges."""
    pivots = [0, *hinges]
    rows = [[1, *(max(x - p, 0) for p in pivots)] for x, kind in zip(places, types, strict=True) if kind != "sliding"]
    rows += [
        [0, *(x >= p for p in pivots)] for x, kind in zip(places, types, strict=True) if kind in ("fixed", "sliding")
    ]
    return np.linalg.matrix_rank(np.array(rows, dtype=float), 1e-9) == len(pivots) + 1


def _bar(dice, grid):
    held = supports(*((at, "fixed") for at in dice.choice([[0], [grid[-1]], [0, grid[-1]], [0, grid[8], grid[-1]]])))
    if len(held) > 1 and dice.random() < 0.5:
        held[dice.choice([min(held), max(held)])]["gap"] = f"{dice.choice([0, 0.01, 0.3])} mm"
    upright = dice.random() < 0.4
    return {
        "orientation": "vertical" if upright else "horizontal",
        "own_weight": upright and dice.random() < 0.5,
        "material": {**STEEL, "expansion": "12e-6 1/K", "density": "7850 kg/m3", "allowable_stress": "160 MPa"},
        "segments": _steps(dice, grid, lambda: {**_section(dice), "heating": f"{dice.choice([0, 0, 30, -20])} K"}),
        "supports": held,
        "loads": [],
    }


def _shaft(dice, grid):
    fixed = dice.choice([[0], [grid[-1]], [0, grid[-1]], []])
    return {
        "material": {"G": "80 GPa", "allowable_shear": "60 MPa", "allowable_twist": "1 deg/m"},
        "segments": _steps(dice, grid, lambda: _section(dice)),
        "supports": supports(*([(at, "fixed") for at in fixed] or [(grid[1], "bearing"), (grid[-2], "bearing")])),
        "loads": [] if fixed else [{"at": dice.choice(grid), "moment": "unknown"}],
    }


def _load(dice, kind, keys, places):
    size, at = dice.randint(1, 40), dice.choice(places)
    along = ["up", "down"] if keys.get("orientation") == "vertical" else ["left", "right"]
    direction = dice.choice({"beam": ["down", "down", "up"], "bar": along, "shaft": ["cw", "ccw"]}[kind])
    if dice.random() < 0.3:
        intensity = dice.choice([size, size, [0, size], [size, dice.randint(-20, 20)]])
        return spread(*sorted(dice.sample(places, 2)), intensity, direction, "m" if kind == "shaft" else "q")
    if kind == "shaft":
        return couple(at, size / 10, direction)
    if kind == "beam" and dice.random() < 0.3:
        return couple(at, size, dice.choice(["cw", "ccw"]), side=dice.choice(["left", "right"]))
    return force(at, size, dice.choice([-60, 135, 0]) if kind == "beam" and dice.random() < 0.15 else direction)

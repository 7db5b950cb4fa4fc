"""Hand files for random linkages, with ruler noise and at most one planted slip.

The slips are planted here by their own means, not with the checker's list: the first three by changing the problem.
"""

import math
import random
from dataclasses import dataclass, replace

from linkage_samples import DYADS, Sketch, solved, write

from graphplan import ProblemError
from graphplan._api import marking as _marking
from graphplan._drawing.scales import fitting
from graphplan._geometry import extent, long_side
from graphplan._topics.mechanisms.linkage.marking.steps import Steps
from graphplan._topics.mechanisms.linkage.results.analysis import analyse
from graphplan._worksheet.moves import Derived, LayOff, Similar

SLIPS = (
    *("assembly", "direction", "rpm", "scale", "normal reversed", "normal missing"),
    *("coriolis missing", "coriolis halved", "coriolis reversed", "mirrored", "inertia", "sign convention"),
)
NOISE = 0.5  # mm


@dataclass(frozen=True)
class Trial:
    """`shows` is whether the slip alone, without the noise, moves some item past the tolerance."""

    slip: str | None
    planted: tuple[str, ...]
    shows: bool
    named: str | None


def analysis(solution):
    task = solution._problem._model
    return analyse(task.linkage, task.options)


def trial(seed, slip, folder):
    """None if this linkage has no place for the slip."""
    choose = random.Random(f"{seed} {slip}")
    kinds = choose.choices((*DYADS, "cylinder", "RRR", "RRP"), k=choose.choice((1, 2, 2)))
    path = write(folder, Sketch(seed, kinds, loaded=slip == "inertia" or choose.random() < 0.3).document)
    solution = solved(path)
    study = analysis(solution)
    planted = _plant(slip, path, study, choose) if slip else (study.construction, (), {})
    if planted is None:
        return None
    construction, steps, quirks = planted
    scheme, coordinates = _marking.scheme_of(solution), choose.random() < 0.5

    def marked(noise):
        hand = _hand(construction, quirks, coordinates, lambda: choose.uniform(-noise, noise))
        return _marking.mark(solution, scheme, write(folder, hand, "hand"), 0.05).wrong

    wrong = marked(NOISE)
    return Trial(slip, steps, bool(slip and marked(0.0)), wrong[0].step if wrong else None)


def _plant(slip, path, study, choose):
    construction, linkage = study.construction, study.linkage
    record = construction.record

    def changed(changes, *steps):
        return replace(construction, record=record.replayed(changes)), steps, {}

    if slip in ("direction", "rpm"):
        other = {"drive__direction": "cw" if linkage.drive.sense > 0 else "ccw"}
        other = other if slip == "direction" else {"drive__speed": f"{abs(linkage.drive.speed) * 30 / math.pi} rad/s"}
        return _same_steps(construction, solved(path, **other)), ("omega_1",), {}
    if slip == "assembly":
        return _other_assembly(path, study, choose)
    if slip == "scale":
        figure = choose.choice(("velocity", "acceleration"))
        return construction, (f"{figure}.scale",), {figure: choose.choice((0.5, 0.8, 1.25, 2, 10))}
    if slip == "sign convention":
        rates = [f"{rate}_{link}" for rate in ("omega", "epsilon") for link in linkage.links if link]
        return (
            construction,
            tuple(Steps(record).settled_by[name] for name in rates),
            {"sign": -1},
        )
    if slip == "inertia":
        names = [name for name in record if name.startswith("Fi_")]
        return changed({name: -record[name] for name in names}, *names) if names else None
    moves = {name: record.step(name).move for name in record if name.startswith(("velocity.", "acceleration."))}
    if slip == "mirrored":
        names = [
            name
            for name, move in moves.items()
            if isinstance(move, Similar) and abs(_mirror(move, record) - record[name]) > 1e-6
        ]
        name = choose.choice(names) if names else None
        return name and changed({name: Derived(lambda values: _mirror(moves[name], values), moves[name].needs)}, name)
    prefix, how = {"normal": "an_", "coriolis": "ak_"}[slip.split()[0]], slip.split()[1]
    names = [name for name, move in moves.items() if isinstance(move, LayOff) and str(move.size).startswith(prefix)]
    if not names:
        return None
    name, share = choose.choice(names), {"reversed": -1, "missing": 0, "halved": 0.5}[how]
    start = record[moves[name].start]
    return changed({name: start + share * (record[name] - start)}, name)


def _same_steps(construction, other):
    """The other solution's plans; its polygons only if they have the same sides, or the hand file would not be read."""
    theirs = analysis(other).construction
    same = [[side.mark for side in one.sides] for one in theirs.polygons] == [
        [side.mark for side in one.sides] for one in construction.polygons
    ]
    return theirs if same else replace(theirs, polygons=())


def _other_assembly(path, study, choose):
    groups = [group for group in study.linkage.groups if group.pattern in ("RRR", "RRP")]
    if not groups:
        return None
    group = choose.choice(groups)
    first, inner, last = (joint.point for joint in group.joints)
    positive = study.construction.record.step(f"mechanism.{inner}").move.side < 0
    lines = {
        "RRR": f"{'left' if positive else 'right'} of {first}{last}",
        "RRP": f"{'ahead of' if positive else 'behind'} {first}",
    }
    try:
        other = solved(path, **{f"assembly__{inner}": lines[group.pattern]})
    except ProblemError:
        return None
    return _same_steps(study.construction, other), (f"mechanism.{inner}",), {}


def _mirror(move, values):
    side, pair, image = (values[end] - values[start] for start, end in (move.side, move.pair, move.images))
    return values[move.start] + image * (side / pair).conjugate()


def _hand(construction, quirks, coordinates, noise):
    """Every segment of the plans, or every point; ω and ε worked out from noisy segments; the polygons' reactions."""
    record, hand = construction.record, {"values": {}}
    for plan, rate, unit in (
        (construction.velocities, "omega", "rad/s"),
        (construction.accelerations, "epsilon", "rad/s2"),
    ):
        true = {node: record[plan.at(node)] * record.number(plan.scale) for node in plan.nodes}
        scale = fitting(long_side(extent(true.values())), 130)
        drawn = {node: at / scale * quirks.get(plan.figure, 1) for node, at in true.items()}
        terms = [term for term in plan.terms if term.result]
        if coordinates:
            measured = {
                "points": {
                    term.tip.key: [drawn[term.tip].real + noise(), drawn[term.tip].imag + noise()] for term in terms
                }
            }
        else:
            names = {plan.segment(term.tail, term.tip).partition(".")[2]: term for term in terms}
            measured = {
                "segments": {
                    name: abs(abs(drawn[term.tip] - drawn[term.tail]) + noise()) for name, term in names.items()
                }
            }
        hand[plan.figure] = {"scale": scale} | measured
        for link, pair in plan.pairs.items():
            length = abs(
                record[f"mechanism.{pair.point.place}"] - record[f"mechanism.{pair.about.place}"]
            ) * record.number("mu_l")
            size = abs(abs(drawn[pair.point] - drawn[pair.across]) + noise()) * scale / length
            if link != construction.linkage.drive.link:
                hand["values"][f"{rate}_{link}"] = (
                    f"{math.copysign(size, record.number(f'{rate}_{link}')) * quirks.get('sign', 1):+.6g} {unit}"
                )
    for forces in construction.polygons if not quirks else ():
        sizes = {
            side.mark: abs(record[side.tip] - record[side.tail]) * record.number(forces.scale) for side in forces.sides
        }
        sizes = {name: size for name, size in sizes.items() if name.startswith("R_")}
        scale = fitting(max(sizes.values()) if max(sizes.values()) > 1e-6 else 0, 130)
        hand[forces.figure] = {
            "scale": scale,
            "segments": {name: abs(size / scale + noise()) for name, size in sizes.items()},
        }
    return hand

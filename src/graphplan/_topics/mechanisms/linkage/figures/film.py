"""The linkage through its cycle beside its plans. Every pose is constructed afresh, as on the sheets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.film import GREY, WASH, Film, Pose, clear_way, film_rooms, kept_in, trailing_names
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, Mark, Path, Pen, Primitive
from graphplan._drawing.stage import Room
from graphplan._geometry import corners, extent, long_side
from graphplan._language.markup import indexed, symbol
from graphplan._topics.mechanisms.linkage.analytic.assembly import coordinate_text
from graphplan._topics.mechanisms.linkage.figures.mechanism import reach
from graphplan._topics.mechanisms.linkage.figures.plans import PlanDrawing
from graphplan._topics.mechanisms.linkage.figures.scheme import Scheme
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.working.construction.loads import stroke_rate
from graphplan._topics.mechanisms.linkage.working.construction.plan import POLE, Plan
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L
from graphplan._topics.mechanisms.linkage.working.construction.route import Construction, construct_plans
from graphplan._worksheet.record import Record

POSES = 120  # in a turn
_MARGINS = (36 + 24j, 14 + 12j, 14 + 12j)
_RUNAWAY = 8.0  # times the usual size: near a dead position a plan would shrink all the others to dots
_FARTHEST = 2.0  # times the linkage's size
Names = dict[str, tuple[complex, complex]]
Panel = tuple[list[Primitive], list[list[Primitive]]]  # what stands still, and each pose


@dataclass(frozen=True)
class _Instant:
    coordinate: float
    record: Record
    plans: Construction | None  # none at a singular position


def film(analysis: Analysis, desk: Desk) -> Film | None:
    instants = _instants(analysis)
    language = desk.language
    if len(instants) < 2:
        return None
    plans = [_plans(instants, figure) for figure in ("velocity", "acceleration")]
    extents = [extent(point for one in instants for point in reach(analysis.linkage, one.record))]
    extents += [_largest([extent(_nodes(*pair)) for pair in some if pair]) for some in plans]
    rooms = film_rooms(extents, _MARGINS)
    free = [room.size - margin for room, margin in zip(rooms, _MARGINS, strict=True)]
    scales = [
        1 / max(Room(0j, room).holds(size), 45 / long_side(size)) if long_side(size) > 1e-9 else 1.0
        for room, size in zip(free, extents, strict=True)
    ]
    panels = [_mechanism(analysis, desk, instants, scales[0])]
    panels += [_plan(analysis, desk, *one) for one in zip(plans, scales[1:], free[1:], strict=True)]
    poses = [
        Pose(tuple(moving[index] for _, moving in panels), _caption(analysis, desk, instant))
        for index, instant in enumerate(instants)
    ]
    headings = tuple(language.markup(f"linkage.title.{name}") for name in ("mechanism", "velocity", "acceleration"))
    return Film(language.markup("lecture.page.motion"), headings, rooms, tuple(still for still, _ in panels), poses)


def _instants(analysis: Analysis) -> list[_Instant]:
    """From the drawn position round the cycle. A driver that cannot turn fully goes there and back."""
    drawn_cycle = analysis.drawn_cycle
    positions = analysis.positions
    if positions.cycle.periodic:
        count = POSES * positions.cycle.turns
        inputs = positions.drawn + drawn_cycle.steady.drive.sense * positions.cycle.period * np.arange(count) / count
        ways = np.ones(count)
    else:
        there = np.linspace(*_span(analysis), num=POSES // 2 + 1)
        inputs = np.r_[there[:-1], there[:0:-1]]
        ways = np.repeat([1.0, -1.0], POSES // 2)
        first = int(np.argmin(abs(there[:-1] - positions.drawn)))
        inputs = np.roll(inputs, -first)
        ways = np.roll(ways, -first)
    whole = positions.chain.assembles(inputs)
    inputs = inputs[whole]
    ways = ways[whole]
    regular = positions.chain.is_regular(inputs)
    instants = []
    for coordinate, way, has_plans in zip(map(float, inputs), ways, regular, strict=True):
        record = drawn_cycle.mechanism_at(coordinate)
        drive = drawn_cycle.steady.drive
        linkage = replace(drawn_cycle.steady, drive=replace(drive, speed=float(way) * drive.speed))
        instants.append(_Instant(coordinate, record, construct_plans(linkage, record) if has_plans else None))
    return instants


def _span(analysis: Analysis) -> tuple[float, float]:
    """The ends of a limited driver's run, less any stretch in which a link runs off and would dwarf the rest."""
    inputs = np.linspace(analysis.drawn_cycle.diagram_inputs[0], analysis.drawn_cycle.diagram_inputs[-1], 241)
    chain = analysis.positions.chain
    here = chain.poses(np.array([analysis.positions.drawn]))
    travel = np.max([abs(pose.origin - here[link].origin) for link, pose in chain.poses(inputs).items()], axis=0)
    near = inputs[travel <= _FARTHEST * analysis.linkage.size]
    first, last = (inputs if analysis.linkage.drive.range or len(near) < 2 else near)[[0, -1]]
    return float(first), float(last)


def _nodes(plan: Plan, record: Record) -> list[complex]:
    return [
        record[plan.at(node)] * record.number(plan.scale) for node in plan.nodes if not node.place.startswith("special")
    ]


def _largest(sizes: Sequence[complex]) -> complex:
    return corners([0j, *sizes])[1]


def _plans(instants: Sequence[_Instant], figure: str) -> list[tuple[Plan, Record] | None]:
    found = [
        (one.plans.velocities if figure == "velocity" else one.plans.accelerations, one.record) if one.plans else None
        for one in instants
    ]
    sizes = [max(map(abs, _nodes(*pair))) if pair else math.inf for pair in found]
    limit = _RUNAWAY * float(np.median(sizes))
    return [pair if size <= limit else None for pair, size in zip(found, sizes, strict=True)]


def _sketched(canvas: Canvas) -> list[Primitive]:
    """Hatching would flicker as a plate turns, so it gives way to a tint."""
    shapes, fields = canvas.sketch()
    return [*(Path(one.outline, WASH, True, "black", tag=one.tag) for one in fields), *shapes]


def _mechanism(analysis: Analysis, desk: Desk, instants: Sequence[_Instant], scale: float) -> Panel:
    linkage = analysis.linkage
    lettering = desk.lettering
    schemes = [Scheme(Canvas(lettering), linkage, one.record.replayed({MU_L: scale})) for one in instants]
    numbers = [link.number for link in linkage.moving_links]
    names = list(dict.fromkeys(name for link in linkage.moving_links for name in link.body_points))
    places: list[Names] = []
    for scheme in schemes:
        scheme.draw_links(numbers)
        scheme.draw_hinges(numbers)
        scheme.name_points(numbers, centres=False)
        places.append({})
        for name in names:
            at = scheme.at(name)
            links = [link for link in linkage.moving_links if name in link.body_points]
            near = [scheme.at(other) for link in links for other in link.body_points]
            way = clear_way(at, [*near, at - 5j] if name in linkage.frame.points else near)
            places[-1][indexed(name)] = (at + 3.5 * way * any(link.kind == "block" for link in links), way)
    fixed = Scheme(Canvas(lettering), linkage, schemes[0].record)
    travel: Mapping[int, list[complex]] = {
        link.number: [scheme.at(link.ends[0]) for scheme in schemes] for link in linkage.moving_links
    }
    fixed.draw_supports(linkage.joints, travel)
    on_guides = {joint.point for joint in linkage.joints if joint.guide and not joint.first}
    for name in (name for name in names if name in linkage.moving_points and name not in on_guides):
        path = tuple(scheme.at(name) for scheme in schemes)
        if not analysis.positions.cycle.periodic:
            path = tuple(
                at
                for _, at in sorted(
                    zip((one.coordinate for one in instants), path, strict=True), key=lambda pair: pair[0]
                )
            )
        fixed.canvas.add(Path(path, replace(AXIS, dashes=(0.4, 1.0)), analysis.positions.cycle.repeats, colour=GREY))
    labels = trailing_names(lettering, places, NORMAL, 2.4)
    poses = [_sketched(scheme.canvas) + own for scheme, own in zip(schemes, labels, strict=True)]
    return list(fixed.canvas.finish().primitives), poses


def _plan(
    analysis: Analysis, desk: Desk, plans: Sequence[tuple[Plan, Record] | None], scale: float, room: complex
) -> Panel:
    """One factor serves the whole cycle. The pole stands still, and gives way only to keep the plan in its room."""
    poses: list[list[Primitive]] = []
    places: list[Names] = []
    for pair in plans:
        places.append({})
        poses.append([])
        if pair:
            plan = _plain(analysis, pair[0])
            drawing = PlanDrawing(desk, analysis.linkage, plan, pair[1].replayed({plan.scale: scale}))
            drawing.draw_bodies()
            terms = drawing.draw_terms(Pen(0.45), Pen(0.28))
            at = drawing.places
            for node in plan.nodes:
                joined = [
                    at[term.tip if term.tail == node else term.tail] for term in terms if node in (term.tail, term.tip)
                ]
                if node == POLE or any(term.tip == node for term in terms):
                    places[-1][drawing.plan.label(node)] = (at[node], clear_way(at[node], joined))
                    drawing.canvas.add(Mark("", at[node], 0.75 if node == POLE else 0.4), on_top=True)
            poses[-1] = _sketched(drawing.canvas)
    labels = trailing_names(desk.lettering, places, 1.2 * SMALL, 1.4)
    boxes = [corners(at for at, _ in named.values()) if named else (0j, 0j) for named in places]
    shifts = kept_in(boxes, room)
    return [], [[one.moved(by) for one in shapes + own] for shapes, own, by in zip(poses, labels, shifts, strict=True)]


def _plain(analysis: Analysis, plan: Plan) -> Plan:
    """Without centres of mass, and without Assur's point, which flies off when two legs come parallel."""
    centres = {link.centre for link in analysis.linkage.moving_links if link.centre_only}
    special = {node for node, _ in plan.special_points}
    dropped = special | {term.tail for term in plan.terms if term.tip in special and not term.tail.place} - {POLE}
    dropped |= {term.tip for term in plan.terms if term.tail in special and not term.tip.place}
    dropped |= {
        term.tip for term in plan.terms if not term.tip.place and not any(one.tail == term.tip for one in plan.terms)
    }
    terms = [term for term in plan.terms if not {term.tail, term.tip} & dropped and term.tip.name not in centres]
    return replace(plan, terms=terms)


def _caption(analysis: Analysis, desk: Desk, instant: _Instant) -> str:
    language = desk.language
    drive = analysis.linkage.drive
    output = analysis.positions.output
    place = language.worded(coordinate_text(analysis.linkage, instant.coordinate))
    parts = [f"{symbol('φ' if drive.turns else 's', drive.link)} = {place}"]
    if output and instant.plans and not desk.hidden:
        swings = analysis.linkage.swings(output) and not analysis.linkage.links[output].track
        if swings or not analysis.linkage.swings(output):
            letters, units = ("ωε", ("rad/s", "rad/s2")) if swings else ("va", ("m/s", "m/s2"))
            index = output if swings else analysis.linkage.links[output].ends[0]
            for kind, letter, unit in zip("va", letters, units, strict=True):
                value = round(stroke_rate(analysis.linkage, instant.record, output, kind), 9)
                parts.append(f"{symbol(letter, index)} = {language.amount(value, unit)}")
    return ";  ".join(parts)

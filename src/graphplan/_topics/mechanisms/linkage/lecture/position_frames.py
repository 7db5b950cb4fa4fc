"""The frames in which the mechanism is drawn from its sizes."""

import cmath
from collections.abc import Iterator
from dataclasses import replace

from graphplan._drawing.primitives import DASHED, THIN, Arc, Mark, Primitive, line
from graphplan._geometry import foot, unit
from graphplan._language.markup import indexed, symbol
from graphplan._outputs.lecture.story import Beat, Formula
from graphplan._outputs.lecture.studio import Drawn
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.mechanisms.linkage.analytic.assembly import coordinate_text
from graphplan._topics.mechanisms.linkage.figures import cues
from graphplan._topics.mechanisms.linkage.graphical.plan import between
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, axis, spot
from graphplan._topics.mechanisms.linkage.model import Link
from graphplan._topics.mechanisms.linkage.remarks import position_remarks
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.moves import Circle, Cut, Derived, LayOff, Line, Meet, Tangent
from graphplan._worksheet.record import Record

_AID = 12.0  # mm of an arc or a line on each side of the point that it gives


def position_beats(study: Study, teller: Teller, drawn: Drawn) -> list[Beat]:
    linkage, record = study.linkage, teller.record
    at_scale = record.replayed({MU_L: drawn.scale})
    mark = next(
        one for one in drawn.block.figures[0].primitives if isinstance(one, Mark) and one.name in linkage.owners
    )
    shift = mark.at - at_scale[spot(mark.name)]
    made = {spot(name) for name in linkage.frame.points}
    fixed = (
        f"{indexed(name)}\u00a0({teller.figure(round(at.real, 9))};\u00a0{teller.figure(round(at.imag, 9))})"
        for name, at in linkage.frame.points.items()
    )
    places = [Formula(f"{',  '.join(fixed)}\u00a0{teller.language.unit('m')}")] if made else []
    beats = [Beat(tuple(sorted(made)), teller.say("lecture.position.frame"), tuple(places))]
    waiting, steps = list(linkage.moving_links), []
    for name in record:
        if name == study.construction.velocities.scale:
            break
        if name not in made:
            steps.append(name)
            made.add(name)
        if beat := _locus_beat(teller, name):
            aids = tuple(aid.moved(shift) for aid in _aids(at_scale, name))
            if aids or name in map(spot, linkage.owners):
                beats.append(replace(beat, aids=aids))
                steps.remove(name)
        for link in [link for link in waiting if made.issuperset((*cues.body(link), *map(spot, link.points)))]:
            own = [step for step in steps if step in (*cues.body(link), *map(spot, link.points))]
            beats.append(_link_beat(study, teller, link, tuple(own)))
            steps = [step for step in steps if step not in own]
            waiting.remove(link)
    remarks = " ".join(teller.language.markup(remark) for remark in position_remarks(linkage, study.comparisons))
    return [*beats[:-1], replace(beats[-1], answer=remarks)]


def _point(step: str) -> str:
    return step.partition(".")[2]


def _length(teller: Teller, start: str, end: str, size: float) -> Formula:
    drawn = teller.amount(size / teller.record.number(MU_L), "mm")
    true, factor = symbol("l", start + end), symbol("μ", "l")
    return Formula(f"{true} =\u00a0{teller.amount(size, 'm')};  {between(start, end)} =\u00a0{true}/{factor}", drawn)


def _locus_beat(teller: Teller, name: str) -> Beat | None:
    """A step that places a group."""
    move, point = teller.record.step(name).move, _point(name)
    match move:
        case Cut():
            arcs = [arc for arc in (move.arc, move.other) if isinstance(arc, Circle)]
            centres = dict(zip(("first", "second"), (between(_point(arc.centre)) for arc in arcs), strict=False))
            key = "lecture.position.arcs" if len(arcs) == 2 else "lecture.position.arc_and_line"
            radii = tuple(_length(teller, _point(arc.centre), point, arc.radius) for arc in arcs)
            return Beat((name,), teller.say(key, point=between(point), **centres), radii)
        case Meet():
            return Beat((name,), teller.say("lecture.position.lines", point=between(point)))
        case Tangent():
            names = {"point": between(_point(move.point)), "centre": between(_point(move.circle.centre))}
            if abs(move.circle.drawn_radius(teller.record)) < 1e-6:
                return Beat((name,), teller.say("lecture.position.slot", **names))
            offset = Formula(f"e =\u00a0{teller.amount(abs(move.circle.radius), 'm')}")
            return Beat((name,), teller.say("lecture.position.tangent", **names), (offset,))
    return None


def _aids(record: Record, name: str) -> Iterator[Primitive]:
    move, at = record.step(name).move, record[name]
    loci = (
        (move.arc, move.other) if isinstance(move, Cut) else (move.first, move.second) if isinstance(move, Meet) else ()
    )
    for locus in loci:
        if isinstance(locus, Line):
            along = _AID * locus.direction.make(record)
            yield line(at - along, at + along)
        else:
            centre, radius = record[locus.centre], locus.drawn_radius(record)
            half = min(_AID / radius, 0.9)
            yield Arc(centre, radius, THIN, cmath.phase(at - centre) - half, 2 * half)
            yield line(centre, at, DASHED)
    if isinstance(move, Tangent):
        point, centre = record[move.point], record[move.circle.centre]
        touch = foot(centre, point, at)
        beyond = _AID / 2 * unit(point - touch)
        yield line(touch - beyond, point + beyond)
        if abs(touch - centre) > 0.1:
            yield Arc(centre, abs(touch - centre), THIN)


def _link_beat(study: Study, teller: Teller, link: Link, steps: tuple[str, ...]) -> Beat:
    record, drive = teller.record, study.linkage.drive
    pairs = [link.ends] if link.kind == "bar" else []
    for name in (name for name in link.body_points if spot(name) in steps):
        move = record.step(spot(name)).move
        if isinstance(move, LayOff) and _point(move.start) in link.points:
            pairs.append((_point(move.start), name))
    distinct = reversed({frozenset(pair): pair for pair in pairs[::-1]}.values())
    sizes = ((start, end, abs(link.points[end] - link.points[start])) for start, end in distinct)
    formulas = [_length(teller, start, end, size) for start, end, size in sizes if size]
    formulas += [Formula(f"{symbol('r', link.number)} =\u00a0{teller.amount(link.radius, 'm')}")] if link.radius else []
    by_trial = isinstance(record.step(axis(link.number)).move, Derived) and spot(link.ends[0]) in steps
    key: str = "trial" if by_trial else link.kind
    if link.number == drive.link:
        place = teller.language.worded(coordinate_text(study.linkage, study.setting.drawn))
        key, formulas = (
            "driver",
            [Formula(f"{symbol('φ' if drive.turns else 's', link.number)} =\u00a0{place}"), *formulas],
        )
    sentence = teller.say(f"lecture.position.{key}", link=link.number, point=between(link.ends[0]))
    return Beat(steps, sentence, tuple(formulas))

"""Diagrams over the cycle: s, v and a by graphical differentiation."""

import math

import numpy as np

from graphplan._drawing.blocks import Block, headed, joined
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import curve, draw_axes, smooth
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, HATCH, THICK, THIN, Arc, Mark, Path, line
from graphplan._drawing.scales import fitting
from graphplan._drawing.tables import table
from graphplan._language.catalogue import say
from graphplan._language.markup import symbol
from graphplan._language.units import PAPER_MM
from graphplan._topics.mechanisms.linkage.analytic.assembly import coordinate_text
from graphplan._topics.mechanisms.linkage.analytic.poses import Reals
from graphplan._topics.mechanisms.linkage.figures.abscissa import (
    abscissa_factor,
    abscissa_name,
    abscissa_span,
    input_at,
    share_at,
)
from graphplan._topics.mechanisms.linkage.figures.mechanism import with_notes
from graphplan._topics.mechanisms.linkage.graphical.differentiation import LETTERS, MU_T, pole_distance, scale_of
from graphplan._topics.mechanisms.linkage.graphical.loads import stroke_rate
from graphplan._topics.mechanisms.linkage.results import diagram_units, exact_curves
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._topics.mechanisms.linkage.working.solved import Chords
from graphplan._worksheet.record import Record

_HEIGHT = 0.3  # of a diagram, as a share of its length


def diagrams_block(study: Study, desk: Desk, scale: float) -> Block:
    width = abscissa_span(study) / scale
    record = _scaled(study, desk, width)
    blocks = []
    top = 0.0
    for letter in LETTERS:
        block = _diagram(study, desk, record, letter, width)
        blocks.append(block.moved(1j * (top - block.high.imag)))
        top -= block.size.imag + 4
    title = desk.language.markup("linkage.title.diagrams", link=study.setting.output)
    factors = [abscissa_factor(study, desk, width), desk.factor("t", record.number(MU_T), "s", 4)]
    errors = {name: _chord_error(study, letter) for name, letter in (("velocity", "v"), ("acceleration", "a"))}
    notes = [say("linkage.text.legend"), say("linkage.text.chord_error", **errors)]
    return with_notes(desk, headed(desk.lettering, joined(blocks), title, *factors), notes)


def chords(study: Study, desk: Desk) -> Chords:
    """The same construction, for the working."""
    inputs = study.course.diagram_inputs
    span = abscissa_span(study)
    return Chords(
        span=span,
        run=abs(float(inputs[-1] - inputs[0])),
        intervals=len(inputs) - 1,
        units=diagram_units(study.course),
        at_scale=lambda scale: _scaled(study, desk, span / scale),
    )


def comparison_block(study: Study, desk: Desk, part: slice) -> Block:
    language = desk.language
    course = study.course
    assert course.diagrams is not None
    shown = dict(list(_positions(study).items())[part])
    exact = exact_curves(course, np.array([input_at(study, share) for share in shown.values()])).by_letter
    record = course.diagrams.record
    header = [language.markup("linkage.text.number"), abscissa_name(study)]
    columns = [
        [str(number) for number in shown],
        [language.worded(coordinate_text(study.linkage, course.coordinates[n])) for n in shown],
    ]
    for letter in LETTERS[1:]:
        unit = diagram_units(course)[letter]
        abscissas = np.array([*shown.values()]) * course.duration / record.number(MU_T)
        read = _heights(study, record, letter, abscissas) * record.number(scale_of(letter))
        planned = [_from_plan(study, number, letter) for number in shown]
        places = max(0, 3 - math.floor(math.log10(language.units.shown(_size(study, letter), unit))))
        for key, values in (("by_plan", planned), ("by_diagram", read), ("exact", exact[letter])):
            source = language.markup(f"linkage.text.{key}")
            header.append(f"{_letter(study, letter)}, {language.own_unit(unit)}\n{source}")
            numbers = (language.units.shown(float(value), unit) for value in values)
            columns.append([language.fixed(number, places) if math.isfinite(number) else "—" for number in numbers])
    body = table(desk.lettering, header, list(zip(*columns, strict=True)), f"diagram-table-{part.start}")
    return headed(desk.lettering, body, language.markup("linkage.title.comparison"))


def _scaled(study: Study, desk: Desk, width: float) -> Record:
    """The construction with a round μ_s, and with pole distances in whole 5 mm that give each diagram its height."""
    diagrams = study.course.diagrams
    assert diagrams is not None
    spans = {letter: max(0.0, *diagrams.values(letter)) - min(0.0, *diagrams.values(letter)) for letter in LETTERS}
    spans = {
        letter: study.comparisons[_first_sample(study, letter)].tidy(span / 100) * 100 for letter, span in spans.items()
    }
    width *= desk.zoom
    time = study.course.duration / width
    factor = fitting(spans["s"], 1.2 * _HEIGHT * width, desk.language.units.round_in(diagram_units(study.course)["s"]))
    changes = {MU_T: time * desk.zoom, scale_of("s"): factor * desk.zoom}
    for letter in LETTERS[1:]:
        wanted = factor * _HEIGHT * width / (time * spans[letter]) if spans[letter] else 30.0
        distance = min(5 * round(wanted / 5), 50) if wanted > 7.5 else max(round(wanted, 1), 0.1)
        changes[pole_distance(letter)] = distance / desk.zoom
        factor /= time * distance
    return diagrams.record.replayed(changes)


def _diagram(study: Study, desk: Desk, record: Record, letter: str, width: float) -> Block:
    diagrams = study.course.diagrams
    canvas = Canvas(desk.lettering)
    language = desk.language
    assert diagrams is not None
    factor = record.number(scale_of(letter))
    unit = diagram_units(study.course)[letter]
    points = [record[name] for name in diagrams.points[letter]]
    shares = np.linspace(0, 1, 241)
    drawn = shares * width + 1j * _heights(study, record, letter, shares * width)
    exact = exact_curves(study.course, input_at(study, shares)).by_letter[letter] / factor
    tallest = 1.6 * max(float(np.nanmax(abs(drawn.imag))), 5.0)
    exact = np.where(abs(exact) <= tallest, exact, np.nan)
    planned = {
        share: _from_plan(study, number, letter) / factor
        for number, share in _positions(study).items()
        if letter != "s"
    }
    planned = {share: height for share, height in planned.items() if abs(height) <= tallest}
    heights = np.concatenate([drawn.imag, exact, [*planned.values()]])
    name = (
        f"{_letter(study, letter)}, {language.own_unit(unit)};  {desk.factor(_letter(study, letter), factor, unit, 4)}"
    )
    ticks = {share * width: str(number) for number, share in _positions(study).items()}
    ticks |= {width: "0"} if study.setting.cycle.periodic else {}
    draw_axes(canvas, width, float(np.nanmin(heights)), float(np.nanmax(heights)), ticks, (abscissa_name(study), name))
    canvas.add(
        *curve(drawn, THICK), Mark("origin", 0j), *(Mark(str(index), at, 0.45) for index, at in enumerate(points))
    )
    if letter != "a":
        canvas.add(Path(tuple(points), THIN))
    if letter != "s":
        pole = record[f"diagrams.pole_{letter}"]
        canvas.add(line(pole, 0), *curve(shares * width + 1j * exact, DASHED), Mark("pole", pole, 0.6))
        for cut, point in zip(diagrams.cuts[letter], points, strict=True):
            canvas.add(Path((pole, record[cut], point), HATCH))
        distance = language.amount(-pole.real * desk.zoom, PAPER_MM)
        canvas.name_point(f"{symbol('H', LETTERS.index(letter))} = {distance}", pole, prefer=-1, size=SMALL)
        for share, height in planned.items():
            canvas.add(Arc(complex(share * width, height), 0.9, THIN, fill="white"), on_top=True)
    return Block.of(canvas.finish(f"diagram-{letter}", factor))


def _heights(study: Study, record: Record, letter: str, xs: Reals) -> Reals:
    """The drawn curve, carried round the ends where the cycle repeats and left out beyond its points elsewhere."""
    assert study.course.diagrams is not None
    points = [record[name] for name in study.course.diagrams.points[letter]]
    if letter != "s" and study.setting.cycle.repeats:
        width = study.course.duration / record.number(MU_T)
        turn = points if letter == "v" else points[:-1]
        return smooth([point + shift for shift in (-width, 0, width) for point in turn], xs)
    return np.where((xs >= points[0].real - 1e-6) & (xs <= points[-1].real + 1e-6), smooth(points, xs), np.nan)


def _from_plan(study: Study, number: int, letter: str) -> float:
    plans = study.course.plans.get(number)
    output = study.setting.output
    assert output is not None
    return stroke_rate(study.linkage, plans.record, output, letter) * study.setting.working if plans else math.nan


def _first_sample(study: Study, letter: str) -> str:
    return next(name for name in study.comparisons if name.startswith(f"diagram_{letter}_"))


def _size(study: Study, letter: str) -> float:
    """How large a diagram's ordinates are. The accelerations of a link that turns evenly are only rounding."""
    size = study.comparisons[_first_sample(study, letter)].size
    if letter == "a":
        size = max(size, 0.5 * _size(study, "v") / study.course.duration)
    return size or 1.0


def _chord_error(study: Study, letter: str) -> float:
    """In per cent."""
    samples = [one.value for name, one in study.comparisons.items() if name.startswith(f"diagram_{letter}_")]
    error = max(abs((value.graphical or 0.0) - value.analytic) for value in samples) / _size(study, letter)
    return round(float(f"{100 * error:.2g}"), 3) if error > 1e-4 else 0.0


def _letter(study: Study, letter: str) -> str:
    swings = diagram_units(study.course)["s"] == "rad"
    return dict(zip(LETTERS, "ψωε", strict=True))[letter] if swings else letter


def _positions(study: Study) -> dict[int, float]:
    shares = {number: share_at(study, coordinate) for number, coordinate in study.course.coordinates.items()}
    return {number: share for number, share in shares.items() if share is not None}

"""The balancing moment, or a sliding driver's force, over the cycle."""

import math

import numpy as np

from graphplan._drawing.blocks import Block, headed
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import curve, draw_axes
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, THICK, THIN, Arc, Mark, line
from graphplan._drawing.scales import fitting
from graphplan._language.catalogue import Amount, say
from graphplan._topics.mechanisms.linkage.figures.abscissa import (
    abscissa_factor,
    abscissa_name,
    abscissa_span,
    round_ticks,
    share_at,
)
from graphplan._topics.mechanisms.linkage.figures.mechanism import with_notes
from graphplan._topics.mechanisms.linkage.study import Study


def moment_block(study: Study, desk: Desk, scale: float, enlarged: float = 1.0) -> Block:
    drive, language, plot = study.linkage.drive, desk.language, study.drive_curve
    assert plot is not None
    width, canvas = abscissa_span(study) / scale, Canvas(desk.lettering)
    kind, unit, result = ("moment", "N*m", "M_bal") if drive.turns else ("force", "N", "F_bal")
    values = np.array(
        [study.comparisons[result].tidy(float(value)) if np.isfinite(value) else np.nan for value in plot.balancing]
    )
    here = study.comparisons[result].tidy(plot.drawn)
    if not plot.whole or (study.setting.cycle.change_points and not drive.smooth):
        sizes = np.sort(abs(values[np.isfinite(values)]))  # np.median would import numpy.ma, which is slow
        values[abs(values) > max(4 * float(sizes[len(sizes) // 2]), 1.5 * abs(here))] = np.nan
    low, high = min(float(np.nanmin(values)), 0.0), max(float(np.nanmax(values)), 0.0)
    factor = fitting(high - low, 0.5 * width * enlarged) * enlarged
    points = (np.arange(len(values)) + 0.5) / len(values) * width + 1j * values / factor
    name = language.markup(f"linkage.symbol.balancing_{kind}")
    draw_axes(
        canvas,
        width,
        low / factor,
        high / factor,
        round_ticks(study, desk, width),
        (f"{abscissa_name(study)}, {language.unit('deg' if drive.turns else 'mm')}", f"{name}, {language.unit(unit)}"),
    )
    canvas.add(*curve(points[::2], THICK), Mark("origin", 0j))
    marked: dict[str, complex] = {
        language.number(float(values[index])): complex(points[index])
        for index in (np.nanargmax(values), np.nanargmin(values))
    }
    marked = {text: at for text, at in marked.items() if plot.whole and abs(at.imag) > 1}
    if (share := share_at(study, study.setting.drawn)) is not None:
        marked[language.number(here)] = complex(share * width, here / factor)
        canvas.add(Arc(complex(share * width, here / factor), 1.0, THIN, fill="white"), on_top=True)
    for text, at in marked.items():
        canvas.name_point(text, at, gap=1.0, prefer=1j * math.copysign(1, at.imag), size=SMALL)
    notes = [say("linkage.text.no_mean")]
    if plot.whole:
        mean, peak = (study.comparisons[key] for key in ("P_mean", "P_peak"))
        level = mean.tidy(mean.value.analytic) / drive.speed
        canvas.add(line(1j * level / factor, width + 4 + 1j * level / factor, DASHED))
        caption = f"{language.markup(f'linkage.symbol.mean_{kind}')} = {language.number(level)}"
        canvas.name_near(caption, width + 4 + 1j * level / factor, prefer=1, size=SMALL)
        notes = [
            say(
                "linkage.text.power_cycle", mean=Amount(level * drive.speed, "W"), peak=Amount(peak.value.analytic, "W")
            )
        ]
    if drive.acceleration:
        notes.append(say("linkage.text.steady"))
    title = language.markup("linkage.title.moment" if drive.turns else "linkage.title.drive_force")
    factors = (desk.factor(result[0], factor, unit), abscissa_factor(study, desk, width))
    return with_notes(desk, headed(desk.lettering, Block.of(canvas.finish("moment", factor)), title, *factors), notes)

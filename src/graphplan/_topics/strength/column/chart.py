"""The curve of critical stress against slenderness, with the column's point on it."""

import math

import numpy as np

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.charts import numbered_ticks
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, MEDIUM, THICK, THIN, Arc, Mark, Path, Vector, line
from graphplan._topics.strength.column.working import ACROSS, CURVE, Working
from graphplan._worksheet.record import Record


def draw_curve(working: Working, desk: Desk, record: Record) -> Canvas:
    chart = _Chart(working, desk, record)
    chart.axes()
    chart.point()
    chart.critical()
    if working.column.material.allowable:
        chart.allowable(working.column.material.allowable)
    return chart.canvas


class _Chart:
    def __init__(self, working: Working, desk: Desk, record: Record) -> None:
        self.canvas, self.language, self.record = Canvas(desk.lettering), desk.language, record
        self.material, self.reach = working.column.material, working.reach
        self.scales = record.number(f"{ACROSS}.scale"), record.number(f"{CURVE}.scale")

    def _at(self, slenderness: float, stress: float) -> complex:
        return complex(slenderness / self.scales[0], stress / self.scales[1])

    def axes(self) -> None:
        canvas, corner = self.canvas, self._at(self.reach.real, self.reach.imag) + 8 + 14j
        canvas.add(Vector(0, corner.real, MEDIUM), Vector(0, 1j * corner.imag, MEDIUM), Mark("O", 0j))
        canvas.write("λ", corner.real + 2 - 1.5j)
        canvas.write(f"σ, {self.language.unit('MPa')}", complex(2.5, corner.imag - 2))
        numbered_ticks(canvas, self.language, 0j, 1, (1.0, corner.real - 6), 0.0, self.scales[0])
        numbered_ticks(canvas, self.language, 0j, 1j, (0.0, corner.imag - 6), 0.0, self.scales[1] / 1e6)

    def _euler(self, start: float, end: float) -> tuple[complex, ...]:
        places = np.geomspace(start, end, 60).tolist()
        return tuple(self._at(at, math.pi**2 * self.material.modulus / at**2) for at in places)

    def critical(self) -> None:
        canvas, material, words = self.canvas, self.material, self.language.markup
        hyperbola = self._euler(material.limit, self.reach.real)
        overshoot = math.pi * math.sqrt(material.modulus / (self.reach.imag + 7 * self.scales[1]))
        with canvas.about(owner=2):
            canvas.add(Path(hyperbola, THICK), Path(self._euler(overshoot, material.limit), DASHED))
            canvas.point_out(words("buckling.figure.euler"), *hyperbola[14:50:8], size=SMALL)
            marks = {self.language.text("buckling.index.limit"): hyperbola[0]}
            if material.yasinsky:
                places = np.linspace(material.short, material.limit * (1 - 1e-9), 25).tolist()
                stocky = [self._at(at, material.critical(min(at, places[-1]))) for at in (0.0, *places)]
                canvas.add(Path((*stocky, hyperbola[0]), THICK))
                if material.short < material.limit:
                    canvas.point_out(words("buckling.figure.yasinsky"), *stocky[9:20:3], size=SMALL)
                marks |= {"0": stocky[1]} if 0 < material.short < 0.95 * material.limit else {}
        for index, at in marks.items():
            canvas.add(line(at.real, at))
            text = f"λ_{{{index}}} = {self.language.number(at.real * self.scales[0], 3)}"
            canvas.name_line(text, at.real, complex(at.real, min(at.imag, 34)), size=SMALL)

    def allowable(self, stress: float) -> None:
        rows = [self._at(at, factor * stress) for at, factor in self.material.factors if at <= self.reach.real]
        if len(rows) > 1:
            with self.canvas.about(owner=4):
                self.canvas.add(Path(tuple(rows), MEDIUM))
                self.canvas.point_out("φ·[σ]", *rows[1:4], size=SMALL)

    def point(self) -> None:
        canvas, record, language = self.canvas, self.record, self.language
        foot, point = record[f"{CURVE}.L"], record[f"{CURVE}.K"]
        with canvas.about(f"{CURVE}.K", owner=1, blank=""):
            canvas.add(line(foot, point, DASHED), line(1j * point.imag, point, DASHED))
            canvas.add(Mark("L", foot, 0.5), Mark("K", point, 0.9), on_top=True)
            canvas.name_point("L", foot, prefer=1 + 1j)
            numbers = (language.number(record.number(name) / size) for name, size in (("lambda", 1), ("sigma_cr", 1e6)))
            canvas.name_point(f"K ({'; '.join(numbers)})", point, gap=1.0, prefer=1 + 1j)
        if "sigma" in record and record.number("sigma") <= self.reach.imag:
            working = self._at(record.number("lambda"), record.number("sigma"))
            with canvas.about("sigma", owner=1, blank=""):
                canvas.add(Arc(working, 0.8, THIN, fill="white"), Mark("working", working), on_top=True)
                canvas.point_out(f"σ = {language.amount(record.number('sigma') / 1e6, 'MPa')}", working, size=SMALL)

"""Puts the working, the check and the figures together."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from graphplan._drawing.blocks import Block
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import Primitive, Text
from graphplan._files.declared import undeclared
from graphplan._language.catalogue import say
from graphplan._methods.sections.built_up import BuiltUp
from graphplan._methods.sections.figures import draw_plain
from graphplan._topics.strength.column import analytic
from graphplan._topics.strength.column.chart import draw_curve
from graphplan._topics.strength.column.model import KEYS, Column, Design, read
from graphplan._topics.strength.column.scheme import draw_scheme
from graphplan._topics.strength.column.shapes import Stated
from graphplan._topics.strength.column.working import CURVE, Working
from graphplan._topics.topic import Topic
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.record import Record
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Drawing, Page, Study

_LISTED = ("size_required", "size_chosen", "A", "lambda", "sigma_cr", "sigma_chart", "P_cr", "n", "phi", "P_allowed")


def solve(column: Column) -> Study:
    working = Working(column)
    sheet, record = working.sheet, working.sheet.record
    exact = analytic.results(column, record.number("size_chosen") if "size_chosen" in record else None)
    drawings = list(_drawings(working))
    panels = [*(one.name for one in drawings), *["trials"] * ("trial1.lambda" in record), RESULTS, VERDICT]
    return Study(
        sheet,
        drawings,
        {name: value for name, value in exact.items() if name in sheet.results},
        say("buckling.method"),
        working.findings,
        [name for name in sheet.results if name in (*_LISTED, "P_allowed_margin")],
        CALCULATED,
        [Page([[name] for name in panels])],
        # The trials stop with the stress that near, and it falls at least as the square of the size.
        allowances={"size_required": 0.55 * column.tolerance * exact.get("size_required", 0.0)},
        slips=lambda: list(_slips(working)),
    )


def _drawings(working: Working) -> Iterator[Drawing]:
    column, section = working.column, working.section
    width = 55 if column.restraints["x"] == column.restraints["y"] else 110
    title, draw = say("buckling.figure.scheme"), partial(draw_scheme, column)
    yield Drawing("scheme", title, draw, 1j * column.length, width + 55j, least=80, most=125)
    if not isinstance(section, Stated):
        title, whole = say("buckling.figure.section"), section.built_up
        yield Drawing(
            "section", title, partial(_draw_section, column, whole), whole.size, 55 + 55j, 55, 105, as_ratio=True
        )
    title, draw_chart = say("buckling.figure.curve"), partial(draw_curve, working)
    yield Drawing(CURVE, title, draw_chart, 1j * working.reach.imag, 155 + 35j, least=65, most=110)


def _draw_section(column: Column, section: BuiltUp, desk: Desk, record: Record) -> Block:
    """The sizes and the profile's number of a section that is sought are answers."""
    scale = record.number("section.scale")
    figure = draw_plain(section, desk, scale).finish("section", scale)

    def blanked(shape: Primitive) -> Primitive:
        tells = isinstance(shape, Text) and any(map(str.isdigit, shape.shaped.text))
        return shape.changed(tag=replace(shape.tag, blank="?")) if tells else shape

    if isinstance(column.section, Design):
        figure = replace(figure, primitives=tuple(map(blanked, figure.primitives)))
    return Block.of(figure)


def _slips(working: Working) -> Iterator[Slip]:
    record, material = working.sheet.record, working.column.material
    slenderness = record.number("lambda")
    wrong: list[tuple[str, str, complex]] = [("mu", name, 1.0) for name in ("mu", "mu_x", "mu_y") if name in record]
    if "i_min" in record and "I_x" in record:
        wrong.append(("axis", "i_min", (max(record.number("I_x"), record.number("I_y")) / record.number("A")) ** 0.5))
    if "lambda_x" in record:
        wrong.append(("axis", "lambda", min(record.number("lambda_x"), record.number("lambda_y"))))
    if slenderness < material.limit:
        wrong.append(("euler", "sigma_cr", material.critical(material.limit) * (material.limit / slenderness) ** 2))
    elif material.yasinsky:
        wrong.append(("yasinsky", "sigma_cr", material.line(slenderness)))
    if "phi" in record:
        wrong += [("nearest", "phi", factor) for _, factor in material.between(slenderness)]
        wrong.append(("no_factor", "sigma_allowed", record["allowable"]))
    for key, step, value in wrong:
        if abs(record[step] - value) > 1e-9 * abs(value):
            yield Slip(say(f"buckling.slip.{key}"), step, {step: value})


TOPIC = Topic(undeclared(*KEYS), read, solve)

"""The sheets, and what is said about them."""

from collections.abc import Sequence

from graphplan._drawing.numerals import with_details_numbered
from graphplan._drawing.panels import Sheet
from graphplan._outputs.sheets.layout import lay_out
from graphplan._outputs.writers.svg import to_svg
from graphplan._web.jobs.orders import Json, Order


def draw(order: Order) -> Json:
    """In `haste` only the first chapter is drawn, which keeps up with typing. The reply says if that was not all."""
    solution = order.solution
    language = order.language_of_results
    desk = solution._problem._desk()
    chapters = [one for one in solution._chapters(desk) if one.runs] if order.get("haste", bool) else []
    partial = len(chapters) > 1
    sheets, warnings = lay_out(chapters[:1], solution._problem._settings, desk) if partial else solution._drawn
    return {
        "sheets": as_json(with_details_numbered(sheets, desk.lettering)),
        "partial": partial,
        "ok": solution.ok,
        "verdict": language.text(solution._study.verdict),
        "remarks": [language.text(remark) for remark in solution._study.remarks],
        "warnings": [*solution.problem._source.warnings(language), *map(language.text, warnings)],
        "linkage": _controls(order),
    }


def as_json(sheets: Sequence[Sheet]) -> list[Json]:
    return [{"svg": to_svg(sheet), "width": sheet.size.real, "height": sheet.size.imag} for sheet in sheets]


def _controls(order: Order) -> Json | None:
    if order.solution._problem.kind != "linkage":
        return None
    from graphplan._topics.mechanisms.linkage.analytic.positions import find_positions
    from graphplan._web.jobs.linkage import controls

    return controls(find_positions(order.solution._problem._model.linkage), order.text, order.language)

"""A solution in plain text."""

from graphplan._language.catalogue import Language
from graphplan._language.columns import columns
from graphplan._language.markup import plain
from graphplan._worksheet.study import GRAPHICAL, Study


def values_table(study: Study, language: Language) -> str:
    """The main results, and any on which the two routes disagree."""
    heads = ("sheet.graphical", "sheet.analytic") if study.routes == GRAPHICAL else study.routes
    rows = [["", *(language.text(head).replace("-\n", "").replace("\n", " ") for head in heads), "", ""]]
    failed = [name for name, comparison in study.comparisons.items() if not comparison.agrees]
    for name in dict.fromkeys([*study.summary, *failed]):
        comparison = study.comparisons[name]
        value = comparison.value
        unit = study.sheet[name].unit.label
        size = language.units.size(unit)
        is_count = not value.unit and float(value.analytic).is_integer()
        numbers = [
            "—" if number is None else plain(language.number(comparison.tidy(number) / size, zeros=not is_count))
            for number in (value.graphical, value.analytic)
        ]
        rows.append([name, *numbers, plain(language.own_unit(unit)), "" if comparison.agrees else "(!)"])
    return columns(rows, numbers=(1, 2))

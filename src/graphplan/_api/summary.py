"""A solution in plain text."""

from graphplan._files.readable import readable
from graphplan._language.catalogue import Language
from graphplan._language.columns import columns
from graphplan._language.markup import plain
from graphplan._topics.topic import Outcome


def values_table(outcome: Outcome, language: Language) -> str:
    """The main results, and any on which the two routes disagree."""
    heads = outcome.routes or ("sheet.graphical", "sheet.analytic")
    rows = [["", *(language.text(head).replace("-\n", "").replace("\n", " ") for head in heads), "", ""]]
    failed = [name for name, comparison in outcome.comparisons.items() if not comparison.agrees]
    for name in dict.fromkeys([*outcome.summary, *failed]):
        comparison = outcome.comparisons[name]
        value = comparison.value
        unit = outcome.shown.get(name, readable(value.unit, comparison.size)[0])
        size = language.units.size(unit)
        is_count = not value.unit and float(value.analytic).is_integer()
        numbers = [
            "—" if number is None else plain(language.number(comparison.tidy(number) / size, zeros=not is_count))
            for number in (value.graphical, value.analytic)
        ]
        rows.append([name, *numbers, plain(language.own_unit(unit)), "" if comparison.agrees else "(!)"])
    return columns(rows, numbers=(1, 2))

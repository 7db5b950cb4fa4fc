"""What the terminal shows."""

import codecs
import contextlib
import io
import re
import sys
import unicodedata
import warnings
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphplan._files.readable import readable
from graphplan._language.markup import literal, plain
from graphplan._language.units import in_si
from graphplan._outputs.writers.files import EditedFileWarning

if TYPE_CHECKING:
    from graphplan._api import Solution

SPELL_OUT = "graphplan-spell-out"
_IN_ASCII = {"−": "-", "—": "-", "·": "*", "°": " deg", "→": "->", "≤": "<=", "≥": ">=", "«": '"', "»": '"', "і": "i"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """For a console that is not UTF-8: the nearest ASCII in place of a crash."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    name = unicodedata.name(character, "")
    simpler = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    greek = name.split()[-1].lower() if name.startswith("GREEK") else ""
    return _IN_ASCII.get(character) or greek or simpler or "?", error.start + 1


codecs.register_error(SPELL_OUT, _spell_out)


def show(text: str, *, error: bool = False) -> None:
    make_room_for(text)
    print(text, file=sys.stderr if error else sys.stdout)


def make_room_for(text: str) -> None:
    """Windows gives a pipe its old code page, which has no Kazakh letters. Then the pipe gets UTF-8.

    Otherwise it keeps its encoding, since that is what the program at its other end expects.
    """
    letters = "".join(re.findall("[\u0400-\u04ff]", text))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            try:
                letters.encode(stream.encoding)
            except UnicodeEncodeError:
                stream.reconfigure(encoding="utf-8", errors=stream.errors)


@contextlib.contextmanager
def plain_warnings() -> Iterator[None]:
    """Our own warnings are for the user, who has no use for the line of source that Python adds."""
    usual = warnings.showwarning

    def shown(message: Warning | str, *details: Any) -> None:
        if isinstance(message, EditedFileWarning):
            show(str(message), error=True)
        else:
            usual(message, *details)

    with warnings.catch_warnings(action="always", category=EditedFileWarning):
        warnings.showwarning = shown  # type: ignore[assignment]
        yield


def columns(rows: Sequence[Sequence[str]], numbers: Collection[int]) -> str:
    """Aligned text; the columns listed in `numbers` are flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.rjust(widths[index]) if index in numbers else cell.ljust(widths[index])
            for index, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )


def report(solution: "Solution") -> str:
    language, outcome = solution._problem._language, solution._outcome
    heads = outcome.routes or ("sheet.graphical", "sheet.analytic")
    rows = [["", *(language.text(head).replace("-\n", "").replace("\n", " ") for head in heads), "", ""]]
    largest = {one.value.unit: one.size for one in sorted(outcome.comparisons.values(), key=lambda one: one.size)}
    failed = [name for name, comparison in outcome.comparisons.items() if not comparison.agrees]
    for name in dict.fromkeys([*outcome.summary, *failed]):
        comparison = outcome.comparisons[name]
        value = comparison.value
        unit, size = readable(value.unit, comparison.size if value.unit == "m" else largest[value.unit])
        if name in outcome.shown:
            unit, size = outcome.shown[name], in_si(outcome.shown[name])[1]
        size /= language.units.shown(1.0, unit)
        is_count = not value.unit and float(value.analytic).is_integer()
        graphical, analytic = (
            "—" if number is None else plain(language.number(comparison.tidy(number) / size, zeros=not is_count))
            for number in (value.graphical, value.analytic)
        )
        rows.append([name, graphical, analytic, plain(language.own_unit(unit)), "" if comparison.agrees else "(!)"])
    title = plain(literal(solution._problem.title))
    return "\n\n".join(filter(None, (title, columns(rows, (1, 2)), "\n".join(solution.remarks), verdict(solution))))


def verdict(solution: "Solution") -> str:
    return solution._problem._language.text(solution._outcome.verdict)


def leftovers(solution: "Solution", written: Sequence[Path]) -> list[str]:
    """An earlier run may have drawn more sheets. They are the user's files, so they are named and not removed."""
    folder, stem, count = written[0].parent, solution._problem._path.stem, len(solution._drawn[0])
    names = (f"{stem}-{number}.{suffix}" for number in range(count + 1, count + 30) for suffix in ("svg", "png", "dxf"))
    stale = [name for name in names if (folder / name).exists()]
    return [solution._problem._language.text("sheet.leftovers", names=stale)] if stale else []

"""What the terminal shows."""

import codecs
import contextlib
import io
import re
import sys
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from graphplan._outputs.writers.files import EditedFileWarning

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


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        show(warning, error=True)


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

"""The one error that users see."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from graphplan._language.catalogue import Language, Message, say

_spoken = ContextVar("language", default="en")


@dataclass(frozen=True)
class Place:
    file: str
    line: int | None = None
    key: str = ""

    def error(self, key: str, /, **args: object) -> "ProblemError":
        return ProblemError(self, Message(key, args))


class ProblemError(Exception):
    """Bad input. `str()` names the file, the place, the cause and the mend."""

    def __init__(self, place: Place, message: Message, language: str = "en") -> None:
        super().__init__(place, message)
        self._place = place
        self._message = message
        self._language = language

    @property
    def file(self) -> str:
        return self._place.file

    @property
    def line(self) -> int | None:
        return self._place.line

    @property
    def cause(self) -> str:
        return self._part("cause")

    @property
    def mend(self) -> str:
        return self._part("mend")

    def _part(self, name: str) -> str:
        return Language(self._language).text(Message(f"{self._message.key}.{name}", self._message.args))

    def __str__(self) -> str:
        language, where = Language(self._language), self.file
        if self.line:
            where += ", " + language.text("problem.line", line=self.line)
        if self._place.key:
            where += f" ({self._place.key})"
        return f"{where}: {self.cause}\n  {self.mend}"


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Errors are raised as data; here they get their language."""
    earlier = _spoken.set(language)
    try:
        yield
    except ProblemError as error:
        error._language = language
        raise
    finally:
        _spoken.reset(earlier)


def spoken() -> Language:
    """The language of the innermost `speaking`, for a warning that must be worded on the spot."""
    return Language(_spoken.get())


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word that a mistyped one was probably meant to be."""
    by_case = {name.casefold(): name for name in known}
    return next((by_case[match] for match in difflib.get_close_matches(word.casefold(), by_case, n=1)), None)


def nearest(word: str, known: Iterable[str], most: int = 60) -> Message:
    """A mend for a mistyped word: the closest known one, or else the first `most` of them."""
    names = list(dict.fromkeys(known))
    if meant := closest(word, names):
        return say("problem.did_you_mean", word=meant)
    words = names[:most] + ["…"] * (len(names) > most)
    return say("problem.choose_from", words=words) if names else say("problem.none_defined")

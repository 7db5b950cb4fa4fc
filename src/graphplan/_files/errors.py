"""The one error that users see."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from graphplan._files.alphabets import look
from graphplan._language.catalogue import Language, Message, say
from graphplan._language.units import USUAL_UNITS, UnitSystem

_NEAR = 0.75
_INDEX = re.compile(r"(?<=_)\d+")  # omega_7 is no slip for omega_1
_SHORTEST = 3  # one letter off, a shorter word is simply another word

_spoken = ContextVar("language", default="en")


@dataclass(frozen=True)
class Place:
    file: str
    line: int | None = None
    key: str = ""

    def error(self, key: str, /, **args: object) -> "ProblemError":
        return ProblemError(self, Message(key, args))

    def worded(self, language: Language) -> str:
        line = ", " + language.text("problem.line", line=self.line) if self.line else ""
        key = f" ({self.key})" if self.key else ""
        return self.file + line + key


class ProblemError(Exception):
    """Bad input. `str()` names the file, the place, the cause and the mend."""

    def __init__(self, place: Place, message: Message, language: str = "en") -> None:
        super().__init__(place, message)
        self._place = place
        self._message = message
        self._language = language
        self._units = USUAL_UNITS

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
        return Language(self._language, self._units).text(Message(f"{self._message.key}.{name}", self._message.args))

    def __str__(self) -> str:
        return f"{self._place.worded(Language(self._language))}: {self.cause}\n  {self.mend}"


@contextmanager
def speaking(language: str, units: UnitSystem | None = None) -> Iterator[None]:
    """Errors are raised as data; here they get their language, and the units of their amounts."""
    earlier = _spoken.set(language)
    try:
        yield
    except ProblemError as error:
        error._language = language
        error._units = units or error._units
        raise
    finally:
        _spoken.reset(earlier)


def spoken() -> Language:
    """The language of the innermost `speaking`, for a warning that must be worded on the spot."""
    return Language(_spoken.get())


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word that a mistyped one was probably meant to be. One that merely shares letters with it is none."""
    likeness = {name: _likeness(look(word).casefold(), look(name).casefold()) for name in known if name != word}
    best = max(likeness, key=likeness.__getitem__, default=None)
    return best if best is not None and likeness[best] >= _NEAR else None


def _likeness(typed: str, name: str) -> float:
    if typed.replace("_", "") == name.replace("_", ""):
        return 1.0
    if len(typed) < _SHORTEST or _INDEX.sub("#", typed) == _INDEX.sub("#", name):
        return 0.0
    is_part = name.startswith(typed) or set(re.split("[_ -]", typed)) <= set(re.split("[_ -]", name))
    # A slip of the finger seldom changes the first letter, and "height" is not "weight".
    starts_alike = typed[0] == name[:1] or typed[1:] == name or typed == name[1:] or typed[1::-1] == name[:2]
    ratio = difflib.SequenceMatcher(None, typed, name).ratio() if starts_alike else 0.0
    return max(ratio, _NEAR if is_part else 0.0)


def nearest(word: str, known: Iterable[str], most: int = 60) -> Message:
    """A mend for a mistyped word: the closest known one, or else the first `most` of them."""
    names = list(dict.fromkeys(known))
    meant = closest(word, names)
    if meant and look(meant) == look(word):
        return say("problem.other_alphabet", word=meant)
    if meant:
        return say("problem.did_you_mean", word=meant)
    words = names if len(names) <= most else [*names[:most], "…"]
    return say("problem.choose_from", words=words) if names else say("problem.none_defined")

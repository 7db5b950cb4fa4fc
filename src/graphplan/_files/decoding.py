"""From the bytes of a file, however it was saved, to its text."""

import codecs
import re
import unicodedata
from dataclasses import replace
from pathlib import Path

from graphplan._files.errors import Place
from graphplan._files.inputs import note_input
from graphplan._language.catalogue import Message, say

MAX_BYTES = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CYRILLIC_IN_UTF8 = re.compile(rb"(?:[\xd0-\xd3][\x80-\xbf]){3}")
_LOST_LETTER = re.compile(r"\?[а-яі]")  # Windows writes "?" for a letter that its code page lacks
_BETWEEN_WORDS = r'[ \t\r\n;,="]'

Doubts = dict[tuple[Place, str], Message]  # warnings, by their place and key


def read_text(path: Path, doubts: Doubts | None = None) -> str:
    return decoded(read_bytes(path), Place(str(path)), doubts)


def read_bytes(path: Path) -> bytes:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise place.error("problem.no_file") from None
    except (OSError, ValueError) as error:
        raise place.error("problem.unreadable", reason=getattr(error, "strerror", error)) from None
    if len(data) > MAX_BYTES:
        raise place.error("problem.too_large", limit=MAX_BYTES // 1000)
    note_input(path)
    return data


def decoded(data: bytes, place: Place, doubts: Doubts | None = None) -> str:
    """`doubts` takes what the user should be told about a file in an old code page."""
    text = _from_unicode(data, place)
    if text is None:
        text = _from_code_page(data, place, {} if doubts is None else doubts)
    text = re.sub(r"\r+\n|\r", "\n", text).replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text or text.startswith("{\\rtf"):
        raise place.error("problem.not_text")
    return unicodedata.normalize("NFC", text)


def _from_unicode(data: bytes, place: Place) -> str | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if 0 in data:
            raise place.error("problem.not_text") from None
        if encoding or _CYRILLIC_IN_UTF8.search(data):  # pasted together from two files, or cut inside a letter
            line = error.object.count(b"\n", 0, error.start) + 1
            raise replace(place, line=line).error("files.damaged_text") from None
    return None


def _from_code_page(data: bytes, place: Place, doubts: Doubts) -> str:
    from graphplan._files import code_pages

    def place_of(index: int) -> Place:
        return replace(place, line=data.count(b"\n", 0, index) + 1)

    best, *others = code_pages.readings(data)
    if not best.is_plausible:
        raise place_of(next(index for index, byte in enumerate(data) if byte > 127)).error("files.unknown_encoding")
    if others and others[0].cost - best.cost < code_pages.CLEAR_LEAD:
        at = _first_difference(best.text, others[0].text)
        first, second = (f"{_word_at(one.text, at)} ({one.page.name})" for one in (best, others[0]))
        raise place_of(at).error("files.two_encodings", first=first, second=second)
    if best.page != code_pages.USUAL:
        at = _first_difference(best.text, code_pages.USUAL.read(data))
        guess = say("files.guessed_encoding", page=best.page.name, sample=_word_at(best.text, at))
        doubts[place_of(at), guess.key] = guess
    if lost := _LOST_LETTER.search(best.text):
        loss = say("files.lost_letters", word=_word_at(best.text, lost.start()))
        doubts[place_of(lost.start()), loss.key] = loss
    return best.text


def _first_difference(one: str, other: str) -> int:
    return next(index for index in range(len(one)) if one[index] != other[index])


def _word_at(text: str, index: int) -> str:
    before = re.split(_BETWEEN_WORDS, text[max(index - 20, 0) : index])[-1]
    return before + re.split(_BETWEEN_WORDS, text[index : index + 20])[0]

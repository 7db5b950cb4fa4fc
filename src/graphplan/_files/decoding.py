"""From the bytes of a file, however it was saved, to its text."""

import codecs
import re
import unicodedata
from pathlib import Path

from graphplan._files.errors import Place
from graphplan._files.inputs import note_input

MAX_BYTES = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_text(path: Path) -> str:
    return decoded(read_bytes(path), Place(str(path)))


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


def decoded(data: bytes, place: Place) -> str:
    text = re.sub(r"\r+\n|\r", "\n", _decode(data, place)).replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text or text.startswith("{\\rtf"):
        raise place.error("problem.not_text")
    return unicodedata.normalize("NFC", text)


def _decode(data: bytes, place: Place) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if 0 in data:
            raise place.error("problem.not_text") from None
        text = data.decode("cp1251", errors="replace")
        if encoding is None and _reads_as_cyrillic(text):
            return text
        raise Place(place.file, data.count(b"\n", 0, error.start) + 1).error("problem.encoding") from None


def _reads_as_cyrillic(text: str) -> bool:
    """Text in another code page, or damaged UTF-8, comes out of Windows-1251 as misshapen words."""
    words = [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()]
    capitals = [word for word in words if word.isupper() and len(word) <= 2]  # point names mix the alphabets
    sound = [word for word in words if re.fullmatch("[А-ЯЁІЇЄҐ]+|[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+|[кМГ][А-Я][а-я]?", word)]
    return "\ufffd" not in text and len(set(sound + capitals)) >= 0.7 * len(set(words))

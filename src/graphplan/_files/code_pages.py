"""Finds the code page of a file that is not Unicode: the one in which its words look most like a language of ours.

A reading's cost is the negative logarithm of its likelihood, so costs add up, and a lead of 3 is odds of 20 to 1.
Which letter tends to follow which is counted in our own message catalogues.
"""

import itertools
import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from graphplan._language.catalogue import CATALOGUES


@dataclass(frozen=True)
class CodePage:
    """`rarity` is the cost of supposing it at all. `redrawn` are the letters that its fonts show as others."""

    name: str
    codec: str
    rarity: float
    redrawn: Mapping[int, int] = field(default_factory=dict)

    def read(self, data: bytes) -> str:
        return data.decode(self.codec, errors="replace").translate(self.redrawn)


@dataclass(frozen=True)
class Reading:
    page: CodePage
    text: str
    cost: float
    is_plausible: bool


# It stands for all the Latin pages, which we cannot tell apart, and so do not read.
WESTERN = CodePage("Windows-1252", "cp1252", rarity=3)
USUAL = CodePage("Windows-1251", "cp1251", rarity=0)
PAGES = (
    USUAL,
    CodePage("KZ-1048", "kz1048", rarity=5),
    CodePage("PT154", "ptcp154", rarity=7),
    CodePage("Kyrgyz 1251", "cp1251", rarity=8, redrawn=str.maketrans("ЄєЇїЎў", "ӨөҮүҢң")),
    CodePage("CP866", "cp866", rarity=4),
    CodePage("CP1125", "cp1125", rarity=7),
    CodePage("KOI8", "koi8_u", rarity=7),
    CodePage("Mac Cyrillic", "mac_cyrillic", rarity=7),
    CodePage("ISO 8859-5", "iso8859_5", rarity=10),
    WESTERN,
)
CLEAR_LEAD = 2.0

_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_ALPHABETS = {
    "ru": _RUSSIAN,
    "uk": "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    "kk": _RUSSIAN + "әғқңөұүһі",
    "ky": _RUSSIAN + "ңөү",
}
_CYRILLIC = "\u0400-\u04ff"
_LETTER = f"[A-Za-zÀ-ÖÙ-öø-ÿŠšŽžŒœ{_CYRILLIC}]"
_TOKEN = re.compile(rf"{_LETTER}+|[^\x00-\x7f]")
_MOST_WORDS = 400
_SIGN_IN_ITS_PLACE = re.compile(
    "|".join(
        (
            "[\u00a0·×]",
            f"(?<!{_LETTER})[«№°Ø±§•]",  # before a word
            f"(?<!{_LETTER})[„“‘](?=.*[“”’](?!{_LETTER}))",  # a quotation mark that is closed
            f"[»”“’…²³½°](?!{_LETTER})",  # after one
            f"(?<={_LETTER})[’–—](?={_LETTER})",  # inside one
            f"(?<!{_LETTER})[–—µ](?![{_CYRILLIC}µ])",
        )
    )
)
_LATIN_WORD = re.compile("[A-Za-z]{3}")

_SIGN = 6.0
_STRANGE = 14.0  # a sign out of place, or a letter that the language lacks
_KNOWN_WORD = 7.0  # spelt just so in a catalogue, as "кН" is
_ANY_LETTER = 3.5  # in an abbreviation, a point's name or an initial
_ABBREVIATION = 4.0
_CHANGE_OF_CASE = 4.0
_CHANGE_OF_ALPHABET = 5.0
_RUSSIAN_WORD = 2.0  # in a file in another language
_FOREIGN_WORD = 8.0
_ACCENTED = 5.0


def readings(data: bytes) -> list[Reading]:
    """The different texts that the bytes may be, the likeliest first."""
    sample = _sample(data)
    by_text: dict[str, Reading] = {}
    for page in sorted(PAGES, key=lambda page: page.rarity):
        text = page.read(data)
        if text not in by_text:
            words = page.read(sample)
            cost = page.rarity + _cost(words)
            is_plausible = page != WESTERN and "\ufffd" not in text and _is_cyrillic(words, cost)
            by_text[text] = Reading(page, text, cost, is_plausible)
    return sorted(by_text.values(), key=lambda reading: reading.cost)


def _sample(data: bytes) -> bytes:
    """Each different word once, so that a unit in every row of a table does not outvote the rest."""
    words = dict.fromkeys(word for word in re.findall(rb"[A-Za-z\x80-\xff]+", data) if not word.isascii())
    return b" ".join(word[:60] for word in itertools.islice(words, _MOST_WORDS))


def _is_cyrillic(sample: str, cost: float) -> bool:
    """Polish, Greek or Chinese has a likeliest Cyrillic reading too, but not one of real words."""
    words = sample.split(" ")
    latin = [word for word in words if _LATIN_WORD.search(word) and re.search(f"[{_CYRILLIC}]", word)]
    characters = sum(not character.isascii() for character in sample)
    capitals = min(sum(map(str.isupper, sample)), 12)  # room for an abbreviation or two
    return len(latin) <= len(words) / 2 and cost <= 3 * characters + capitals + 4 * len(words) + 20


def _cost(sample: str) -> float:
    """In the language that suits it best, from which any word may stray."""
    bare, signs = _SIGN_IN_ITS_PLACE.subn(" ", sample)
    totals = dict.fromkeys(_ALPHABETS, signs * _SIGN)
    for token in _TOKEN.findall(bare):
        costs = {language: _token_cost(token, language) for language in _ALPHABETS}
        for language, cost in costs.items():
            totals[language] += min(cost, costs["ru"] + _RUSSIAN_WORD, min(costs.values()) + _FOREIGN_WORD)
    return min(totals.values())


def _token_cost(token: str, language: str) -> float:
    if words := re.findall(f"[{_CYRILLIC}]+", token):
        changes = len(re.findall(f"[{_CYRILLIC}]+|[^{_CYRILLIC}]+", token)) - 1
        return sum(map(_spelling(language).cost, words)) + changes * _CHANGE_OF_ALPHABET
    accented = sum(not letter.isascii() for letter in token)
    is_latin_word = len(token) >= 2 * accented
    return accented * (_ACCENTED if is_latin_word else _STRANGE)


class _Spelling:
    """How one language strings its letters together. A space stands for either end of a word."""

    def __init__(self, alphabet: str, text: str) -> None:
        self._alphabet = alphabet + " "
        self._words = set(re.findall(f"[{_CYRILLIC}]+", text))
        spaced = f" {' '.join(self._words)} ".lower()
        self._pairs = Counter(itertools.pairwise(spaced))
        self._letters = Counter(spaced)
        self._total = len(spaced)

    def cost(self, word: str) -> float:
        """As a plain word, an abbreviation such as СПбГУ, or a word that we know: whichever is the least."""
        changes = sum(one.isupper() != other.isupper() for one, other in itertools.pairwise(word))
        cost = sum(itertools.starmap(self._pair_cost, itertools.pairwise(f" {word.lower()} ")))
        if not word.istitle() and not word.islower():
            cost += (1 + changes) * _CHANGE_OF_CASE
        if word[0].isupper() and word[-1].isupper() and set(word.lower()) <= set(self._alphabet):
            cost = min(cost, _ABBREVIATION + len(word) * _ANY_LETTER + changes * _CHANGE_OF_CASE)
        return min(cost, _KNOWN_WORD) if word in self._words else cost

    def _pair_cost(self, before: str, letter: str) -> float:
        if letter not in self._alphabet:
            return _STRANGE
        here = self._pairs[before, letter] / (self._letters[before] or 1)
        anywhere = self._letters[letter] / self._total
        at_random = 1 / len(self._alphabet)  # names have pairs that no catalogue has
        return -math.log(0.86 * here + 0.07 * anywhere + 0.07 * at_random)


@cache
def _spelling(language: str) -> _Spelling:
    catalogues = sorted((CATALOGUES / language).glob("*.toml"))
    return _Spelling(_ALPHABETS[language], "\n".join(path.read_text(encoding="utf-8") for path in catalogues))

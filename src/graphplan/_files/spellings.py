"""Numbers as people type them, put into the one spelling that the grammar reads.

What comes out has ASCII signs, `^` for a power, a decimal point and no marks between thousands.
"""

import re
import unicodedata
from dataclasses import dataclass

from graphplan._language.catalogue import Message, say

NUMBER = re.compile(r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?")

_SIGNS = str.maketrans("−–—‑‐‒·⋅×∙•∗÷⁄∕º˚ᵒ∘‘’ʼ´`′“”″", "------******///°°°°''''''\"\"\"", "\u200b\u00ad\u2060")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_LOWERED = str.maketrans(_RAISED, "0123456789-+")
_START = r"(?<![\w.,^])"  # not inside a name, another number or a power
_PLAIN = r"\d+(?:\.\d+)?"
_CUSTOMARY_UNIT = re.compile(r"(?i)\d\)? ?(?:['\"]|(?:in|inch|ft|foot|feet|lb|kip|psi|ksi|psf|plf|klf|slug|hp)[sf]?\b)")
_DIGITS = re.compile(rf"{_START}(?:\d{{1,3}}(?:[ ']\d{{3}}(?!\d))+|\d+)(?:[.,]\d+)*|(?<![\w.,)]),\d+")
_FRACTION = r"(?P<above>\d{1,2})/(?P<below>\d{1,2})(?![\d.^])"
_MINUTES = re.compile(
    rf"{_START}(?P<degrees>\d+) ?(?:°|deg|град\.?) ?(?P<minutes>{_PLAIN}) ?(?:'(?!')|min|мин\.?|хв)"
    rf"(?: ?(?P<seconds>{_PLAIN}) ?(?:\"|''))?"
)
_INCHES = rf"(?:{_PLAIN}|\(\d+\+\d+/\d+\)|\d+/\d+)"
_FEET_AND_INCHES = re.compile(
    rf"{_START}(?P<feet>\d+) ?(?:'|ft\.?)(?:-| ?)(?P<inches>{_INCHES}) ?(?:\"|''|in\b)|"
    rf"{_START}(?P<drawn_feet>\d+)' - (?P<drawn_inches>{_INCHES})\""
)


@dataclass(frozen=True)
class Tidied:
    """`doubts` are about spellings that could mean two things."""

    text: str
    doubts: tuple[Message, ...]


def tidied(typed: str, *, is_customary: bool = False, is_angle: bool = False) -> Tidied:
    """`is_customary` says that the file is in feet and pounds, and `is_angle` that ′ means minutes and not feet."""
    text = _plain_signs(typed)
    is_customary = is_customary or (bool(_CUSTOMARY_UNIT.search(text)) and "°" not in text and not is_angle)
    doubts = [] if is_customary else _doubts_of_commas(text)
    text = _DIGITS.sub(lambda number: _plain_digits(number[0], comma_parts_thousands=is_customary), text)
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)  # what is left is in a power or after a name: 2^0,5 and cos0,5t
    text = re.sub(r"(?<=\d)[еЕ](?=[+-]?\d)", "e", text)
    text = _mixed_fractions(text, joints=" -" if is_customary else " ")
    text = _MINUTES.sub(_as_degrees, text)
    text = _primes(text, is_angle=is_angle)
    return Tidied(text, (*doubts, *_doubts_of_signs(text, typed)))


def _plain_signs(typed: str) -> str:
    text = " ".join(typed.translate(_SIGNS).replace("**", "^").replace("℃", "°C").replace("℉", "°F").split())
    text = re.sub(r"(?<=\d) ?[xXхХ] ?(?=10(?:\^|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]))", "*", text)
    # Nobody raises a number to the power 0, but a raised zero or letter o stands in for a degree sign.
    text = re.sub(rf"(?<=\d)(?<!\*10)(?<!\* 10) ?(?:⁰(?![{_RAISED}])|\^[0oо](?![\d.,]))", "°", text)
    text = re.sub(f"[{_RAISED}]+", _as_power, text)
    text = re.sub(r"([/^√] ?-?)([¼-¾⅐-⅞])", r"\1(\2)", text)  # 9^½ is no 9^1/2
    text = re.sub("[¼-¾⅐-⅞]", lambda glyph: " " + unicodedata.normalize("NFKD", glyph[0]).replace("⁄", "/"), text)
    text = re.sub(r"(\^[-+]?\d+) (?=[*/)]|$)", r"\1", " ".join(text.split()))
    return re.sub(r"(?<=[^\W\d_])\.(?=$|[ /*)])", "", text)  # об./мин.


def _as_power(raised: re.Match[str]) -> str:
    exponent = raised[0].translate(_LOWERED)
    return f"^({exponent})" if re.search(r"\d[-+]", exponent) else f"^{exponent} "


def _plain_digits(digits: str, *, comma_parts_thousands: bool) -> str:
    digits = digits.replace(" ", "").replace("'", "")
    marks = re.findall("[.,]", digits)
    if len(marks) > 1 or (marks == [","] and comma_parts_thousands):
        thousands = re.escape(marks[0])
        grouped = rf"[1-9]\d{{0,2}}(?:{thousands}\d{{3}})+(?:(?!{thousands})[.,]\d+)?"
        if re.fullmatch(grouped, digits):
            digits = digits.replace(marks[0], "")
    return digits.replace(",", ".")


def _mixed_fractions(text: str, joints: str) -> str:
    """1 1/2, and with inches also 1-1/2."""

    def added(found: re.Match[str]) -> str:
        is_proper = int(found["above"]) < int(found["below"])
        return f"({found['whole']}+{found['above']}/{found['below']})" if is_proper else found[0]

    return re.sub(rf"{_START}(?<!/)(?P<whole>\d+)[{joints}]{_FRACTION}", added, text)


def _as_degrees(found: re.Match[str]) -> str:
    minutes = float(found["minutes"])
    seconds = float(found["seconds"] or 0)
    if minutes >= 60 or seconds >= 60:
        return found[0] + "?"  # no angle is written so, and the grammar will refuse it
    return f"({found['degrees']}+{minutes}/60+{seconds}/3600)°"


def _primes(text: str, *, is_angle: bool) -> str:
    """5′6″ are feet and inches, unless an angle is wanted."""
    if is_angle:
        return re.sub(rf"{_START}({_PLAIN}) ?'(?!')", r"(\1/60)°", text)

    def added(found: re.Match[str]) -> str:
        return f"({found['feet'] or found['drawn_feet']} ft + {found['inches'] or found['drawn_inches']} in)"

    text = _FEET_AND_INCHES.sub(added, text)
    text = re.sub(r"(?<=[\d)]) ?(?:\"|'')", " in", text)
    return re.sub(r"(?<=[\d)]) ?'", " ft", text)


def _doubts_of_commas(text: str) -> list[Message]:
    numbers = (found[0] for found in _DIGITS.finditer(text))
    return [
        say("problem.doubt.comma", typed=number, read=number.replace(",", ".").rstrip("0").rstrip("."), other=plain)
        for number in numbers
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", number) and (plain := number.replace(",", ""))
    ]


def _doubts_of_signs(text: str, typed: str) -> list[Message]:
    """A power that lost its place in copying, and a hyphen that may be no minus."""
    if lost := re.search(r"\d ?\* ?10(-\d{1,2}|[2-9]|1[01])(?![\d.*/^])", text):
        return [say("problem.doubt.lost_power", typed=typed, power=lost[1])]
    if mixed := re.fullmatch(rf"(?P<whole>\d+)-{_FRACTION}\D*", text):
        return [say("problem.doubt.hyphen", typed=typed, mixed=f"{mixed['whole']} {mixed['above']}/{mixed['below']}")]
    span = re.fullmatch(rf"({_PLAIN})-({_PLAIN})(?: ?[^\W\d]\S*|°)?", text)
    if span and 0 < float(span[1]) < float(span[2]):
        return [say("problem.doubt.range", typed=typed)]
    return []

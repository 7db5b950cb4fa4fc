"""Kazakh and Kyrgyz: really translated, and fit for a sheet, a note and an error."""

import re
import tomllib

import docx
import pytest
from click.testing import CliRunner
from folders import STARTERS
from sheets import faults

import graphplan
from graphplan._cli.main import commands
from graphplan._language.catalogue import CATALOGUES

CODES = ("kk", "ky")


def messages(code):
    def flat(table, prefix):
        for key, value in table.items():
            yield from flat(value, f"{prefix}.{key}") if isinstance(value, dict) else [(f"{prefix}.{key}", value)]

    files = (CATALOGUES / code).glob("*.toml")
    return {key: text for path in files for key, text in flat(tomllib.loads(path.read_text("utf-8")), path.stem)}


def words(text):
    return re.findall(r"[^\W\d_]{3,}", re.sub(r"\$\{?\w+", "", text))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("other", ["en", "ru"])
def test_no_longer_message_is_left_untranslated(code, other):
    theirs = messages(other)
    assert [key for key, text in messages(code).items() if len(words(text)) > 1 and text == theirs.get(key)] == []


@pytest.mark.parametrize(("code", "foreign"), [("kk", "[їєґ]"), ("ky", "[їєґәғқұһі]")])
def test_no_word_has_a_letter_of_another_alphabet(code, foreign):
    cyrillic = [word for text in messages(code).values() for word in words(text) if re.search("[а-я]", word)]
    assert [word for word in cyrillic if re.search(f"{foreign}|[a-z]", word.lower())] == []


@pytest.mark.parametrize("code", CODES)
def test_no_suffix_hangs_on_a_place(code):
    suffix = re.compile(r"\$([a-z_]+[-»]?|\{\w+\})([ндт][ыіиуү][ңн]|[дтн][аеоө]н?|[ғгқк][аеоө])\b")
    assert [key for key, text in messages(code).items() if suffix.search(text)] == []


@pytest.mark.parametrize(
    ("code", "starter", "title"),
    [
        ("kk", "four-bar", "Жылдамдықтар жоспары"),
        ("ky", "four-bar", "Ылдамдыктар планы"),
        ("kk", "overhang-beam", "Арқалықтың сұлбасы"),
        ("ky", "overhang-beam", "Устундун схемасы"),
    ],
)
def test_a_sheet_is_clean(code, starter, title):
    solution = graphplan.solve(graphplan.load(STARTERS / f"{starter}.toml", language=code))
    assert faults(solution) == []
    assert title in "".join(solution.to_svg())


@pytest.mark.parametrize(("code", "caption"), [("kk", "1-кесте"), ("ky", "1-таблица")])
def test_a_note_numbers_before_the_noun_and_has_the_decimal_comma(tmp_path, code, caption):
    arguments = ["note", str(STARTERS / "overhang-beam.toml"), "-o", str(tmp_path), "--lang", code, "--format", "docx"]
    assert CliRunner().invoke(commands, arguments, catch_exceptions=False).exit_code == 0
    text = "\n".join(paragraph.text for paragraph in docx.Document(tmp_path / "overhang-beam-note.docx").paragraphs)
    assert caption in text
    assert re.search(r"\d,\d+\sкН", text)


@pytest.mark.parametrize(("code", "cause"), [("kk", "Мұндай файл жоқ."), ("ky", "Мындай файл жок.")])
def test_an_error(tmp_path, code, cause):
    result = CliRunner().invoke(commands, ["solve", str(tmp_path / "absent.toml"), "--lang", code])
    assert result.exit_code == 2
    assert cause in result.stderr

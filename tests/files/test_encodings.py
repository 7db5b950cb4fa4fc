"""Old code pages are read, or the cause is named."""

import os
import subprocess
import sys

import pytest

import graphplan
from graphplan import ProblemError
from graphplan._files.decoding import decoded
from graphplan._files.errors import Place
from graphplan._files.templates import shipped
from graphplan._language.catalogue import Language

RUSSIAN = ["Расчёт балки, СПбГУ", "Вариант;a, м;F, кН", "Иванов И. И., группа МТ-21", "КазНУ им. аль-Фараби"]
UKRAINIAN = ["Кінематичний аналіз, КПІ ім. Сікорського", "Варіант;Прізвище\n1;Ґалаґан Євген\n2;Їжакевич"]
KAZAKH = ["Білікті бұралуға есептеу, ҚазҰТЗУ", "Нұсқа;a, м;F, кН", "Әбдіқадыров Ғалымжан Өмірұлы"]
KYRGYZ = ["Устундун ийилүүсүн эсептөө", "Өмүрбеков Жеңиш, күчтөрдүн көп бурчтугу"]
PAGES = {
    "cp1251": RUSSIAN + UKRAINIAN,
    "cp866": RUSSIAN,
    "koi8_r": RUSSIAN,
    "koi8_u": UKRAINIAN,
    "cp1125": UKRAINIAN,
    "mac_cyrillic": RUSSIAN,
    "kz1048": KAZAKH + KYRGYZ,
    "ptcp154": KAZAKH + KYRGYZ,
}


def read(data):
    return decoded(data, Place("f"))


@pytest.mark.parametrize(("codec", "text"), [(codec, text) for codec, texts in PAGES.items() for text in texts])
def test_a_line_is_enough(codec, text):
    assert read(text.encode(codec)) == text


@pytest.mark.parametrize(
    "text",
    [
        *("СПбГУ", "СПбГЭТУ «ЛЭТИ»", "ВолгГТУ, ТММиДМ", "МГТУ им. Н. Э. Баумана", "НТУУ «КПІ»", "ЮУрГУ (НИУ)"),
        *("3 м", "15 кН", "160 МПа", "160 MПа", "5 кН·м", "75 об/мин", "30°", "№", "1\u00a0200", "a — b"),
        *("С = [160, 0]", 'bar = "АВ"', "l_ОА, мм", "Ст3", "40Х", "20ХН3А", "об’єм", "Балка „Б“"),
    ],
)
def test_abbreviations_and_units_alone_are_windows_1251(text):
    assert read(text.encode("cp1251")) == text


@pytest.mark.parametrize("text", KYRGYZ)
def test_kyrgyz_typed_in_a_font_that_redraws_ukrainian_letters(text):
    assert read(text.translate(str.maketrans("ӨөҮүҢң", "ЄєЇїЎў")).encode("cp1251")) == text


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ("a\nI, cm² Träger".encode("cp1252"), "none of the encodings"),
        ("a\nObciążenie ciągłe belki".encode("cp1250"), "none of the encodings"),
        ("a\nΥπολογισμός δοκού με πρόβολο και κατανεμημένο φορτίο".encode("cp1253"), "none of the encodings"),
        ("Балка\n".encode() + "Вал".encode("cp1251"), "damaged or in another encoding"),
        ("a\nБалка".encode()[:-1], "damaged or in another encoding"),
        (b"\xef\xbb\xbfa\n\xff", "damaged or in another encoding"),
    ],
)
def test_other_text_is_refused_at_its_line(data, said):
    with pytest.raises(ProblemError, match=said) as caught:
        read(data)
    assert caught.value.line == 2


def test_where_two_readings_are_as_likely_both_are_quoted(monkeypatch):
    monkeypatch.setattr("graphplan._files.code_pages.CLEAR_LEAD", 1000)
    with pytest.raises(ProblemError, match=r"line 2: .* Нұсқа \(KZ-1048\) or Н.сқа \(PT154\)"):
        read("a\nНұсқа\nb".encode("kz1048"))


@pytest.mark.parametrize(
    ("codec", "text", "said"),
    [
        ("kz1048", "a\nНұсқа", ['read as KZ-1048: "Нұсқа"']),
        ("cp1251", "a\nНұсқа", ['"Н?с?а" has lost letters']),
        ("cp1251", "a\nВариант? Первый", []),
    ],
)
def test_an_unusual_page_and_lost_letters_are_mentioned(codec, text, said):
    doubts = {}
    decoded(text.encode(codec, errors="replace"), Place("f"), doubts)
    for words, ((place, _), message) in zip(said, doubts.items(), strict=True):
        assert words in Language().text(message)
        assert place.line == 2


def test_a_problem_file_in_an_unusual_page_is_read_with_a_warning(tmp_path):
    beam = shipped("problems")["overhang-beam"].read_text(encoding="utf-8")
    (tmp_path / "f.toml").write_bytes(beam.replace("Beam with an overhang", "Арқалық").encode("kz1048"))
    problem = graphplan.load(tmp_path / "f.toml")
    assert problem.title == "Арқалық"
    assert ["line 5: The file is not in UTF-8, and is read as KZ-1048" in one for one in problem.warnings] == [True]


@pytest.mark.parametrize(("title", "expected"), [("Арқалық", "utf-8"), ("Балка", "cp1251")])
def test_a_pipe_keeps_its_code_page_unless_letters_would_be_lost(title, expected):
    command = [sys.executable, "-m", "graphplan", "solve", shipped("problems")["overhang-beam"], f"--set=title={title}"]
    done = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "cp1251"})
    assert done.stdout.decode(expected).startswith(title)

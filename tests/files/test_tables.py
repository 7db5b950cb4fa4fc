"""Tables of variants as teachers lay them out: each is read rightly or refused, and what is left out is said."""

import csv
import io
import random

import openpyxl
import pytest

from graphplan import ProblemError
from graphplan._files.errors import Place
from graphplan._files.expressions import Scope, evaluate
from graphplan._files.units import FileUnits
from graphplan._files.variants import read_variants
from graphplan._language.catalogue import Language

GIVEN = {"a": "3 m", "b": "2 m", "c": "1.5 m", "q": "20 kN/m", "F": "15 kN", "F2": "5 kN", "phi": "30 deg"}
UNITS = FileUnits(1.0, 1000.0)
TWO = {"1": {"a": 3, "F": 15000}, "2": {"a": 2.5, "F": 10000}}


def rows_of(text):
    return [line.split(";") for line in text.split("\n")]


def as_csv(folder, rows, separator=";"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    (folder / "t.csv").write_bytes(text.getvalue().encode())
    return folder / "t.csv"


def as_workbook(folder, rows, merged=(), change=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([int(cell) if cell.isdecimal() else cell or None for cell in row])
    for area in merged:
        book.active.merge_cells(area)
    if change:
        change(book)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"


def turned(rows):
    width = max(map(len, rows))
    return list(zip(*(row + [""] * (width - len(row)) for row in rows), strict=True))


def read(path, given=GIVEN):
    """Each variant's values in SI, and the remarks."""
    table = read_variants(path, given, UNITS)
    values = {}
    for variant in table.variants:
        if variant.flaw:
            raise variant.flaw
        scope = Scope((), None, UNITS)
        values[variant.name] = {
            key: round(evaluate(text, scope, Place("")).value, 9) for key, text in variant.overrides.items()
        }
    return values, " ".join(Language().text(remark) for remark in table.remarks)


LAYOUTS = {
    "plain": ("Variant;a, m;F, kN\n1;3;15\n2;2,5;10", ""),
    "units in a caption": ("Вариант;Размеры, см;Нагрузки, Н\n;a;F\n1;300;15000\n2;250;10000", ""),
    "units in a caption, in words": (";Lengths in cm;Loads (N)\nNo.;a;F\n1;300;15000\n2;250;10000", ""),
    "units above": ("Вариант;см;Н\n;a;F\n1;300;15000\n2;250;10000", ""),
    "units below": ("Вариант;a;F\nЕд. изм.;см;[Н]\n1;300;15000\n2;250;10000", '"Ед. изм."'),
    "a name in each line of the header": ("Вариант;Размер, см;F, Н\n;a;\n1;300;15000\n2;250;10000", ""),
    "described": ("Вариант;Длина пролёта a, см;Сила F (Н)\n1;300;15000\n2;250;10000", ""),
    "descriptions above": (";Пролёт;Сила\nВариант;a, м;F, кН\n1;3;15\n2;2,5;10", '"Пролёт"'),
    "numbered columns": ("Вариант;a, м;F, кН\n1;2;3\n1;3;15\n2;2,5;10", '"1"'),
    "lettered and numbered": ("Вариант;a, м;F, кН\nА;1;2\n1;3;15\n2;2,5;10", '"А"'),
    "a serial number too": ("№ п/п;Вариант;a;F\n7;1;3;15\n8;2;2,5;10", '"№ п/п"'),
    "students' names": ("№;Ф.И.О.;№ варианта;a;F\n5;Петров;1;3;15\n6;Асанова;2;2,5;10", '"Ф.И.О."'),
    "the variant last": ("a;F;Нұсқа\n3;15;1\n2,5;10;2", ""),
    "title and footnote": ("Задание 2\nВариант;a;F\n1;3;15\n2;2,5;10\nПролёт не более 5 м", '"Задание 2"'),
    "a footnote that agrees": ("Вариант;a;F\n1;3;15\n2;2,5;10\nРазмеры в м, силы в кН", '"Размеры в м'),
    "a group's code": ("Група ММ-21\nВаріант;a;F\n1;3;15\n2;2,5;10", '"Група ММ-21"'),
    "a total": ("Вариант;a;F\n1;3;15\n2;2,5;10\nИтого;5,5;25", '"Итого"'),
    "a total of each": ("Вариант;a;F;Total\n1.0;3;15;18\n2.0;2,5;10;12,5", '"Total"'),
    "a rule": ("Вариант;a;F\n---;:--;--:\n1;3;15\n2;2,5;10", '"---"'),
    "an unfilled variant": ("Вариант;a;F\n1;3;15\n2;2,5;10\n3", '"3"'),
    "the header again": ("Вариант;a;F\n;см;Н\n1;300;15000\nВариант;a;F\n;см;Н\n2;250;10000", '"Вариант"'),
    "halves side by side": ("Вариант;a;F;Вариант;a, см;F\n1;3;15;2;250;10", ""),
    "a comment in the margin": ("Вариант;a;F;Примечание\n1;3;15;лёгкий\n2;2,5;10", '"Примечание"'),
    "sums and fractions": ("Вариант;a, см;F\n1;100+200;15\n2;500/2;10", ""),
    "an unknown first column": ("Схема;a;F\n1;3;15\n2;2,5;10", '"Схема" is not in [given]'),
}


@pytest.mark.parametrize("saved_as", [",", "\t", "xlsx"])
@pytest.mark.parametrize("is_turned", [False, True], ids=["in rows", "in columns"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_either_way_round(layout, is_turned, saved_as, tmp_path):
    text, said = LAYOUTS[layout]
    rows = turned(rows_of(text)) if is_turned else rows_of(text)
    values, remarks = read(as_workbook(tmp_path, rows) if saved_as == "xlsx" else as_csv(tmp_path, rows, saved_as))
    assert values == TWO
    assert said in remarks if said else remarks == ""


@pytest.mark.parametrize("merged", [("A1:A2", "B1:C1"), ()], ids=["merged", "as in CSV"])
def test_a_caption_over_several_columns(merged, tmp_path):
    rows = rows_of("Вариант;Размеры, см;;Нагрузки, Н\n;a;b;F\n1;300;200;15000")
    assert read(as_workbook(tmp_path, rows, merged)) == ({"1": {"a": 3, "b": 2, "F": 15000}}, "")


@pytest.mark.parametrize("merged", [("A1:E1", "A2:A3", "B2:B3", "C2:C3", "D2:E2"), ()], ids=["merged", "as in CSV"])
def test_a_textbooks_table(merged, tmp_path):
    text = "Задание 4\nВеличина;Обозначение;Единица;Варианты\n;;;1;2\nПролёт;a;см;300;250\nСила;F;кН;15;10"
    values, remarks = read(as_workbook(tmp_path, rows_of(text), merged))
    assert values == TWO
    assert '"Задание 4"' in remarks


def test_names_as_they_are_printed(tmp_path):
    values, remarks = read(as_csv(tmp_path, rows_of("φ, рад;b = c, см;F₂\n1;50;7\n2;-//-;»")))
    assert values == {name: {"phi": int(name), "b": 0.5, "c": 0.5, "F2": 7000} for name in "12"}
    assert remarks == ""


def test_a_first_variant_that_happens_to_count_is_kept(tmp_path):
    values, remarks = read(as_csv(tmp_path, rows_of("Вариант;a;F\n1;2;3\n2;3;4")))
    assert values == {"1": {"a": 2, "F": 3000}, "2": {"a": 3, "F": 4000}}
    assert "from B2 on count 1, 2, 3" in remarks


def test_a_point_among_decimal_commas_is_mentioned(tmp_path):
    assert '"1.500" in B2' in read(as_csv(tmp_path, rows_of("a;F\n2,5;1.500")))[1]


@pytest.mark.parametrize(
    ("usual", "cell", "metres"), [("1 1/2 in", "2 1/2", 0.0635), ("1,250.4 mm", "1,300.5", 1.3005)]
)
def test_a_number_in_any_spelling_takes_the_unit_of_one_in_any_spelling(usual, cell, metres, tmp_path):
    assert read(as_csv(tmp_path, [["No", "a"], ["1", cell]]), {"a": usual})[0] == {"1": {"a": metres}}


def test_repeated_names_are_mentioned(tmp_path):
    assert "the same name: 4." in read(as_csv(tmp_path, rows_of("Вариант;a\n4;7\n4;8")))[1]


def test_other_worksheets_are_named(tmp_path):
    def add_sheets(book):
        book.create_sheet("Empty")
        for name in ("Group 2", "Last year"):
            for row in (["Variant", "a", "F"], [9, 1, 1], [10, 1, 1], [11, 1, 1]):
                (book[name] if name in book else book.create_sheet(name)).append(row)
        book["Last year"].sheet_state = "hidden"

    values, remarks = read(as_workbook(tmp_path, rows_of(LAYOUTS["plain"][0]), change=add_sheets))
    assert values == TWO
    assert '"Sheet" is read. Passed over: Group 2, Last year.' in remarks


def test_a_unit_in_a_cells_format_counts(tmp_path):
    def formatted(book):
        book.active["A2"].number_format = '0" cm"'
        book.active["B2"] = 0.05
        book.active["B2"].number_format = "0%"

    path = as_workbook(tmp_path, rows_of("a;slip, %\n300;0"), change=formatted)
    assert read(path, {"a": "3 m", "slip": "4 %"})[0] == {"1": {"a": 3, "slip": 0.05}}


@pytest.mark.parametrize(
    ("text", "cell", "said"),
    [
        ("Вариант,a,F\n1,3,5,15\n2,2,10", "D2", "decimal comma splits"),
        ("Вариант,a,F,Notes\n1,3,5,15,easy\n2,2,10", "E2", "decimal comma splits"),
        ("Вариант,1,2\na,3,5,2\nF,15,10", "D2", "decimal comma splits"),
        ("Вариант;a;P, кН\n1;3;\n2;2;7\n3;1;7", "C1", 'has no "P"'),
        ("Вариант;1;2;3\na;3;2;1\nP, кН;;7;7", "A3", 'has no "P"'),
        ("Вариант;№ схемы;a\n1;4;3\n2;5;2", "B1", 'has no "№ схемы"'),
        ("Длина (см);a\n100;3\n200;2", "A1", 'has no "Длина"'),
        ("Вариант;a;F\n1;300;15\nВсе размеры в см", "B1", 'like "a, см"'),
        ("All loads in N\nVariant;a;F\n1;3;15000", "C2", 'like "F, N"'),
        ("Вариант;a;F, 10^3 Н\n1;3;15", "C1", "starts with a number"),
        ("Вариант;a;F\n1;3;15\nВариант;F;a\n2;10;2", "A3", "A second table"),
        ("Вариант;a;Вариант;F\n1;3;1;15", "D1", "A second table"),
        ("Вариант;a\n1;3-5", "B2", "is a range"),
    ],
)
def test_what_could_be_misread_is_refused_at_its_cell(text, cell, said, tmp_path):
    (tmp_path / "t.csv").write_bytes(text.encode("cp1251"))
    with pytest.raises(ProblemError) as caught:
        read(tmp_path / "t.csv")
    assert f"({cell})" in str(caught.value)
    assert said in str(caught.value)


def test_no_number_vanishes_without_a_word(tmp_path):
    """A stray number is put anywhere in a table. It is used, or named, or the table is refused."""
    choose = random.Random(15)
    used = 0
    for _ in range(200):
        rows = [[*row, "", ""] for row in rows_of(choose.choice(list(LAYOUTS.values()))[0] + "\n")]
        for _ in range(choose.choice([1, 2])):
            rows = [list(row) for row in turned(rows)]
        choose.choice(rows)[choose.randrange(len(rows[0]))] = "77"
        try:
            table = read_variants(as_csv(tmp_path, rows), GIVEN, UNITS)
        except ProblemError:
            continue
        assert "77" in str([(one.name, one.overrides) for one in table.variants]) or table.remarks, rows
        used += 1
    assert used > 50

import csv
import datetime
import io
import json
import random
import tomllib
from pathlib import Path

import openpyxl
import pdfplumber
import pytest
from linkage_samples import CASES, solved

from graphplan import ProblemError
from graphplan._files.templates import shipped
from graphplan._files.units import FileUnits
from graphplan._files.variants import read_variants

PROBLEM = CASES / "rocker-slider.toml"
TABLE = Path(__file__).parent / "cases" / "rocker-slider.csv"
GIVEN = tomllib.loads(PROBLEM.read_text(encoding="utf-8"))["given"]
QUICK = ("--set", "sheet.figures=mechanism")
TWO = [("1", {"a": "750 mm", "J3": "0,2 kg*m2"}), ("2", {"a": "1 200 mm", "J3": "0,25 kg*m2"})]


def variants(path):
    return [(one.name, dict(one.overrides)) for one in read_variants(path, GIVEN, FileUnits()).variants]


def rows_of(path, separator):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")), delimiter=separator))


def test_all_ten_variants_run_on_all_cores(run, tmp_path):
    result = run("batch", PROBLEM, TABLE, *QUICK, "--jobs", "2")
    assert result.exit_code == 0
    assert "[10/10]" in result.stderr
    rows = rows_of(tmp_path / "output" / "answers.csv", ";")
    assert [row["variant"] for row in rows] == [str(number) for number in range(1, 11)]
    sizes = {"a": 1050, "b": -105, "l_OA": 180, "l_AB": 1200, "l_BC": 540, "l_BD": 1250}
    eighth = solved("rocker-slider", **{name: f"{size} mm" for name, size in sizes.items()}, n="75 rpm", k=10).values[
        "a_D"
    ]
    assert float(rows[7]["a_D, m/s2"].replace(",", ".")) == pytest.approx(eighth.analytic, rel=1e-6)
    assert json.loads((tmp_path / "output" / "8" / "rocker-slider.json").read_text())["values"]["a_D"][
        "analytic"
    ] == pytest.approx(eighth.analytic)
    with pdfplumber.open(tmp_path / "output" / "rocker-slider.pdf") as pdf:
        assert len(pdf.pages) == 10
        assert "variant 8" in "".join(character["text"] for character in pdf.pages[7].chars).replace(
            "variant8", "variant 8"
        )


def test_a_misprinted_variant_is_reported_and_the_rest_go_on(run, tmp_path):
    (tmp_path / "t.csv").write_text('No.,"l_AB, mm"\n=1+1,850\n../up,85\ncon,8S0\n4,\n5,900\n'.replace("4,\n", "4,-\n"))
    assert run("batch", PROBLEM, "t.csv", *QUICK, "--jobs", "1", "-o", "out").exit_code == 2
    rows = rows_of(tmp_path / "out" / "answers.csv", ",")
    assert [row["status"] for row in rows] == ["done", "bad input", "bad input", "bad input", "done"]
    assert rows[0]["variant"] == "'=1+1"
    assert "cannot meet" in rows[1]["remark"]
    assert rows[2]["remark"].startswith("t.csv, line 4 (B4)")
    assert "no value for l_AB" in rows[3]["remark"]
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "1-1",
        "5",
        "answers.csv",
        "rocker-slider.pdf",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        "Вариант;a, mm;J3, kg*m2\r\n1;750;0,2\r\n2;1\u00a0200;0,25\r\n",
        "Задание 17\n\n№\tа (mm)\tJ_3 [kg*m2]\n\t\t\n1\t750\t0,2\n2\t1 200\t0,25\n\nСоставлено в 2026 году\n",
        'sep=,\nvariant,a,J3,# note\n1,750,"0,2",first\n2,1 200 mm,"0,25",second\n',
        "Задание;;\rДанные;1;2\ra, mm;750;1 200\r;;\rJ3;0,2;0,25\r",
        "a;J3\n750;0,2\n1 200;0,25\n",
        "No;a;J3;Remarks\n;mm;kg*m2;\n1;750;0,2;easy\n2;1 200;0,25;hard\nTotal;1950;0,45;\n",
    ],
)
def test_tables_as_people_save_them(text, encoding, tmp_path):
    (tmp_path / "таблица.csv").write_bytes(text.encode(encoding))
    assert variants(tmp_path / "таблица.csv") == TWO


def test_a_workbook_with_merged_cells_dates_and_formulas(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["About these variants"])
    sheet = book.create_sheet()
    for row in (
        ["Assignment 17"],
        ["Data", 1, 2, 3, 4],
        ["a, mm", 750, None, datetime.date(2026, 5, 1), "=B3+50"],
        ["k", 2.0, 3, 4, 5],
    ):
        sheet.append(row)
    sheet.merge_cells("A1:E1")
    sheet.merge_cells("B3:C3")
    book.save(tmp_path / "t.xlsx")
    first, second, dated, formula = read_variants(tmp_path / "t.xlsx", GIVEN, FileUnits()).variants
    assert (first.overrides, second.overrides) == ({"a": "750 mm", "k": "2"}, {"a": "750 mm", "k": "3"})
    assert ("(D3)" in str(dated.flaw), "is a date" in dated.flaw.cause, "formula" in formula.flaw.cause) == (
        True,
        True,
        True,
    )


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"No;a;l_ABB\n1;2;3\n2;3;4", 'has no "l_ABB".\n  Did you mean "l_AB"'),
        (b"l_OB, mm;a\n1;2\n2;3", 'has no "l_OB"'),
        (b"No;a;a, mm\n1;2;3", "given twice"),
        (b"No,a,J3\n1,750,0,2\n2,800,0,25", "decimal comma splits"),
        (b"x;y\n1;2", "No row or column has headings"),
        (b"", "No row or column has headings"),
        (b"a\n" + b"1\n" * 2001, "It needs from 1 to 2000"),
        (b"a;" * 450 + b"\n" + b"1\n" * 450, "more than 200000 cells"),
        (b"PK\x03\x04 damaged", "cannot be read"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_table_that_cannot_be_used(data, said, tmp_path):
    (tmp_path / "t.csv").write_bytes(data)
    with pytest.raises(ProblemError) as caught:
        variants(tmp_path / "t.csv")
    assert said in str(caught.value)


def test_a_mutated_table_is_read_or_refused_but_never_crashes(tmp_path):
    choose, data, outcomes = random.Random(6), TABLE.read_bytes(), set()
    for _ in range(300):
        at, junk = (
            choose.randrange(len(data)),
            choose.choice([b"", b";", b'"', b"\n", b"\0", b"\xff", b",", b"(", b"=", b"\t"]),
        )
        (tmp_path / "t.csv").write_bytes(data[:at] + junk + data[at + choose.randrange(30) :])
        try:
            outcomes.add(bool(variants(tmp_path / "t.csv")))
        except ProblemError:
            outcomes.add(False)
    assert outcomes == {True, False}


def test_a_class_is_marked_each_against_their_own_variant(run, tmp_path):
    (tmp_path / "class").mkdir()
    hands = {
        "10.hand.toml": 'values.v_A = "1.73 m/s"',
        "second.toml": 'name = "@Second"\nvariant = 2\nvalues.v_A = "21 m/s"',
        "third.toml": 'values.v_A = "2.36 m/s"',
    }
    for name, text in hands.items():
        (tmp_path / "class" / name).write_text(text)
    assert run("batch", PROBLEM, TABLE, "--hands", "class", "--jobs", "1").exit_code == 2
    rows = rows_of(tmp_path / "output" / "verdicts.csv", ";")
    assert [(row["status"], row["variant"], row["first mistake"]) for row in rows] == [
        ("right", "10", ""),
        ("wrong", "2", "v_A"),
        ("bad input", "", ""),
    ]
    assert (rows[1]["name"], "rpm" in rows[1]["remark"]) == ("'@Second", True)


def test_a_folder_of_hand_files_for_one_problem(run, tmp_path):
    (tmp_path / "a.toml").write_text('values.v_A = "2.2 m/s"')
    assert run("batch", PROBLEM, ".").exit_code == 0
    assert rows_of(tmp_path / "output" / "verdicts.csv", ",")[0]["right"] == "1"


def test_what_is_not_a_hand_file_is_named(run, tmp_path):
    (tmp_path / "typed.txt").write_text('values.v_A = "2.2 m/s"')
    (tmp_path / "scan.jpg").write_bytes(b"")
    assert ".txt files: scan.jpg." in run("batch", PROBLEM, ".").stderr
    assert [row["file"] for row in rows_of(tmp_path / "output" / "verdicts.csv", ",")] == ["typed.txt"]


def test_a_value_that_the_problem_gives_bare_stays_bare_in_its_units(tmp_path):
    (tmp_path / "t.csv").write_text("a, cm;F, N\n150;2500\n")
    (variant,) = read_variants(tmp_path / "t.csv", {"a": 2, "F": 10}, FileUnits(1.0, 1000.0)).variants
    assert variant.overrides == {"a": "1.5", "F": "2.5"}


@pytest.mark.parametrize("output", [".", "sub/.."])
def test_a_batch_never_overwrites_its_table(output, run, tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "answers.csv").write_text("No;k\n1;3\n")
    result = run("batch", PROBLEM, "answers.csv", "-o", output)
    assert (result.exit_code, "one of the inputs" in result.stderr) == (2, True)
    assert (tmp_path / "answers.csv").read_text() == "No;k\n1;3\n"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["answers.csv", "sub"]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_batch_says_what_it_passed_over_and_what_it_kept(jobs, run, tmp_path):
    (tmp_path / "t.csv").write_text("Assignment 17\nNo;k\n1;3\n2;4\n")
    (tmp_path / "out" / "2").mkdir(parents=True)
    for name in ("answers.csv", "2/rocker-slider-1.svg"):
        (tmp_path / "out" / name).write_text("mine")
    result = run("batch", PROBLEM, "t.csv", *QUICK, "--jobs", jobs, "-o", "out")
    assert result.exit_code == 0
    for said in ('A1 "Assignment 17"', "answers-edited.csv", "rocker-slider-1-edited.svg"):
        assert said in result.stderr
    assert (tmp_path / "out" / "2" / "rocker-slider-1-edited.svg").read_text() == "mine"


@pytest.mark.parametrize("usual", ['"15 kN"', "15"], ids=["with a unit", "bare"])
def test_a_doubtful_cell_warns_at_its_place_and_the_problems_own_doubt_once(usual, run, tmp_path):
    beam = shipped("problems")["overhang-beam"].read_text(encoding="utf-8")
    (tmp_path / "beam.toml").write_text(beam.replace('"15 kN"', usual).replace('"12 kN*m"', '"12,500 kN*m"'), "utf-8")
    (tmp_path / "t.csv").write_text("No;F, N\n1;10,000\n2;10000\n")
    result = run("batch", "beam.toml", "t.csv", "--format", "svg", "--jobs", "1")
    first, second = (row["remark"] for row in rows_of(tmp_path / "output" / "answers.csv", ";"))
    assert first.startswith("t.csv, line 2 (B2): ")
    assert "10,000" in first
    assert first in result.stderr
    assert second == ""
    assert result.stderr.count("(given.M)") == 1

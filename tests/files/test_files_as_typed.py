import random

import pytest
from linkage_samples import CASES, edited, solved

import graphplan
from graphplan._files.document import parse_value

CLEAN = (CASES / "four-bar.toml").read_text(encoding="utf-8")
TITLE = "Шарнірний чотириланковик"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end, tmp_path):
    path = tmp_path / "задача.toml"
    text = CLEAN.replace("Four-bar linkage", TITLE).replace("16 rad/s", "16 рад/с")
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    assert graphplan.load(path).title == TITLE
    assert graphplan.solve(path).to_json() == solved("four-bar").to_json()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("length = 80", "length = 80,0"),
        ("length = 80", "Length\u00a0=\u00a00,08 м  # кривошип"),
        ("along = 380", "along = 380,0"),
        ('"left of AC"', "“Left  of АС”"),
        ('bar = "AB"', "bar = «ав»"),
        ("C = [160, 0]", "С = [160, −0]"),
        ('direction = "cw"', "direction = CW"),
        ("[drive]", "[Drive]"),
        ("[[loads]]", "[loads]"),
    ],
)
def test_slips_with_one_meaning_give_the_clean_result(old, new, tmp_path):
    assert solved(edited(tmp_path, "four-bar", old, new)).to_json() == solved("four-bar").to_json()


@pytest.mark.parametrize(
    ("data", "said", "line"),
    [
        (CLEAN.replace("Four-bar", "Gelenkgetriebe Größe").encode("cp1252"), "none of the encodings", 4),
        (b"PK\x03\x04\x00\x00\xff\xfe\x80", "not a plain text file", None),
        (b"#" * 1_000_001, "larger than", None),
        (b"", "what kind of problem", None),
        (CLEAN.replace("format = 1", "format = 2").encode(), "Install a newer", 2),
        (CLEAN.replace('"OA"', '"OA').encode(), "cannot be read", 12),
        (CLEAN.replace("[links.3]", "[links.2]").encode(), "given once already", 24),
        (b"a = " + b"[" * 5000, "nested deeper", 1),
        (("a = [" + "‘a," * 50_000).encode(), "more than 10000 values", 1),
    ],
    ids=["cp1252", "binary", "huge", "empty", "newer", "quote", "twice", "deep", "many"],
)
def test_files_that_cannot_be_read(data, said, line, tmp_path):
    (tmp_path / "f.toml").write_bytes(data)
    with pytest.raises(graphplan.ProblemError, match=said) as caught:
        graphplan.load(tmp_path / "f.toml")
    assert caught.value.line == line


@pytest.mark.parametrize("case", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
def test_a_mutated_file_is_solved_or_refused_but_never_crashes(case, tmp_path):
    choose, lines = random.Random(case.stem), case.read_text(encoding="utf-8").splitlines()
    junk = [
        "0",
        "-1",
        "1e-12",
        "1e12",
        '""',
        '"A"',
        '"OA"',
        "[]",
        "[1]",
        "{}",
        "true",
        '"1/0"',
        "2026-01-01",
        "[[0, 1]]",
    ]
    refused = 0
    for _ in range(40):
        changed, index = list(lines), choose.randrange(len(lines))
        key, equals, _ = changed[index].partition("=")
        changed[index] = choose.choice(["", choose.choice(lines), *[key + equals + choose.choice(junk)] * 3])
        (tmp_path / "f.toml").write_text("\n".join(changed), encoding="utf-8")
        try:
            assert "NaN" not in graphplan.solve(tmp_path / "f.toml").to_json()
        except graphplan.ProblemError as error:
            refused += str(error).startswith(str(tmp_path))
    assert refused


def test_a_key_for_the_whole_file_that_slid_into_given_is_refused(tmp_path):
    with pytest.raises(graphplan.ProblemError, match="where nothing uses it"):
        solved(edited(tmp_path, "six-bar", "[frame]", "gravity = 0\n[frame]"))


def test_a_bare_given_that_spoils_a_dimension_is_named(tmp_path):
    path = edited(tmp_path, "six-bar", "[frame]", 'q = "2 N/m"\nk = 3\n[frame]', "force = 340", 'force = "q*k"')
    with pytest.raises(graphplan.ProblemError, match=r"no unit in \[given\]: k"):
        solved(path)


def test_a_comma_before_a_key_that_starts_with_a_digit_is_no_decimal_sign():
    assert parse_value("{2_end=41,1_end=20}") == {"2_end": 41, "1_end": 20}

"""No input is overwritten, no edit is lost, and a set of files is written whole or not at all."""

import os
import shutil
import warnings
from pathlib import Path

import docx
import pytest

import graphplan
from graphplan import ProblemError
from graphplan._drawing.fonts import fallback_path
from graphplan._files.templates import shipped
from graphplan._outputs.writers import fingerprints
from graphplan._outputs.writers.files import EditedFileWarning, write_all

BEAM = shipped("problems")["overhang-beam"]
SVG = ("--format", "svg")


@pytest.fixture(autouse=True)
def cache(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder))
    return folder


def held(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_an_edited_note_is_kept_and_named(run):
    run("note", BEAM, "--format", "docx")
    note = docx.Document("output/overhang-beam-note.docx")
    note.add_paragraph("My own conclusions")
    note.save("output/overhang-beam-note.docx")
    result = run("note", BEAM, "--format", "docx")
    assert result.exit_code == 0
    assert result.stderr.endswith("are kept as: overhang-beam-note-edited.docx.\n")
    assert docx.Document("output/overhang-beam-note-edited.docx").paragraphs[-1].text == "My own conclusions"
    assert docx.Document("output/overhang-beam-note.docx").paragraphs[-1].text != "My own conclusions"


def test_save_returns_the_same_paths_and_warns(tmp_path):
    solution = graphplan.solve(BEAM)
    paths = solution.save(tmp_path, formats=["svg"])
    paths[0].write_text("mine")
    with pytest.warns(EditedFileWarning, match="overhang-beam-1-edited.svg"):
        assert solution.save(tmp_path, formats=["svg"]) == paths
    assert paths[0].read_bytes().decode() == solution.to_svg()[0]


def test_a_kept_file_is_named_in_the_users_language(run):
    Path("overhang-beam-1.svg").write_text("mine")
    assert "сохранены под именами" in run("draw", BEAM, *SVG, "--lang", "ru", "-o", ".").stderr


@pytest.mark.parametrize("suffix", ["csv", "dxf", "html", "json"])
def test_every_edit_is_kept_even_where_the_editor_keeps_the_time(suffix, tmp_path):
    (path,) = write_all(tmp_path, {f"a.{suffix}": b"ours"})
    for edit in (b"one", b"two"):
        time = path.stat().st_mtime_ns
        path.write_bytes(edit)
        os.utime(path, ns=(time, time))
        with pytest.warns(EditedFileWarning):
            write_all(tmp_path, {path.name: b"ours"})
    assert held(tmp_path) == {f"a.{suffix}": b"ours", f"a-edited.{suffix}": b"one", f"a-edited-2.{suffix}": b"two"}


@pytest.mark.parametrize("lost", ["nothing", "the time", "the list", "the home"])
def test_an_unedited_file_is_simply_replaced(lost, tmp_path, cache, monkeypatch):
    if lost == "the home":
        monkeypatch.setenv("XDG_CACHE_HOME", str(BEAM))  # a file, so nothing can be made in it
    (path,) = write_all(tmp_path, {"a.csv": b"first"})
    if lost == "the time":
        os.utime(path, (1e9, 1e9))
    if lost == "the list":
        shutil.rmtree(cache)
    with warnings.catch_warnings(action="error"):
        write_all(tmp_path, {"a.csv": b"second"})
    assert held(tmp_path) == {"a.csv": b"second"}


def test_a_strange_file_is_kept_unless_it_is_the_same(tmp_path):
    (tmp_path / "same.csv").write_bytes(b"1")
    (tmp_path / "other.csv").write_bytes(b"2")
    with pytest.warns(EditedFileWarning):
        write_all(tmp_path, {"same.csv": b"1", "other.csv": b"1"})
    assert held(tmp_path) == {"same.csv": b"1", "other.csv": b"1", "other-edited.csv": b"2"}


def test_the_list_of_fingerprints_keeps_the_latest_and_does_not_grow(tmp_path, cache, monkeypatch):
    monkeypatch.setattr(fingerprints, "_LONGEST_LIST", 200)
    for number in range(30):
        (path,) = write_all(tmp_path, {"a.csv": b"%d" % number})
        os.utime(path, (1e9, 1e9))
    assert held(tmp_path) == {"a.csv": b"29"}
    assert (cache / "graphplan" / "written.txt").stat().st_size <= 200


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize("source", ["beam.toml", "form.toml", "font.ttf", "hand.toml"])
def test_an_input_is_not_overwritten_through_a_link(source, link, run, tmp_path):
    shutil.copy(BEAM, "beam.toml")
    shutil.copy(shipped("sheets")["plain"], "form.toml")
    shutil.copy(fallback_path(), "font.ttf")
    Path("hand.toml").write_text('values.R_A = "40 kN"')
    Path("output").mkdir()
    try:
        link(tmp_path / source, "output/hand-check.json")
    except OSError:
        pytest.skip("links cannot be made here")
    before = held("output")
    result = run("check", "beam.toml", "hand.toml", *SVG, "--set", "sheet.form=form.toml", "--set=sheet.font=font.ttf")
    assert result.exit_code == 2
    assert "hand-check.json: This file is one of the inputs" in result.stderr
    assert held("output") == before


def test_a_problem_with_an_outputs_name_is_not_overwritten(tmp_path):
    problem = Path(shutil.copy(BEAM, tmp_path / "beam.json"))
    (tmp_path / "sub").mkdir()
    with pytest.raises(ProblemError, match="one of the inputs"):
        graphplan.solve(problem).save(tmp_path / "sub" / "..", formats=["svg"])
    assert problem.read_bytes() == BEAM.read_bytes()


def test_the_linkage_that_a_drive_names_is_an_input_too(tmp_path):
    linkage = Path(shutil.copy(shipped("problems")["six-bar"], tmp_path / "conveyor-drive.json"))
    overrides = {"demand": {"linkage": str(linkage)}}
    solution = graphplan.solve(graphplan.load(shipped("problems")["conveyor-drive"], overrides=overrides))
    with pytest.raises(ProblemError, match="one of the inputs"):
        solution.save(tmp_path, formats=["svg"])
    assert held(tmp_path) == {linkage.name: shipped("problems")["six-bar"].read_bytes()}


def test_a_denied_folder_is_refused_at_the_first_attempt(tmp_path, monkeypatch):
    attempts = []

    def denied(path, *_):
        if Path(path) == tmp_path:
            raise FileExistsError
        attempts.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "mkdir", denied)
    with pytest.raises(ProblemError, match="not allowed to write in this folder"):
        write_all(tmp_path, {"a.csv": b""})
    assert len(attempts) == 1


def test_a_full_disk_leaves_everything_as_it_was(tmp_path, monkeypatch):
    write_all(tmp_path, {"ours.svg": b"old", "last.pdf": b"old"})
    (tmp_path / "edited.docx").write_bytes(b"mine")
    before = held(tmp_path)
    write_bytes = Path.write_bytes

    def until_full(path, data):
        write_bytes(path, data[:1])
        if path.suffix == ".pdf":
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", until_full)
    with pytest.raises(ProblemError, match=r"last.pdf: .*No space left"):
        write_all(tmp_path, dict.fromkeys(["new.json", "ours.svg", "edited.docx", "last.pdf"], b"new"))
    assert held(tmp_path) == before

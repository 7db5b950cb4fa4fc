"""The examples in the docs run, and their links lead somewhere."""

import re
from pathlib import Path

import pytest

import graphplan

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_every_whole_problem_solves(tmp_path):
    problems = [block for page in PAGES for block in blocks(page, "toml") if re.search("^kind = ", block, re.MULTILINE)]
    assert len(problems) >= 4
    for text in problems:
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        assert graphplan.solve(tmp_path / "p.toml").ok


def test_the_python_examples_run(run, capsys):
    run("new", "six-bar")
    exec("".join(blocks(ROOT / "docs" / "api.md", "python")), {})
    assert capsys.readouterr().out.startswith("True ")


def test_the_hand_file_example_is_right(run, tmp_path):
    run("new", "four-bar")
    (tmp_path / "h.toml").write_text(blocks(ROOT / "docs" / "checking.md", "toml")[0], encoding="utf-8")
    assert run("check", "four-bar.toml", "h.toml", "--json").exit_code == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", page.read_text(encoding="utf-8"))
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

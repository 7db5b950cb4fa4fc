"""The commands. Exit status: 0 done, 1 a check disagrees, 2 bad input."""

import io
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from graphplan._cli import console
from graphplan._language.catalogue import LANGUAGES, Language
from graphplan._problem.document import parse_value
from graphplan._problem.errors import Place, ProblemError, nearest
from graphplan._problem.templates import shipped

if TYPE_CHECKING:
    from graphplan._api import Solution

_file = click.argument("file", type=click.Path(path_type=Path, readable=False))
_lang = click.option(
    "--lang", type=click.Choice(LANGUAGES, case_sensitive=False), help="Language of the sheets and messages."
)
_set = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    help="Replace a [given] value, or any key by its path, such as drive.angle=30.",
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ProblemError as error:
            console.show(str(error), error=True)
            ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="graphplan")
def commands() -> None:
    """Mechanics at the drawing board: plans, polygons and diagrams, to scale and checked."""


@commands.command()
@click.argument("template", required=False)
@click.argument("file", required=False, type=click.Path(path_type=Path))
@_lang
def new(template: str | None, file: Path | None, lang: str | None) -> None:
    """List the starter problems, or write one to change."""
    from graphplan._export.files import write_all

    language, starters = Language(lang or "en"), shipped("problems")
    if template is None:
        console.show(console.columns([(name, language.text(f"starters.{name}")) for name in starters], numbers=()))
        return
    name = template.casefold().removesuffix(".toml")
    target = file or Path(f"{name}.toml")
    try:
        if name not in starters:
            raise Place("graphplan new").error("problem.unknown_word", word=template, hint=nearest(name, starters))
        if target.exists():
            raise Place(str(target)).error("problem.exists")
        text = _in_language(starters[name].read_text(encoding="utf-8"), name, language)
        write_all(target.parent, {target.name: text.encode()})
    except ProblemError as error:
        error._language = language.code
        raise
    console.show(language.text("problem.written", path=target))


@commands.command()
@_file
@click.option("--json", "as_json", is_flag=True, help="Print every result as JSON.")
@_lang
@_set
def solve(file: Path, as_json: bool, lang: str | None, settings: tuple[str, ...]) -> None:
    """Print the values and the check. Draws nothing."""
    solution = _solved(file, lang, _overrides(settings))
    console.show(solution.to_json() if as_json else console.report(solution))
    sys.exit(0 if solution.ok else 1)


@commands.command()
@_file
@click.option("-o", "--output", default="output", show_default=True, metavar="DIR", help="Folder to write into.")
@click.option("--format", "formats", default="svg,pdf", show_default=True, help="Any of svg, pdf and png.")
@click.option("--figures", metavar="NAMES", help="Which figures to draw, separated by commas, or all.")
@_lang
@_set
def draw(
    file: Path, output: str, formats: str, figures: str | None, lang: str | None, settings: tuple[str, ...]
) -> None:
    """Write the sheets, and the results as JSON."""
    overrides = _overrides(settings) | ({"sheet.figures": figures.split(",")} if figures else {})
    solution = _solved(file, lang, overrides)
    paths = solution.save(output, formats=formats.split(","))
    console.show("\n".join([*map(str, paths), console.verdict(solution)]))
    for warning in solution.warnings + console.leftovers(solution, paths):
        console.show(warning, error=True)
    sys.exit(0 if solution.ok else 1)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=console.SPELL_OUT)
    commands(prog_name="graphplan")


def _solved(file: Path, language: str | None, overrides: dict[str, object]) -> "Solution":
    from graphplan import _api

    return _api.solve(_api.load(file, overrides=overrides, language=language))


def _overrides(settings: tuple[str, ...]) -> dict[str, object]:
    overrides = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals or not name.strip():
            raise Place("--set").error("problem.bad_override", text=setting)
        overrides[name.strip()] = parse_value(value)
    return overrides


def _in_language(starter: str, name: str, language: Language) -> str:
    """A starter with its title and its `language` line changed."""
    if language.code == "en":
        return starter
    starter = re.sub(r"(?m)^title = .*$", f'title = "{language.text(f"starters.{name}")}"', starter)
    return re.sub(r'(?m)^language = "en"', f'language = "{language.code}"', starter)

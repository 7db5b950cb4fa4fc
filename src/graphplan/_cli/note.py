"""`graphplan note`."""

import sys
from pathlib import Path

import click

from graphplan._cli import console, options
from graphplan._files.errors import speaking

FORMATS = ("pdf", "docx")


@click.command()
@options.file
@options.output
@click.option("--format", "formats", default="pdf,docx", show_default=True, help="pdf, docx or both.")
@click.option(
    "--form",
    type=click.Choice(("gost", "plain"), case_sensitive=False),
    default="gost",
    show_default=True,
    help="Pages with frames and title blocks (GOST 2.104, forms 2 and 2a), or with a number alone.",
)
@click.option("--with-sheets", is_flag=True, help="Also write NAME-complete.pdf: the note and then the sheets.")
@click.option("--figures", metavar="NAMES", help="Which figures the sheets have, separated by commas, or all.")
@options.lang
@options.settings
def note(
    file: Path,
    output: str,
    formats: str,
    form: str,
    with_sheets: bool,
    figures: str | None,
    lang: str | None,
    settings: tuple[str, ...],
) -> None:
    """Write the explanatory note, as PDF and for Word."""
    from graphplan._api.noting import note_files
    from graphplan._outputs.writers.files import write_all
    from graphplan._outputs.writers.formats import wanted_formats

    overrides = options.overrides(settings, figures)
    solution = options.solved(file, lang, overrides)
    language = solution._problem._language
    with speaking(language.code):
        wanted = wanted_formats(formats, FORMATS)
        files, warnings = note_files(solution, wanted, framed=form == "gost", with_sheets=with_sheets)
        paths = write_all(Path(output), files)
    console.show("\n".join([*map(str, paths), console.verdict(solution)]))
    for warning in dict.fromkeys(
        [*map(language.text, warnings), *(solution.warnings if with_sheets else solution._problem.warnings)]
    ):
        console.show(warning, error=True)
    sys.exit(0 if solution.ok else 1)

"""`graphplan draw`."""

import sys
from pathlib import Path

import click

from graphplan._cli import console, options


@click.command()
@options.file
@options.output
@options.formats
@click.option("--figures", metavar="NAMES", help="Which figures to draw, separated by commas, or all.")
@options.lang
@options.settings
def draw(
    file: Path, output: str, formats: str, figures: str | None, lang: str | None, settings: tuple[str, ...]
) -> None:
    """Write the sheets, and the results as JSON."""
    overrides = options.overrides(settings, figures)
    solution = options.solved(file, lang, overrides)
    paths = solution.save(output, formats=formats.split(","))
    console.show("\n".join([*map(str, paths), console.verdict(solution)]))
    for warning in solution.warnings + console.leftovers(solution, paths):
        console.show(warning, error=True)
    sys.exit(0 if solution.ok else 1)

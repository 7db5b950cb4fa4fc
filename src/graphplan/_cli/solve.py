"""`graphplan solve`."""

import sys
from pathlib import Path

import click

from graphplan._cli import console, options


@click.command()
@options.file
@click.option("--json", "as_json", is_flag=True, help="Print every result as JSON.")
@options.lang
@options.settings
def solve(file: Path, as_json: bool, lang: str | None, settings: tuple[str, ...]) -> None:
    """Print the values and the check. Draws nothing."""
    solution = options.solved(file, lang, options.overrides(settings))
    console.show(solution.to_json() if as_json else solution.to_text())
    console.warn(solution.problem.warnings)
    sys.exit(0 if solution.ok else 1)

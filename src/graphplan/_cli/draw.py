"""`graphplan draw`."""

import sys
from pathlib import Path

import click

from graphplan._cli import console, options
from graphplan._language.catalogue import Language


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
    console.show("\n".join([*map(str, paths), solution.verdict]))
    console.warn(solution.warnings)
    if stale := _leftovers(Path(output), solution.problem.name, len(solution.sheets)):
        console.warn([Language(solution.problem.language).text("sheet.leftovers", names=stale)])
    sys.exit(0 if solution.ok else 1)


def _leftovers(folder: Path, stem: str, count: int) -> list[str]:
    """An earlier run may have drawn more sheets. They are the user's files, so they are named and not removed."""
    names = (f"{stem}-{number}.{suffix}" for number in range(count + 1, count + 30) for suffix in ("svg", "png", "dxf"))
    return [name for name in names if (folder / name).exists()]

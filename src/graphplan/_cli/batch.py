"""`graphplan batch`."""

import sys
from pathlib import Path

import click

from graphplan._cli import console, options
from graphplan._files.errors import speaking


@click.command()
@options.file
@click.argument("table", type=click.Path(path_type=Path, readable=False))
@click.option(
    "--hands", type=click.Path(path_type=Path), metavar="DIR", help="Mark these hand files, each against its variant."
)
@options.output
@options.formats
@options.tolerance
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="How many cores to use.  [default: all]")
@options.lang
@options.settings
def batch(
    file: Path,
    table: Path,
    hands: Path | None,
    output: str,
    formats: str,
    tolerance: str,
    jobs: int | None,
    lang: str | None,
    settings: tuple[str, ...],
) -> None:
    """Draw every variant of a CSV or XLSX table, or mark a folder of hand files.

    TABLE may itself be a folder of hand files, all for the one problem.
    """
    from graphplan import _api
    from graphplan._batch.jobs import Result, Setup
    from graphplan._batch.runs import Batch
    from graphplan._files.variants import read_variants
    from graphplan._outputs.writers.formats import wanted_formats

    overrides = options.overrides(settings)
    problem = _api.load(file, overrides=overrides, language=lang)
    language = problem._language

    def progress(done: int, total: int, result: Result) -> None:
        status = language.text(f"batch.status.{result.status}")
        console.show(f"[{done}/{total}] {result.name}: {status}. {result.message}".strip(), error=True)

    run = Batch(Setup(file, overrides, language.code), Path(output), jobs, progress)
    with speaking(language.code):
        variants = (
            None
            if table.is_dir()
            else read_variants(
                table, {name: entry.raw for name, entry in problem._source.given.items()}, problem._source.units
            )
        )
        if variants is None or hands:
            results, written = run.mark(hands or table, variants, options.share(tolerance))
            if others := run.sort_out(hands or table)[1]:
                console.show(language.text("batch.skipped", names=[path.name for path in others]), error=True)
        else:
            results, written = run.draw(variants, wanted_formats(formats))
    statuses = [result.status for result in results]
    counts = (
        f"{language.text(f'batch.status.{status}')}: {statuses.count(status)}" for status in dict.fromkeys(statuses)
    )
    console.show("\n".join([*map(str, written), "; ".join(counts)]))
    sys.exit(2 if "refused" in statuses else 1 if {"disagrees", "wrong"}.intersection(statuses) else 0)

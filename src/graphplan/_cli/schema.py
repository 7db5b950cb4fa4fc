"""`graphplan schema`."""

from pathlib import Path

import click

from graphplan._cli import console


@click.command()
@click.option("-o", "--output", default=".", metavar="DIR", help="Folder to write into.  [default: this one]")
def schema(output: str) -> None:
    """Write the problem file's JSON Schema, for an editor."""
    from graphplan._outputs.writers.files import write_all
    from graphplan._topics.topic import file_schema

    console.show(str(write_all(Path(output), {"graphplan.schema.json": file_schema().encode()})[0]))

"""The program. Exit status: 0 done, 1 a check disagrees, 2 bad input."""

import gc
import importlib
import io
import os
import sys
from typing import Any

import click

from graphplan._cli import console
from graphplan._files.errors import ProblemError
from graphplan._files.inputs import forget_inputs

# Each is a function in the module of its own name, which is imported only when the command is run.
COMMANDS = ("new", "draw", "figure", "solve", "check", "batch", "note", "lecture", "serve", "schema")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return (
            getattr(importlib.import_module(f"graphplan._cli.{cmd_name}"), cmd_name) if cmd_name in COMMANDS else None
        )

    def invoke(self, ctx: click.Context) -> Any:
        forget_inputs()  # a program may run one command after another
        try:
            with console.plain_warnings():
                return super().invoke(ctx)
        except ProblemError as error:
            console.show(str(error), error=True)
            ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="graphplan")
def commands() -> None:
    """Mechanics at the drawing board: plans, polygons and diagrams, to scale and checked."""


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are tiny, and its threads are slow to start
    gc.set_threshold(200_000)  # a run makes many small objects and few cycles
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=console.SPELL_OUT)
    try:
        commands(prog_name="graphplan")
    finally:
        gc.freeze()  # spares the collection at exit

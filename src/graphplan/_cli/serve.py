"""`graphplan serve`."""

import importlib.util
import sys
from pathlib import Path

import click

from graphplan._cli import console, options
from graphplan._files.errors import Place, speaking
from graphplan._language.catalogue import Language

_EXTRA = ("flask", "tomlkit", "waitress")


@click.command()
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8765, show_default=True, metavar="N", help="0 takes any free one."
)
@click.option("--no-browser", is_flag=True, help="Print the address and open nothing.")
@options.lang
def serve(port: int, no_browser: bool, lang: str | None) -> None:
    """Draw, show and check on a page in the browser."""
    language = Language(lang or "en")
    with speaking(language.code):
        if missing := [name for name in _EXTRA if importlib.util.find_spec(name) is None]:
            raise Place("graphplan serve").error("web.not_installed", names=missing, python=Path(sys.executable))
        from graphplan._web.server import Server

        server = Server(port)
    address = server.address + (f"?lang={lang}" if lang else "")
    console.show(language.text("web.serving", address=address))
    sys.stdout.flush()
    server.run(opening=None if no_browser else address)

"""Writes a set of files whole or not at all."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from graphplan._files.errors import Place


def write_new(path: Path, data: bytes) -> None:
    """For a file that the user will go on to edit, which must never be overwritten."""
    if os.path.lexists(path):
        raise Place(str(path)).error("problem.exists")
    write_all(path.parent, {path.name: data})


def write_all(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """If one file cannot be replaced (on Windows, a PDF open in a viewer), the earlier ones are put back."""
    culprit = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".graphplan-") as scratch:
            done: list[tuple[Path, Path | None]] = []
            try:
                for index, (name, data) in enumerate(contents.items()):
                    culprit = folder / name
                    if culprit.is_dir():
                        raise IsADirectoryError(0, os.strerror(21))
                    old = culprit.replace(Path(scratch, str(index))) if culprit.exists() else None
                    done.append((culprit, old))
                    culprit.write_bytes(data)
            except BaseException:
                for path, old in done:
                    path.unlink(missing_ok=True)
                    if old:
                        old.replace(path)
                raise
    except OSError as error:
        raise Place(str(culprit)).error("sheet.cannot_write", reason=error.strerror) from None
    return [folder / name for name in contents]

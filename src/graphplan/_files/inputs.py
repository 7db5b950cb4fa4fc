"""The user's files that this process has read, so that nothing is ever written over one of them."""

import os
from collections.abc import Iterable
from pathlib import Path

_read: set[Path] = set()


def note_input(path: Path) -> None:
    _read.add(path.absolute())


def inputs() -> tuple[Path, ...]:
    return tuple(_read)


def forget_inputs() -> None:
    _read.clear()


def first_input(paths: Iterable[Path]) -> Path | None:
    """The first of `paths` that is an input, however it is spelt or linked."""
    existing = [path for path in paths if _identity(path)]
    taken = {_identity(path) for path in inputs()} if existing else set()
    return next((path for path in existing if _identity(path) in taken), None)


def _identity(path: Path) -> tuple[int, int] | str | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if status.st_ino:
        return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(path))  # some network and cloud drives do not number their files

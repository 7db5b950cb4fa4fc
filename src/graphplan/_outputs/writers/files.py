"""The one place that writes files: a whole set or none of it, never over an input, and losing nobody's edits."""

import contextlib
import errno
import itertools
import os
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path

from graphplan._files.errors import Place, spoken
from graphplan._files.inputs import first_input
from graphplan._outputs.writers import fingerprints

_MOST_NAMED = 8


class EditedFileWarning(UserWarning):
    """An output had been edited, so it was given another name before the new one was written."""


def write_new(path: Path, data: bytes) -> None:
    """For a file that the user will go on to edit, which must never be overwritten."""
    if os.path.lexists(path):
        raise Place(str(path)).error("problem.exists")
    write_all(path.parent, {path.name: data})


def write_all(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Returns the paths written. An edited file that was in the way is named in an `EditedFileWarning`."""
    wanted = {folder / name: data for name, data in contents.items()}
    _refuse_taken(wanted)
    with _scratch_in(folder) as scratch:
        with _blaming(folder):
            kept = {path: _spare_name(path, wanted) for path in fingerprints.edited(wanted)}
        _replace(wanted, kept, scratch)
    fingerprints.remember(wanted)
    if kept:
        _announce(folder, kept.values())
    return list(wanted)


def check_writable(folder: Path, names: Iterable[str]) -> None:
    """Refuses now what `write_all` would refuse after a long run."""
    _refuse_taken([folder / name for name in names])
    with _scratch_in(folder):
        pass


def _refuse_taken(paths: Collection[Path]) -> None:
    if taken := first_input(paths):
        raise Place(str(taken)).error("files.is_input")
    for path in paths:
        if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir(), it never raises
            raise Place(str(path)).error("sheet.cannot_write", reason=os.strerror(errno.EISDIR))


@contextlib.contextmanager
def _scratch_in(folder: Path) -> Iterator[Path]:
    """Made in one attempt. On Windows `tempfile` takes a denial for a name that is in use, and tries without end."""
    scratch = folder / f".graphplan-{os.urandom(6).hex()}"
    with _blaming(folder):
        try:
            folder.mkdir(parents=True, exist_ok=True)
            scratch.mkdir()
        except PermissionError:
            raise Place(str(folder)).error("files.denied") from None
    try:
        yield scratch
    finally:
        with contextlib.suppress(OSError):  # it stays if it holds an old file that could not be put back
            scratch.rmdir()


def _replace(wanted: Mapping[Path, bytes], kept: Mapping[Path, Path], scratch: Path) -> None:
    """If one file cannot be replaced (on Windows, a PDF open in a viewer), the earlier ones are put back."""
    with contextlib.ExitStack() as undo:
        for path, data in wanted.items():
            with _blaming(path):
                if os.path.lexists(path):
                    old = path.replace(kept.get(path, scratch / path.name))
                    undo.callback(_put_back, old, path)
                else:
                    undo.callback(_remove, path)
                path.write_bytes(data)
        undo.pop_all()
    for path in wanted:
        _remove(scratch / path.name)


def _put_back(old: Path, path: Path) -> None:
    try:
        old.replace(path)
    except OSError:
        raise Place(str(path)).error("files.not_put_back", path=old) from None


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()


@contextlib.contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Place(str(path)).error("sheet.cannot_write", reason=error.strerror) from None


def _spare_name(path: Path, wanted: Collection[Path]) -> Path:
    endings = itertools.chain(["edited"], (f"edited-{number}" for number in itertools.count(2)))
    options = (path.with_stem(f"{path.stem}-{ending}") for ending in endings)
    return next(option for option in options if option not in wanted and not os.path.lexists(option))


def _announce(folder: Path, kept: Collection[Path]) -> None:
    names = [path.name for path in kept]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = ["…"]
    text = spoken().text("files.kept", folder=folder, names=names)
    warnings.warn(EditedFileWarning(text), stacklevel=4)  # the caller of `Solution.save`

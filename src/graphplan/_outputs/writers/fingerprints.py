"""Tells a file that is still as we wrote it from one that somebody has edited.

The output folder must hold nothing but the outputs, and CSV has no room for a checksum. So a file's fingerprint is
kept in two other places, and either will do:

- the last digits of the file's time, which travel with it, but which a memory stick or an archive rounds off;
- a list in the user's cache folder, which is missing on another computer or in a fresh container.

With neither, the file counts as edited. That costs a spare copy and loses nothing.
"""

import contextlib
import hashlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

_TICK = 100  # nanoseconds: the finest time that Windows keeps
_STAMPS = 1_000_000
_PERIOD = _TICK * _STAMPS  # a file's time is put back by less than this tenth of a second
_LONGEST_LIST = 2_000_000  # bytes, or some 100,000 files


def remember(written: Mapping[Path, bytes]) -> None:
    """Never fails: the files are written by now."""
    fingerprints = {path: _fingerprint(data) for path, data in written.items()}
    for path, fingerprint in fingerprints.items():
        with contextlib.suppress(OSError):
            status = path.stat()
            earlier = (status.st_mtime_ns - _stamp(fingerprint)) % _PERIOD
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns - earlier))
    with contextlib.suppress(OSError, RuntimeError):  # RuntimeError: the user has no home folder
        _add_to_list(fingerprints.values())


def edited(wanted: Mapping[Path, bytes]) -> list[Path]:
    """The files that stand where these are to go, and hold something that we could not write again."""
    unstamped: dict[Path, str | None] = {}
    for path, new in wanted.items():
        if path.is_file():
            old = path.read_bytes()
            fingerprint = _fingerprint(old)
            if old != new and path.stat().st_mtime_ns % _PERIOD != _stamp(fingerprint):
                unstamped[path] = fingerprint
        elif os.path.lexists(path):
            unstamped[path] = None
    listed = _listed() if unstamped else set()
    return [path for path, fingerprint in unstamped.items() if fingerprint not in listed]


def _fingerprint(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _stamp(fingerprint: str) -> int:
    return int(fingerprint, 16) % _STAMPS * _TICK


def _list_path() -> Path:
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(cache, "graphplan", "written.txt")


def _listed() -> set[str]:
    try:
        return set(_list_path().read_text(encoding="latin-1").split())
    except (OSError, RuntimeError):
        return set()


def _add_to_list(fingerprints: Iterable[str]) -> None:
    path = _list_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a", encoding="latin-1") as file:
        file.write("".join(f"{fingerprint}\n" for fingerprint in fingerprints))
    if path.stat().st_size > _LONGEST_LIST:
        path.write_bytes(path.read_bytes()[-_LONGEST_LIST // 2 :])

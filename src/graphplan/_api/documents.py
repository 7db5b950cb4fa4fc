"""A note and a lecture, as files that are ready to be saved."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from graphplan._files.errors import speaking
from graphplan._outputs.writers.files import write_all


@dataclass(frozen=True)
class _Files:
    files: Mapping[str, bytes] = field(repr=False)
    warnings: Sequence[str]
    _language: str = field(repr=False)

    def save(self, folder: str | os.PathLike[str] = "output") -> list[Path]:
        """Writes all the files or none, and returns their paths."""
        with speaking(self._language):
            return write_all(Path(folder), self.files)


@dataclass(frozen=True)
class Note(_Files):
    """An explanatory note: its `files` by name, and `warnings` about its pages. Get one from `Solution.note`."""


@dataclass(frozen=True)
class Lecture(_Files):
    """Its `files` by name, the names of its `figures`, and the words of each of its `slides`.

    Get one from `Solution.lecture`.
    """

    figures: Sequence[str]
    slides: Sequence[str] = field(repr=False)

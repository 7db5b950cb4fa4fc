"""What a topic provides, and the list of topics."""

import importlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, cast

from graphplan._checking.comparison import Comparison
from graphplan._construction.record import Record
from graphplan._language.catalogue import Message
from graphplan._problem.entries import Table
from graphplan._sheets.panels import Chapter, Desk
from graphplan._sheets.settings import SheetSettings

# A problem file's `kind`, and the module under graphplan._topics that serves it.
KINDS = {
    "linkage": "linkage.topic",
    "bar": "members.bar",
    "shaft": "members.shaft",
    "beam": "members.beam",
}


@dataclass(frozen=True)
class Outcome:
    """A solved problem. `summary` names the results that the terminal prints; `remarks` are findings in words."""

    comparisons: Mapping[str, Comparison]
    summary: Sequence[str]
    remarks: Sequence[Message]
    record: Record
    chapters: Callable[[Desk], Sequence[Chapter]]
    solved: Any = None  # the topic's own account of the solution, for its other parts to read


class Topic(Protocol):
    KEYS: tuple[str, ...]

    def read(self, top: Table, settings: SheetSettings) -> Any:
        """The topic's model, with everything checked that can be without solving."""

    def solve(self, model: Any) -> Outcome: ...


def topic_of(kind: str) -> Topic:
    return cast(Topic, importlib.import_module(f"graphplan._topics.{KINDS[kind]}"))


def part_of(kind: str, part: str) -> Any:
    """A module or package of the topic's package that one command needs: `hand`, `note` or `lecture`."""
    return importlib.import_module(f"graphplan._topics.{KINDS[kind].partition('.')[0]}.{part}")

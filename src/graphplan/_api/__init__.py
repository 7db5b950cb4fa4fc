"""The public API."""

import base64
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphplan._drawing.fonts import drafting_path
from graphplan._drawing.lettering import Lettering
from graphplan._drawing.panels import Chapter, Desk, Sheet
from graphplan._drawing.settings import read_settings
from graphplan._files.document import (
    FORMAT,
    check_format,
    check_misplaced,
    open_document,
    peek,
    read_common,
)
from graphplan._files.entries import Entry
from graphplan._files.errors import Place, nearest, speaking
from graphplan._files.own_units import own_units
from graphplan._language.catalogue import LANGUAGES, Language, Message
from graphplan._language.units import USUAL_UNITS
from graphplan._outputs.sheets.layout import lay_out
from graphplan._outputs.writers.files import write_all
from graphplan._outputs.writers.formats import sheet_files, wanted_formats
from graphplan._topics.topic import KINDS, Outcome, topic_of
from graphplan._worksheet.comparison import Value
from graphplan._worksheet.study import GRAPHICAL, Study, ordered
from graphplan._worksheet.wording import resolved

__all__ = ["Problem", "Solution", "Value", "load", "solve", "sweep"]


class Problem:
    """A problem file that has been read and found sound. Get one from `load`."""

    def __init__(self, root: Entry, language: str) -> None:
        check_format(root)
        kind = peek(root, "kind")
        if kind is None:
            raise root.error("problem.no_kind", kinds=list(KINDS))
        self._kind = kind.choice(KINDS)
        topic = topic_of(self._kind)
        top = topic.top_of(root)
        read_common(top)
        self._source = root.source
        self._path = root.source.path
        self._title = top["title"].text()
        self._settings = replace(read_settings(top["sheet"], self._title), language=language)
        self._model: Any = topic.read(top, self._settings)
        check_misplaced(root.source, topic.keys.by_name)
        units = own_units(top, self._settings.table)
        self._language = Language(language, USUAL_UNITS if topic.is_metric else units)

    @property
    def kind(self) -> str:
        return self._kind

    @property
    def title(self) -> str:
        return self._title

    @property
    def warnings(self) -> list[str]:
        """Values that were read, but may not be what was meant, each with its place."""
        language = self._language
        return [
            f"{place.worded(language)}: {language.text(doubt)}" for (place, _), doubt in self._source.doubts.items()
        ]

    def _name_variant(self, name: str) -> None:
        """Puts a variant's name into the title block."""
        fields = self._settings.fields
        title = self._language.text(
            "batch.named" if fields["name"] else "batch.unnamed", title=fields["name"], name=name
        )
        self._settings = replace(self._settings, fields={**fields, "name": title, "variant": name})

    def _desk(self) -> Desk:
        return Desk(self._language, Lettering(self._settings.font or drafting_path()), self._settings.ruler)

    def __repr__(self) -> str:
        return f"<Problem {self.kind} {str(self._path)!r}>"


class Solution:
    """Results by both routes, and the sheets, which are drawn when first asked for. Get one from `solve`."""

    def __init__(self, problem: Problem, outcome: Outcome) -> None:
        self._problem = problem
        self._outcome = outcome

    @property
    def ok(self) -> bool:
        """Whether every graphical value agrees with its analytic one."""
        return all(comparison.agrees for comparison in self._outcome.comparisons.values())

    @cached_property
    def values(self) -> Mapping[str, Value]:
        """Results by name, such as `v_B`, in SI units and unrounded."""
        return MappingProxyType({name: comparison.value for name, comparison in self._outcome.comparisons.items()})

    @property
    def remarks(self) -> list[str]:
        """Findings in words, such as the structural formula or a dead centre."""
        return [self._problem._language.text(remark) for remark in self._outcome.remarks]

    @property
    def warnings(self) -> list[str]:
        """The problem's warnings, and what could not be drawn cleanly. Asking draws the sheets."""
        return [*self._problem.warnings, *map(self._problem._language.text, self._drawn[1])]

    def to_json(self) -> str:
        values = {
            name: {
                "graphical": _plain(value.graphical),
                "analytic": _plain(value.analytic),
                "unit": value.unit,
                "checked": value.checked,
            }
            for name, value in self.values.items()
        }
        return json.dumps({"format": FORMAT, "kind": self._problem.kind, "ok": self.ok, "values": values}, indent=1)

    def to_svg(self) -> list[str]:
        """One SVG document per sheet."""
        from graphplan._outputs.writers.svg import to_svg

        return [to_svg(sheet) for sheet in self._drawn[0]]

    def save(self, folder: str | os.PathLike[str] = "output", *, formats: Iterable[str] = ("svg", "pdf")) -> list[Path]:
        """Writes the sheets and `NAME.json`, named after the problem file, and returns their paths."""
        name = self._problem._path.stem
        with speaking(self._problem._language.code):
            wanted = wanted_formats(formats)
            files = sheet_files(name, self._drawn[0], wanted)
            files[f"{name}.json"] = (self.to_json() + "\n").encode()
            return write_all(Path(folder), files)

    @cached_property
    def _drawn(self) -> tuple[list[Sheet], list[Message]]:
        desk = self._problem._desk()
        with speaking(desk.language.code):
            return lay_out(self._outcome.chapters(desk), self._problem._settings, desk)

    def _repr_svg_(self) -> str:
        return self.to_svg()[0]

    def _repr_html_(self) -> str:
        sources = (base64.b64encode(svg.encode()).decode() for svg in self.to_svg())
        return "".join(f'<img style="width:100%" src="data:image/svg+xml;base64,{source}">' for source in sources)

    def __repr__(self) -> str:
        return f"<Solution {self._problem.kind}, {len(self.values)} values, ok={self.ok}>"


def load(
    path: str | os.PathLike[str], *, overrides: Mapping[str, object] | None = None, language: str | None = None
) -> Problem:
    """Reads a problem file. `overrides` replaces `[given]` values by name, or any key by its dotted path."""
    return _open_problem(Path(path), overrides, language)


def _open_problem(
    path: Path, overrides: Mapping[str, object] | None, language: str | None, text: str | None = None
) -> Problem:
    if language is not None and language not in LANGUAGES:
        raise Place("language").error("problem.unknown_word", word=language, hint=nearest("", LANGUAGES))
    with speaking(language or "en"):
        root = open_document(path, overrides, text)
        language = language or _stated_language(root)
    with speaking(language):
        return Problem(root, language)


def solve(problem: Problem | str | os.PathLike[str]) -> Solution:
    """Solves by construction and analytically, and compares the two."""
    loaded = problem if isinstance(problem, Problem) else load(problem)
    with speaking(loaded._language.code, loaded._language.units):
        solved = topic_of(loaded.kind).solve(loaded._model)
        return Solution(loaded, _outcome(solved, loaded) if isinstance(solved, Study) else solved)


def _outcome(study: Study, problem: Problem) -> Outcome:
    sheet = study.sheet
    asked = ordered(study, problem._settings, problem._language.units)

    def chapters(desk: Desk) -> Sequence[Chapter]:
        from graphplan._outputs.sheets.from_worksheet import chapters_of  # `solve` draws nothing

        return chapters_of(asked, desk)

    findings = [resolved(finding, sheet.record) for finding in study.findings]
    shown = {name: sheet[name].unit.label for name in sheet.results}
    routes = None if study.routes == GRAPHICAL else study.routes
    return Outcome(study.comparisons, study.summary, findings, sheet.record, chapters, asked, shown, routes)


def sweep(
    problem: Problem | str | os.PathLike[str], angles: ArrayLike, *, forces: bool = False
) -> dict[str, NDArray[np.float64]]:
    """A linkage's analytic results by name, for an array of driver angles in radians (or a slider's travels in m).

    Values are NaN where the links cannot meet, and all but positions are NaN at a singular position.
    """
    loaded = problem if isinstance(problem, Problem) else load(problem)
    with speaking(loaded._language.code):
        if loaded.kind != "linkage":
            raise Place(str(loaded._path)).error("problem.not_linkage", kind=loaded.kind)
        from graphplan._topics.mechanisms.linkage.topic import sweep_linkage

        return sweep_linkage(loaded._model, np.asarray(angles, dtype=float), forces=forces)


def _stated_language(root: Entry) -> str:
    """Looked up ahead of the rest, so that errors in the rest are in that language."""
    sheet = peek(root, "sheet")
    stated = peek(sheet, "language") if sheet else None
    return stated.choice(LANGUAGES) if stated else "en"


def _plain(number: float | None) -> float | None:
    return None if number is None else float(number) + 0.0  # adding 0.0 turns -0.0 into 0.0

"""What one worker does for one variant or one hand file. Jobs and their results are plain data."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from graphplan import _api
from graphplan._api import marking as _marking
from graphplan._files.errors import ProblemError
from graphplan._files.variants import Variant
from graphplan._language.catalogue import Language
from graphplan._outputs.writers.files import write_all
from graphplan._outputs.writers.formats import sheet_files


@dataclass(frozen=True)
class Setup:
    problem: Path
    overrides: Mapping[str, object]
    language: str


@dataclass(frozen=True)
class Result:
    """`status` is a key under `batch.status`. `cells` are this job's columns of the table."""

    name: str
    status: str
    message: str = ""
    cells: Mapping[str, float | str] = field(default_factory=dict)
    pdf: bytes = b""


def draw_variant(setup: Setup, variant: Variant, folder: Path, formats: set[str]) -> Result:
    try:
        solution = _solved(setup, variant)
        stem, sheets = setup.problem.stem, solution._drawn[0]
        files = sheet_files(stem, sheets, formats | {"pdf"})
        pdf = files[f"{stem}.pdf"] if "pdf" in formats else files.pop(f"{stem}.pdf")
        write_all(folder, files | {f"{stem}.json": (solution.to_json() + "\n").encode()})
    except ProblemError as error:
        return _refused(variant.name, error, setup, variant)
    cells = {
        ", ".join(filter(None, (name, one.value.unit))): one.tidy(one.value.analytic)
        for name, one in solution._outcome.comparisons.items()
        if not re.search("@|^diagram_|_ic_|_funicular$", name)  # the same results again, by other methods
    }
    return Result(variant.name, "done" if solution.ok else "disagrees", " ".join(solution.warnings), cells, pdf)


def mark_hand(setup: Setup, variant: Variant | None, hand: Path, tolerance: float) -> Result:
    language = Language(setup.language)
    try:
        solution = _solved(setup, variant)
        report = _marking.mark(solution, _marking.scheme_of(solution), hand, tolerance)
    except ProblemError as error:
        return _refused(hand.name, error, setup, variant)
    first = report.wrong[0] if report.wrong else None
    cells: dict[str, float | str] = {
        language.text("batch.column.student"): report.hand.student,
        language.text("batch.column.variant"): variant.name if variant else "",
        **{language.text(f"batch.column.{word}"): report.count(word) for word in ("right", "wrong", "follows")},
        language.text("batch.column.first_error"): first.reading.name if first else "",
    }
    return Result(
        hand.name, "wrong" if first else "right", language.text(first.cause) if first and first.cause else "", cells
    )


def refusal(name: str, error: ProblemError, language: str) -> Result:
    error._language = language
    return Result(name, "refused", " ".join(str(error).split()))


def _solved(setup: Setup, variant: Variant | None) -> _api.Solution:
    if variant and variant.flaw:
        raise variant.flaw
    problem = _api.load(
        setup.problem, overrides={**setup.overrides, **(variant.overrides if variant else {})}, language=setup.language
    )
    if variant:
        problem._name_variant(variant.name)
    return _api.solve(problem)


def _refused(name: str, error: ProblemError, setup: Setup, variant: Variant | None) -> Result:
    """A fault in a value from the table is reported at its cell."""
    key = error._place.key.removeprefix("--set ").removeprefix("given.")
    if variant and error._place.key.startswith("--set ") and key in variant.places:
        error = ProblemError(variant.places[key], error._message)
    return refusal(name, error, setup.language)

"""`graphplan check`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from graphplan._cli import console, options
from graphplan._files.errors import Place, ProblemError, speaking
from graphplan._language.markup import plain

if TYPE_CHECKING:
    from graphplan._api import Solution
    from graphplan._outputs.marking.report import Report
    from graphplan._worksheet.mark_scheme import MarkScheme


@click.command()
@options.file
@click.argument("hand", required=False, type=click.Path(path_type=Path, readable=False))
@click.option("--blank", is_flag=True, help="Write a form to fill in (HAND, or NAME.hand.toml), with no answers in it.")
@click.option("--json", "as_json", is_flag=True, help="Print the verdicts as JSON. Draws only if -o is given.")
@options.tolerance
@click.option("-o", "--output", metavar="DIR", help="Folder for the marked sheet.  [default: output]")
@options.formats
@options.lang
@options.settings
def check(
    file: Path,
    hand: Path | None,
    blank: bool,
    as_json: bool,
    tolerance: str,
    output: str | None,
    formats: str,
    lang: str | None,
    settings: tuple[str, ...],
) -> None:
    """Check hand-drawn results, and name the first mistake."""
    from graphplan._api import marking as _marking

    solution = options.solved(file, lang, options.overrides(settings))
    language, scheme = solution._problem._language, _marking.scheme_of(solution)
    with speaking(language.code):
        if blank:
            _write_blank(solution, scheme, hand or Path(output or ".", f"{file.stem}.hand.toml"))
            return
        if hand is None:
            raise Place("graphplan check").error("hand.no_hand")
        report = _marking.mark(solution, scheme, hand, options.share(tolerance))
        written = (
            _write_sheets(solution, scheme, report, hand, Path(output or "output"), formats)
            if output or not as_json
            else []
        )
    if as_json:
        console.show(report.to_json(language))
    else:
        rows = [[plain(cell) for cell in row] for row in (report.header(language), *report.rows(language))]
        conclusion = "\n".join(language.text(line) for line in report.conclusion())
        console.show(
            "\n\n".join(filter(None, (console.columns(rows, (1, 2, 4)), conclusion, "\n".join(map(str, written)))))
        )
    sys.exit(1 if report.wrong else 0)


def _write_blank(solution: "Solution", scheme: "MarkScheme", target: Path) -> None:
    from graphplan._outputs.marking.hand_file import blank_form
    from graphplan._outputs.writers.files import write_new

    write_new(target, blank_form(scheme, solution._problem._language).encode())
    console.show(str(target))


def _write_sheets(
    solution: "Solution", scheme: "MarkScheme", report: "Report", hand: Path, folder: Path, formats: str
) -> list[Path]:
    from graphplan._api import marking as _marking
    from graphplan._outputs.writers.files import write_all
    from graphplan._outputs.writers.formats import sheet_files, wanted_formats

    language, wanted = solution._problem._language, wanted_formats(formats)
    name = f"{hand.stem.removesuffix('.hand')}-check"
    try:
        sheets, warnings = _marking.marked_sheets(solution, scheme, report, hand)
    except ProblemError as no_room:  # an absurd scale is itself the mistake, and the verdicts still stand
        files, said = {}, [str(no_room)]
    else:
        files, said = sheet_files(name, sheets, wanted), [language.text(warning) for warning in warnings]
    for line in said:
        console.show(line, error=True)
    return write_all(folder, files | {f"{name}.json": (report.to_json(language) + "\n").encode()})

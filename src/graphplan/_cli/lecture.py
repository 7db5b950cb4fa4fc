"""`graphplan lecture`."""

import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from graphplan._cli import console, options
from graphplan._language.catalogue import Message, say
from graphplan._problem.errors import Place, ProblemError, nearest, speaking

if TYPE_CHECKING:
    from graphplan._api import Solution
    from graphplan._sheets.panels import Sheet

FORMATS = ("svg", "png", "pdf", "html")
_FRAME_DOTS_PER_INCH = 144  # 1920 × 1080
_Item = TypeVar("_Item")


@click.command()
@options.file
@options.output
@click.option(
    "--format", "formats", default=",".join(FORMATS), show_default=True, help="Any of svg, png, pdf and html."
)
@click.option("--figures", metavar="NAMES", help="Which figures to show, separated by commas, or all.")
@click.option("--hide-answers", is_flag=True, help='For an exercise: every value that is found becomes "?".')
@options.lang
@options.settings
def lecture(
    file: Path,
    output: str,
    formats: str,
    figures: str | None,
    hide_answers: bool,
    lang: str | None,
    settings: tuple[str, ...],
) -> None:
    """Write figures alone, a frame for each step, slides, and a page for the browser."""
    overrides = options.overrides(settings) | ({"sheet.figures": figures.split(",")} if figures else {})
    solution = options.solved(file, lang, overrides)
    language, folder = solution._problem._language, Path(output)
    with speaking(language.code):
        made = _Files(solution, _wanted(formats), hidden=hide_answers)
        from graphplan._export.files import write_all

        paths = write_all(folder, made.files)
    count = language.text("lecture.written", figures=len(made.pictures), frames=len(made.slides), folder=folder)
    whole = (str(path) for path in paths if path.suffix in (".pdf", ".html"))
    console.show("\n".join([*whole, count, console.verdict(solution)]))
    for warning in made.warnings + _leftovers(folder, file.stem, made.files):
        console.show(language.text(warning), error=True)
    sys.exit(0 if solution.ok else 1)


class _Files:
    def __init__(self, solution: "Solution", wanted: set[str], *, hidden: bool) -> None:
        from graphplan._lectures.slides import alone, contents, slides
        from graphplan._lectures.studio import Studio
        from graphplan._lectures.style import Style
        from graphplan._topics.topic import part_of

        problem, self.wanted = solution._problem, wanted
        desk, name, title = problem._desk(), problem._path.stem, problem.title
        studio = Studio(desk, "figures" in problem._settings.table, hidden)
        story = part_of(problem.kind, "lecture").lecture(solution._outcome.solved, studio)
        if not story.scenes:
            raise problem._settings.place.error("lecture.nothing")
        style = Style(desk.lettering, story.owners, hidden)
        self.pictures = {picture.name: alone(picture, style, title) for picture in story.pictures}
        self.slides = slides(story.scenes, style, title)
        self.files: dict[str, bytes] = {}
        self.warnings: list[Message] = []
        self._images({f"{name}-{figure}": sheet for figure, sheet in self.pictures.items()}, 200)
        frames = {f"{name}-step-{number:03}": slide.sheet for number, slide in enumerate(self.slides, 1)}
        self._images(frames, _FRAME_DOTS_PER_INCH)
        if "pdf" in wanted:
            from graphplan._export.pdf import to_pdf

            self.files[f"{name}-slides.pdf"] = to_pdf([slide.sheet for slide in self.slides], contents(self.slides))
        if "html" in wanted:
            from graphplan._export.html import to_html
            from graphplan._lectures.screening import reel

            film = story.film()
            page = to_html(self.slides, film and reel(film, style, title), title or name, desk.language)
            self.files[f"{name}.html"] = page.encode()
        for figure, sheet in self.pictures.items():
            if crowded := [text for one in sheet.figures for text in one.crowded]:
                self.warnings.append(say("lecture.crowded", figure=figure, labels=crowded))
        if desk.lettering.missing:
            self.warnings.append(say("sheet.missing_glyphs", characters=sorted(desk.lettering.missing)))

    def _images(self, sheets: Mapping[str, "Sheet"], dots_per_inch: float) -> None:
        from graphplan._export.png import to_png
        from graphplan._export.svg import to_svg

        for stem, sheet in _with_progress(list(sheets.items())) if self.wanted & {"svg", "png"} else ():
            svg = to_svg(sheet)
            if "svg" in self.wanted:
                self.files[f"{stem}.svg"] = svg.encode()
            if "png" in self.wanted:
                try:
                    self.files[f"{stem}.png"] = to_png(svg, dots_per_inch)
                except ProblemError:
                    if self.wanted == {"png"}:
                        raise
                    self.wanted = self.wanted - {"png"}
                    self.warnings.append(say("lecture.no_png"))


def _with_progress(items: Sequence[_Item]) -> Iterator[_Item]:
    """A hundred PNG files take a while."""
    if not sys.stderr.isatty():
        yield from items
        return
    with click.progressbar(items, file=sys.stderr, show_pos=True) as bar:
        yield from bar


def _wanted(formats: str) -> set[str]:
    names = {name.strip().casefold() for name in formats.split(",")}
    for name in sorted(names - set(FORMATS)):
        raise Place("--format").error("problem.unknown_word", word=name, hint=nearest("", FORMATS))
    return names


def _leftovers(folder: Path, stem: str, written: Mapping[str, bytes]) -> list[Message]:
    """Frames of a longer lecture, which may show answers too. They are the user's files, so they stay."""
    frame = re.compile(rf"{re.escape(stem)}-step-\d+\.(svg|png)")
    stale = sorted(path.name for path in folder.iterdir() if frame.fullmatch(path.name) and path.name not in written)
    return [say("lecture.leftovers", count=len(stale), names=stale[:3])] if stale else []

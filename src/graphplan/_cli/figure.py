"""`graphplan figure`."""

import sys
from pathlib import Path

import click

import graphplan
from graphplan._cli import console, options
from graphplan._files.errors import Place, nearest, speaking


@click.command()
@options.file
@click.argument("name", required=False)
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Ends in .pdf, .svg, .png or .dxf.  [default: output/PROBLEM-NAME.pdf]",
)
@click.option("--colour", "--color", is_flag=True, help="Links, loads and reactions in the lectures' colours.")
@click.option("--no-heading", is_flag=True, help="Leave out the title and the scale factor over it.")
@click.option("--transparent", is_flag=True, help="No white background in SVG and PNG.")
@options.lang
@options.settings
def figure(
    file: Path,
    name: str | None,
    output: Path | None,
    colour: bool,
    no_heading: bool,
    transparent: bool,
    lang: str | None,
    settings: tuple[str, ...],
) -> None:
    """Write one figure, cropped and true to scale. With no NAME, list them."""
    style = graphplan.Style.coloured() if colour else None

    def solved(changes: dict[str, object]) -> "graphplan.Solution":
        problem = graphplan.load(file, overrides=options.overrides(settings) | changes, language=lang)
        return graphplan.solve(problem, style=style)

    solution = solved({})
    usual = list(solution.figures)
    if name not in usual:
        solution = solved({"sheet.figures": "all"})
    names = list(dict.fromkeys([*usual, *solution.figures]))
    if name is None:
        console.show("\n".join(names))
        return
    with speaking(solution.problem.language):
        if name not in names:
            raise Place("graphplan figure").error("problem.unknown_word", word=name, hint=nearest(name, names))
    chosen = solution.figures[name].without_heading() if no_heading else solution.figures[name]
    path = chosen.save(output or Path("output", f"{solution.problem.name}-{name}.pdf"), transparent=transparent)
    console.show(f"{path}\n{solution.verdict}")
    console.warn(solution.problem.warnings)
    sys.exit(0 if solution.ok else 1)

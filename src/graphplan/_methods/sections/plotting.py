"""Points that are laid off by their coordinates."""

from graphplan._methods.sections.tally import Tally
from graphplan._worksheet.moves import RIGHT, UP, Given, LayOff
from graphplan._worksheet.sheet import Worksheet


def plot(sheet: Worksheet, name: str, origin: str, x: str, y: str) -> str:
    scale = f"{name.partition('.')[0]}.scale"
    return sheet.point(name, LayOff(sheet.construct(f"{name}.foot", LayOff(origin, RIGHT, x, scale)), UP, y, scale))


def open_figure(tally: Tally, figure: str) -> None:
    tally.sheet.scale(figure, "l", tally.unit, tally.layout.size)
    tally.sheet.point(f"{figure}.O", Given(0j))


def plot_centroid(tally: Tally, figure: str, index: object) -> None:
    """That of a numbered part, or with "C" that of the whole."""
    label = "C" if index == "C" else f"C{index}"
    plot(tally.sheet, f"{figure}.{label}", f"{figure}.O", f"x_{index}", f"y_{index}")

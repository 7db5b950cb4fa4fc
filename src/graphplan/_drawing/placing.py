"""What a file says of where things go: its own sheets, and the places of figures on them."""

from dataclasses import dataclass, field

from graphplan._drawing.wishes import paper_length
from graphplan._files.declared import Either, Named, Row, Varying, Word
from graphplan._files.entries import Entry
from graphplan._files.errors import Place

_MOST_PAGES = 50
_MOST_FIGURES = 200
_FARTHEST = 841.0  # mm

# By the word for each place, how far across the sheet it is and how far down.
PLACES = {
    "top left": (0.0, 0.0),
    "top": (0.5, 0.0),
    "top right": (1.0, 0.0),
    "left": (0.0, 0.5),
    "centre": (0.5, 0.5),
    "right": (1.0, 0.5),
    "bottom left": (0.0, 1.0),
    "bottom": (0.5, 1.0),
    "bottom right": (1.0, 1.0),
}
ANCHORS = Named(Either(Word(tuple(PLACES)), Row((Varying("mm", "120"), Varying("mm", "20")))), example="scheme")


@dataclass(frozen=True)
class Anchor:
    """Where a figure stands: `across` and `down` run from 0 to 1 over the sheet.

    If it `is_point`, they are the mm from the frame's top left corner to the figure's.
    """

    across: float
    down: float
    is_point: bool
    place: Place = field(compare=False)


@dataclass(frozen=True)
class OwnPage:
    """One of `[[sheet.pages]]`. Its `figures` stay as entries: only the topic knows which names there are."""

    figures: tuple[Entry, ...]
    size: str | None
    name: str
    place: Place


def read_pages(entry: Entry) -> tuple[OwnPage, ...]:
    return tuple(_page(item) for item in entry.at_most(_MOST_PAGES))


def read_anchors(entry: Entry) -> dict[str, Anchor]:
    return {name: _anchor(one) for name, one in entry.named(_MOST_FIGURES).items()}


def _page(entry: Entry) -> OwnPage:
    table = entry.table()
    figures = tuple(table["figures"].at_most(_MOST_FIGURES))
    if not [figure.text() for figure in figures]:
        raise table["figures"].error("sheet.empty_page")
    size = table["size"].choice() if "size" in table else None
    name = table["name"].text() if "name" in table else ""
    return OwnPage(figures, size, name, entry.place)


def _anchor(entry: Entry) -> Anchor:
    if isinstance(entry.raw, list):
        across, down = (paper_length(one, 0, _FARTHEST) for one in entry.pair())
        return Anchor(across, down, is_point=True, place=entry.place)
    word = entry.word().replace("-", " ").replace("center", "centre")
    across, down = PLACES[word if word in PLACES else entry.choice()]
    return Anchor(across, down, is_point=False, place=entry.place)

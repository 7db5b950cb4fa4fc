"""The Roman numbers of enlarged details, which run on through a set of sheets.

Which details there are depends on the scales. So a figure counts its own from I, with room for a longer number,
and they are numbered again once the sheets are laid out.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from graphplan._drawing.blocks import Block, stacked
from graphplan._drawing.labels import Label
from graphplan._drawing.lettering import NORMAL, Lettering, Shaped
from graphplan._drawing.panels import Sheet
from graphplan._drawing.primitives import Figure, Primitive, Text

MOST_DETAILS = 3  # of one figure
_WIDEST = "VIII"
_ROMAN = {"L": 50, "XL": 40, "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}


def roman(number: int) -> str:
    text = ""
    for letters, worth in _ROMAN.items():
        count, number = divmod(number, worth)
        text += letters * count
    return text


@dataclass(frozen=True, kw_only=True)
class Numeral(Shaped):
    """The `number` of the figure named `detail`, and the text `after` it."""

    detail: str
    number: int
    after: str


@dataclass(frozen=True)
class Detail:
    """The one that is `number` among those of the figure `host`."""

    host: str
    number: int
    times: int

    @property
    def name(self) -> str:
        return f"detail-{self.host}-{roman(self.number)}"

    def label(self, lettering: Lettering, anchors: Iterable[complex], size: float) -> Label:
        """For the ring round the place that is enlarged."""
        return Label(self._numeral(lettering, size), tuple(anchors))

    def headed(self, lettering: Lettering, enlarged: Figure) -> Block:
        heading = Figure((Text(self._numeral(lettering, NORMAL, f" ({self.times}:1)"), 0j),))
        heading, body = stacked([Block.of(heading), Block.of(enlarged)]).figures
        return Block.of(replace(body, primitives=heading.primitives + body.primitives, heading=1))

    def _numeral(self, lettering: Lettering, size: float, after: str = "") -> Numeral:
        shaped = lettering.shape(roman(self.number) + after, size)
        spare = (lettering.shape(_WIDEST + after, size).width - shaped.width) / 2
        roomy = replace(shaped, low=shaped.low - spare, high=shaped.high + spare)
        return Numeral(**vars(roomy), detail=self.name, number=self.number, after=after)


class Numbering:
    """Gives each detail the next number when it first meets it. Those on the `numbered` figures keep theirs."""

    def __init__(self, lettering: Lettering, numbered: Iterable[Figure] = ()) -> None:
        self._lettering = lettering
        texts = (one.shaped for figure in numbered for one in figure.primitives if isinstance(one, Text))
        self._numbers = {one.detail: one.number for one in texts if isinstance(one, Numeral)}

    def figures(self, figures: Iterable[Figure]) -> tuple[Figure, ...]:
        return tuple(replace(figure, primitives=tuple(map(self._shape, figure.primitives))) for figure in figures)

    def block(self, block: Block) -> Block:
        return replace(block, figures=self.figures(block.figures))

    def _shape(self, shape: Primitive) -> Primitive:
        if not isinstance(shape, Text) or not isinstance(old := shape.shaped, Numeral):
            return shape
        number = self._numbers.setdefault(old.detail, len(self._numbers) + 1)
        shaped = self._lettering.shape(roman(number) + old.after, old.size)
        numeral = Numeral(**vars(shaped), detail=old.detail, number=number, after=old.after)
        return shape.changed(shaped=numeral, at=shape.at + (old.centre - shaped.centre).real)


def with_details_numbered(sheets: Iterable[Sheet], lettering: Lettering) -> list[Sheet]:
    numbering = Numbering(lettering)
    return [replace(sheet, figures=numbering.figures(sheet.figures)) for sheet in sheets]

"""Pens, colours and lettering."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from graphplan._drawing.primitives import THICK, THIN, Arc, Figure, Path, Pen, Primitive, Text, Vector

_WIDEST_THIN = 0.3  # mm
_WIDEST = 5.0


@dataclass(frozen=True)
class Style:
    """How sheets and figures are inked. A colour is a CSS name or "#rrggbb".

    `thick` and `thin` are the widths of outlines and of construction lines, in mm; other pens keep their proportion.
    Links, loads and reactions take the `colours` in turn, or with none the `ink`. `text` is the colour of all
    lettering, if it is not to follow what it names. `font` is a name or a TrueType file, as `sheet.font` is.
    """

    thick: float = THICK.width
    thin: float = THIN.width
    ink: str = "black"
    colours: Sequence[str] = ()
    text: str | None = None
    font: str | None = None

    @classmethod
    def coloured(cls) -> "Style":
        """With the lectures' colours, which the colour-blind can tell apart."""
        from graphplan._outputs.lecture.style import PALETTE

        return cls(colours=PALETTE, text="black")

    def __post_init__(self) -> None:
        if not 0 < self.thin <= self.thick <= _WIDEST:
            raise ValueError(f"pens must be 0 < thin <= thick <= {_WIDEST:g} mm")
        if isinstance(self.colours, str):
            raise ValueError("colours is a list of colours")
        for colour in (self.ink, self.text or self.ink, *self.colours):
            hex_colour(colour)


def hex_colour(colour: str) -> str:
    """As the writers take it."""
    if colour == "black":
        return colour
    from PIL import ImageColor

    red, green, blue = ImageColor.getrgb(colour)[:3]
    return f"#{red:02x}{green:02x}{blue:02x}"


def styled(figure: Figure, style: Style, owners: Sequence[int]) -> Figure:
    """`owners` are the links or forces, in the order in which they take their colours."""
    ink = hex_colour(style.ink)
    palette = [hex_colour(colour) for colour in style.colours] or [ink]
    colours: dict[int | None, str] = {owner: palette[index % len(palette)] for index, owner in enumerate(owners)}
    text = hex_colour(style.text) if style.text else None

    def inked(shape: Primitive) -> Primitive:
        colour = colours.get(shape.tag.owner, ink)
        if isinstance(shape, Path | Arc | Vector):
            return shape.changed(colour=colour, pen=_pen(shape.pen, style))
        return shape.changed(colour=text if text and isinstance(shape, Text) else colour)

    return replace(figure, primitives=tuple(map(inked, figure.primitives)))


def _pen(pen: Pen, style: Style) -> Pen:
    times = style.thin / THIN.width if pen.width <= _WIDEST_THIN else style.thick / THICK.width
    return replace(pen, width=round(pen.width * times, 3))

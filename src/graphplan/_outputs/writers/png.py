"""PNG, rendered from the SVG by Cairo."""

from graphplan._files.errors import Place

DOTS_PER_INCH = 200


def to_png(svg: str, dots_per_inch: float = DOTS_PER_INCH) -> bytes:
    try:
        import cairosvg
    except (ImportError, OSError):  # the Python package is there, but the system's Cairo is not
        raise Place("PNG").error("sheet.no_cairo") from None
    return bytes(cairosvg.svg2png(svg.encode(), dpi=dots_per_inch, background_color="white"))

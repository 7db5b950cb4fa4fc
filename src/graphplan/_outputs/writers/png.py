"""PNG: from the SVG by Cairo, or where the system has no Cairo, as is usual on Windows, from the PDF by PDFium."""

import io
from functools import cache

from graphplan._drawing.panels import Sheet

DOTS_PER_INCH = 200
_POINTS_PER_INCH = 72


def to_png(sheet: Sheet, dots_per_inch: float = DOTS_PER_INCH, svg: bytes | None = None) -> bytes:
    """`svg` is the sheet's, if that has been written already."""
    return _by_cairo(sheet, dots_per_inch, svg) if has_cairo() else _by_pdfium(sheet, dots_per_inch)


@cache
def has_cairo() -> bool:
    try:
        import cairosvg  # noqa: F401
    except (ImportError, OSError):  # the Python package is there, but the system's library is not
        return False
    return True


def _by_cairo(sheet: Sheet, dots_per_inch: float, svg: bytes | None) -> bytes:
    import cairosvg

    from graphplan._outputs.writers.svg import to_svg

    background = None if sheet.is_transparent else "white"
    return bytes(cairosvg.svg2png(svg or to_svg(sheet).encode(), dpi=dots_per_inch, background_color=background))


def _by_pdfium(sheet: Sheet, dots_per_inch: float) -> bytes:
    import pypdfium2

    from graphplan._outputs.writers.pdf import to_pdf

    background = (255, 255, 255, 0 if sheet.is_transparent else 255)
    png = io.BytesIO()
    document = pypdfium2.PdfDocument(to_pdf([sheet]))
    try:
        picture = document[0].render(scale=dots_per_inch / _POINTS_PER_INCH, fill_color=background).to_pil()
        picture.save(png, "PNG", dpi=(dots_per_inch, dots_per_inch))
    finally:
        document.close()
    return png.getvalue()

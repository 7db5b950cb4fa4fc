"""The forms of a note's pages."""

from dataclasses import dataclass, replace

from graphplan._drawing.forms import Form, read_form
from graphplan._files.templates import shipped


@dataclass(frozen=True)
class Stationery:
    """For the title page, the first page of text, and those that follow. A page with no frame has a plain number."""

    cover: Form
    first: Form
    following: Form

    @property
    def framed(self) -> bool:
        return self.following.framed


def stationery(*, framed: bool) -> Stationery:
    cover, first, following = (read_form(shipped("sheets")[name]) for name in ("none", "gost-2", "gost-2a"))
    bare = replace(cover, framed=False)
    return Stationery(cover, first, following) if framed else Stationery(bare, bare, bare)


def foot_of(form: Form) -> float:
    """How far above the paper's lower edge the text must end, in mm."""
    return form.bottom_left_margin.imag + max((stamp.size.imag for stamp in form.stamps), default=10.0) + 6.0

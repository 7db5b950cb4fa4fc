"""A member's scheme with its diagrams, drawn for a page."""

from collections.abc import Sequence

from graphplan._drawing.blocks import Block
from graphplan._drawing.scales import fitting
from graphplan._outputs.note.gallery import fits, fitted, from_scale
from graphplan._topics.strength.members.figures.column import column, diagram_band, scheme_figure
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.quantities import shown, unit_of

_LONGEST = 150.0
_HEIGHTS = (40.0, 28.0, 20.0)


def diagrams_block(account: Account, names: Sequence[str], title: str) -> Block:
    """At the scale factors of the sheets, if the page has room for that."""
    solved, desk, gallery, length = account.solved, account.writer.desk, account.writer.gallery, account.member.length

    def ordinates(name: str, height: float) -> float:
        size = shown(account.member, unit_of(account.member.kind, name)).size
        on_sheet = gallery.scale(name) if height == _HEIGHTS[0] else None
        return abs(on_sheet or fitting(solved.diagrams[name].range / size, height) * size)

    def draw(scale: float) -> Block:
        scheme = scheme_figure(solved, desk, scale)
        for height in _HEIGHTS:
            flipped = {name: name == "M" and account.answer.task.on_tension_side for name in names}
            bands = [
                diagram_band(solved, desk, name, scale, ordinates(name, height), flipped=flipped[name])
                for name in names
            ]
            block = column(solved, desk, scheme, bands, title)
            if fits(block):
                break
        return block

    largest = fitting(length, _LONGEST)
    return fitted(draw, from_scale(max(gallery.scale("scheme") or largest, largest)))[0]

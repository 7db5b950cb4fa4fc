"""The structural analysis: the table of pairs, and the groups drawn apart."""

import math
from dataclasses import replace

from graphplan._drawing.blocks import Block, grid, headed, paragraphs, stacked
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, Figure, Tag, line
from graphplan._drawing.tables import table
from graphplan._topics.mechanisms.linkage.figures.mechanism import mechanism_extent, whole_scheme
from graphplan._topics.mechanisms.linkage.figures.scheme import Scheme
from graphplan._topics.mechanisms.linkage.model import Group
from graphplan._topics.mechanisms.linkage.model.structure import DYAD_KINDS, class_of
from graphplan._topics.mechanisms.linkage.results.analysis import Analysis
from graphplan._topics.mechanisms.linkage.results.remarks import structure_remarks
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L, axis
from graphplan._topics.mechanisms.linkage.working.names import PAIR_COLUMNS, group_title, pair_rows


def structure_block(analysis: Analysis, desk: Desk, scale: float) -> Block:
    scheme = whole_scheme(desk, analysis.linkage, analysis.construction.record.replayed({MU_L: scale}), centres=False)
    return headed(
        desk.lettering, _whole(scheme.canvas.finish("structure", scale)), desk.language.markup("linkage.title.scheme")
    )


def _whole(figure: Figure) -> Block:
    """A lecture shows the structure before the mechanism is constructed, so no shape waits for its step."""
    shapes = tuple(replace(shape, tag=Tag(owner=shape.tag.owner)) for shape in figure.primitives)
    return Block.of(replace(figure, primitives=shapes))


def pairs_block(analysis: Analysis, desk: Desk) -> Block:
    worded = desk.language.worded
    rows = [list(map(worded, row)) for row in pair_rows(analysis.linkage)]
    pairs = table(desk, list(map(worded, PAIR_COLUMNS)), rows, "pairs")
    count = paragraphs(
        desk.lettering, [desk.language.markup(remark) for remark in structure_remarks(analysis.linkage)], 125
    )
    return stacked([headed(desk.lettering, pairs, desk.language.markup("linkage.title.pairs")), count], 7)


def groups_extent(analysis: Analysis) -> complex:
    """Of the groups drawn apart, in rows of up to three."""
    linkage = analysis.linkage
    sizes = [mechanism_extent(linkage, analysis.construction.record, group.links) for group in linkage.all_groups]
    rows = -(-len(sizes) // 3)
    return complex(sum(size.real for size in sizes) / rows, max(size.imag for size in sizes) * rows)


def groups_block(analysis: Analysis, desk: Desk, scale: float) -> Block:
    record = analysis.construction.record.replayed({MU_L: scale})
    blocks = []
    for group in analysis.linkage.all_groups:
        scheme = Scheme(Canvas(desk.lettering), analysis.linkage, record)
        scheme.draw_links(group.links)
        if len(group.legs) == 1:
            scheme.draw_supports(group.joints)
        else:
            draw_outer_guides(scheme, group)
        scheme.draw_hinges(group.links)
        scheme.name_points(group.links, centres=False)
        scheme.number_links(group.links)
        body = _whole(scheme.canvas.finish(f"structure-{group.suffix}", scale))
        caption = paragraphs(desk.lettering, [_class_text(desk, group)], 90, SMALL, centred=True)
        blocks.append(stacked([headed(desk.lettering, body, desk.language.markup(group_title(group))), caption]))
    return grid(blocks, len(blocks) if len(blocks) <= 3 else math.ceil(len(blocks) / math.ceil(len(blocks) / 3)), 12)


def draw_outer_guides(scheme: Scheme, group: Group) -> None:
    """The guides that a group drawn apart has left behind, dashed."""
    for joint in (leg.outer for leg in group.legs if leg.outer.kind == "slide"):
        at = scheme.at(joint.point)
        along = scheme.record[axis(joint.second)]
        scheme.canvas.add(*(line(at + way * 5, at + way * 14, DASHED) for way in (along, -along)))


def _class_text(desk: Desk, group: Group) -> str:
    language = desk.language
    if len(group.legs) == 1:
        return language.markup("linkage.text.first_class")
    text: str = language.markup("linkage.text.group_class", rank=class_of(group), order=len(group.legs))
    kind = DYAD_KINDS.get(group.pattern)
    return f"{text}, {language.markup('linkage.text.group_kind', kind=kind)}" if kind else text

"""The mechanism drawn to scale, move by move."""

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed
from graphplan._topics.mechanisms.linkage.graphical.plan import between, guide_caption
from graphplan._topics.mechanisms.linkage.graphical.position import spot
from graphplan._topics.mechanisms.linkage.model import Group, Joint
from graphplan._topics.mechanisms.linkage.note.account import Account, names
from graphplan._topics.mechanisms.linkage.note.structure import links_of
from graphplan._topics.mechanisms.linkage.remarks import position_remarks
from graphplan._worksheet.moves import Circle, Cut, Line, Meet


def write_position(account: Account) -> None:
    writer, linkage, scale = account.writer, account.linkage, account.length_scale
    writer.part(say("linkage.title.mechanism"))
    pairs = [(link.ends[0], name) for link in linkage.moving_links for name, at in link.points.items() if abs(at) > 0]
    lead = say("note_linkage.position.scale", see=writer.reference(account.mechanism), scale=writer.stated(scale))
    writer.paragraph(lead, *[say("note_linkage.position.first")] * bool(pairs))
    if pairs:
        first = account.drawn(*pairs[0])
        writer.work(first.symbol, account.length(*pairs[0]) / scale, first.unit, first.places)
    writer.show(say("linkage.title.mechanism"), account.mechanism)
    if pairs:
        writer.say("note_linkage.position.lengths", table=writer.next_table)
        rows = [
            [between(*ends), writer.printer.text(account.length(*ends)), writer.printer.text(account.drawn(*ends))]
            for ends in pairs
        ]
        header = [
            writer.column(say(f"note_linkage.column.{key}"), writer.unit(unit))
            for key, unit in (("segment", ""), ("true_length", "m"), ("drawn", "mm"))
        ]
        writer.table(say("note_linkage.table.lengths"), header, rows)
    sentences = [say("note_linkage.position.driver", link=linkage.drive.link, point=indexed(linkage.drive.tip))]
    for group in linkage.all_groups:
        placed = {joint.point for joint in group.joints} | {linkage.drive.tip}
        sentences += [] if group is linkage.drive.group else [_assembly(account, group)]
        for number in group.links:
            own = linkage.links[number].points
            if rest := [
                name for name, at in own.items() if at and linkage.owners[name] == number and name not in placed
            ]:
                sentences.append(say("note_linkage.position.carried", link=number, points=names(*rest)))
    writer.paragraph(*sentences)
    writer.paragraph(*position_remarks(linkage, account.study.comparisons))


def _guide(joint: Joint) -> Markup:
    assert joint.guide is not None
    return guide_caption(joint.guide)


def _assembly(account: Account, group: Group) -> Message:
    if len(group.links) == 1:
        return say("note_linkage.position.wheel", link=group.base)
    if not group.closed_form:
        return say("note_linkage.position.trial", links=links_of(group), base=group.base)
    first, inner, last = group.joints
    if inner.kind == "slide":
        key = "note_linkage.position.slot" if last.kind == "hinge" else "note_linkage.position.yoke"
        return say(
            key, links=links_of(group), guide=_guide(inner), point=indexed(first.point), other=last.other(group.base)
        )
    move, point = account.record.step(spot(inner.point)).move, indexed(inner.point)
    if isinstance(move, Meet):
        return say("note_linkage.position.lines", point=point, first=_guide(first), second=_guide(last))
    assert isinstance(move, Cut)
    arc = {"point": point, "centre": indexed(first.point), "radius": between(first.point, inner.point)}
    if isinstance(move.other, Line):
        return say("note_linkage.position.arc_and_line", guide=_guide(last), **arc)
    assert isinstance(move.other, Circle)
    other = {"other_centre": indexed(last.point), "other_radius": between(last.point, inner.point)}
    return say("note_linkage.position.arcs", **arc, **other)

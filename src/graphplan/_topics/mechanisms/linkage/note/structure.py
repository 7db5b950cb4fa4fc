"""The structural analysis: pairs, mobility, groups and class."""

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed
from graphplan._topics.mechanisms.linkage.graphical.plan import shown
from graphplan._topics.mechanisms.linkage.graphical.position import pin
from graphplan._topics.mechanisms.linkage.model import Group, Joint
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._topics.mechanisms.linkage.remarks import class_of, structure_remarks
from graphplan._topics.mechanisms.linkage.structure import DYAD_KINDS, mobility
from graphplan._worksheet.expressions import Known, total


def links_of(group: Group) -> Markup:
    return Markup(group.suffix.replace("-", "–"))


def write_structure(account: Account) -> None:
    writer, linkage = account.writer, account.linkage
    writer.section(say("note_linkage.title.structure"))
    writer.part(say("note_linkage.title.mobility"))
    scheme = account.exhibit("structure")
    writer.say("note_linkage.structure.scheme", see=writer.reference(scheme), table=writer.next_table)
    writer.figure(say("linkage.title.scheme"), scheme.block)

    def row(group: Group, joint: Joint) -> list[Message | str]:
        meshes = joint.kind == "roll" and len(group.links) == 1 and group is not linkage.drive.group
        kind = say(f"linkage.text.{'mesh' if meshes else joint.kind}")
        return [indexed(shown(pin(joint))), joint.suffix.replace("_", "–"), kind, "4" if meshes else "5"]

    writer.table(
        say("linkage.title.pairs"),
        [say(f"linkage.text.{key}") for key in ("pair", "links", "type", "rank")],
        [row(group, joint) for group in linkage.all_groups for joint in group.joints],
    )
    count = mobility(linkage.links, [link.number for link in linkage.moving_links])
    n, p5, p4 = Known("n", count.links), Known("p_{5}", count.lower_pairs), Known("p_{4}", count.higher_pairs)
    writer.say("note_linkage.structure.count", n=count.links, p5=count.lower_pairs, p4=count.higher_pairs)
    writer.work("W", total([(1, 3 * n), (-1, 2 * p5), (-1, p4)]))
    writer.say("note_linkage.structure.one_driver", link=linkage.drive.link)

    writer.part(say("note_linkage.title.groups"))
    groups = account.exhibit("groups", f"structure-{linkage.drive.group.suffix}")
    writer.paragraph(
        say("note_linkage.structure.split", see=writer.reference(groups), link=linkage.drive.link),
        *map(_group, linkage.groups),
    )
    writer.figure(say("note_linkage.figure.groups"), groups.block)
    formula = structure_remarks(linkage)[1].args
    writer.say("note_linkage.structure.formula")
    writer.equation(str(formula["formula"]))
    writer.say("note_linkage.structure.rank", rank=formula["rank"])


def _group(group: Group) -> Message:
    if len(group.links) == 1:
        return say("note_linkage.structure.geared", link=group.base)
    facts = {"links": links_of(group), "rank": class_of(group), "order": len(group.legs)}
    if group.pattern in DYAD_KINDS:
        return say("note_linkage.structure.dyad", kind=DYAD_KINDS[group.pattern], **facts)
    return say("note_linkage.structure.group", **facts)

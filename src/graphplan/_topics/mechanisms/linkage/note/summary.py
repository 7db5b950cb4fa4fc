"""The comparison with the analytic solution, and the conclusion."""

from graphplan._language.catalogue import Amount, say
from graphplan._language.markup import Markup
from graphplan._outputs.note.checks import compare, verdict
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._topics.mechanisms.linkage.remarks import structure_remarks

_SHORT_READING = 5.0  # per cent: more than this comes only from a segment of a few divisions


def write_summary(account: Account) -> None:
    writer, linkage, comparisons = account.writer, account.linkage, account.study.comparisons
    drive, results, sizes = linkage.drive, account.results, account.sizes
    given = (f"omega_{drive.link}", f"omega_ic_{drive.link}", f"epsilon_{drive.link}")
    compared = [(known, comparisons[name]) for name, known in results.items() if name not in given]
    deviations = compare(writer, say("note_linkage.summary.method"), compared)

    writer.section(say("note.conclusion"))
    writer.say("note_linkage.summary.structure", rank=structure_remarks(linkage)[1].args["rank"])
    output = linkage.links[account.study.setting.output or linkage.moving_links[-1].number]
    slides = output.number in linkage.translating
    steps = (
        [f"{letter}_{output.ends[0]}" for letter in "va"]
        if slides
        else [f"{rate}_{output.number}" for rate in ("omega", "epsilon")]
    )
    writer.say(
        "note_linkage.summary.motion", link=output.number, values=writer.stated(*(sizes[name] for name in steps))
    )
    if reactions := [known for name, known in results.items() if name.startswith("R_")]:
        drive_values = writer.stated(*(sizes[name] for name in ("F_bal", "M_bal", "P_drive") if name in sizes))
        largest = writer.stated(max(reactions, key=lambda known: known.value))
        writer.say("note_linkage.summary.forces", largest=largest, drive=drive_values)
    sentences = []
    if deviations:
        percent, known = max(deviations, key=lambda pair: pair[0])
        sentences.append(say("note.comparison.deviation", percent=Amount(percent, "%"), name=Markup(known.symbol)))
        sentences += [say("note.comparison.short")] * (percent > _SHORT_READING)
    writer.paragraph(*sentences, verdict(comparisons))

"""The comparison with analytic values, and what a conclusion says of it."""

from collections.abc import Mapping, Sequence

from graphplan._language.catalogue import Amount, Message, say
from graphplan._language.markup import Markup
from graphplan._language.units import in_si
from graphplan._outputs.note.writer import Words, Writer
from graphplan._worksheet.comparison import Comparison, count_compared, disagreement
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.maths import EQUALS, TIMES, Atom, Fenced, Fraction, row_of

_SHORT_READING = 5.0  # per cent: more than this comes only from a segment of a few divisions


def compare(writer: Writer, method: Words, results: Sequence[tuple[Known, Comparison]]) -> list[tuple[float, Known]]:
    """A section with each result as the note found it. Returns the deviations in per cent, as printed."""
    language, printer, rows, deviations = writer.language, writer.printer, [], []
    writer.section(say("note.comparison.title"))
    found, exact = (language.markup(f"note.comparison.{key}") for key in ("found_symbol", "exact_symbol"))
    writer.paragraph(method, say("note.comparison.lead", table=writer.next_table, found=found, exact=exact))
    ratio = Fraction((Fenced(row_of(f"{found} − {exact}"), "||"),), (Fenced(row_of(exact), "||"),))
    writer.equation((Atom("Δ"), EQUALS, ratio, TIMES, Atom("100", "number"), Atom("\u00a0%", "unit")))
    for known, comparison in results:
        base_size = in_si(language.units.coherent(comparison.value.unit))[1]
        analytic = Known("", comparison.tidy(comparison.value.analytic) / base_size, known.unit)
        ours, theirs = printer.figures(known)[0], printer.figures(analytic)[0]
        deviation = "—"
        if theirs or not ours:
            percent = Known("", 100 * abs(ours / theirs - 1) if theirs else 0.0, places=2)
            deviation = printer.text(percent)
            deviations.append((printer.figures(percent)[0], known))
        flag = "" if comparison.agrees else " (!)"
        rows.append([writer.column(known.symbol, known.unit), *map(printer.text, (known, analytic)), deviation + flag])
    header = [say(f"note.comparison.{key}") for key in ("quantity", "found", "exact")]
    writer.table(say("note.comparison.table"), [*header, "Δ, %"], rows)
    return deviations


def greatest_deviation(deviations: Sequence[tuple[float, Known]]) -> list[Message]:
    """What a conclusion says of results that were worked from a ruler's readings."""
    if not deviations:
        return []
    percent, known = max(deviations, key=lambda pair: pair[0])
    sentences = [say("note.comparison.deviation", percent=Amount(percent, "%"), name=Markup(known.symbol))]
    if percent > _SHORT_READING:
        sentences.append(say("note.comparison.short"))
    return sentences


def verdict(comparisons: Mapping[str, Comparison]) -> Message:
    return disagreement(comparisons) or say("note.comparison.agree", count=count_compared(comparisons))

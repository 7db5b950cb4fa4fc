"""The explanatory note of a bar, a shaft or a beam. Its results are exact, as on the diagrams."""

from graphplan._language.catalogue import say
from graphplan._outputs.note.checks import compare, verdict
from graphplan._outputs.note.writer import Writer
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.note.diagrams import write_displacements, write_forces
from graphplan._topics.strength.members.note.funicular import write_funicular
from graphplan._topics.strength.members.note.given import write_given
from graphplan._topics.strength.members.note.properties import write_properties
from graphplan._topics.strength.members.note.reactions import write_reactions
from graphplan._topics.strength.members.note.strength import write_strength


def write(answer: Answer, writer: Writer) -> None:
    account = Account(answer, writer)
    write_given(account)
    if account.is_indeterminate:  # the reactions then depend on the rigidities
        write_properties(account)
    write_reactions(account)
    write_forces(account)
    write_strength(account)
    write_displacements(account)
    write_funicular(account)

    comparisons = answer.comparisons
    extremes = [name for diagram in answer.solved.diagrams for name in account.extremes(diagram)]
    results = {name: account.known(name) for name in (*answer.solved.reactions, *extremes)} | account.results
    compare(writer, say("note_members.method"), [(known, comparisons[name]) for name, known in results.items()])
    writer.section(say("note.conclusion"))
    if answer.solved.reactions:
        writer.say("note_members.reactions_are", values=writer.stated(*map(account.known, answer.solved.reactions)))
    writer.say("note_members.extremes_are", values=writer.stated(*map(account.known, extremes)))
    writer.paragraph(*account.findings)
    writer.paragraph(verdict(comparisons))

"""The explanatory note of a linkage. Segments are read with a ruler, and each result goes on as it is printed."""

from graphplan._language.catalogue import say
from graphplan._outputs.note.writer import Writer
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._topics.mechanisms.linkage.note.centres import write_centres
from graphplan._topics.mechanisms.linkage.note.cycle import write_cycle
from graphplan._topics.mechanisms.linkage.note.forces import write_forces
from graphplan._topics.mechanisms.linkage.note.given import write_given
from graphplan._topics.mechanisms.linkage.note.plans import write_plans
from graphplan._topics.mechanisms.linkage.note.position import write_position
from graphplan._topics.mechanisms.linkage.note.structure import write_structure
from graphplan._topics.mechanisms.linkage.note.summary import write_summary
from graphplan._topics.mechanisms.linkage.study import Study


def write(study: Study, writer: Writer) -> None:
    account = Account(study, writer)
    write_given(account)
    write_structure(account)
    writer.section(say("note_linkage.title.kinematics"))
    write_position(account)
    write_plans(account)
    if account.wants("centres"):
        write_centres(account)
    write_cycle(account)
    if account.wants("forces", "lever", "moment"):
        write_forces(account)
    write_summary(account)

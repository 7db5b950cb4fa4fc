"""The order of the solution, and what it comes to."""

from graphplan._language.catalogue import Message, say
from graphplan._topics.mechanisms.linkage.model.structure import highest_class
from graphplan._topics.mechanisms.linkage.working.account import Account, stated
from graphplan._topics.mechanisms.linkage.working.centres import write_centres
from graphplan._topics.mechanisms.linkage.working.cycle import write_cycle
from graphplan._topics.mechanisms.linkage.working.forces import write_forces
from graphplan._topics.mechanisms.linkage.working.given import write_given
from graphplan._topics.mechanisms.linkage.working.plans import write_plans
from graphplan._topics.mechanisms.linkage.working.position import write_position
from graphplan._topics.mechanisms.linkage.working.structure import write_structure


def work(account: Account) -> None:
    polygons = account.solved.construction.polygons
    with_forces = any(name in account.figures for name in ("lever", "moment", *(one.figure for one in polygons)))
    write_given(account, with_forces=with_forces)
    write_structure(account)
    account.sheet.section(say("note_linkage.title.kinematics"))
    write_position(account)
    write_plans(account)
    if "centres" in account.figures:
        write_centres(account)
    write_cycle(account)
    if with_forces:
        write_forces(account)


def compared(account: Account) -> list[str]:
    """The results that the working has found. The driver's own rates are given."""
    driver = account.linkage.drive.link
    given = (f"omega_{driver}", f"omega_ic_{driver}", f"epsilon_{driver}")
    return [name for name in dict.fromkeys(account.found) if name not in given]


def conclusions(account: Account) -> list[Message]:
    linkage = account.linkage
    sizes = account.sizes
    output = linkage.links[account.solved.output]
    if output.number in linkage.translating:
        motion = stated(sizes[f"v_{output.ends[0]}"], sizes[f"a_{output.ends[0]}"])
    else:
        motion = stated(sizes[f"omega_{output.number}"], sizes[f"epsilon_{output.number}"])
    found = [
        say("note_linkage.summary.structure", rank=highest_class(linkage)),
        say("note_linkage.summary.motion", link=output.number, values=motion),
    ]
    if "P_drive" in sizes:
        largest = max((sizes[f"R_{joint.suffix}"] for joint in linkage.joints), key=lambda known: known.value)
        drive = [sizes[name] for name in ("F_bal", "M_bal", "P_drive") if name in sizes]
        found.append(say("note_linkage.summary.forces", largest=stated(largest), drive=stated(*drive)))
    return found

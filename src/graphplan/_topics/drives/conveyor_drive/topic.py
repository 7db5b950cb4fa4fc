"""Puts the working, the check and the scheme together."""

from graphplan._language.catalogue import say
from graphplan._topics.drives.conveyor_drive.analytic import solved_drive
from graphplan._topics.drives.conveyor_drive.figures import scheme_drawing
from graphplan._topics.drives.conveyor_drive.keys import KEYS
from graphplan._topics.drives.conveyor_drive.marking import slips
from graphplan._topics.drives.conveyor_drive.model import Drive
from graphplan._topics.drives.conveyor_drive.reading import read
from graphplan._topics.drives.conveyor_drive.working import work
from graphplan._topics.drives.conveyor_drive.working.names import SCHEME
from graphplan._topics.topic import Topic
from graphplan._worksheet.study import CALCULATED, RESULTS, VERDICT, Page, Study

_ON_A3 = 1.3


def solve(drive: Drive) -> Study:
    kinematics = work(drive)
    sheet = kinematics.sheet
    solved = solved_drive(drive, if_tied=kinematics.split.adopted)
    found = {name: value for name, value in solved.values.items() if name in sheet.results}
    tables = ["shafts", *(teeth.table for teeth in kinematics.split.planetary.values())]
    if kinematics.has_choice:
        tables.insert(0, "motors")
    along_the_drive = [f"i_{number}" for number in drive.transmissions]
    along_the_drive += [f"{letter}_{number}" for number in range(1, len(drive.stages) + 1) for letter in "nPT"]
    teeth = [count.step for stage in kinematics.split.planetary.values() for count in stage.counts]
    return Study(
        sheet,
        [scheme_drawing(drive, kinematics.split, zoom=1.0 if drive.settings.size == "A4" else _ON_A3)],
        found,
        say("drive.method"),
        kinematics.findings,
        ["P_out", "n_out", "eta", "P_required", "P_motor", "n_motor", "i", *along_the_drive, *teeth],
        CALCULATED,
        [Page([[SCHEME], *([name] for name in tables), [VERDICT], [RESULTS]])],
        # Speeds and torques differ by the whole ratio along a drive, so each is judged against itself.
        sizes={name: abs(value) for name, value in found.items() if sheet.record.step(name).unit},
        on_sheet=["P_out", "P_required", "i", *along_the_drive],
        slips=lambda: list(slips(drive, sheet.record)),
    )


TOPIC = Topic(KEYS, read, solve)

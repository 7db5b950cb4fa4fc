"""Puts the working of a bevel stage, its check and its figures together."""

from collections.abc import Iterator
from functools import partial

from graphplan._language.catalogue import say
from graphplan._topics.kinematics.planetary_train.bevel.analytic import bevel_values
from graphplan._topics.kinematics.planetary_train.bevel.figures import draw_plan, draw_scheme, true_size
from graphplan._topics.kinematics.planetary_train.bevel.model import Bevel
from graphplan._topics.kinematics.planetary_train.bevel.working import write_bevel
from graphplan._topics.kinematics.planetary_train.names import coded
from graphplan._topics.kinematics.planetary_train.picture import ANGULAR, SCHEME
from graphplan._topics.kinematics.planetary_train.slips import misread_speeds
from graphplan._worksheet.mark_scheme import Slip
from graphplan._worksheet.sheet import Worksheet
from graphplan._worksheet.study import RESULTS, VERDICT, Drawing, Page, Study


def solve_bevel(bevel: Bevel) -> Study:
    train, sheet = bevel.train, Worksheet()
    findings = write_bevel(sheet, bevel)
    listed = [f"omega_{coded(link)}" for link in train.members if link not in train.fixed]
    listed += [f"omega_{coded(bevel.planet, bevel.carrier)}", "i"]
    return Study(
        sheet,
        [
            Drawing(
                SCHEME, say("planetary.bevel.scheme"), partial(draw_scheme, bevel), true_size(bevel), 110 + 40j, 80, 130
            ),
            Drawing(ANGULAR, say("planetary.figure.plan"), partial(draw_plan, bevel), None, 40 + 45j, 90, 170),
        ],
        {name: value for name, value in bevel_values(bevel).items() if name in sheet.results},
        say("planetary.bevel.method"),
        findings,
        [name for name in sheet.results if name in listed],
        pages=[Page([[SCHEME], [ANGULAR], ["wheels"], [RESULTS, VERDICT]])],
        slips=lambda: list(_slips(bevel, sheet)),
    )


def _slips(bevel: Bevel, sheet: Worksheet) -> Iterator[Slip]:
    yield from misread_speeds(sheet.record)
    whole, *parts = (
        f"omega_{coded(*names)}" for names in ([bevel.planet], [bevel.carrier], [bevel.planet, bevel.carrier])
    )
    yield Slip(say("planetary.bevel.added"), whole, {whole: sum(abs(sheet[part].value) for part in parts)})

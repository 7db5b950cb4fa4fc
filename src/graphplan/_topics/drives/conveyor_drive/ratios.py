"""Splits the whole ratio among the stages."""

import math

from graphplan._language.catalogue import Message, say
from graphplan._topics.drives.conveyor_drive.model import FLEXIBLE, USUAL, Drive, Stage
from graphplan._topics.kinematics.planetary_train.conditions import Conditions
from graphplan._worksheet.expressions import Expression, Known, product, root
from graphplan._worksheet.sheet import Worksheet

_R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9, 10)


def standard_ratio(ratio: float) -> float:
    """The nearest of the series R20, from which GOST 2185 and GOST 2144 take theirs."""
    decade = math.floor(math.log10(abs(ratio) or 1))
    return min((float(f"{size}e{decade}") for size in _R20), key=lambda size: abs(size - ratio))


def stage_name(stage: Stage) -> Message:
    name = say(f"drive.stage.{stage.type}")
    return say("drive.stage.open", stage=name) if stage.is_open else name


def _exactness(stage: Stage) -> int:
    """How freely a stage can be built for just any ratio."""
    if stage.standard is not None:
        return -2 if stage.standard else 3
    return 2 if stage.type in FLEXIBLE else 1 if stage.is_open else -1 if stage.type in ("worm", "planetary") else 0


class Split:
    """Records `i_1`, `i_2` ... from `i`. Stated ratios come first, and the freest stage takes what is left.

    `adopted` holds the ratios that are chosen and not calculated.
    """

    def __init__(self, sheet: Worksheet, drive: Drive) -> None:
        self.sheet, self.stages = sheet, drive.transmissions
        self.ratios: dict[int, Known] = {}
        self.adopted: dict[int, float] = {}
        self.planetary: dict[int, Conditions] = {}
        self.findings: list[Message] = []
        free = sorted((one for one in self.stages if not self.stages[one].ratio), key=self._order)
        for number in (one for one in self.stages if one not in free):
            self._stated(number)
        for index, number in enumerate(free):
            self._shared(number, free[index + 1 :])
        for number, stage in self.stages.items():
            usual, ratio = USUAL[stage.type], self.ratios[number]
            if not usual.least <= round(ratio.value, 9) <= usual.most:
                limits = {"least": float(usual.least), "most": float(usual.most)}
                self.findings.append(say("drive.found.unusual", stage=stage_name(stage), ratio=ratio, **limits))

    def _order(self, number: int) -> tuple[int, int]:
        return _exactness(self.stages[number]), number

    def _stated(self, number: int) -> None:
        stage = self.stages[number]
        self.sheet.say("drive.say.stated", number=number, stage=stage_name(stage))
        self._adopt(number, self.sheet[f"drive.estimate_{number}"], is_rounded=False)

    def _shared(self, number: int, later: list[int]) -> None:
        sheet, stage = self.sheet, self.stages[number]
        others = [self.ratios[one] for one in sorted(self.ratios)]
        share: Expression = sheet["i"] / product(others) if others else sheet["i"]
        if later:
            estimates = [sheet[f"drive.estimate_{one}"] for one in (number, *later)]
            share = estimates[0] * root(sheet["i"] / product([*others, *estimates]), len(estimates))
        sheet.say("drive.say.share" if later else "drive.say.rest", number=number, stage=stage_name(stage))
        is_rounded = bool(later) if stage.standard is None else stage.standard
        if later or is_rounded or stage.planetary:
            self._adopt(number, sheet.work(f"drive.share_{number}", f"i″_{{{number}}}", share), is_rounded=is_rounded)
        else:
            self.ratios[number] = sheet.work(f"i_{number}", f"i_{{{number}}}", share)

    def _adopt(self, number: int, wanted: Known, *, is_rounded: bool) -> None:
        sheet, name, symbol = self.sheet, f"i_{number}", f"i_{{{number}}}"
        if brief := self.stages[number].planetary:
            teeth = self.planetary[number] = Conditions(sheet, brief, None if brief.own else wanted, f"_stage{number}")
            self.findings += teeth.findings
            sheet.part(say("drive.section.others"), "scheme")
            sheet.say("drive.say.by_teeth", number=number)
            ratio = sheet.work(name, symbol, teeth.ratio if teeth.ratio.value > 0 else abs(teeth.ratio))
            self.ratios[number], self.adopted[number] = ratio, abs(float(teeth.chosen.ratio))
            return
        if is_rounded:
            sheet.say("drive.say.standard")
        self.ratios[number] = sheet.take(name, symbol, standard_ratio if is_rounded else float, wanted)
        self.adopted[number] = self.ratios[number].value

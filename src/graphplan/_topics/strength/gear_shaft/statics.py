"""The reducer's name for `working.work_statics`."""

from collections.abc import Sequence

from graphplan._topics.strength.gear_shaft import working
from graphplan._worksheet.sheet import Worksheet


class Statics(working.Statics):
    def __init__(self, sheet: Worksheet, shaft: working.LoadedShaft, theories: Sequence[int], *, nested: bool) -> None:
        super().__init__(**vars(working.work_statics(sheet, shaft, theories, nested=nested)))

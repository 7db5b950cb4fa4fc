"""A rod that works only once the body has taken up its play.

The system is solved as if the gap had closed. Where that would give the rod a stress against the way in which the body
moves, only such a share of the gap is taken up as leaves the rod idle.
"""

from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.rods.model import Rod
from graphplan._topics.strength.rods.working import Working
from graphplan._worksheet.expressions import Expression, Known, total


class Gap:
    """`whole` holds the stresses that closing all of it would add to those with no gap."""

    def __init__(self, working: Working, rod: Rod) -> None:
        self.working, self.sheet, self.rod = working, working.sheet, rod
        sheet, rods, number = self.sheet, working.system.rods, rod.number
        sheet.section(say("rods.section.gap"))
        sheet.say("rods.say.gap", rod=number)
        parts: list[Expression] = [working.loaded(rod) / working.of("area", rod)] if working.is_loaded else []
        parts += [sheet[f"sigma_{key}_{number}"] for key in working.strains]
        tight = sheet.work("gap.tight", f"σ′_{{{number}}}", total((1, part) for part in parts), "MPa")
        size = working.of("gap", rod)
        sheet.say("rods.say.gap_long" if tight.value > 0 else "rods.say.gap_short")
        play = sheet.work("gap.play", f"Δ^{{δ}}_{{{number}}}", total([(1 if tight.value > 0 else -1, size)]), "mm")
        working.stress_from("gap.whole", "δ", {number: play})
        self.whole = {one.number: sheet[f"gap.whole_{one.number}"] for one in rods}
        sheet.say("rods.say.gap_share")
        share = sheet.work("gap.reach", "ξ", abs(tight) / abs(self.whole[number]))
        self.is_closed = sheet.holds(share, "≥", Known("", 1.0))
        sheet.say("rods.say.gap_closed" if self.is_closed else "rods.say.gap_open")
        self.taken, self.stresses = play, self.whole
        if not self.is_closed:
            self._left_open(share, play)

    def _left_open(self, share: Known, play: Known) -> None:
        sheet = self.sheet
        self.taken = sheet.work("gap.taken", f"Δ′_{{{self.rod.number}}}", share * play, "mm")
        sheet.work("gap_left", "δ′", (1 - share) * self.working.of("gap", self.rod), "mm")
        self.stresses = {
            number: sheet.work(f"gap.part_{number}", f"σ^{{ξ}}_{{{number}}}", share * whole, "MPa")
            for number, whole in self.whole.items()
        }

    @property
    def finding(self) -> Message:
        if self.is_closed:
            return say("rods.found.gap_closed", rod=self.rod.number)
        return say("rods.found.gap_open", rod=self.rod.number, left=self.sheet["gap_left"])

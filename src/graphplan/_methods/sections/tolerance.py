"""How near the two routes must come."""

from dataclasses import replace

from graphplan._methods.sections.tally import Tally
from graphplan._worksheet.study import Study

_POWERS = {"m": 1, "m2": 2, "m3": 3, "m4": 4}
_CHORDS = 2e-7  # what the chords of the arcs may cost a second moment


def judged(study: Study, tally: Tally, doubt: float) -> Study:
    """A zero is judged against the figure's size. `doubt` is the share of the area that is counted twice."""
    size = tally.layout.size
    measure = abs(tally[tally.letter].value)
    values = study.analytic
    full = {unit: measure * size ** (power - tally.power) for unit, power in _POWERS.items()} | {"m": size}
    slack = {unit: 4 * doubt * one for unit, one in full.items()}
    if "I_max" in values and values["I_max"] > values["I_min"] * (1 + _CHORDS):
        # The axes of a nearly round ellipse of inertia turn at a touch.
        slack["rad"] = (slack["m4"] + _CHORDS * values["I_max"]) / (values["I_max"] - values["I_min"])
    allowances = {name: slack.get(study.sheet.record.step(name).unit, 0.0) for name in values}
    return replace(
        study, least_sizes={"m": size, f"m{tally.power + 1}": measure * size / 6, "rad": 1.0}, allowances=allowances
    )

"""Walks the student's readings in the order of the construction and judges each.

After a mistake the construction is replayed with that mistake in it, as a known slip if one gives the student's
numbers and otherwise from the student's own figure. A later reading that fits a replay only follows.
"""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from graphplan._language.catalogue import Message, say
from graphplan._outputs.marking.hand_file import Hand, Reading
from graphplan._worksheet.mark_scheme import Changes, MarkScheme
from graphplan._worksheet.moves import Circle, Cut
from graphplan._worksheet.record import Record

RULER_MM = 1.0
_NOTHING = 0.005  # of the largest value of its unit: what may be written for an exact zero
_MOST_DIAGNOSED = 8
_MOST_REPLAYS = 6
_FITTING = 0.5  # a scale factor is fitted to the readings, so it must beat a slip that has nothing to fit


@dataclass(frozen=True)
class Verdict:
    """`expected` is in the reading's own terms. `step` is where a wrong reading's mistake was made."""

    reading: Reading
    word: Literal["right", "wrong", "follows"]
    expected: complex
    cause: Message | None = None
    step: str = ""


@dataclass(frozen=True)
class _Replay:
    """The construction as the student may have made it. `factors` multiply readings that are merely misreported."""

    record: Record
    changes: Changes = field(default_factory=dict)
    factors: Mapping[str, complex] = field(default_factory=dict)
    cause: Message | None = None
    step: str = ""
    guess: bool = False
    origin: str = ""  # the wrong reading that it was made for

    def predicts(self, reading: Reading) -> complex:
        value = reading.item.read(self.record) / reading.scale * self.factors.get(reading.name, 1.0)
        return value if reading.signed else abs(value)


def judge(hand: Hand, scheme: MarkScheme, tolerance: float) -> list[Verdict]:
    return _Examiner(hand, scheme, tolerance).walk()


class _Examiner:
    def __init__(self, hand: Hand, scheme: MarkScheme, tolerance: float) -> None:
        self.hand, self.scheme, self.tolerance = hand, scheme, tolerance
        self.exact = _Replay(scheme.record)
        self.own = self.exact  # with the sizes that the student has rightly adopted
        self.contradicted: list[_Replay] = []
        self.largest: dict[str, float] = {}
        for item in scheme.values.values():
            self.largest[item.unit] = max(self.largest.get(item.unit, 0.0), abs(item.read(scheme.record)))

    def walk(self) -> list[Verdict]:
        verdicts: list[Verdict] = []
        replays: list[_Replay] = []
        for index, reading in enumerate(self.hand.readings):
            expected = self.own.predicts(reading)
            fitting = [replay for replay in replays if self._miss(replay, reading) <= 1]
            if sound := next((one for one in (self.own, self.exact) if self._miss(one, reading) <= 1), None):
                verdicts.append(Verdict(reading, "right", _same_turn(reading, sound.predicts(reading))))
                if reading.item.adopted_from and abs(reading.given - expected) > 1e-6 * abs(expected):
                    self.own = next(self._adopted(reading, self.own), self.own)
            elif fitting:
                verdicts.append(
                    Verdict(reading, "follows", expected, say("hand.cause.follows", name=fitting[0].origin))
                )
            else:
                thorough = sum(verdict.word == "wrong" for verdict in verdicts) < _MOST_DIAGNOSED
                # A rounded size fits too many slips to tell them apart.
                thorough &= not (reading.item.adopted_from or reading.item.exact)
                found = self._explained(index, replays[0] if replays else self.own, thorough=thorough)
                found = [replace(replay, origin=reading.name) for replay in found]
                replays = (found + replays)[: 3 * _MOST_REPLAYS]
                best = found[0] if found else self.exact
                verdicts.append(
                    Verdict(
                        reading,
                        "wrong",
                        expected,
                        best.cause or self._plain_cause(reading),
                        best.step or reading.item.step,
                    )
                )
        return verdicts

    def _allowance(self, reading: Reading, expected: complex) -> float:
        if reading.item.exact:
            return 1e-6 * abs(expected) or 1e-12
        if reading.figure:
            return max(self.tolerance * abs(expected), RULER_MM)
        on_paper = sum(share * self.hand.scales.get(figure, 0.0) for figure, share in reading.item.per_mm.items())
        largest = self.largest[reading.item.unit]
        for_zero = _NOTHING * largest if abs(expected) <= 1e-9 * largest else 0.0
        return max(self.tolerance * abs(expected), RULER_MM * on_paper, for_zero, 1e-12)

    def _miss(self, replay: _Replay, reading: Reading) -> float:
        """How far the reading is from the replay's value, in allowances."""
        expected = replay.predicts(reading)
        if (replay is self.exact or replay is self.own) and abs(reading.given) < reading.item.adopted_from:
            return math.inf
        miss = abs(reading.given - _same_turn(reading, expected)) / self._allowance(reading, expected) / (1 + 1e-9)
        return miss if math.isfinite(miss) else math.inf

    def _fits(self, replay: _Replay, readings: Sequence[Reading]) -> bool:
        return all(self._miss(replay, reading) <= 1 for reading in readings)

    def _explained(self, index: int, before: _Replay, *, thorough: bool) -> list[_Replay]:
        """Replays that give this wrong reading, the likeliest first."""
        reading, readings = self.hand.readings[index], self.hand.readings
        adopted = list(self._adopted(reading, before))
        candidates = [*self._slipped(reading, before), *self._misreported(reading, before, adopted)] if thorough else []
        # A replay is ruled out if an earlier reading, sound so far, shows that the drawing did not go that way.
        sound = [earlier for earlier in readings[:index] if self._miss(before, earlier) <= 1]
        candidates = [one for one in candidates if self._fits(one, [reading, *sound])]
        self.contradicted += [replace(one, origin=reading.name) for one in adopted if not self._fits(one, sound)]
        adopted = [one for one in adopted if self._fits(one, sound)]

        def misfits(replay: _Replay) -> int:
            return sum(self._miss(replay, other) > 1 for other in readings[index + 1 :])

        def strain(replay: _Replay) -> float:
            fitted = _FITTING if replay.guess or replay.step.endswith(".scale") else 0.0
            return fitted + sum(min(self._miss(replay, other), 1.5) ** 2 for other in readings)

        adopted.sort(key=strain)
        unexplained = misfits(before)
        candidates = [one for one in candidates if not one.guess or misfits(one) <= unexplained - 3]
        best = min(candidates, key=strain, default=None)
        rival = min(map(misfits, [*adopted, before]))
        if best and (misfits(best) < rival or (misfits(best) == rival and self._miss(best, reading) <= 0.75)):
            return [best, *adopted][:_MOST_REPLAYS]
        return adopted[:_MOST_REPLAYS]

    def _replayed(self, before: _Replay, changes: Changes) -> _Replay | None:
        merged = {**before.changes, **changes}
        try:
            return _Replay(self.scheme.record.replayed(merged), merged, before.factors)
        except (ArithmeticError, ValueError):  # with this mistake in it the construction cannot be finished
            return None

    def _adopted(self, reading: Reading, before: _Replay) -> Iterator[_Replay]:
        value = reading.given * reading.scale
        if not reading.signed:
            value = math.copysign(value.real, reading.item.read(before.record).real)
        for changes in [*self._triangulated(reading, before.record), *reading.item.adopt(before.record, value)]:
            if replay := self._replayed(before, changes):
                yield replay

    def _triangulated(self, reading: Reading, record: Record) -> Iterator[Changes]:
        """Two segments to one point say where the student has it, as two arcs would."""
        if not reading.item.reach:
            return
        start, point, scale = reading.item.reach
        arc = Circle(start, abs(reading.given * reading.scale), scale)
        for other in self.hand.readings:
            centre, end, _ = other.item.reach or ("", "", "")
            if end == point and abs(record[centre] - record[start]) > 1e-6:
                second = Circle(centre, abs(other.given * other.scale), scale)
                yield from ({point: Cut(arc, second, side).make(record)} for side in (1, -1))

    def _slipped(self, reading: Reading, before: _Replay) -> Iterator[_Replay]:
        for slip in self.scheme.slips:
            if slip.guess and (before is not self.exact or len(self.hand.readings) < 4):
                continue
            if before.changes.keys().isdisjoint(slip.changes) and (replay := self._replayed(before, slip.changes)):
                yield replace(replay, cause=slip.cause, step=slip.step, guess=slip.guess)

    def _misreported(self, reading: Reading, before: _Replay, adopted: Sequence[_Replay]) -> Iterator[_Replay]:
        """Slips that change a whole class of readings by one factor: a sign convention, a scale."""
        readings, item, expected = self.hand.readings, reading.item, before.predicts(reading)
        if reading.signed and item.family and not (reading.by_word or reading.is_point):
            family = [one for one in readings if one.item.family == item.family and one.signed and not one.by_word]
            cause = say("hand.cause.sign_convention", family=item.family)
            yield replace(
                before, factors={**before.factors, **{one.name: -1.0 for one in family}}, cause=cause, step=item.step
            )
        figure = reading.figure or next(iter(item.per_mm), "")
        drawn = [one for one in readings if one.figure == figure and one.figure]
        read_off = [one for one in readings if not one.figure and next(iter(one.item.per_mm), None) == figure]
        for alike in (drawn + read_off, drawn if reading.figure else read_off):
            ratio = _common_ratio([(one.given, before.predicts(one)) for one in alike])
            if ratio is None or abs(ratio - 1) <= self.tolerance / 2 or not expected:
                continue
            cause = say("hand.cause.scale", ratio=float(f"{ratio:.3g}"))
            for base in (before, *adopted[:2]):  # what comes after the figure may or may not have used it
                factors = {one.name: ratio * before.predicts(one) / (base.predicts(one) or 1.0) for one in alike}
                yield replace(base, factors={**before.factors, **factors}, cause=cause, step=f"{figure}.scale")

    def _plain_cause(self, reading: Reading) -> Message:
        expected = self.own.predicts(reading)

        def near(value: complex) -> bool:
            return abs(reading.given - value) <= self._allowance(reading, value)

        for replay in self.contradicted:
            if replay.origin != reading.name and self._miss(replay, reading) <= 1:
                return say("hand.cause.inconsistent", name=replay.origin)
        if abs(reading.given) < reading.item.adopted_from:
            return say("hand.cause.too_small")
        if reading.signed and near(-expected):
            return say("hand.cause.reversed")
        if reading.is_point and near(cmath.rect(abs(expected), cmath.phase(reading.given))):
            return say(
                "hand.cause.direction", angle=round(abs(math.degrees(cmath.phase(reading.given / (expected or 1)))))
            )
        for power in (1, 2, 3, 6, -1, -2, -3, -6) if not reading.figure and expected else ():
            if abs(reading.given / (expected * 10**power) - 1) <= self.tolerance:
                return say("hand.cause.units", ratio=10.0**power)
        return say("hand.cause.none")


def _same_turn(reading: Reading, expected: complex) -> complex:
    """A direction of 346° is also one of −14°. An angle of more than a turn is no direction."""
    if reading.item.unit != "rad" or reading.figure or not reading.signed or abs(expected) > math.tau:
        return expected
    return min((expected + turn for turn in (0, math.tau, -math.tau)), key=lambda one: abs(reading.given - one))


def _common_ratio(pairs: Sequence[tuple[complex, complex]]) -> float | None:
    """The factor that best turns the exact values into the given ones; it takes two to tell a scale from a slip."""
    largest = max((abs(exact) for _, exact in pairs), default=0.0)
    telling = [(abs(given), abs(exact)) for given, exact in pairs if abs(exact) > 0.02 * largest]
    if len({round(exact / largest, 2) for _, exact in telling}) < 2:
        return None
    return sum(given for given, _ in telling) / sum(exact for _, exact in telling) or None

"""The frames of velocities by instant centres: link by link, its centre, its rate, then its points."""

from collections.abc import Iterator

from graphplan._language.markup import Markup, indexed, symbol
from graphplan._outputs.lecture.story import Beat, Formula
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.mechanisms.linkage.figures.centres import centre_name, turns_on_frame
from graphplan._topics.mechanisms.linkage.figures.cues import by_centres
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, axis, spot
from graphplan._topics.mechanisms.linkage.lecture.plan_frames import sense
from graphplan._topics.mechanisms.linkage.model import Link
from graphplan._topics.mechanisms.linkage.study import Study


def centre_beats(study: Study, teller: Teller) -> list[Beat]:
    story = _Centres(study, teller)
    beats: list[Beat] = []
    for group in study.linkage.all_groups:
        waiting = [study.linkage.links[number] for number in group.links]
        while waiting:
            link = max(waiting, key=lambda link: (bool(story.known_point(link)), link.kind != "block"))
            beats += story.beats(link)
            waiting.remove(link)
    return beats


class _Centres:
    def __init__(self, study: Study, teller: Teller) -> None:
        self.study, self.linkage, self.teller, self.record = study, study.linkage, teller, teller.record
        self.found: set[str] = set()

    def known_point(self, link: Link) -> str:
        """A point of the link whose velocity is found already, and is not zero."""
        return next((name for name in link.body_points if name in self.found and self._speed(link, name)), "")

    def beats(self, link: Link) -> Iterator[Beat]:
        teller, number, centre = self.teller, link.number, self.study.centres[link.number]
        new = [name for name in link.body_points if name in self.linkage.moving_points and name not in self.found]
        words = {"link": number, "centre": Markup(centre_name(self.study, link))}
        own, shown = (axis(number),), (by_centres(f"P{number}"),)
        if centre.at is None:
            speeds = tuple(Formula(symbol("v", name), teller.amount(self._speed(link, name), "m/s")) for name in new)
            if new or number not in self.linkage.translating:
                key = "lecture.centres.translates" if centre.velocity else "lecture.centres.rests"
                yield Beat((*shown, *(by_centres(f"v_{name}") for name in new)), teller.say(key, **words), speeds, own)
        else:
            if not turns_on_frame(self.study, link):
                key = "contact" if link.track else "slot" if self._is_slotted(link) else "perpendiculars"
                yield Beat(shown, teller.say(f"lecture.centres.{key}", **words), self._distances(link))
            if link.kind != "block" or new:
                yield self._rate(link, words)
            for name in new:
                numbers = f"{teller.figure(abs(self._omega(link)))}·{self._radius(link, name)}"
                speed = Formula(
                    f"{symbol('v', name)} =\u00a0{symbol('ω', number)}·{self._radius_symbol(link, name)}",
                    f"{numbers} =\u00a0{teller.amount(self._speed(link, name), 'm/s')}",
                )
                sentence = teller.say("lecture.centres.speed", point=indexed(name), **words)
                yield Beat((by_centres(f"v_{name}"),), sentence, (speed,), () if self._speed(link, name) else own)
        self.found.update(new)

    def _is_slotted(self, link: Link) -> bool:
        joints = (joint for joint in self.linkage.joints if joint.kind == "slide" and joint.first)
        return any(link.number in (joint.first, joint.second) for joint in joints)

    def _rate(self, link: Link, words: dict[str, object]) -> Beat:
        teller, omega, name = self.teller, self._omega(link), symbol("ω", link.number)
        size, point = teller.amount(abs(omega), "rad/s"), self.known_point(link)
        steps, again = (by_centres(f"omega_{link.number}"),), (axis(link.number),)
        if link.number == self.linkage.drive.link:
            return Beat(
                steps, teller.say("lecture.centres.driver", **words), (Formula(f"{name} =\u00a0{size}"),), again
            )
        formula, key = Formula(name, size), "lecture.centres.through_joints"
        if point:
            numbers = f"{teller.figure(self._speed(link, point))}/{self._radius(link, point)}"
            known = f"{name} =\u00a0{symbol('v', point)}/{self._radius_symbol(link, point)}"
            formula, key = Formula(known, f"{numbers} =\u00a0{size}"), "lecture.centres.rate"
        return Beat(
            steps, teller.say(key, point=indexed(point), **words), (formula,), again, answer=sense(teller, omega)
        )

    def _omega(self, link: Link) -> float:
        return self.study.comparisons[f"omega_{link.number}"].tidy(self.study.centres[link.number].omega)

    def _place(self, point: str) -> complex:
        return self.record[spot(point)] * self.record.number(MU_L)

    def _speed(self, link: Link, point: str) -> float:
        speed = abs(self.study.centres[link.number].velocity_at(self._place(point)))
        return self.study.comparisons[f"v_{point}"].tidy(speed)

    def _distance(self, link: Link, point: str) -> float:
        return round(abs(self._place(point) - (self.study.centres[link.number].at or 0j)), 12)

    def _radius(self, link: Link, point: str) -> str:
        return self.teller.figure(self._distance(link, point))

    def _radius_symbol(self, link: Link, point: str) -> str:
        return symbol("l", centre_name(self.study, link).replace("_{", "").replace("}", "") + point)

    def _distances(self, link: Link) -> tuple[Formula, ...]:
        teller, scale, centre = self.teller, self.record.number(MU_L), centre_name(self.study, link)
        return tuple(
            Formula(
                f"{self._radius_symbol(link, point)} =\u00a0({centre}{indexed(point)})·{symbol('μ', 'l')}",
                f"{teller.reading(size / scale)}·{teller.figure(scale)} =\u00a0{teller.amount(size, 'm')}",
            )
            for point in link.body_points
            if (size := self._distance(link, point))
        )

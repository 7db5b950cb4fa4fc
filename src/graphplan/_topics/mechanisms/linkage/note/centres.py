"""Velocities by instant centres."""

from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, indexed, symbol
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, spot
from graphplan._topics.mechanisms.linkage.model import Link
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._worksheet.arithmetic import rounded
from graphplan._worksheet.expressions import Known


def write_centres(account: Account) -> None:
    _CentresText(account).write()


class _CentresText:
    def __init__(self, account: Account) -> None:
        self.account, self.writer, self.linkage = account, account.writer, account.linkage
        self.centres, self.exhibit = account.study.centres, account.exhibit("centres")
        self.scale, self.unit = account.factor("l", self.exhibit.scale, "m"), account.writer.unit("m/s")
        drive = self.linkage.drive
        self.speeds = {} if drive.turns else {drive.tip: account.sizes["velocity.drive"]}
        self.rates = {drive.link: account.sizes[f"omega_{drive.link}"]} if drive.turns else {}

    def write(self) -> None:
        writer = self.writer
        writer.part(say("linkage.title.by_centres"))
        writer.say("note_linkage.centres.opening", see=writer.reference(self.exhibit), scale=writer.stated(self.scale))
        writer.show(say("linkage.title.centres"), self.exhibit)
        for group in self.linkage.all_groups:
            left = [self.linkage.links[number] for number in group.links]
            while left:
                link = next((one for one in left if self._known_point(one) or self._partner(one)), left[0])
                left.remove(link)
                (self._translates if self.centres[link.number].at is None else self._turns)(link)
        index = writer.language.markup("note_linkage.centres.index")
        found = {f"v_ic_{name}": speed for name, speed in self.speeds.items()}
        for number, rate in self.rates.items():
            found[f"omega_ic_{number}"] = replace(rate, value=-rate.value) if self.centres[number].omega < 0 else rate
        self.account.results |= {name: known.named(f"{known.symbol}\u00a0({index})") for name, known in found.items()}

    def _place(self, point: str) -> complex:
        return self.account.record[spot(point)] * self.account.record.number(MU_L)

    def _known_point(self, link: Link) -> str:
        """Of the points whose speed is known, the farthest from the centre."""
        centre = self.centres[link.number].at
        reach = {name: 1.0 if centre is None else abs(self._place(name) - centre) for name in link.points}
        usable = (name for name in reach if name in self.speeds and reach[name] > 1e-6 * self.linkage.size)
        return max(usable, key=reach.__getitem__, default="")

    def _partner(self, link: Link) -> int:
        """A link that turns with this one, and whose rate is known."""
        slides = (one for one in self.linkage.joints if one.kind == "slide" and link.number in (one.first, one.second))
        return next((joint.other(link.number) for joint in slides if joint.other(link.number) in self.rates), 0)

    def _unknown_points(self, link: Link) -> list[str]:
        return [name for name in link.points if name in self.linkage.moving_points and name not in self.speeds]

    def _translates(self, link: Link) -> None:
        writer, known, points = self.writer, self._known_point(link), self._unknown_points(link)
        sentences = [say("note_linkage.centres.translates", link=link.number)]
        if points and not known:
            writer.paragraph(*sentences, say("note_linkage.centres.projections"))
            known, size = points.pop(0), abs(self.centres[link.number].velocity)
            size = self.account.study.comparisons[f"v_{known}"].tidy(size)
            self.speeds[known] = writer.state(Known(symbol("v", known), rounded(size), self.unit))
        else:
            writer.paragraph(*sentences)
        for name in points:
            self.speeds[name] = writer.derive(self.speeds[known].named(symbol("v", name)), self.speeds[known])

    def _turns(self, link: Link) -> None:
        writer, number, centre = self.writer, link.number, self.centres[link.number]
        joint, name, unit = self.linkage.frame_joint(number), symbol("ω", number), writer.unit("rad/s")
        on_frame = joint is not None and joint.kind == "hinge"
        pole = indexed(joint.point if joint and on_frame else self.linkage.free_name(f"P{number}"))

        def distance(point: str, *, divisor: bool = False) -> Known:
            assert centre.at is not None
            length = abs(self._place(point) - centre.at) / self.scale.value
            return writer.segment(Markup(pole + indexed(point)), length, divisor=divisor)

        kind = "pivot" if on_frame else "contact" if link.track else "crossing"
        lead = say(f"note_linkage.centres.{kind}", link=number, centre=pole)
        if number in self.rates:
            writer.paragraph(lead)
        elif partner := self._partner(link):
            writer.paragraph(lead, say("note_linkage.plan.turns_with", link=number, other=partner))
            self.rates[number] = writer.derive(self.rates[partner].named(name), self.rates[partner])
        elif known := self._known_point(link):
            writer.paragraph(lead)
            self.rates[number] = writer.work(
                name, self.speeds[known] / (distance(known, divisor=True) * self.scale), unit
            )
        else:
            writer.paragraph(lead, say("note_linkage.centres.projections"))
            size = self.account.study.comparisons[f"omega_{number}"].tidy(abs(centre.omega))
            self.rates[number] = writer.state(Known(name, rounded(size), unit))
        for point in self._unknown_points(link):
            formula = self.rates[number] * distance(point) * self.scale
            self.speeds[point] = writer.work(symbol("v", point), formula, self.unit)

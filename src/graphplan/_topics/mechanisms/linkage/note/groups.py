"""The equilibrium of one group or of the driver: its equations and its force polygon, in the order of the record."""

import itertools
import math

from graphplan._geometry import dot
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, barred, indexed
from graphplan._topics.mechanisms.linkage.figures.structure import group_title
from graphplan._topics.mechanisms.linkage.graphical.equilibrium import Equation, Force
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L
from graphplan._topics.mechanisms.linkage.graphical.reactions import GroupForces, Side
from graphplan._topics.mechanisms.linkage.note.account import Account, sense
from graphplan._topics.mechanisms.linkage.note.statics import FreeBody
from graphplan._topics.mechanisms.linkage.note.structure import links_of
from graphplan._worksheet.expressions import Expression, Known, total
from graphplan._worksheet.maths import EQUALS, ZERO, row_of
from graphplan._worksheet.moves import LayOff, Measure, Product


class GroupText:
    def __init__(self, account: Account, forces: GroupForces) -> None:
        self.account, self.writer, self.forces, self.group = account, account.writer, forces, forces.group
        self.drawing, self.polygon = account.exhibit(f"group-{self.group.suffix}"), account.exhibit(forces.figure)
        self.record = account.record.replayed({MU_L: self.drawing.scale, forces.scale: self.polygon.scale})
        self.body = FreeBody(account, self.record, account.factor("l", self.drawing.scale, "m"))
        self.scale, self.newton = account.factor("F", self.polygon.scale, "N"), self.writer.unit("N")
        self.is_driver = self.group is account.linkage.drive.group
        self.polygon_is_shown = False

    def write(self) -> None:
        writer, forces = self.writer, self.forces
        title = group_title(writer.desk, self.group)
        writer.part(title)
        assert self.body.scale is not None
        facts = {"links": links_of(self.group), "see": writer.reference(self.drawing)}
        key = "note_linkage.forces.driver" if self.is_driver else "note_linkage.forces.group"
        writer.say(key, scale=writer.stated(self.body.scale), **facts)
        writer.show(say("note_linkage.figure.loaded", title=Markup(title)), self.drawing)
        equations = {equation.unknown.name: equation for equation in forces.moments.equations}
        projections = {force.name: force for force in forces.projections}
        for name in itertools.dropwhile(lambda name: name != forces.scale, self.record):
            if name in equations:
                self._moments(equations[name])
            elif name in projections:
                self._projection(projections[name])
            elif side := self._measured_side(name):
                self._read(name, side)
        self._offsets()
        if self.is_driver:
            self._drive()

    def _moments(self, equation: Equation) -> None:
        writer, arms = self.writer, self.body.arms(equation)
        name = writer.language.worded(equation.unknown.symbol)
        if self.forces.special and any(lever and lever.about == self.forces.special[0] for _, lever in equation.terms):
            writer.say("note_linkage.forces.special", point=indexed(self.account.linkage.free_name("S")))
        measured = [say("note_linkage.forces.arms", arms=writer.stated(*arms))] if arms else []
        writer.paragraph(*measured, say("note_linkage.forces.moments", unknown=name))
        self.body.write_balance(equation)
        self.account.keep(equation.unknown.name, self.body.solve(equation), signed=True)

    def _projection(self, unknown: Force) -> None:
        writer, against = self.writer, -unknown.vector(self.record)
        terms: list[tuple[float, Expression]] = []
        needs = self.record.step(unknown.name).needs
        for force in (one for one in self.forces.actions if isinstance(one, Force) and one.name in needs):
            cosine = dot(against, force.vector(self.record)) / abs(against * force.vector(self.record))
            if abs(cosine) > 1 - 1e-9:
                terms.append((cosine, self.body.size(force)))
            elif abs(cosine) > 1e-9:
                angle = writer.language.amount(math.degrees(math.acos(abs(cosine))), "deg", 5)
                terms.append((cosine, self.body.size(force) * Known(f"cos\u00a0{angle}", abs(cosine))))
        size = self.body.size(unknown)
        writer.say("note_linkage.forces.projection", unknown=Markup(size.symbol), link=unknown.link)
        self.account.keep(unknown.name, writer.work(size.symbol, total(terms), self.newton), signed=True)

    def _measured_side(self, name: str) -> Side | None:
        """The side of the polygon on which this step reads a force."""
        move = self.record.step(name).move
        if isinstance(move, Measure) and move.scale == self.forces.scale and ".Rn_" in name:
            return next(side for side in self.forces.sides if (side.tail, side.tip) == (move.start, move.end))
        return next((side for side in self.forces.sides if side.mark == name and side.role != "load"), None)

    def _chain(self, start: str, end: str) -> list[Side]:
        """The forces that follow one another from one corner to another, each reaction in its parts if it has any."""
        left = sorted(
            (side for side in self.forces.sides if side.role != "inner"), key=lambda side: side.role == "total"
        )
        chain: list[Side] = []
        while not chain or chain[-1].tip != end:
            chain.append(next(side for side in left if side.tail == (chain[-1].tip if chain else start)))
            left.remove(chain[-1])
        return chain

    def _closed(self, sides: list[Side]) -> None:
        vectors = " + ".join(barred(self.writer.language.worded(side.symbol)) for side in sides)
        self.writer.equation((*row_of(vectors), EQUALS, ZERO))

    def _laid_off(self, side: Side) -> Known | None:
        move = self.record.step(side.tip).move
        if isinstance(move, LayOff) and move.start == side.tail and isinstance(move.size, str):
            return self.body.size(Force(move.size, side.symbol, 0, "", move.direction))
        return None

    def _show_polygon(self) -> None:
        writer, forces, self.polygon_is_shown = self.writer, self.forces, True
        start = forces.rays[0][1] if forces.rays else f"{forces.figure}.0"
        chain = self._chain(start, start)
        writer.say("note_linkage.forces.sum")
        self._closed(chain)
        known = [size for size in map(self._laid_off, chain) if size]
        facts = {"see": writer.reference(self.polygon), "scale": writer.stated(self.scale)}
        sentences = [say("note_linkage.forces.polygon", **facts)]
        sentences += [say("note_linkage.forces.sides", table=writer.next_table)] * bool(known)
        if forces.rays:
            first, second = (Markup(line.caption) for line, _ in forces.rays)
            sentences.append(say("note_linkage.forces.close_on_lines", first=first, second=second))
        else:
            sentences.append(say("note_linkage.forces.close", force=writer.language.worded(chain[-1].symbol)))
        writer.paragraph(*sentences)
        writer.show(say("linkage.title.polygon", links=links_of(self.group)), self.polygon)
        if known:
            header: list[Message | str] = [
                say("linkage.text.force"),
                writer.column(say("note_linkage.column.value"), self.newton),
                writer.column(say("note_linkage.column.drawn"), writer.unit("mm")),
            ]
            lengths = (writer.segment("", size.value / self.scale.value * (1 + 1e-12)) for size in known)
            rows = [
                [size.symbol, *map(writer.printer.text, (size, mm))] for size, mm in zip(known, lengths, strict=True)
            ]
            writer.table(say("note_linkage.table.sides", links=links_of(self.group)), header, rows)
        writer.say("note_linkage.forces.measure")

    def _printed(self, side: Side) -> Known | None:
        named = self.writer.language.worded(side.symbol)
        return next((size for size in self.account.sizes.values() if size.symbol == named), None)

    def _read(self, name: str, side: Side) -> None:
        writer, named = self.writer, self.writer.language.worded(side.symbol)
        if not self.polygon_is_shown:
            self._show_polygon()
        twin = self._laid_off(side)
        if side.role == "inner":
            others = self._chain(side.tip, side.tail)
            writer.say("note_linkage.forces.inner", force=named)
            self._closed([*others, side])
            if len(others) == 1 and (opposite := self._printed(others[0])):
                twin = writer.derive(opposite.named(named), opposite)
        elif side.role == "total":  # with no tangential part, it has been read as the normal part already
            twin = twin or self._printed(side)
        if not twin:
            length = abs(self.record[side.tip] - self.record[side.tail])
            twin = writer.work(named, writer.segment(f"[{named}]", length) * self.scale, self.newton)
        self.account.keep(name, twin.named(named))

    def _offsets(self) -> None:
        for force, _, joint in self.forces.offsets:
            move = self.record.step(f"{self.forces.figure}.offset_{joint.suffix}").move
            assert isinstance(move, Product)
            reaction, couple = self.body.size(force), self.account.sizes.get(move.times[0])
            if couple and reaction.value:
                self.writer.say("note_linkage.forces.offset", force=Markup(reaction.symbol))
                self.writer.work("h" + reaction.symbol[1:], couple / reaction, self.writer.unit("m"))

    def _drive(self) -> None:
        account, writer, drive, sizes = self.account, self.writer, self.account.linkage.drive, self.account.sizes
        force, moment = (writer.language.markup(f"linkage.symbol.balancing_{kind}") for kind in ("force", "moment"))
        by_moment = drive.turns and drive.balance != "force"
        found = ("M_bal", moment, writer.unit("N*m")) if by_moment else ("F_bal", force, self.newton)
        if found[0] not in sizes:
            writer.say("note_linkage.forces.no_balancing")
            account.keep(found[0], writer.state(Known(found[1], 0.0, found[2])))
        if drive.turns:
            pair = account.study.construction.velocities.pairs[drive.link]
            writer.say("note_linkage.forces.equivalent")
            radius = account.length(pair.about.place, pair.point.place)
            if by_moment:
                account.keep("F_bal", writer.work(force, sizes["M_bal"] / radius, self.newton), signed=True)
            else:
                account.keep("M_bal", writer.work(moment, sizes["F_bal"] * radius, writer.unit("N*m")), signed=True)
        writer.say("note_linkage.forces.power")
        load, speed = ("M_bal", f"omega_{drive.link}") if drive.turns else ("F_bal", "velocity.drive")
        account.keep("P_drive", writer.work("P", sizes[load] * sizes[speed], writer.unit("W")), signed=True)
        if power := account.exact("P_drive"):
            turning = [say("note_linkage.forces.sense", moment=moment, sense=sense(power * drive.speed))] * drive.turns
            writer.paragraph(*turning, say("note_linkage.forces.drives" if power > 0 else "note_linkage.forces.brakes"))

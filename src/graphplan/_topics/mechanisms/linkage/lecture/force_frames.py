"""The frames of the force analysis: a group under load, its polygon, and Zhukovsky's lever."""

from collections.abc import Iterator, Sequence

from graphplan._drawing.panels import Desk
from graphplan._language.markup import Markup, barred, symbol
from graphplan._outputs.lecture.story import Beat, Formula
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.mechanisms.linkage.figures import cues
from graphplan._topics.mechanisms.linkage.figures.forces import equation_text, offset_name
from graphplan._topics.mechanisms.linkage.graphical.equilibrium import Action, Equation, Force, Lever
from graphplan._topics.mechanisms.linkage.graphical.lever import ZhukovskyLever
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L
from graphplan._topics.mechanisms.linkage.graphical.reactions import GroupForces, Side
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.moves import Given, LayOff


class GroupStory:
    def __init__(self, study: Study, forces: GroupForces, teller: Teller, desk: Desk) -> None:
        self.study, self.forces, self.teller, self.desk = study, forces, teller, desk
        self.record, self.word = teller.record, teller.language.worded
        self.order = {name: index for index, name in enumerate(self.record)}

    def beats(self) -> tuple[list[Beat], list[Beat]]:
        """Those on the free body, and those on the polygon. Each equation comes where the record has it."""
        forces, teller, start = self.forces, self.teller, self.order[self.forces.scale]
        known = [action for action in forces.actions if self.order[action.name] < start]
        unknown = [action for action in forces.actions if action not in known]
        key = "lecture.forces.driver" if len(forces.group.legs) == 1 else "lecture.forces.group"
        bodies = tuple(step for link in forces.group.links for step in cues.body(self.study.linkage.links[link]))
        before = [Beat(bodies, teller.say(key, links=list(forces.group.links)))]
        for link in forces.group.links:
            for reactions in (False, True):
                if actions := [one for one in known if one.link == link and self._is_reaction(one) == reactions]:
                    inert = any(one.name.startswith(("Fi_", "Mi_")) for one in actions)
                    key = "lecture.forces." + ("passed_on" if reactions else "inertia" if inert else "loads")
                    formulas = (*self._masses(link, actions), *map(self._load, actions))
                    before.append(Beat(tuple(map(cues.applied, actions)), teller.say(key, link=link), formulas))
        if unknown:
            names = [self.word(action.symbol) for action in unknown]
            sentence = teller.say("lecture.forces.unknown", names=names)
            before.append(Beat(tuple(map(cues.applied, unknown)), sentence, (self._vector_sum(),)))
        on_polygon = list(self._polygon())
        first = min(when for when, _ in on_polygon)
        equations = sorted(self._equations(), key=lambda pair: pair[0])
        before += [beat for when, beat in equations if when < first]
        after = sorted([*on_polygon, *(pair for pair in equations if pair[0] >= first)], key=lambda pair: pair[0])
        factor = Formula(self.desk.factor("F", self.record.number(forces.scale), "N"))
        loads = tuple(cues.applied(action) for action in forces.actions if isinstance(action, Force))
        opening = Beat((), teller.say("lecture.forces.polygon"), (self._vector_sum(), factor), loads)
        return before, [opening, *(beat for _, beat in after)]

    def _is_reaction(self, action: Action) -> bool:
        return action.name.startswith(("R_", "forces-"))

    def _masses(self, number: int, actions: Sequence[Action]) -> list[Formula]:
        link, names, say = self.study.linkage.links[number], {action.name for action in actions}, self.teller.say
        given = [say("lecture.forces.mass", link=number, value=link.mass)] * bool(
            {f"G_{number}", f"Fi_{number}"} & names
        )
        given += [say("lecture.forces.moment_of_inertia", centre=link.centre, value=link.inertia)] * (
            f"Mi_{number}" in names
        )
        return [Formula("; ".join(given))] if given else []

    def _load(self, action: Action) -> Formula:
        teller, link, name = self.teller, self.study.linkage.links[action.link], self.word(action.symbol)
        result, mass = teller.result(action.name, unsigned=True), symbol("m", link.number)
        kind = action.name.partition("_")[0]
        if kind == "G":
            numbers = f"{teller.figure(link.mass)}·{teller.figure(self.study.linkage.gravity)}"
            return Formula(f"{name} =\u00a0{mass}·g", f"{numbers} =\u00a0{result}")
        if kind in ("Fi", "Mi"):
            letter, size = (mass, link.mass) if kind == "Fi" else (symbol("J", link.centre), link.inertia)
            rate = symbol("a", link.centre) if kind == "Fi" else symbol("ε", link.number)
            numbers = f"{teller.figure(size)}·{teller.size(self.record.step(action.name).needs[0])}"
            return Formula(f"{name} =\u00a0{letter}·{rate}", f"{numbers} =\u00a0{result}")
        constant = kind == "load" and len(self.study.linkage.loads[int(action.name.partition("_")[2]) - 1].sizes) == 1
        return Formula(f"{name} =\u00a0{result}") if constant else Formula(name, result)

    def _is_sum(self, side: Side) -> bool:
        """Whether the side is a whole reaction whose parts are sides too."""
        parts = (one for one in self.forces.sides if one.role == "part")
        return side.role == "total" and any(one.tail == side.tail or one.tip == side.tip for one in parts)

    def _vector_sum(self) -> Formula:
        sides = [side for side in self.forces.sides if side.role != "inner" and not self._is_sum(side)]
        return Formula(" +\u00a0".join(barred(self.word(side.symbol)) for side in sides) + "\u00a0=\u00a00")

    def _equations(self) -> Iterator[tuple[float, Beat]]:
        forces, teller, record = self.forces, self.teller, self.record
        for force in forces.projections:
            size = Formula(self.word(force.symbol), teller.result(force.name, unsigned=True))
            formulas: tuple[Formula, ...] = (Formula(teller.say("linkage.text.along_slot")), size)
            sentence = teller.say("lecture.forces.projection", link=force.link)
            yield self.order[force.name], Beat((force.name,), sentence, formulas, (cues.applied(force),))
        for equation in forces.moments.equations:
            levers = [lever for _, lever in equation.terms if lever]
            steps = [lever.name for lever in levers]
            key = "lecture.forces.moments" if levers else "lecture.forces.couples"
            if forces.special and any(lever.about == forces.special[0] for lever in levers):
                steps, key = [*steps, cues.segment(forces.figure, forces.special[0])], "lecture.forces.special"
            sentence = teller.say(key, unknown=self.word(equation.unknown.symbol))
            formulas = (
                Formula(equation_text(self.desk, record, equation)),
                *_arms(teller, levers),
                _unknown(teller, equation),
            )
            yield (
                self.order[equation.unknown.name],
                Beat(tuple(steps), sentence, formulas, (cues.applied(equation.unknown),)),
            )
        for force, start, _ in forces.offsets:
            name, length = self.word(force.symbol), abs(record[force.at] - record[start]) * record.number(MU_L)
            offset = Formula(f"{offset_name(self.desk, force)} =\u00a0M{name[1:]}/{name}", teller.amount(length, "m"))
            sentence = teller.say("lecture.forces.offset", force=name)
            yield self.order[force.at], Beat((force.at,), sentence, (offset,), (cues.applied(force),))

    def _polygon(self) -> Iterator[tuple[float, Beat]]:
        forces, teller, record = self.forces, self.teller, self.record
        for index, (ray, meet) in enumerate(forces.rays):
            key = ("first" if index == 0 else "last") + ("_across" if ray.caption.startswith("⊥") else "_along")
            sentence = teller.say(f"lecture.forces.{key}", line=Markup(ray.caption[1:]))
            yield self.order[meet], Beat((cues.ray(meet, index),), sentence, (self._vector_sum(),))
        factor, scale = symbol("μ", "F"), teller.size(forces.scale)
        for index, side in enumerate(forces.sides):
            name, move = self.word(side.symbol), record.step(side.tip).move
            length = round(abs(record[side.tip] - record[side.tail]), 8)
            size = length * record.number(forces.scale)
            if isinstance(move, LayOff) and move.start == side.tail and not self._is_sum(side):
                key, when = "lay_first" if isinstance(record.step(side.tail).move, Given) else "lay", side.tip
                found = f"{teller.figure(size)}/{scale} =\u00a0{teller.amount(length, 'mm')}"
                formula = Formula(f"({name}) =\u00a0{name}/{factor}", found)
            else:
                key, when = "sum" if self._is_sum(side) else "inner" if side.role == "inner" else "closes", side.size
                found = f"{teller.reading(length)}·{scale} =\u00a0{teller.amount(size, 'N')}"
                formula = Formula(f"{name} =\u00a0({name})·{factor}", found)
            link = next((one.link for one in forces.inner if one.name == side.size), 0)
            sentence = teller.say(f"lecture.forces.{key}", force=barred(name), link=link)
            again = tuple(cues.applied(one) for one in forces.actions if one.symbol == side.symbol)
            yield self.order[when], Beat((cues.side(forces, index),), sentence, (formula,), again)


def _arms(teller: Teller, levers: Sequence[Lever]) -> list[Formula]:
    sizes = {lever.symbol: teller.size(lever.name) for lever in levers}
    text = "; ".join(f"{name}\u00a0=\u00a0{size}" for name, size in sizes.items())
    return [Formula(f"{text}\u00a0{teller.language.unit('mm')}", is_answer=True)] if sizes else []


def _unknown(teller: Teller, equation: Equation) -> Formula:
    return Formula(teller.language.worded(equation.unknown.symbol), teller.result(equation.unknown.name, unsigned=True))


def lever_beats(study: Study, lever: ZhukovskyLever, teller: Teller, desk: Desk) -> list[Beat]:
    record, word, plan = teller.record, teller.language.worded, lever.plan
    turned = "lecture.lever.forces_turned" if study.options.turn_forces else "lecture.lever.plan_turned"
    factor = Formula(desk.factor("v", record.number(plan.scale), "m/s"))
    beats = [Beat(tuple(map(plan.at, plan.nodes)), teller.say(turned), (factor,))]
    arms = {one.force.name: one for one in lever.moments.levers.values()}
    couples = {force.name: (couple, length) for couple, force, length in lever.couples}
    *loads, balancing = lever.forces
    for force in loads:
        name, arm, formulas = word(force.symbol), arms.get(force.name), []
        sentence = teller.say("lecture.lever.carry" if arm else "lecture.lever.through_pole", force=barred(name))
        if force.name in couples:
            couple, ends = couples[force.name]
            length = symbol("l", ends.replace("_{", "").replace("}", ""))
            numbers = "/".join(map(teller.size, record.step(force.name).needs))
            found = f"{numbers} =\u00a0{teller.result(force.name, unsigned=True)}"
            formulas.append(Formula(f"{name} =\u00a0{word(couple.symbol)}/{length}", found))
            sentence = f"{teller.say('lecture.lever.couple', moment=word(couple.symbol))} {sentence}"
        if arm:
            moment = teller.amount(abs(record.number(force.name) * record.number(arm.name)), "N*mm")
            found = f"{teller.size(force.name)}·{teller.size(arm.name)} =\u00a0{moment}"
            formulas.append(Formula(f"{name}·{arm.symbol}", found))
        beats.append(Beat((cues.applied(force), *([arm.name] if arm else [])), sentence, tuple(formulas)))
    name, tidy = word(balancing.symbol), study.comparisons["F_bal"].tidy
    equations = [Formula(equation_text(desk, record, equation)) for equation in lever.moments.equations]
    own = [arms[balancing.name]] if balancing.name in arms else []
    by_lever, by_polygons = (teller.amount(abs(tidy(record.number(step))), "N") for step in ("F_lever", "F_bal"))
    beats.append(
        Beat(
            (cues.applied(balancing), *(one.name for one in own)),
            teller.say("lecture.lever.balance", force=barred(name)),
            (*equations, *_arms(teller, own), Formula(name, by_lever)),
            answer=teller.say("lecture.lever.compared", value=Markup(by_polygons)),
        )
    )
    return beats

"""The force method in its four parts: statics, geometry, Hooke's law, and the three together."""

from collections.abc import Mapping, Sequence

from graphplan._language.catalogue import say
from graphplan._methods.determinants import Signed, cramer, gathered, summed, terms_of
from graphplan._topics.strength.rods import data
from graphplan._topics.strength.rods.equations import Equation, signed
from graphplan._topics.strength.rods.freedoms import basic_rods, freedoms_of, is_loaded
from graphplan._topics.strength.rods.model import Rod, System
from graphplan._worksheet.expressions import Expression, Known, Letter, constant, evaluated
from graphplan._worksheet.sheet import Worksheet

Links = Mapping[tuple[int, int], Signed]  # a redundant rod's number and a basic one's
PLAN = "displacements"
_STRAINS = {"heating": "t", "misfit": "Δ"}


class Working:
    """The `basic` rods would hold the body alone; the rest are redundant. `strains` are heating and misfit."""

    def __init__(self, system: System) -> None:
        self.system, self.sheet, self.freedoms = system, Worksheet(), freedoms_of(system)
        self.basic = basic_rods(system, self.freedoms)
        self.redundant = [rod for rod in system.rods if rod not in self.basic]
        self.is_loaded = is_loaded(system, self.freedoms)
        data.give(self.sheet, system)
        self.strains = [
            key for key in _STRAINS if any(f"{key}.{rod.number}" in self.sheet.knowns for rod in system.rods)
        ]
        self.has_initial = bool((self.strains or system.gapped) and self.redundant)
        self.equations = self._statics()
        if self.redundant:
            self.links = self._geometry()
            self._physics()
        if self.is_loaded:
            self._under_loads()
        for key in self.strains:
            self._strained(key)

    def of(self, key: str, rod: Rod) -> Known:
        return self.sheet[f"{key}.{rod.number}"]

    def loaded(self, rod: Rod) -> Known:
        """Its force from the loads alone."""
        return self.sheet[f"N_{'load_' * self.has_initial}{rod.number}"]

    def _statics(self) -> list[Equation]:
        sheet, system = self.sheet, self.system
        sheet.section(say("rods.section.statics"), "forces")
        sheet.say("rods.say.cut")
        sheet.show("forces")
        data.give_resultants(sheet, system)
        if not self.freedoms[-1].axis:
            sheet.say("rods.say.arms", centre=system.centre)
        equations = [Equation(sheet, system, one, "forces", system.centre) for one in self.freedoms]
        sheet.say("rods.say.pivot" if system.pivot else "rods.say.equations")
        for one in equations:
            rods = (one.rods[rod.number].times(Letter(f"N_{{{rod.number}}}")) for rod in system.rods)
            sheet.in_letters(one.heading, terms_of([*rods, *one.loads]))
        counts = {"rods": len(system.rods), "equations": len(equations)}
        if self.redundant:
            sheet.say("rods.say.indeterminate", degree=len(self.redundant), **counts)
        else:
            sheet.say("rods.say.determinate")
        return equations

    def _geometry(self) -> Links:
        sheet, links = self.sheet, {}
        sheet.section(say("rods.section.geometry"))
        sheet.say(
            "rods.say.similar" if self.system.pivot else "rods.say.rigid", rods=[rod.number for rod in self.basic]
        )
        sheet.show(PLAN)
        matrix = [[one.rods[rod.number] for rod in self.basic] for one in self.equations]
        for rod in self.redundant:
            right = [one.rods[rod.number] for one in self.equations]
            names = [f"{rod.number}{other.number}" for other in self.basic]
            terms = (f"c_{{{name}}}·Δl_{{{name[1]}}}" for name in names)
            sheet.equation(f"Δl_{{{rod.number}}} = {' + '.join(terms)}")
            for column, (name, other) in enumerate(zip(names, self.basic, strict=True)):
                link = sheet.work(f"link.{name}", f"c_{{{name}}}", cramer(matrix, right, column))
                links[rod.number, other.number] = signed(link)
        return links

    def _physics(self) -> None:
        self.sheet.section(say("rods.section.physics"))
        self.sheet.say("rods.say.hooke")
        free = {"heating": " + α_{i}·Δt_{i}·l_{i}", "misfit": " + Δ_{i}"}
        self.sheet.equation("Δl_{i} = N_{i}·l_{i}/(E_{i}·A_{i})" + "".join(free[key] for key in self.strains))
        if self.has_initial:
            self.sheet.say("rods.say.apart")

    def _ratios(self, name: str, letter: str, *, with_areas: bool) -> Links:
        """Hooke's law turns the links between lengthenings into links between forces, or stresses."""

        def rigidity(rod: Rod) -> Expression:
            modulus = self.of("modulus", rod)
            return modulus * data.relative_area(self.sheet, rod) if with_areas else modulus

        ratios = {}
        for rod in self.redundant:
            for other in self.basic:
                link, index = self.links[rod.number, other.number], f"{rod.number}{other.number}"
                if link.sign and f"{name}.{index}" not in self.sheet.knowns:
                    above, below = rigidity(rod) * self.of("length", other), rigidity(other) * self.of("length", rod)
                    self.sheet.work(f"{name}.{index}", f"{letter}_{{{index}}}", link.factors[0] * (above / below))
                ratios[rod.number, other.number] = signed(self.sheet[f"{name}.{index}"]) if link.sign else link
        return ratios

    def _under_loads(self) -> None:
        sheet, system = self.sheet, self.system
        sheet.section(say("rods.section.loads"))
        if self.redundant:
            sheet.say("rods.say.ratios")
            self._state_links("N", "k", "")
        ratios = self._ratios("force_ratio", "k", with_areas=True)
        levers = [one.rods for one in self.equations]
        name, symbol = ("N_load", "N^{P}") if self.has_initial else ("N", "N")
        self._solve(name, symbol, "kN", levers, [one.loads for one in self.equations], ratios, {})
        sheet.say("rods.say.verify")
        for one in self.equations:
            parts = terms_of([*(one.rods[rod.number].times(self.loaded(rod)) for rod in system.rods), *one.loads])
            sheet.verify(one.heading, parts)

    def _state_links(self, letter: str, factor: str, offset: str) -> None:
        for rod in self.redundant:
            terms = [f"{factor}_{{{rod.number}{one.number}}}·{letter}_{{{one.number}}}" for one in self.basic]
            terms += [f"{offset}_{{{rod.number}}}"] * bool(offset)
            self.sheet.equation(f"{letter}_{{{rod.number}}} = {' + '.join(terms)}")

    def _strained(self, key: str) -> None:
        sheet = self.sheet
        sheet.section(say(f"rods.section.{key}"))
        if key == "heating":
            sheet.say("rods.say.heating")
            for rod in (rod for rod in self.system.rods if rod.heating):
                formula = self.of("expansion", rod) * self.of("heating", rod) * self.of("length", rod)
                sheet.work(f"growth.{rod.number}", f"Δ^{{t}}_{{{rod.number}}}", formula, "mm")
        if self.redundant:
            self.stress_from(f"sigma_{key}", _STRAINS[key], self.free(key))
        else:
            sheet.say("rods.say.unstressed")

    def stress_from(self, name: str, mark: str, free: Mapping[int, Known]) -> None:
        """The stresses that come of these rods' being too long. They depend on the areas' ratios only."""
        sheet = self.sheet
        excess = {rod.number: Signed(0) for rod in self.system.rods} | {key: signed(one) for key, one in free.items()}
        sheet.say("rods.say.stress_ratios")
        self._state_links("σ", "s", f"s^{{{mark}}}")
        ratios, offsets = self._ratios("stress_ratio", "s", with_areas=False), {}
        for rod in self.redundant:
            parts = [excess[one.number].times(self.links[rod.number, one.number]) for one in self.basic]
            lack = summed([*parts, excess[rod.number].times(Signed(-1))])
            formula, symbol = self.of("modulus", rod) * lack / self.of("length", rod), f"s^{{{mark}}}_{{{rod.number}}}"
            offsets[rod.number] = signed(sheet.work(f"{name}.offset{rod.number}", symbol, formula, "MPa"))
        levers = [
            {rod.number: one.rods[rod.number].times(data.relative_area(sheet, rod)) for rod in self.system.rods}
            for one in self.equations
        ]
        self._solve(name, f"σ^{{{mark}}}", "MPa", levers, [[] for _ in levers], ratios, offsets)

    def free(self, key: str) -> dict[int, Known]:
        """How much longer the rods would be if nothing held them."""
        steps = {rod.number: f"{'growth' if key == 'heating' else key}.{rod.number}" for rod in self.system.rods}
        return {number: self.sheet[step] for number, step in steps.items() if step in self.sheet.knowns}

    def _solve(
        self,
        name: str,
        symbol: str,
        unit: str,
        levers: Sequence[Mapping[int, Signed]],
        loads: Sequence[Sequence[Signed]],
        ratios: Links,
        offsets: Mapping[int, Signed],
    ) -> None:
        """Each redundant unknown is its `ratios` times the basic ones plus its offset; that goes into the equations."""
        sheet, matrix, right = self.sheet, [], []
        sheet.say("rods.say.substitute" if self.redundant else "rods.say.solve")
        for lever, known in zip(levers, loads, strict=True):
            cells = [
                [
                    lever[one.number],
                    *(lever[rod.number].times(ratios[rod.number, one.number]) for rod in self.redundant),
                ]
                for one in self.basic
            ]
            rest = [*known, *(lever[number].times(offset) for number, offset in offsets.items())]
            matrix.append([gathered(parts) for parts in cells])
            right.append(gathered([part.times(Signed(-1)) for part in rest]))
        if len(levers) > 1 and self.redundant:
            matrix, right = self._as_numbers(name, symbol, unit, matrix, right)
        found = {}
        for column, rod in enumerate(self.basic):
            names = f"{name}_{rod.number}", f"{symbol}_{{{rod.number}}}"
            found[rod.number] = sheet.work(*names, cramer(matrix, right, column), unit)
        for rod in self.redundant:
            parts = [signed(known).times(ratios[rod.number, number]) for number, known in found.items()]
            formula = summed([*parts, offsets.get(rod.number, Signed(0))])
            sheet.work(f"{name}_{rod.number}", f"{symbol}_{{{rod.number}}}", formula, unit)

    def _as_numbers(
        self, name: str, symbol: str, unit: str, matrix: Sequence[Sequence[Signed]], right: Sequence[Signed]
    ) -> tuple[list[list[Signed]], list[Signed]]:
        """Several equations are too long for Cramer's rule in letters. Each is divided by its greatest factor."""
        sheet = self.sheet
        rows: list[list[Signed]] = []
        sheet.explain(say("rods.say.divided"))
        for row, (cells, side) in enumerate(zip(matrix, right, strict=True), 1):
            terms = (f"b_{{{row}{rod.number}}}·{symbol}_{{{rod.number}}}" for rod in self.basic)
            sheet.equation(f"{' + '.join(terms)} = b_{{{row}}}")
            greatest = summed([max(cells, key=lambda cell: abs(evaluated(summed([cell]))))])
            parts = [
                *((str(rod.number), cell, "") for rod, cell in zip(self.basic, cells, strict=True)),
                ("", side, unit),
            ]
            rows.append([])
            for index, cell, shown in parts:
                above = summed([cell])
                formula = constant(1) if above == greatest else above / greatest if cell.sign else above
                rows[-1].append(signed(sheet.work(f"{name}.b{row}_{index}", f"b_{{{row}{index}}}", formula, shown)))
        return [row[:-1] for row in rows], [row[-1] for row in rows]

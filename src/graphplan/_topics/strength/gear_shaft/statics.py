"""Solves a shaft on a worksheet by the method of sections: reactions, moments and equivalent moments."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.gear_shaft.planes import Beam, with_index
from graphplan._topics.strength.gear_shaft.shaft import PLANES, Shaft, Torque
from graphplan._worksheet.expressions import Expression, Known, root, total
from graphplan._worksheet.sheet import Worksheet

SYMBOLS = {"Mx": "M_{x}", "My": "M_{y}", "M": "M", "T": "T", "Meq3": "M_{III}", "Meq4": "M_{IV}"}
_PRIMES = {-1: "′", 1: "″"}
_ALIKE = 1e-9
_HEIGHT = 0.25  # of the usual figure's 100 mm: the most that a diagram spans


class Statics:
    """`theories` are those of strength, 3 and 4. With `nested` the headings are parts of the caller's section."""

    def __init__(self, sheet: Worksheet, shaft: Shaft, theories: Sequence[int] = (3, 4), *, nested: bool = False):
        self.sheet, self.shaft, self.theories = sheet, shaft, theories
        self.beams = [Beam(sheet, shaft, plane) for plane in PLANES]
        self.torques = list(shaft.torques)
        heading = sheet.part if nested else sheet.section
        for name in ("scheme", "planes", "moments"):
            sheet.scale(shaft.figure(name), "l", "m", shaft.length)
        heading(say("gear_shaft.section.scheme"), shaft.figure("scheme"))
        self._scheme()
        for beam in self.beams:
            heading(say(f"gear_shaft.section.{beam.plane.name}"), shaft.figure("planes"))
            self._bend(beam)
        self._show("planes", "Mx", "My")
        heading(say("gear_shaft.section.resultants"), shaft.figure("moments"))
        self._resultants()
        self._twist()
        if theories:
            heading(say("gear_shaft.section.equivalent"))
        for theory in theories:
            sheet.say(f"gear_shaft.say.theory{theory}")
            self._diagram(f"Meq{theory}", partial(self._equivalent, theory), self._jumps)
        self._show("moments", "M", "T", *(f"Meq{theory}" for theory in theories))

    def known(self, name: str) -> Known:
        return self.sheet[self.shaft.prefix + name]

    def reaction(self, support: str) -> Known:
        return self.known(f"R_{support}")

    def at(self, section: str, diagram: str) -> Known:
        """Of a jump, the ordinate that is the greater in size."""
        return max((self.beside(diagram, section, side) for side in self._sides(section)), key=lambda k: abs(k.value))

    def beside(self, diagram: str, section: str, side: int) -> Known:
        return self.known(self._name(diagram, section, side))

    def worst(self, theory: int) -> tuple[str, int]:
        """Between sections the equivalent moment sags, so it is greatest at one side of one of them."""
        least = self.known(f"Meq{theory}_max").value * (1 - _ALIKE)
        return next(place for place in self._places() if self.beside(f"Meq{theory}", *place).value >= least)

    def critical(self, theory: int) -> tuple[str, Known]:
        return self.worst(theory)[0], self.known(f"Meq{theory}_max")

    @property
    def listed(self) -> list[str]:
        reactions = [f"R{axis}_{name}" for name in self.shaft.supports for axis in ("x", "y", "")]
        greatest = [f"Meq{theory}_max" for theory in self.theories] or ["M_max"]
        return [self.shaft.prefix + name for name in reactions + greatest]

    def _show(self, figure: str, *diagrams: str) -> None:
        """They share one factor, named after the first, so that they can be compared by eye."""
        ordinates = ([0.0, *(self.beside(name, *place).value for place in self._places())] for name in diagrams)
        size, shaft = max(max(values) - min(values) for values in ordinates) / _HEIGHT, self.shaft
        self.sheet.scale(shaft.figure(diagrams[0]), "M", shaft.moment_unit, size, shaft.figure(figure))
        self.sheet.show(shaft.figure(figure))

    def _scheme(self) -> None:
        sheet, shaft = self.sheet, self.shaft
        sheet.say("gear_shaft.say.axes")
        sheet.show(shaft.figure("scheme"))
        if not shaft.thrusts:
            return
        sheet.say("gear_shaft.say.thrust", support=shaft.supports[0])
        for number, one in enumerate(shaft.thrusts):
            symbol = "M" + one.size.symbol[1:]
            sheet.work(f"{shaft.prefix}thrust{number}.couple", symbol, one.size * one.diameter / 2, shaft.moment_unit)
        name, terms = shaft.supports[0], [(one.sense, one.size) for one in shaft.thrusts]
        sheet.balance(f"{shaft.prefix}Rz_{name}", f"R_{{{name}z}}", "ΣF_{z}", terms, 1, unit=shaft.force_unit)

    def _bend(self, beam: Beam) -> None:
        beam.project()
        beam.react()
        if beam.loads:
            self.sheet.say("gear_shaft.say.bending")
        if any(map(beam.jumps_at, self.shaft.sections[1:-1])):
            self.sheet.explain(say("gear_shaft.say.primes"))
        self._diagram(beam.plane.moment, beam.bending, beam.jumps_at)

    def _resultants(self) -> None:
        sheet, shaft = self.sheet, self.shaft
        sheet.say("gear_shaft.say.radial")
        for name in shaft.supports:
            formula = root(self.known(f"Rx_{name}") ** 2 + self.known(f"Ry_{name}") ** 2)
            sheet.work(f"{shaft.prefix}R_{name}", f"R_{{{name}}}", formula, shaft.force_unit)
        sheet.say("gear_shaft.say.resultant")

        def resultant(section: str, side: int) -> Expression:
            parts = [self.beside(plane.moment, section, side) for plane in PLANES]
            return root(parts[0] ** 2 + parts[1] ** 2) if any(part.value for part in parts) else total([])

        self._diagram("M", resultant, self._bending_jumps)

    def _twist(self) -> None:
        sheet, shaft = self.sheet, self.shaft
        sheet.say("gear_shaft.say.torque")
        if len(shaft.supports) == 1:
            name, terms = shaft.supports[0], [(one.sense, one.size) for one in self.torques]
            found = sheet.balance(f"{shaft.prefix}TR_{name}", "T_{R}", "ΣM_{z}", terms, 1, unit=shaft.moment_unit)
            self.torques.append(Torque(name, found, 1))
        for number, (start, end) in enumerate(zip(shaft.sections, shaft.sections[1:], strict=False), 1):
            left = [(-one.sense, one.size) for one in self.torques if shaft.side(one.at, end) < 0]
            right = [(one.sense, one.size) for one in self.torques if shaft.side(one.at, start) > 0]
            name, symbol = f"{shaft.prefix}T_{number}", f"T_{{{start}{end}}}"
            first = sheet.work(
                f"{name}_start", symbol, total(left if len(left) <= len(right) else right), shaft.moment_unit
            )
            sheet.work(f"{name}_end", symbol, first, shaft.moment_unit, listed=False)
        self._extremes("T")

    def _equivalent(self, theory: int, section: str, side: int) -> Expression:
        bending, torque = self.beside("M", section, side), self.beside("T", section, side)
        if not (bending.value or torque.value):
            return total([])
        return root(bending**2 + (torque**2 if theory == 3 else 0.75 * torque**2))

    def _bending_jumps(self, section: str) -> bool:
        return any(beam.jumps_at(section) for beam in self.beams)

    def _jumps(self, section: str) -> bool:
        return self._bending_jumps(section) or any(one.at == section for one in self.torques)

    def _diagram(self, name: str, formula: Callable[[str, int], Expression], jumps: Callable[[str], bool]) -> None:
        sheet, shaft = self.sheet, self.shaft
        for section in shaft.sections:
            sides, plain = self._sides(section), with_index(SYMBOLS[name], ", " * name.startswith("Meq") + section)
            is_double = len(sides) > 1 and jumps(section)
            for side in sides:
                step, symbol = shaft.prefix + self._name(name, section, side), plain
                if is_double:
                    symbol = f"M{_PRIMES[side]}{plain[1:]}"
                is_new = is_double or side == sides[0]
                expression = formula(section, side) if is_new else self.beside(name, section, -side)
                sheet.work(step, symbol, expression, shaft.moment_unit, listed=is_new)
        self._extremes(name)

    def _extremes(self, name: str) -> None:
        ordinates = [self.beside(name, *place) for place in self._places()]
        rules: list[tuple[str, Callable[..., float]]] = [("max", max), ("min", min)]
        for word, rule in rules[: 1 + (name in ("Mx", "My", "T"))]:
            symbol = with_index(SYMBOLS[name], " " * ("_" in SYMBOLS[name]) + word)
            step = f"{self.shaft.prefix}{name}_{word}"
            self.sheet.take(step, symbol, rule, *ordinates, unit=self.shaft.moment_unit, listed=False)

    def _sides(self, section: str) -> list[int]:
        return [side for side, end in ((-1, 0), (1, -1)) if section != self.shaft.sections[end]]

    def _places(self) -> Iterator[tuple[str, int]]:
        return ((section, side) for section in self.shaft.sections for side in self._sides(section))

    def _name(self, diagram: str, section: str, side: int) -> str:
        index = self.shaft.sections.index(section)
        return f"{diagram}_{index + 1}_start" if side > 0 else f"{diagram}_{index}_end"


def theory_name(theory: int) -> Message:
    return say(f"gear_shaft.theory.{theory}")

"""Reads a whole problem file: the member, what is to be found, and what is to be drawn."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphplan._drawing.settings import SheetSettings, scale_factor
from graphplan._files import units
from graphplan._files.entries import Table
from graphplan._files.errors import Place
from graphplan._files.result_units import dimension_of
from graphplan._topics.strength.members.graphical.funicular import has_funicular
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import DIAGRAMS, unit_of
from graphplan._topics.strength.members.reading.design import Design, read_design
from graphplan._topics.strength.members.reading.member import read_member
from graphplan._topics.strength.members.reading.soundness import check_complete, check_held

MEMBER_KEYS = ("length", "segments", "section", "material", "materials", "supports", "loads", "design")


@dataclass(frozen=True)
class Task:
    """`figures` is None where the file leaves the choice open. `scales` holds the factors that it fixes, and where."""

    member: Member
    design: Design | None
    settings: SheetSettings
    figures: tuple[str, ...] | None
    scales: Mapping[str, tuple[float, Place]]
    on_tension_side: bool

    def wants(self, figure: str) -> bool:
        return self.figures is None or figure in self.figures


def read_task(kind: str, top: Table, settings: SheetSettings) -> Task:
    reading = read_member(kind, top)
    check_held(reading)
    design = read_design(reading) if "design" in top else None
    known = ("scheme", *DIAGRAMS[kind], "section", *["funicular"] * (kind == "beam"), "verdict", "results")
    figures = settings.figures(known)
    if figures and any(entry.word() == "all" for entry in settings.table["figures"].one_or_more()):
        figures = None
    check_complete(reading, figures or (), sized=bool(design and design.shape))
    if figures and "funicular" in figures and not has_funicular(reading.member):
        raise settings.table["figures"].error("members.no_funicular")
    dimensions = {name: dimension_of(unit_of(kind, name)) for name in DIAGRAMS[kind]} | {"scheme": units.LENGTH}
    table = settings.scales(*dimensions, *["forces"] * (kind == "beam"))
    scales = {name: (scale_factor(table[name], dimensions.get(name, units.FORCE)), table[name].place) for name in table}
    side = top.get("moment_side", "compression").choice(("compression", "tension"))
    return Task(reading.member, design, settings, figures, scales, side == "tension")

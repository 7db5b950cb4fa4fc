"""A gear's steel and hardness, named as handbooks and assignments name them."""

import re
from dataclasses import replace

from graphplan._files.entries import Entry, Table
from graphplan._mechanics.standards.handbook import Steel, steels
from graphplan._topics.drives.reducer.model import Gear, spelt


def _any_of(words: str) -> str:
    return "|".join(spelt(words).split())


_GRADES = {
    spelt(spelling): grade
    for grade, spellings in {
        "45": "45",
        "40X": "40X 40Kh",
        "40XH": "40XH 40XN 40KhN",
        "30XGS": "30XGS 30ХГС 30KhGS 30HGS",
    }.items()
    for spelling in spellings.split()
}
# Treatments go by the stems of their words, so that any ending will do.
_NORMALISED = re.compile(_any_of("normali норм қалыптанд"))
_TEMPERED = re.compile(_any_of("temper improv Q&T улучш поліпш покращ жақсарт жакшырт"))
_HARDENED = re.compile(_any_of("quench harden carburi nitrid закал загарт гартув цемент азот ТВЧ СВЧ шынықт"))
_PASSED_OVER = re.compile(
    _any_of("steel grade and сталь стали ст болат болаты болот болоту марки марка термообработка")
)
_STANDARD = re.compile(rf"({_any_of('ГОСТ ДСТУ GOST')})\s*[\d:–-]+")
_WORD = re.compile(r"\d+[^\W\d]{1,4}(?![^\W\d])|\d+|[^\W\d]+(?:&T)?")
_BRINELL = re.compile(r"^\s*[HН][BВ](\s+(?=\d)|(?=\d{3}))|(?<=\d)\s*[HН][BВ]\s*$", re.IGNORECASE)  # in either alphabet
_RANGE = re.compile(r"\s*(\d{3})\s*(?:\.{2,3}|[…–—÷-])\s*(\d{3})\s*")
_ROCKWELL = re.compile(r"[HН]R[CС]")


def read_gears(of_pinion: Entry, of_wheel: Entry) -> tuple[Gear, Gear]:
    """With no hardness given, a pinion has that of its steel's thinnest blank, and a wheel that of its thickest."""
    pinion = _table(of_pinion)
    wheel = _table(of_wheel)
    first = _gear(pinion, blank=0)
    second = _gear(wheel, blank=-1)
    if second.hardness > first.hardness:
        stated = [table[key] for key in ("hardness", "steel") for table in (wheel, pinion) if key in table]
        stated[0].warn("reducer.warn.harder_wheel", wheel=second.hardness, pinion=first.hardness)
    return first, second


def _table(entry: Entry) -> Table:
    """A steel may stand alone, in place of the table."""
    return replace(entry, raw={"steel": entry.raw}).table() if isinstance(entry.raw, str | int) else entry.table()


def _gear(table: Table, blank: int) -> Gear:
    steel = _steel(table["steel"])
    entry = table.get("hardness", steel.blanks[blank].hardness)
    hardness = _hardness(entry)
    if not steel.softest <= hardness <= steel.hardest:
        entry.warn(
            "reducer.warn.hardness", hardness=hardness, steel=steel.wording, least=steel.softest, most=steel.hardest
        )
    return Gear(steel, hardness)


def _hardness(entry: Entry) -> float:
    if not isinstance(entry.raw, str) or entry.text() in entry.source.given:
        return entry.number()
    if _ROCKWELL.search(entry.raw):
        raise entry.error("reducer.hardened", text=entry.text())
    bare = _BRINELL.sub("", entry.raw)
    if (ends := _RANGE.fullmatch(bare)) and ends[1] < ends[2]:
        raise entry.error("reducer.range", text=entry.text(), mean=(int(ends[1]) + int(ends[2])) // 2)
    return replace(entry, raw=bare).number()


def _steel(entry: Entry) -> Steel:
    """A grade and a treatment in any order. With no treatment it is quenched and tempered."""
    text = _STANDARD.sub("", spelt(entry.text()))
    words = [word for word in _WORD.findall(_joined(text)) if not _PASSED_OVER.fullmatch(word)]
    grades = [_GRADES[word] for word in words if word in _GRADES]
    treatment = [word for word in words if word not in _GRADES]
    if any(map(_TEMPERED.match, treatment)):
        treatment = [word for word in treatment if not word.startswith("QUENCH")]
    if any(map(_HARDENED.match, treatment)):
        raise entry.error("reducer.hardened", text=entry.text())
    if len(grades) == 1:
        if all(map(_TEMPERED.match, treatment)):
            return steels()[grades[0]]
        if all(map(_NORMALISED.match, treatment)) and f"{grades[0]} normalised" in steels():
            return steels()[f"{grades[0]} normalised"]
    raise entry.error("reducer.no_steel", text=entry.text())


def _joined(text: str) -> str:
    """A grade's letters may stand apart from its number: 40 Х."""
    return re.sub(r"(\d+)[ -]([^\W\d]+)", lambda two: two[1] + two[2] if two[1] + two[2] in _GRADES else two[0], text)

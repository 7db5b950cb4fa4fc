"""Refuses a member that can move, or whose answer needs something that the file does not give."""

import itertools
import math
from collections.abc import Callable

from graphplan._language.catalogue import Amount, say
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.reading.member import Reading
from graphplan._topics.strength.members.reading.parts import Part

_STIFFNESS_LIMITS = {"theta", "phi", "u", "w", "span_share"}


def check_held(reading: Reading) -> None:
    member, place = reading.member, reading.top.get("supports", {})
    if member.kind == "beam":
        if loose := _loose_stretch(member):
            raise place.error("members.mechanism", start=loose[0], end=loose[1])
        if member.is_stretched and not member.anchors:
            raise place.error("members.rolls_away")
    elif member.kind == "bar":
        if all(support.gap is not None for support in member.supports):
            raise place.error("members.loose_bar")
    elif not member.anchors:
        spread = (sum(q) / 2 * one.length for q, one in zip(member.intensities, member.segments, strict=True))
        excess = math.fsum([*spread, *(load.along for load in member.point_loads)])
        if abs(excess) > 1e-9 * member.load_size:
            raise place.error("members.spins", excess=abs(excess))
    if not member.load_size and not member.own_weight and not any(one.heating for one in member.segments):
        raise reading.top.get("loads", []).error("members.no_loads")


def _loose_stretch(member: Member) -> tuple[float, float] | None:
    """A piece between hinges is held once two of its points are, or one point and its slope."""
    pieces = list(itertools.pairwise((0, *member.hinges, len(member.segments))))
    still = {support.node for support in member.supports if support.holds_across}
    level = {support.node for support in member.supports if support.holds_turning}

    def is_held(first: int, last: int) -> bool:
        return sum(first <= node <= last for node in still) + any(first <= node <= last for node in level) >= 2

    while held := [piece for piece in pieces if is_held(*piece)]:
        still.update(*held)
        pieces = [piece for piece in pieces if piece not in held]
    return (member.cuts[pieces[0][0]], member.cuts[pieces[0][1]]) if pieces else None


def check_complete(reading: Reading, figures: tuple[str, ...], *, sized: bool) -> None:
    """`sized` says that [design] supplies the section."""
    _Needs(reading, sized).check(figures)


class _Needs:
    def __init__(self, reading: Reading, sized: bool) -> None:
        self.member, self.parts, self.top, self.sized = reading.member, reading.parts, reading.top, sized

    def check(self, figures: tuple[str, ...]) -> None:
        member, parts = self.member, self.parts
        limits = {limit for part in parts for limit in part.material.limits}
        redundant = member.bending_redundants or member.axial_redundants
        for part in parts:
            if (size := max(part.section.height, part.section.width)) > 2 * member.length:
                raise part.entry.error("members.huge_section", size=Amount(size, "m"))
        heated = [part for part in parts if part.heating]
        for part in heated:
            if not part.material.expansion:
                raise part.material_entry.error("members.no_property", name="expansion", why=say("members.why.heating"))
        for why, applies in (
            ("heating", heated),
            ("gap", any(support.gap is not None for support in member.supports)),
            ("limit", limits & _STIFFNESS_LIMITS),
            ("figure", {"u", "phi", "theta", "w"}.intersection(figures)),
            ("others", any(part.section.rigidity for part in parts)),
        ):
            if applies:
                self._need_modulus(why)
                self._need_stiff_section(why)
        if any(part.material.modulus for part in parts):
            self._need_modulus("others")
        if redundant and len({(part.material.name, part.material_entry.path) for part in parts}) > 1:
            self._need_modulus("redundant")
        if len({part.section for part in parts}) > 1:
            self._check_steps(limits)
        if {"sigma", "tau"}.intersection(figures):
            self._need_strong_section("figure")
        if member.own_weight:
            self._check_weight()
        has_stresses = member.kind == "beam" and any(part.section.modulus for part in parts)
        if has_stresses and member.is_stretched and limits & {"sigma", "tension"}:
            self._need_section("area", lambda part: part.section.area, "strength")
        if has_stresses and "tau" in limits:
            self._need_section("allowable_shear", lambda part: part.section.shear, "shear")

    def _check_steps(self, limits: set[str]) -> None:
        member, sections = self.member, [part.section for part in self.parts]
        if member.bending_redundants or (member.axial_redundants and member.kind != "beam"):
            self._need_stiff_section("redundant")
        if member.axial_redundants and member.kind == "beam":
            self._need_section("area", lambda part: part.section.area, "redundant")
        if member.kind == "bar" or (limits and any(one.modulus or one.torsion_modulus for one in sections)):
            self._need_strong_section("others")

    def _check_weight(self) -> None:
        if self.member.kind == "bar" and not self.member.upright:
            raise self.top["own_weight"].error("members.level_weight")
        self._need_section("area", lambda part: part.section.area, "weight")
        for part in self.parts:
            if not part.material.unit_weight:
                raise part.material_entry.error("members.no_property", name="density", why=say("members.why.weight"))

    def _need_modulus(self, why: str) -> None:
        for part in self.parts:
            if not part.material.modulus and (self.sized or not part.section.rigidity):
                name = "G" if self.member.kind == "shaft" else "E"
                raise part.material_entry.error("members.no_modulus", name=name, why=say(f"members.why.{why}"))

    def _need_stiff_section(self, why: str) -> None:
        name, fields = {
            "bar": ("area", ["area"]),
            "shaft": ("J", ["torsion_inertia"]),
            "beam": ("I", ["inertia", "rigidity"]),
        }[self.member.kind]
        self._need_section(name, lambda part: sum(getattr(part.section, field) for field in fields), why)

    def _need_strong_section(self, why: str) -> None:
        name, field = {"bar": ("area", "area"), "shaft": ("W", "torsion_modulus"), "beam": ("W", "modulus")}[
            self.member.kind
        ]
        self._need_section(name, lambda part: float(getattr(part.section, field)), why)

    def _need_section(self, name: str, measure: Callable[[Part], float], why: str) -> None:
        for part in self.parts:
            if not self.sized and not measure(part):
                key = "members.no_shape" if why == "shear" else "members.no_section"
                key = "members.no_width" if part.section.built_up else key
                raise part.entry.error(key, name=name, why=say(f"members.why.{why}"))

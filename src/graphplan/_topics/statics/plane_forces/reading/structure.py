"""The file as a whole."""

from dataclasses import replace
from functools import partial

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Table
from graphplan._language.catalogue import Language
from graphplan._topics.statics.plane_forces.model.structure import Structure
from graphplan._topics.statics.plane_forces.reading.loads import Loading
from graphplan._topics.statics.plane_forces.reading.seek import read_seek
from graphplan._topics.statics.plane_forces.reading.space import Space
from graphplan._topics.statics.plane_forces.reading.supports import read_supports

KEYS = ("points", "bodies", "supports", "loads", "seek", "diagrams", "moment_side")


def read(top: Table, settings: SheetSettings) -> Structure:
    structure = _structure(top, settings)
    if bool(structure.sought) + structure.seeks_friction + ("seek" in top) > 1:
        raise top["seek" if "seek" in top else "loads"].error("bodies.two_sought")
    if "seek" not in top:
        return structure
    return replace(structure, seek=read_seek(top, partial(_structure, settings=settings)))


def _structure(top: Table, settings: SheetSettings) -> Structure:
    space = Space()
    space.read_points(top["points"])
    bodies = space.read_bodies(top["bodies"])
    supports = read_supports(top["supports"], space, Language(settings.language).text("bodies.friction_index"))
    loading = Loading(space, {part.symbol for support in supports for part in support.parts})
    loading.read(top.get("loads", []), bodies)
    diagrams = top.get("diagrams", False)
    side = None
    if not diagrams.flag():
        top.refuse("moment_side", beside="diagrams = false")
    elif space.in_space or not all(body.is_frame and not body.arcs for body in space.bodies):
        raise diagrams.error("bodies.not_a_frame")
    else:
        side = top.get("moment_side", "compression").choice(("compression", "tension"))
    return Structure(
        space.points,
        tuple(space.bodies),
        tuple(supports),
        tuple(loading.loads),
        tuple(loading.line_loads),
        space.in_space,
        loading.seeks_greatest,
        side,
        top["supports"].place,
        diagrams.place,
        settings,
    )

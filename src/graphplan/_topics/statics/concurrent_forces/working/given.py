"""The data on the worksheet, and the findings in words."""

from collections.abc import Iterator, Mapping, Sequence

from graphplan._files.point_names import point_label
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._topics.statics.concurrent_forces.model import NOTHING, PULLS, ActingForce, System, bearing, flat
from graphplan._worksheet.entries import Cell
from graphplan._worksheet.moves import Given
from graphplan._worksheet.sheet import Worksheet, quantity


def length_unit(points: Mapping[str, Sequence[float]]) -> str:
    return "m" if max(abs(one) for point in points.values() for one in point) >= 1 else "mm"


def list_points(sheet: Worksheet, points: Mapping[str, Sequence[float]], axes: str, name: str = "") -> None:
    unit = length_unit(points)
    rows: list[list[Cell]] = [
        [point_label(one), *(quantity("", part, unit) for part in at[: len(axes)])] for one, at in points.items()
    ]
    sheet.table(say("concurrent.table.points"), [say("concurrent.column.point"), *axes], rows, name)


def applied(points: Sequence[str], way: complex | None) -> Message:
    """What a load is, for the table of data."""
    labels = list(map(point_label, points))
    if way is None:
        return say("concurrent.given.load", point=labels)
    key = "aimed" if len(labels) == 1 else "aimed_alike"
    return say(f"concurrent.given.{key}", point=labels, angle=quantity("", bearing(way.real, way.imag), "deg"))


def part_title(system: System, part: str) -> Message:
    if system.outlines:
        return say("concurrent.body", name=point_label("".join(dict.fromkeys(system.outlines[part]))))
    return say("concurrent.node", name=point_label(part))


def write_given(sheet: Worksheet, system: System, figure: str) -> None:
    sheet.section(say("note.given"), figure)
    is_plane = system.axes == "xy"
    unknowns = system.unknowns
    for force in system.forces:
        if force.size and force.way:
            what = applied([force.holds[0].point], flat(force.way) if is_plane else None)
            sheet.given(force.name, force.symbol, force.size, system.unit, what)
    for force in system.forces:
        if force.way and is_plane:
            sheet.record.add(f"{force.name}.way", Given(flat(force.way)))
    if system.to_scale:
        list_points(sheet, system.points, system.axes, "" if is_plane else "points")
    if system.is_resultant:
        sheet.say("concurrent.say.find_resultant")
    else:
        sheet.say("concurrent.say.find", names=[Markup(force.symbol) for force in unknowns])
    if any(force.kind == "pulley" for force in system.forces):
        sheet.explain(say("concurrent.say.pulley"))
    sheet.show(figure)


def explain_reactions(sheet: Worksheet, forces: Sequence[ActingForce]) -> None:
    kinds = ("pin" if force.kind == "hinge" else force.kind for force in forces)
    for kind in dict.fromkeys(kind for kind in kinds if kind not in ("load", "pulley", "resultant")):
        sheet.explain(say(f"concurrent.reaction.{kind}"))


def findings(sheet: Worksheet, system: System) -> Iterator[Message]:
    for force in system.unknowns:
        value = sheet[force.name]
        names = {"name": point_label(force.title), "symbol": Markup(force.symbol), "value": value}
        if abs(value.value) <= NOTHING * system.largest_load:
            key = "balanced" if force.kind == "resultant" else "zero"
            yield say(f"concurrent.found.{key}", **names)
        elif force.angle() in sheet.knowns and system.axes == "xy":
            yield say("concurrent.found.aimed", angle=sheet[force.angle()], **names)
        elif value.value > 0:
            yield say(f"concurrent.found.{force.kind if force.kind in PULLS else 'size'}", **names)
        else:
            key = {"rope": "slack", "rod": "strut", "surface": "lifts", "corner": "lifts"}.get(force.kind, "reversed")
            yield say(f"concurrent.found.{key}", **names)

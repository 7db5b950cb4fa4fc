"""For the hand check: what its form asks for, and the mistakes that students usually make."""

from collections.abc import Iterator
from dataclasses import replace

from graphplan._language.catalogue import say
from graphplan._methods.sections.inertia import AXES
from graphplan._methods.sections.tally import Row, Tally
from graphplan._worksheet.mark_scheme import MarkScheme, Slip

# How many times too far from the point of reference a shape's centroid is usually put, and why.
_MISPLACED = {"triangle": (2.0, "thirds"), "arc": (2 / 3, "arc_as_sector")}
_MISPLACED |= dict.fromkeys(("semicircle", "quarter", "sector"), (1.5, "sector_as_arc"))


def with_parts(tally: Tally, scheme: MarkScheme) -> MarkScheme:
    """The table of parts is asked for too. What is read from Mohr's circle is asked for as its segments."""
    table = {known.step for row in tally.rows for known in (row.measure, row.x, row.y)} | {"S_x", "S_y"}
    asked = table.union(name for name in scheme.usual_values if not name.endswith("_mohr"))
    return replace(scheme, usual_values=[name for name in tally.sheet.results if name in asked])


def of_centroid(tally: Tally) -> Iterator[Slip]:
    for row in tally.rows:
        name = row.measure.step
        area = row.measure.value
        if row.part.sign < 0:
            yield Slip(say("sections.slip.cut_added", number=row.number), name, {name: -area})
        if row.part.shape in ("triangle", "semicircle"):
            yield Slip(say("sections.slip.not_halved", number=row.number), name, {name: 2 * area})
        if row.part.shape == "circle":
            yield Slip(say("sections.slip.diameter", number=row.number), name, {name: 4 * area})
        yield from _misplaced(row)
    yield Slip(say("sections.slip.exchanged"), "S_y", {"S_x": tally["S_y"].value, "S_y": tally["S_x"].value})


def _misplaced(row: Row) -> Iterator[Slip]:
    part = row.part
    for known, start in ((row.x, part.origin.real), (row.y, part.origin.imag)):
        offset = known.value - start
        name = known.step
        if not row.formulas or abs(offset) < 1e-9 * abs(part.box()[1] - part.box()[0]):
            continue
        if start:
            yield Slip(say("sections.slip.own_origin", number=row.number), name, {name: offset})
        if part.shape != "rectangle":
            yield Slip(say("sections.slip.wrong_way", number=row.number), name, {name: start - offset})
        if part.shape in _MISPLACED and "c" not in part.sizes:
            times, key = _MISPLACED[part.shape]
            yield Slip(say(f"sections.slip.{key}", number=row.number), name, {name: start + times * offset})


def of_section(tally: Tally) -> Iterator[Slip]:
    yield from of_centroid(tally)
    for number in (row.number for row in tally.rows):
        about_x, about_y, product = (tally[f"I_{axes}_{number}"] for axes in AXES)
        swapped = {about_x.step: about_y.value, about_y.step: about_x.value}
        yield Slip(say("sections.slip.not_turned", number=number), about_x.step, swapped)
        if product.value:
            yield Slip(say("sections.slip.product_sign", number=number), product.step, {product.step: -product.value})
            yield Slip(say("sections.slip.no_product", number=number), product.step, {product.step: 0.0})
    for axes in AXES:
        name = f"I_{axes}"
        own = sum(tally[f"I_{axes}_{row.number}"].value for row in tally.rows)
        yield Slip(say("sections.slip.no_transfer"), name, {name: own})
        yield Slip(say("sections.slip.no_own"), name, {name: tally[name].value - own})
    alpha = tally["alpha_0"].value
    yield Slip(say("sections.slip.angle_sign"), "alpha_0", {"alpha_0": -alpha})
    yield Slip(say("sections.slip.double_angle"), "alpha_0", {"alpha_0": 2 * alpha})

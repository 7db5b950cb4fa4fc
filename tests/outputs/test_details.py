"""Enlarged details are numbered through the set."""

import pytest
from random_problems import solved, starter_text
from sheets import faults

from graphplan._api.noting import note_of
from graphplan._drawing.numerals import Numeral, roman
from graphplan._drawing.primitives import Text
from graphplan._outputs.note.document import Picture

CASES = {
    "slider-crank": {"phi": "88.5 deg", "sheet__scales": {"velocity": 0.04, "acceleration": 0.5}},
    "compound-motion": {"w": "200 rad/s", "sheet__scales": {"acceleration": 1000}},
}


def numerals(figures):
    """By detail: the text at its ring, and then its heading."""
    found = {}
    for shape in (shape for figure in figures for shape in figure.primitives):
        if isinstance(shape, Text) and isinstance(shape.shaped, Numeral):
            found.setdefault(shape.shaped.detail, []).append(shape.shaped.text)
    return found


def test_roman_numbers():
    assert [roman(number) for number in (1, 3, 4, 8, 9, 14, 40)] == ["I", "III", "IV", "VIII", "IX", "XIV", "XL"]


@pytest.mark.parametrize("starter", CASES)
def test_details_are_numbered_through_the_set_and_alike_in_the_note(starter):
    solution = solved(starter_text(starter), **CASES[starter])
    on_sheets = numerals(figure for sheet in solution._drawn[0] for figure in sheet.figures)
    assert {"detail-velocity-I", "detail-acceleration-I"} <= on_sheets.keys()
    assert [ring for ring, _ in on_sheets.values()] == [roman(number + 1) for number in range(len(on_sheets))]
    assert all(heading.startswith(f"{ring} (") for ring, heading in on_sheets.values())
    assert not faults(solution)
    pictures = (item.block for item in note_of(solution).items if isinstance(item, Picture))
    in_note = numerals(figure for block in pictures for figure in block.figures)
    assert in_note["detail-acceleration-I"][0] == on_sheets["detail-acceleration-I"][0] != "I"

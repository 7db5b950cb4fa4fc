"""A point's number inside a subscript is lowered again, so that a_A3O2 does not read as "A302"."""

import io
from xml.etree import ElementTree

import ezdxf
import pytest

from graphplan._drawing.fonts import fallback_path
from graphplan._drawing.lettering import Lettering
from graphplan._drawing.panels import Sheet
from graphplan._drawing.primitives import Figure, Text
from graphplan._language.markup import parse
from graphplan._outputs.writers.docx_maths import text_xml
from graphplan._outputs.writers.dxf import to_dxf


@pytest.mark.parametrize(
    ("markup", "shown"),
    [
        ("a_{A3O2}", "A₃O₂"),
        ("~{a}^{n}_{BO12}", "BO₁₂"),
        ("l_{O1B}", "O₁B"),
        ("v_{A′1}", "A′₁"),
        ("J_{S2}", "S₂"),
        ("v_{F3}", "F₃"),
        ("σ_{F1}", "F1"),
        ("i_{H1}", "H1"),
        ("F_{i2}", "i2"),
        ("R_{12}", "12"),
        ("A3", ""),
    ],
)
def test_only_a_points_number_nests(markup, shown):
    (run,) = parse(markup)
    assert run.sub_in_one_line == shown


@pytest.mark.parametrize("font", [None, fallback_path()], ids=["type-b", "fallback"])
def test_each_level_is_lower_and_smaller_and_the_name_stays_flat(font):
    shaped = Lettering(font).shape("a_{A3O2}")
    letter, point, number, other_point, other_number = shaped.pieces
    assert letter.size > point.size == other_point.size > number.size == other_number.size
    assert letter.at.imag > point.at.imag == other_point.at.imag > number.at.imag == other_number.at.imag
    assert shaped.text == "a_A3O2"


def test_word_gets_a_subscript_inside_a_subscript():
    root = ElementTree.fromstring(f'<p xmlns:w="w" xmlns:m="m">{text_xml("so a_{A3O2} is known")}</p>')
    inner = root.findall(".//{m}sSub/{m}sub/{m}sSub")
    assert [["".join(part.itertext()) for part in one] for one in inner] == [["A", "3"], ["O", "2"]]
    assert "".join(root.itertext()) == "so aA3O2 is known"


def test_dxf_keeps_the_levels():
    figure = Figure(name="plan", primitives=(Text(Lettering().shape("a_{A3}"), 10 + 10j),))
    data = to_dxf(Sheet(size=50 + 50j, figures=(figure,), title=""))
    letter, point, number = ezdxf.read(io.StringIO(data.decode())).modelspace().query("TEXT")
    assert [one.dxf.text for one in (letter, point, number)] == ["a", "A", "3"]
    assert letter.dxf.insert.y > point.dxf.insert.y > number.dxf.insert.y

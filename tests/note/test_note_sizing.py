import docx
import pytest

INCLINED = """
kind = "beam"
units = { force = "kN" }
length = 2
material = { allowable_stress = "160 MPa" }
supports.A = { at = 0, type = "fixed" }
loads = [{ at = 2, force = 20, direction = -30 }]
design.shape = "I-beam"
"""


@pytest.fixture
def words(run, tmp_path):
    (tmp_path / "beam.toml").write_text(INCLINED)
    assert run("note", "beam.toml", "--format", "docx").exit_code == 0
    body = docx.Document(str(tmp_path / "output" / "beam-note.docx")).element.body
    return "".join(node.text or "" for node in body.iter() if node.tag.endswith("}t")).replace("\u00a0", " ")


def test_a_stretched_beams_profile_is_estimated_and_the_lighter_one_ruled_out(words):
    """M = 20·sin 30°·2 = 20 kN·m asks for 125 cm³. No. 16 has 109 cm³ and 20.2 cm², so it reaches 192 MPa."""
    assert "first estimate" in words
    assert "125" in words.partition("first estimate")[2].partition("We go through")[0]
    assert "I-beam No. 16, would be loaded to 120 %" in words
    assert "F1y" in words

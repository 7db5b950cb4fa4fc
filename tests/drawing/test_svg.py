import subprocess
import sys

import pytest

USE_THE_VALIDATOR = """
import graphplan._outputs.writers.svg, svgwrite, urllib.request
assert urllib.request.Request
svgwrite.Drawing(debug=True).path("{}").tostring()
"""


@pytest.mark.parametrize(("path", "is_valid"), [("M0 0L1 1", True), ("nonsense", False)])
def test_svgwrite_still_validates_for_a_program_that_uses_it_beside_us(path, is_valid):
    done = subprocess.run([sys.executable, "-c", USE_THE_VALIDATOR.format(path)], capture_output=True, text=True)
    assert (done.returncode == 0) == is_valid
    assert ("not a valid value for attribute 'd'" in done.stderr) != is_valid

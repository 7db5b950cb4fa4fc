"""Redraws the sheets that the README and the docs show, in the drafting font."""

import tempfile
from pathlib import Path

from PIL import Image

import graphplan

ROOT = Path(__file__).parents[1]
SHEETS = {
    "six-bar": ("six-bar", {"sheet.figures": ["mechanism", "velocity", "acceleration", "table"]}),
    "shaper-cycle": ("shaper", {"sheet.figures": ["positions", "plans", "diagrams"]}),
    "slider-crank-forces": ("slider-crank", {"sheet.figures": ["forces"]}),
}

for name, (starter, overrides) in SHEETS.items():
    problem = graphplan.load(
        ROOT / "templates" / "problems" / f"{starter}.toml", overrides={"sheet.font": "osifont", **overrides}
    )
    with tempfile.TemporaryDirectory() as folder:
        first = graphplan.solve(problem).save(folder, formats=["png"])[0]
        picture = Image.open(first).convert("L")
        picture.thumbnail((2600, 2600), Image.Resampling.LANCZOS)
        picture.quantize(16).save(ROOT / "output" / "gallery" / f"{name}.png", optimize=True)

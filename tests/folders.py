"""Where the tests find the project's files."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
STARTERS = ROOT / "templates" / "problems"
LINKAGE_CASES = ROOT / "tests" / "topics" / "mechanisms" / "cases"
MEMBER_CASES = ROOT / "tests" / "topics" / "strength" / "members" / "cases"

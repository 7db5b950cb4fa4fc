"""A section from a file."""

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Table
from graphplan._mechanics.sections.model import Layout
from graphplan._mechanics.sections.reading import read_section


def read(top: Table, settings: SheetSettings) -> Layout:
    return read_section(top["parts"])

"""Mechanics as it is taught at the drawing board.

The names in `__all__` are the whole public API. Everything in a module whose name starts with an underscore is
private and may change in any release.
"""

import importlib
from typing import TYPE_CHECKING

from graphplan._files.errors import ProblemError

if TYPE_CHECKING:
    from graphplan._api.documents import Lecture, Note
    from graphplan._api.figures import Figure
    from graphplan._api.marking import HandCheck
    from graphplan._api.problem import Problem, load, loads
    from graphplan._api.solution import Solution, solve, sweep
    from graphplan._api.style import Style
    from graphplan._api.worksheet import Worksheet
    from graphplan._outputs.writers.files import EditedFileWarning
    from graphplan._worksheet.comparison import Value

__all__ = [
    "EditedFileWarning",
    "Figure",
    "HandCheck",
    "Lecture",
    "Note",
    "Problem",
    "ProblemError",
    "Solution",
    "Style",
    "Value",
    "Worksheet",
    "load",
    "loads",
    "solve",
    "sweep",
]
_MODULES = {
    "_api.documents": ("Lecture", "Note"),
    "_api.figures": ("Figure",),
    "_api.marking": ("HandCheck",),
    "_api.problem": ("Problem", "load", "loads"),
    "_api.solution": ("Solution", "solve", "sweep"),
    "_api.style": ("Style",),
    "_api.worksheet": ("Worksheet",),
    "_outputs.writers.files": ("EditedFileWarning",),
    "_worksheet.comparison": ("Value",),
}


def __getattr__(name: str) -> object:
    """numpy and shapely load on first use, so that `graphplan --help` and `graphplan new` start at once."""
    for module, names in _MODULES.items():
        if name in names:
            return getattr(importlib.import_module(f"graphplan.{module}"), name)
    raise AttributeError(f"module 'graphplan' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

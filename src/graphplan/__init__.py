"""Mechanics as it is taught at the drawing board.

The names in `__all__` are the whole public API. Everything in a module whose name starts with an underscore is
private and may change in any release.
"""

from typing import TYPE_CHECKING

from graphplan._files.errors import ProblemError

if TYPE_CHECKING:
    from graphplan._api import Problem, Solution, Value, load, solve, sweep

__all__ = ["Problem", "ProblemError", "Solution", "Value", "load", "solve", "sweep"]


def __getattr__(name: str) -> object:
    """numpy and shapely load on first use, so that `graphplan --help` and `graphplan new` start at once."""
    if name not in __all__:
        raise AttributeError(f"module 'graphplan' has no attribute {name!r}")
    from graphplan import _api

    return getattr(_api, name)


def __dir__() -> list[str]:
    return __all__

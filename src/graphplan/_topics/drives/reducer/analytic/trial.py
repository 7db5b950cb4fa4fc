"""One design on trial: its values, and the conditions that it meets or fails, in the order of the course."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from graphplan._files.rounding import SLACK
from graphplan._topics.drives.reducer.model import Reducer

DISTANCE = "a_standard"


@dataclass(frozen=True)
class Failure:
    """A larger `cure` would help. If it `is_fatal`, the parts do not go together at all."""

    cure: str
    is_fatal: bool


@dataclass
class Trial:
    """`values` go by the results' names. Each size in `outgrown` must be above that value; those in `free` can grow."""

    reducer: Reducer
    values: dict[str, float]
    outgrown: Mapping[str, float]
    free: set[str] = field(default_factory=set)
    failures: list[Failure] = field(default_factory=list)

    def of_shaft(self, letter: str, number: int) -> float:
        return self.values[self.reducer.drive_result(letter, number)]

    def adopt(self, name: str, sizes: Sequence[float], least: float, settled: float | None) -> float:
        """The file's size, or else the first of the series from `least` up that has not failed yet."""
        left = [size for size in sizes if not_over(least, size) and size > self.outgrown.get(name, 0.0)]
        if not settled and len(left) > 1:
            self.free.add(name)
        self.values[name] = settled or min(left, default=sizes[-1])
        return self.values[name]

    def require(self, value: float, *, at_most: float, cure: str = "", is_fatal: bool = False) -> None:
        if not not_over(value, at_most):
            self.failures.append(Failure(cure, is_fatal))


def not_over(value: float, limit: float) -> bool:
    """What is exactly at its limit passes, whatever the last digit says."""
    return value - limit <= SLACK * abs(limit)


def from_steps(rows: Sequence[Sequence[float]], at: float, beyond: float | None = None) -> float:
    """The value of the lowest limit that is not exceeded. Past them all it is `beyond`, or else the last."""
    passed = sum(not not_over(at, limit) for limit, _ in rows)
    return float([*(value for _, value in rows), beyond or rows[-1][1]][passed])

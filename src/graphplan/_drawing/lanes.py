"""Rows for things that would otherwise be drawn over one another, such as line loads on one stretch."""

_TOUCHING = 1e-6  # mm


class Lanes:
    """Shares out rows, so that stretches in the same row do not overlap."""

    def __init__(self) -> None:
        self._rows: list[list[tuple[float, float]]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def take(self, first: float, second: float, *, least: int = 0) -> int:
        """The nearest row, from the `least` on, that has room for the stretch between two places."""
        start, end = sorted((first, second))
        lane = least
        while lane < len(self._rows) and self._is_taken(lane, start, end):
            lane += 1
        while len(self._rows) <= lane:
            self._rows.append([])
        self._rows[lane].append((start, end))
        return lane

    def _is_taken(self, lane: int, start: float, end: float) -> bool:
        return any(start < high - _TOUCHING and low < end - _TOUCHING for low, high in self._rows[lane])

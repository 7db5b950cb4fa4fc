"""Finding the least of something that is measured on constructed positions."""

from collections.abc import Callable, Sequence

from graphplan._methods.roots import root_between

Measure = Callable[[float], float]
_NO_BETTER = 1e-10  # of a measure about 1 in size: a trial that gains less has found nothing


def least_near(measure: Measure, start: float, step: float, bounds: tuple[float, float]) -> float:
    """The bottom of the dip that `start` is in. That is `start` itself if a `step` to either side is no lower."""
    low, high = bounds

    def at(coordinate: float) -> float:
        return measure(min(max(coordinate, low), high))

    here = at(start)
    way = next((way for way in (1, -1) if at(start + way * step) < here - _NO_BETTER), 0)
    if not way:
        return start
    stride = step
    while at(start + 2 * way * stride) < at(start + way * stride):
        stride *= 2
    beyond = start + 2 * way * stride
    if not low < beyond < high and at(beyond) <= at(start + way * stride):
        return high if way > 0 else low
    hair = step / 100
    return root_between(lambda trial: at(trial + hair) - at(trial - hair), start, beyond)


def least_of_all(
    measure: Measure, suggested: float, stations: Sequence[float], step: float, bounds: tuple[float, float]
) -> float:
    """The search starts from the `suggested` place, unless one of the `stations` is lower."""
    lowest = min(stations, key=measure)
    start = lowest if measure(lowest) < measure(suggested) - 1e-7 else suggested
    return least_near(measure, start, step, bounds)

"""Roots and extremes for the analytic routes. scipy is slow to import, so only a kind that calls these waits for it."""

from collections.abc import Callable

Function = Callable[[float], float]


def root_between(function: Function, low: float, high: float) -> float:
    """The function's signs at the two ends must differ."""
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-15 * abs(high - low), maxiter=500))


def least_between(function: Function, low: float, high: float) -> float:
    """Where a function with one dip is least."""
    from scipy.optimize import minimize_scalar

    found = minimize_scalar(function, bounds=(low, high), method="bounded", options={"xatol": 1e-12 * (high - low)})
    return float(found.x)

"""The checks that scenario values make of themselves when they are built."""

import math
from numbers import Integral, Real

from ..errors import ScenarioError

_HUGE = 1e12


def require(condition: bool, message: str, *field: str) -> None:
    if not condition:
        raise ScenarioError(message, field)


def number(value: object, what: str, field: str, low: float = -_HUGE, high: float = _HUGE) -> None:
    """Accept None, or a finite number from `low` to `high`."""
    if value is None:
        return
    if not isinstance(value, Real) or not math.isfinite(value):
        raise ScenarioError(f"{what} must be a number, not {value!r}.", (field,))
    require(float(value) >= low, f"{what} must be at least {low:g}, not {value:g}.", field)
    require(float(value) <= high, f"{what} must be at most {high:g}, not {value:g}.", field)


def whole(value: object, what: str, field: str, low: int = 0, high: float = _HUGE) -> None:
    """Accept None, or an integer from `low` to `high`."""
    require(value is None or isinstance(value, Integral), f"{what} must be a whole number, not {value!r}.", field)
    number(value, what, field, low, high)


def ordered(low: float | None, high: float | None, message: str, field: str) -> None:
    require(low is None or high is None or low <= high, message, field)

"""The checks that scenario values make of themselves when they are built."""

import math
from numbers import Integral, Real

from ..errors import ScenarioError
from ..messages import Measure, Message, Wording

_HUGE = 1e12

_NOT_A_NUMBER = Wording("not_a_number", "{what} must be a number, not {value}.")
_TOO_SMALL = Wording("too_small", "{what} must be at least {limit}, not {value}.")
_TOO_LARGE = Wording("too_large", "{what} must be at most {limit}, not {value}.")
_NOT_WHOLE = Wording("not_whole", "{what} must be a whole number, not {value}.")


def require(condition: bool, message: str, *field: str) -> None:
    if not condition:
        raise ScenarioError(_worded(message), field)


def number(value: object, what: str, field: str, low: float = -_HUGE, high: float = _HUGE) -> None:
    """Accept None, or a finite number from `low` to `high`."""
    if value is None:
        return
    if not isinstance(value, Real) or not math.isfinite(value):
        raise ScenarioError(_NOT_A_NUMBER(what=_worded(what), value=repr(value)), (field,))
    if float(value) < low:
        raise ScenarioError(_TOO_SMALL(what=_worded(what), limit=Measure(low), value=Measure(float(value))), (field,))
    if float(value) > high:
        raise ScenarioError(_TOO_LARGE(what=_worded(what), limit=Measure(high), value=Measure(float(value))), (field,))


def whole(value: object, what: str, field: str, low: int = 0, high: float = _HUGE) -> None:
    """Accept None, or an integer from `low` to `high`."""
    if value is not None and not isinstance(value, Integral):
        raise ScenarioError(_NOT_WHOLE(what=_worded(what), value=repr(value)), (field,))
    number(value, what, field, low, high)


def ordered(low: float | None, high: float | None, message: str, field: str) -> None:
    require(low is None or high is None or low <= high, message, field)


def _worded(text: str) -> Message:
    """Fixed text as a message, so that it can be translated. packaging/translations.py finds it in the calls above."""
    if isinstance(text, Message):
        return text
    return Wording("invalid", text.replace("{", "{{").replace("}", "}}"))()

"""Counting by the day. An operation is each opening or start, each shutting or stop, and each new setting."""

from collections.abc import Sequence

from ..clock import DAY, HOUR
from .horizon import Span
from .scenario import PumpSetup
from .schedule import Schedule


def share_of_day(span: Span) -> float:
    """How much of a daily volume falls to one of a plan's days. One of 23 or 25 hours gets it all."""
    return 1.0 if span[1] - span[0] >= DAY - HOUR else (span[1] - span[0]) / DAY


def operation_times(schedule: Schedule, link: str, setup: PumpSetup) -> list[int]:
    """Before the plan the link is as the operator says, or else as the plan leaves it."""
    changes = schedule.switches(link)
    first, last = changes[0][1], changes[-1][1]
    at_once = first != last if setup.running is None else bool(first) != setup.running
    return [time for time, _ in changes[not at_once :]]


def busiest_day(times: Sequence[int], days: Sequence[Span]) -> list[int]:
    """Those of the times that lie in the day that has the most of them."""
    return max(([time for time in times if start <= time < stop] for start, stop in days), key=len)

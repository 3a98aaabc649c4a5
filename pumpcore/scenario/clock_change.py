"""The night on which the clocks go forward or back."""

from __future__ import annotations

import datetime
from dataclasses import dataclass

from ..clock import DAY, HOUR, MINUTE
from .validate import whole

_LARGEST = 2 * HOUR
_PROBE = datetime.timedelta(minutes=15)
"""Every zone changes its clocks on a quarter of an hour."""
DAYS_AHEAD = 9
"""A week's plan that begins late on its first day ends on the eighth, and looking ahead adds one."""


@dataclass(frozen=True)
class ClockChange:
    """When the clock reaches `at` on `date`, it is put forward by `shift` seconds, or back if that is negative."""

    date: datetime.date
    at: int
    shift: int

    def __post_init__(self) -> None:
        whole(self.at, "The time at which the clocks change, in seconds,", "clock_change", 0, DAY)
        whole(self.shift, "The change of the clocks, in seconds,", "clock_change", -_LARGEST, _LARGEST)


def next_clock_change(date: datetime.date, zone: datetime.tzinfo | None = None) -> ClockChange | None:
    """The one that a plan from this date could meet, if any. With no `zone`, it is this computer's."""

    def offset(moment: datetime.datetime) -> datetime.timedelta:
        return moment.astimezone(zone).utcoffset() or datetime.timedelta()

    try:
        moment = datetime.datetime.combine(date, datetime.time(), zone).astimezone(datetime.UTC)
        before = offset(moment)
        if offset(moment + datetime.timedelta(days=DAYS_AHEAD)) == before:
            return None
    except (OverflowError, OSError, ValueError):  # a year for which the system has no rules
        return None
    while offset(moment) == before:
        moment += _PROBE
    shown, shift = moment + before, int((offset(moment) - before).total_seconds())
    at = shown.hour * HOUR + shown.minute * MINUTE
    return ClockChange(shown.date(), at, shift) if abs(shift) <= _LARGEST else None

"""The prices of each date that a plan could reach, and the change of clocks that they show."""

import datetime
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR, MINUTE
from ...errors import PumpPlanError
from ...scenario.clock_change import DAYS_AHEAD, ClockChange
from ...scenario.tariff import DatedBands
from ..questions import FileChoices
from .one_day import Price, at_night, covered, day_prices, intervals_on, minutes_of
from .result import even_bands
from .timeline import Timeline, clock_change

_MOSTLY = 0.9
"""Share of a day. The user's way of filling gaps is for gaps, and not for a day on which the file ends."""


def dated_prices(
    line: Timeline, date: datetime.date, planned: Floats, price: Price, choices: FileChoices
) -> tuple[tuple[DatedBands, ...], ClockChange | None]:
    """`planned` has the first 24 hours by the minute. A flawed day is left out, and a plan that needs it says so."""
    days, found = [], None
    for day in _dates_from(date):
        if day != date and covered(line, day).mean() < _MOSTLY:
            continue
        with suppress(PumpPlanError):
            needed = slice(choices.start // MINUTE if day == date else 0, None)
            minutes = day_prices(line, day, needed, price, choices, "").minutes
            minutes = np.where(np.isnan(minutes), planned, minutes)
            change, passes = _change_on(line, day, minutes, price)
            days.append(DatedBands(day, *(even_bands(own.tolist()) for own in (minutes, *passes))))
            found = found or change
    return tuple(days) if days[1:] or found else (), found


def _dates_from(date: datetime.date) -> Iterator[datetime.date]:
    last = min(date.toordinal() + DAYS_AHEAD, datetime.date.max.toordinal())
    return map(datetime.date.fromordinal, range(date.toordinal(), last))


def _change_on(
    line: Timeline, date: datetime.date, minutes: Floats, price: Price
) -> tuple[ClockChange | None, list[Floats]]:
    """An hour with no price, or with two, on a night on which some market's clocks change.

    If they go back, the day's prices come with it: with the repeated hour's first ones, and with its second.
    """
    count, first, second = np.zeros(DAY // MINUTE, dtype=int), minutes.copy(), minutes.copy()
    for interval in intervals_on(line, date):
        if (value := price(interval)) is not None:
            span = minutes_of(interval)
            first[span[count[span] == 0]], second[span] = value, value
            count[span] += 1
    for direction, odd in ((1, np.flatnonzero(count == 0)), (-1, np.flatnonzero(count == 2))):
        an_hour = len(odd) == HOUR // MINUTE == np.ptp(odd) + 1 if len(odd) else False
        if an_hour and at_night(odd) and clock_change(date.toordinal()).direction == direction:
            at = int(odd[0]) * MINUTE + HOUR * (direction < 0)
            return ClockChange(date, at, direction * HOUR), [first, second] * (direction < 0)
    return None, []

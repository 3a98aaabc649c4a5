"""One day's forecast of every series in a history, with no model."""

from __future__ import annotations

import datetime
from collections.abc import Container

import numpy as np

from ..errors import PumpPlanError
from ..messages import Date, worded
from .forecast import HOURS, MEMORY, Forecast, forecast
from .history import History


def forecast_day(history: History, date: datetime.date, holidays: Container[datetime.date] = ()) -> Forecast:
    """The 24 clock hours of a date, from the readings before it, with a column for each of `history.series`."""
    begins, ends = (history.local(instant).date() for instant in (history.first, history.last))
    if date <= begins:
        raise PumpPlanError(
            worded(
                "The readings begin on {first}, so there are none before {date}.", first=Date(begins), date=Date(date)
            )
        )
    if (date - ends).days >= MEMORY:
        raise PumpPlanError(
            worded("The readings end on {last}, too long before {date}.", last=Date(ends), date=Date(date))
        )
    days = min((date - begins).days, MEMORY)
    first, earlier = date - datetime.timedelta(days), history.before(history.instant(date))
    past = np.stack([earlier.by_day(name, first, days).ravel() for name in history.series], axis=1)
    return forecast(past, datetime.datetime.combine(first, datetime.time()), HOURS, holidays)

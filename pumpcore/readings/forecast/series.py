"""Forecasting hourly series that follow the clock and the week, such as a zone's demand.

    forecast = usual + Σ coefficient · departure

`usual` is that hour's recent level plus what its day of the week adds. Each departure is how far some other guess, or
the latest hours, lie from the usual. The coefficients are fitted to the series' own past each time, for forecasts made
at the same time of day and as far ahead. The range comes from the errors of that fit.
"""

from __future__ import annotations

import datetime
import math
from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...errors import PumpPlanError
from ...messages import Date, worded
from ..history import History
from .earlier_days import mean_of_known, otherwise, quantile_of_known, ratio
from .habits import WEEK_DAYS, Habits
from .regression import fitted

HOURS = 24
COVERAGE = 0.9
"""The share of hours that the range is meant to hold."""
MEMORY = 420
"""Days of readings that are used: enough to have seen last year's Easter."""
SHARED_OUTLIER = 3.0
"""In usual errors. The most that one series tells the others about the weather."""
PERSISTENCE, PERSISTS_FOR = 0.4, 12.0
"""Until the fit knows better, this share of the latest hours' departure lasts, and fades in this many hours."""
ERROR_DAYS = 120
"""The range is taken from the errors of this many days."""
FEWEST_ERROR_DAYS = 5
"""After the first week. With fewer there is no range."""
SURPRISE, OPTIMISM = 1.06, 3.0
"""A fit to n days errs about SURPRISE + OPTIMISM / n times as much on a new day as on those."""
TOGETHER = 16
"""Series that are fitted at a time, which bounds the memory."""


@dataclass(frozen=True, eq=False)
class Forecast:
    values: Floats
    """[hour, series]. NaN for a series with no reading in the last `MEMORY` days."""
    low: Floats
    high: Floats
    """Nine hours in ten fall between these. NaN while there are too few days to tell."""
    spread: Floats
    """For each series, the share by which the total of the first 24 hours strays at most, on nine days in ten."""


def forecast(
    past: Floats, first: datetime.datetime, hours: int = HOURS, holidays: Container[datetime.date] = ()
) -> Forecast:
    """The hours that follow `past`, which is [hour, series] by the local clock from `first`, with NaN in gaps."""
    past = np.asarray(past, dtype=float)
    known = np.flatnonzero(np.isfinite(past).any(axis=1))
    known = known[known >= len(past) - MEMORY * HOURS]
    if not len(known):
        nothing = np.full((hours, past.shape[1]), np.nan)
        return Forecast(nothing, nothing, nothing, nothing[0])
    # If the last few hours are missing, the forecast is made from where they end, so that it has "latest hours".
    missing = len(past) - 1 - int(known[-1])
    skipped = missing if missing < HOURS else 0
    begin, end = int(known[0]), len(past) - skipped
    first, ahead = first + datetime.timedelta(hours=begin), math.ceil((skipped + hours) / HOURS)
    groups = np.array_split(past[begin:end], math.ceil(past.shape[1] / TOGETHER), axis=1)
    made = [_Forecaster(group, first, ahead, holidays).forecast() for group in groups]
    parts = zip(*((each.values, each.low, each.high) for each in made), strict=True)
    values, low, high = (np.hstack(part)[skipped : skipped + hours] for part in parts)
    return Forecast(values, low, high, np.hstack([each.spread for each in made]))


class _Forecaster:
    """Its arrays are [day, hour, series], in days that begin at the forecast's own time of day."""

    def __init__(self, past: Floats, first: datetime.datetime, ahead: int, holidays: Container[datetime.date]) -> None:
        self._ahead, self._origin = ahead, (first.hour + len(past)) % HOURS
        # A day of margin on either side lets the calendar's days be cut at any hour.
        padding = (HOURS + first.hour, (ahead + 1) * HOURS - self._origin)
        days = np.pad(past, (padding, (0, 0)), constant_values=np.nan).reshape(-1, HOURS, past.shape[1])
        self._habits = Habits(days, first.date() - datetime.timedelta(1), holidays)
        self._read = self._from_origin(self._habits.read)

    def forecast(self) -> Forecast:
        """Of whole days. A series that has never been below 0 stays above it."""
        days = [self._day_ahead(lag) for lag in range(1, self._ahead + 1)]
        floor = np.where((self._read < 0).any(axis=(0, 1)), -np.inf, 0.0)
        parts = zip(*((day.values, day.low, day.high) for day in days), strict=True)
        values, low, high = (np.maximum(np.vstack(part), floor) for part in parts)
        return Forecast(values, low, high, days[0].spread)

    def _day_ahead(self, lag: int) -> Forecast:
        habits, read = self._habits, self._read
        usual, error = self._from_origin(habits.usual(lag)), self._from_origin(habits.usual_error(lag))
        departures = [
            *self._latest(lag, usual, error),
            *(self._from_origin(guess) - usual for guess in habits.guesses(lag)),
            _beside(usual) - usual,
        ]
        inputs = np.stack([np.nan_to_num(each / error) for each in departures], axis=-1)
        prior = np.zeros((HOURS, len(departures)))
        prior[:, 0] = PERSISTENCE * np.exp(-((lag - 1) * HOURS + np.arange(HOURS)) / PERSISTS_FOR)
        values = usual + error * fitted(inputs, (read - usual) / error, prior)
        day = len(values) - self._ahead + lag - 1
        recent = slice(max(len(values) - self._ahead - ERROR_DAYS, 0), None)
        # The first week has days of a kind that had not been seen, and their errors say nothing of later ones.
        judged = np.where((~np.isnan(read)).any(axis=1, keepdims=True).cumsum(axis=0) > WEEK_DAYS, read, np.nan)
        below, above, spread = _range(judged[recent], values[recent], error[recent])
        found = otherwise(values[day], mean_of_known(read.reshape(-1, read.shape[2]), 0))
        return Forecast(found, found + below * error[day], found + above * error[day], spread)

    def _latest(self, lag: int, usual: Floats, error: Floats) -> list[Floats]:
        """What the last 24 hours before each forecast say. The first is the departure of the last three."""
        habits = self._habits
        departure, values = (_later(self._from_origin(each), lag) for each in (habits.departure, habits.values))
        whole_day = mean_of_known(departure, 1)
        weather = mean_of_known(np.clip(whole_day / error, -SHARED_OUTLIER, SHARED_OUTLIER), 2) * error
        last_hours = (mean_of_known(departure[:, -count:], 1) for count in (3, 1, 8))
        return [*last_hours, whole_day, weather, departure, _beside(departure), values[:, -1:] - usual]

    def _from_origin(self, calendar: Floats) -> Floats:
        """Cut into days that begin at the forecast's own time of day."""
        series = calendar.shape[2]
        return calendar.reshape(-1, series)[self._origin : self._origin - HOURS].reshape(-1, HOURS, series)


def _later(days: Floats, lag: int) -> Floats:
    return np.concatenate([np.full_like(days[:lag], np.nan), days[:-lag]])


def _beside(days: Floats) -> Floats:
    """The mean of the hour before and the hour after, around the day."""
    return (np.roll(days, 1, axis=1) + np.roll(days, -1, axis=1)) / 2


def _range(read: Floats, values: Floats, error: Floats) -> tuple[Floats, Floats, Floats]:
    """How far below and above the fit each hour's readings lie, in usual errors, and the spread of a day's total."""
    missed = (read - values) / error
    days = (1.0 - np.isnan(missed)).sum(axis=(0, 1)) / HOURS
    widening = SURPRISE + OPTIMISM / np.where(days >= FEWEST_ERROR_DAYS, days, np.nan)
    of_hour = mean_of_known(abs(missed), 0)
    width = otherwise((of_hour + _beside(of_hour)) / 2, np.ones_like(of_hour))
    shares = ratio(missed, width).reshape(-1, missed.shape[2])
    below, above = (quantile_of_known(shares, 0.5 + side * COVERAGE / 2, 0) for side in (-1, 1))
    totals = ratio(abs(mean_of_known(read - values, 1)), abs(mean_of_known(values + 0 * read, 1)))
    # In an unsettled spell the spread grows at once. In a calm one it does not shrink, as a margin is set by it.
    as_now = totals * np.fmax(error[-1, :1] / error[:, :1], 1)
    spread = quantile_of_known(as_now[:, 0], COVERAGE, 0) * widening
    return np.fmin(below, 0) * width[0] * widening, np.fmax(above, 0) * width[0] * widening, spread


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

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

from ..arrays import Floats
from .days_off import SATURDAY, kinds_of_day
from .earlier_days import EarlierDays, mean_of_known, otherwise, quantile_of_known, ratio
from .regression import fitted

HOURS = 24
COVERAGE = 0.9
"""The share of hours that the range is meant to hold."""
MEMORY = 420
"""Days of readings that are used: enough to have seen last year's Easter."""
LEVEL_HALF_LIFE = 3.0
"""Days, for the recent level of an hour."""
SLOW_HALF_LIFE = 14.0
"""Days, for the level that a spell of unusual days goes back to."""
ERROR_HALF_LIFE = 20.0
"""Days, for the size of a usual error."""
WEEKDAY_SAMPLES = 20
"""What a day of the week adds is the median of this many such days."""
OWN_WEEKDAY = 0.6
"""The share of that which is taken from the very weekday. The rest is from all working days, which are less noisy."""
WEEKS = 6
"""Of the median of the same weekday."""
WILD = 10.0
"""A value this many times the series' high values is a fault of the instrument."""
OUTLIER = 6.0
"""In usual errors. A reading is cut back to this, so that a burst or a dropout does not shape the days after it."""
SHARED_OUTLIER = 3.0
"""In usual errors. The most that one series tells the others about the weather."""
LEAST_ERROR = 0.005
"""As a share of the series' level. No meter is better, and made-up readings must not divide by 0."""
PERSISTENCE, PERSISTS_FOR = 0.4, 12.0
"""Until the fit knows better, this share of the latest hours' departure lasts, and fades in this many hours."""
ERROR_DAYS = 120
"""The range is taken from the errors of this many days."""
FEWEST_ERROR_DAYS = 5
OPTIMISM = 4.0
"""Days. A fit to n days errs about 1 + this / n times more on a new day than on those."""
TOGETHER = 16
"""Series that are fitted at a time, which bounds the memory."""


@dataclass(frozen=True, eq=False)
class Forecast:
    values: Floats
    """[hour, series]. NaN for a series with no reading."""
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
    if not len(known):
        nothing = np.full((hours, past.shape[1]), np.nan)
        return Forecast(nothing, nothing, nothing, nothing[0])
    # If the last few hours are missing, the forecast is made from where they end, so that it has "latest hours".
    missing = len(past) - 1 - int(known[-1])
    skipped = missing if missing < HOURS else 0
    begin = max(int(known[0]), int(known[-1]) - MEMORY * HOURS)
    begin, end = max(begin, len(past) - 2 * MEMORY * HOURS), len(past) - skipped
    first, ahead = first + datetime.timedelta(hours=begin), math.ceil((skipped + hours) / HOURS)
    groups = np.array_split(past[begin:end], math.ceil(past.shape[1] / TOGETHER), axis=1)
    parts = [_Past(group, first, ahead, holidays).forecast() for group in groups]
    values, low, high = (np.hstack([part[k] for part in parts])[skipped : skipped + hours] for k in range(3))
    return Forecast(values, low, high, np.hstack([part[3] for part in parts]))


class _Past:
    """The readings as [calendar day, hour, series], followed by empty days for the forecast."""

    def __init__(self, past: Floats, first: datetime.datetime, ahead: int, holidays: Container[datetime.date]) -> None:
        self._ahead, self._origin = ahead, (first.hour + len(past)) % HOURS
        past = np.where(np.isfinite(past), past, np.nan)
        high = quantile_of_known(np.where(past != 0, abs(past), np.nan), COVERAGE, 0)
        past = np.where(abs(past) > WILD * high, np.nan, past)
        self._floor = np.where((past < 0).any(axis=0), -np.inf, 0.0)
        self._least_error = LEAST_ERROR * otherwise(high, np.ones_like(high))
        self._mean = mean_of_known(past, 0)
        # A day of margin on either side lets the days be cut at any hour.
        padding = (HOURS + first.hour, (ahead + 1) * HOURS - self._origin)
        self._read = np.pad(past, (padding, (0, 0)), constant_values=np.nan).reshape(-1, HOURS, past.shape[1])
        self._weekdays = kinds_of_day(self._read, first.date() - datetime.timedelta(1), holidays)
        self._classes = np.maximum(self._weekdays - SATURDAY + 1, 0)
        """Working days, Saturdays and Sundays."""
        self._all = np.zeros_like(self._weekdays)

        every = EarlierDays(self._all)
        self._deviation = self._read - every.mean(self._read, LEVEL_HALF_LIFE)
        added = self._weekday_effect(1)
        usual = every.mean(self._read - added, LEVEL_HALF_LIFE) + added
        limit = OUTLIER * self._usual_error(self._read - usual, 1)
        self._values = otherwise(np.clip(self._read, usual - limit, usual + limit), self._read)
        self._plain = self._values - added
        """Without what the day of the week adds."""
        self._departure = self._values - (every.mean(self._plain, LEVEL_HALF_LIFE) + added)

    def forecast(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The fields of a `Forecast`, for whole days."""
        days = [self._day_ahead(lag) for lag in range(1, self._ahead + 1)]
        values, low, high = (np.maximum(np.vstack([day[k] for day in days]), self._floor) for k in range(3))
        return values, low, high, days[0][3]

    def _day_ahead(self, lag: int) -> tuple[Floats, Floats, Floats, Floats]:
        usual, guesses = self._guesses(lag)
        usual, read = self._from_origin(usual), self._from_origin(self._read)
        error = self._from_origin(np.broadcast_to(self._usual_error(self._departure, lag), self._read.shape))
        departures = [
            *self._latest(lag, usual, error),
            *(self._from_origin(guess) - usual for guess in guesses),
            _beside(usual) - usual,
        ]
        inputs = np.nan_to_num(np.stack([each / error for each in departures], axis=-1), copy=False)
        prior = np.zeros((HOURS, len(departures)))
        prior[:, 0] = PERSISTENCE * np.exp(-((lag - 1) * HOURS + np.arange(HOURS)) / PERSISTS_FOR)
        values = usual + error * fitted(inputs, (read - usual) / error, prior)
        day = len(values) - self._ahead + lag - 1
        recent = slice(max(len(values) - self._ahead - ERROR_DAYS, 0), None)
        below, above, spread = _range(read[recent], values[recent], error[recent])
        found = otherwise(values[day], self._mean)
        return found, found + below * error[day], found + above * error[day], spread

    def _guesses(self, lag: int) -> tuple[Floats, list[Floats]]:
        """The usual value, and other guesses, from the same hour of the days at least `lag` before."""
        every, alike, weekly = (EarlierDays(groups, lag) for groups in (self._all, self._classes, self._weekdays))
        values, added = self._values, self._weekday_effect(lag)
        usual = every.mean(self._plain, LEVEL_HALF_LIFE) + added
        of_class, of_weekday = alike.mean(values, LEVEL_HALF_LIFE), weekly.median(values, WEEKS)
        slow = every.mean(self._plain, SLOW_HALF_LIFE) + added
        return usual, [
            every.median(values, 1),
            every.mean(values, LEVEL_HALF_LIFE),
            every.median(self._plain, 7) + added,
            alike.median(values, 1),
            of_class,
            np.where(self._classes[:, None, None] > 0, of_class, usual),
            of_weekday,
            weekly.mean(values, WEEKS / 2),
            slow,
        ]

    def _latest(self, lag: int, usual: Floats, error: Floats) -> list[Floats]:
        """What the last 24 hours before each forecast say. The first is the departure of the last three."""
        departure, values = (_later(self._from_origin(each), lag) for each in (self._departure, self._values))
        whole_day = mean_of_known(departure, 1)
        weather = mean_of_known(np.clip(whole_day / error, -SHARED_OUTLIER, SHARED_OUTLIER), 2) * error
        last_hours = (mean_of_known(departure[:, -count:], 1) for count in (3, 1, 8))
        return [*last_hours, whole_day, weather, departure, _beside(departure), values[:, -1:] - usual]

    def _weekday_effect(self, lag: int) -> Floats:
        """Each median counts the less, the fewer days it has."""
        parts = []
        for groups in (self._weekdays, self._classes):
            earlier = EarlierDays(groups, lag)
            count = earlier.count(self._deviation)
            parts.append((np.nan_to_num(earlier.median(self._deviation, WEEKDAY_SAMPLES)), count / (count + 1)))
        (own, trust), (of_class, class_trust) = parts
        return OWN_WEEKDAY * trust * own + (1 - OWN_WEEKDAY * trust) * class_trust * of_class

    def _usual_error(self, departure: Floats, lag: int) -> Floats:
        """[day, 1, series]. On the first days, which have none before them, it is that of all days."""
        daily = mean_of_known(abs(departure), 1)
        recent = otherwise(EarlierDays(self._all, lag).mean(daily, ERROR_HALF_LIFE), mean_of_known(daily, 0))
        return np.fmax(recent, self._least_error)

    def _from_origin(self, calendar: Floats) -> Floats:
        """Cut into days that begin at the forecast's own time of day."""
        series = calendar.shape[2]
        return calendar.reshape(-1, series)[self._origin : self._origin - HOURS].reshape(-1, HOURS, series)


def _later(days: Floats, lag: int) -> Floats:
    return np.concatenate([np.full_like(days[:lag], np.nan), days[:-lag]])


def _beside(days: Floats) -> Floats:
    """The mean of the hour before and the hour after, round the day."""
    return (np.roll(days, 1, axis=1) + np.roll(days, -1, axis=1)) / 2


def _range(read: Floats, values: Floats, error: Floats) -> tuple[Floats, Floats, Floats]:
    """How far below and above the fit each hour's readings lie, in usual errors, and the spread of a day's total."""
    missed = (read - values) / error
    days = (1.0 - np.isnan(missed)).sum(axis=(0, 1)) / HOURS
    widening = 1 + OPTIMISM / np.where(days >= FEWEST_ERROR_DAYS, days, np.nan)
    of_hour = mean_of_known(abs(missed), 0)
    width = otherwise((of_hour + _beside(of_hour)) / 2, np.ones_like(of_hour))
    shares = ratio(missed, width).reshape(-1, missed.shape[2])
    below, above = (quantile_of_known(shares, 0.5 + side * COVERAGE / 2, 0) for side in (-1, 1))
    totals = ratio(abs(mean_of_known(read - values, 1)), abs(mean_of_known(values + 0 * read, 1)))
    # In an unsettled spell the spread grows at once. In a calm one it does not shrink, as a margin is set by it.
    as_now = totals * np.fmax(error[-1, :1] / error[:, :1], 1)
    spread = quantile_of_known(as_now[:, 0], COVERAGE, 0) * widening
    return np.fmin(below, 0) * width[0] * widening, np.fmax(above, 0) * width[0] * widening, spread

"""What is usual for each hour of a series, and other guesses at it, all from the same hour of earlier days."""

from __future__ import annotations

import datetime
from collections.abc import Container

import numpy as np

from ...arrays import Floats
from .days_off import SATURDAY, kinds_of_day
from .earlier_days import EarlierDays, Lagged, mean_of_known, otherwise, quantile_of_known

WEEK_DAYS = 7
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
HIGH = 0.9
"""The quantile that stands for a series' high values."""
WILD = 10.0
"""A value this many times the series' high values is a fault of the instrument."""
OUTLIER = 6.0
"""In usual errors. A reading is cut back to this, so that a burst or a dropout does not shape the days after it."""
LEAST_ERROR = 0.005
"""As a share of the series' level. No meter is better, and made-up readings must not divide by 0."""


class Habits:
    """Arrays are [calendar day, hour, series]. A `lag` of 1 is for a forecast of the next 24 hours."""

    def __init__(self, days: Floats, first: datetime.date, holidays: Container[datetime.date]) -> None:
        sizes = np.where(np.isfinite(days) & (days != 0), abs(days), np.nan).reshape(-1, days.shape[2])
        high = otherwise(quantile_of_known(sizes, HIGH, 0), np.ones(days.shape[2]))
        self.read = read = np.where(abs(days) <= WILD * high, days, np.nan)
        self._least_error = LEAST_ERROR * high
        weekdays = kinds_of_day(read, first, holidays)
        classes = np.maximum(weekdays - SATURDAY + 1, 0)  # working days, Saturdays and Sundays
        self._weekend = classes[:, None, None] > 0
        self._every, alike, weekly = map(EarlierDays, (np.zeros_like(weekdays), classes, weekdays))
        every = self._every

        deviation = read - _week_up_to(read)
        self._effects = (
            weekly.median(deviation, WEEKDAY_SAMPLES),
            weekly.count(deviation),
            alike.median(deviation, WEEKDAY_SAMPLES),
        )
        added = self._weekday_effect(1)
        rough = every.mean(read - added, LEVEL_HALF_LIFE)(1) + added
        limit = OUTLIER * self._error_of(read - rough)(1)
        self.values = values = otherwise(np.clip(read, rough - limit, rough + limit), read)
        """The readings with their outliers cut back."""
        plain = values - added
        self._level = every.mean(plain, LEVEL_HALF_LIFE)
        self.departure = values - self.usual(1)
        self.usual_error = self._error_of(self.departure)
        self._of_class = alike.mean(values, LEVEL_HALF_LIFE)
        self._other_levels = [every.median(plain, WEEK_DAYS), every.mean(plain, SLOW_HALF_LIFE)]
        self._other_days = [
            every.median(values, 1),
            every.mean(values, LEVEL_HALF_LIFE),
            alike.median(values, 1),
            self._of_class,
            weekly.median(values, WEEKS),
            weekly.mean(values, WEEKS / 2),
        ]

    def usual(self, lag: int) -> Floats:
        """The hour's recent level, and what the day of the week adds to it."""
        return self._level(lag) + self._weekday_effect(lag)

    def guesses(self, lag: int) -> list[Floats]:
        """Other levels; the latest and the recent days of any kind, of the same class and of the same weekday."""
        added = self._weekday_effect(lag)
        return [
            *(level(lag) + added for level in self._other_levels),
            *(guess(lag) for guess in self._other_days),
            np.where(self._weekend, self._of_class(lag), np.nan),
        ]

    def _weekday_effect(self, lag: int) -> Floats:
        """The very weekday counts the less, the fewer such days there have been."""
        own, seen, of_class = (np.nan_to_num(each(lag)) for each in self._effects)
        share = OWN_WEEKDAY * seen / (seen + 1)
        return share * own + (1 - share) * of_class

    def _error_of(self, departure: Floats) -> Lagged:
        """The recent size of some departures. On the first days, which have none before them, that of all days."""
        daily = mean_of_known(abs(departure), 1)
        recent, overall = self._every.mean(daily, ERROR_HALF_LIFE), mean_of_known(daily, 0)
        least = np.broadcast_to(self._least_error, departure.shape)
        return lambda lag: np.fmax(otherwise(recent(lag), overall), least)


def _week_up_to(days: Floats) -> Floats:
    """The mean of each day and the six before it. The days of a series' first week all have that week's mean."""
    padded = np.concatenate([np.full((WEEK_DAYS - 1, *days.shape[1:]), np.nan), days])
    means = mean_of_known(np.lib.stride_tricks.sliding_window_view(padded, WEEK_DAYS, axis=0), -1)[..., 0]
    first_week_ends = np.minimum(np.isnan(days).argmin(axis=0) + WEEK_DAYS - 1, len(days) - 1)
    return np.take_along_axis(means, np.maximum(np.arange(len(days))[:, None, None], first_week_ends), axis=0)

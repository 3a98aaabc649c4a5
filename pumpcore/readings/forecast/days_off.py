"""Days on which water is used as on a Sunday: public holidays, and those that the readings themselves show."""

from __future__ import annotations

import datetime
from collections.abc import Container

import numpy as np
from dateutil.easter import easter

from ...arrays import Flags, Floats, Ints
from .earlier_days import EarlierDays, mean_of_known, ratio

SATURDAY, SUNDAY = 5, 6
_SHAPE_DAYS = 5
"""The usual shape of a working day, and of a Sunday, is the median of this many."""
_SUNDAY_LIKE = 0.6
"""A working day whose shape has gone this share of the way to a Sunday's was a day off."""
_DISTINCT = 5.0
"""The two shapes must be this many standard errors apart, or noise would pass for a day off."""
_MOVE_WITH_EASTER = (-3, -2, 1, 39, 50, 60)
"""Days after Easter Sunday: Maundy Thursday, Good Friday, Easter Monday, Ascension, Whit Monday, Corpus Christi."""


def kinds_of_day(read: Floats, first: datetime.date, holidays: Container[datetime.date]) -> Ints:
    """The day of the week, from 0 for Monday, or `SUNDAY` for a day off. `read` is [day, hour, series].

    A day off that `holidays` lacks, such as a town's own, is expected again in the next year.
    """
    dates = [first + datetime.timedelta(day) for day in range(len(read))]
    kinds = np.array([SUNDAY if date in holidays else date.weekday() for date in dates])
    seen = _like_sundays(read, kinds)
    again = {_a_year_on(date) for date, off in zip(dates, seen, strict=True) if off}
    return np.where(seen | np.array([date in again for date in dates]), SUNDAY, kinds)


def _like_sundays(read: Floats, kinds: Ints) -> Flags:
    """The working days whose shape, in all series together, was nearer to that of the Sundays before them."""
    shapes, working = read - mean_of_known(read, 1), kinds < SATURDAY
    usual, sunday = (_shape_before(shapes, days) for days in (working, kinds == SUNDAY))
    noise = mean_of_known(mean_of_known(abs(shapes - usual)[working], 1), 0)
    off, apart = ratio(shapes - usual, noise), ratio(sunday - usual, noise)
    along, distance = np.nansum(off * apart, axis=(1, 2)), np.nansum((apart + 0 * off) ** 2, axis=(1, 2))
    whole_day = np.isnan(mean_of_known(off, 2)).sum(axis=(1, 2)) == 0
    found: Flags = working & whole_day & (along > _SUNDAY_LIKE * distance) & (distance > _DISTINCT**2)
    return found


def _shape_before(shapes: Floats, chosen: Flags) -> Floats:
    """For each day, the median of the last few chosen days before it."""
    own = np.concatenate([shapes[chosen], np.full_like(shapes[:1], np.nan)])
    medians = EarlierDays(np.zeros(len(own), dtype=int)).median(own, _SHAPE_DAYS)(1)
    return np.asarray(medians[chosen.cumsum() - chosen])


def _a_year_on(date: datetime.date) -> datetime.date | None:
    if (after_easter := (date - easter(date.year)).days) in _MOVE_WITH_EASTER:
        next_easter: datetime.date = easter(date.year + 1)
        return next_easter + datetime.timedelta(after_easter)
    return None if (date.month, date.day) == (2, 29) else date.replace(year=date.year + 1)

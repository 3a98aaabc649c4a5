"""Named series of readings. An instant is whole seconds since 1970 in UTC, so a clock change moves none."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Floats, Ints
from ..clock import HOUR

_JITTER = 1.5
"""Readings up to this many usual steps apart have no gap between them."""
_UNEVEN_PERCENTILE = 95
"""A logger that writes only on a change has no step. All but its longest silences are then taken as usual."""


@dataclass(frozen=True, eq=False)
class Series:
    times: Ints
    """Instants, rising."""
    values: Floats
    """NaN where the reading was missing or bad."""
    unit: str = ""
    """As its source wrote it, if it did."""

    @classmethod
    def of(cls, times: Ints, values: Floats, unit: str = "") -> Series:
        """From readings in any order. Of several at one instant, the last good one counts."""
        order = np.lexsort((~np.isnan(values), times))
        times, values = times[order], values[order]
        last = np.diff(times, append=np.iinfo(np.int64).max) > 0
        return cls(times[last], values[last], unit)

    @cached_property
    def step(self) -> int:
        """The usual seconds from one reading to the next."""
        distances = np.diff(self.times)
        if not len(distances):
            return HOUR
        middle = np.median(distances)
        even = 2 * np.count_nonzero(distances == middle) > len(distances)
        return int(middle if even else np.percentile(distances, _UNEVEN_PERCENTILE, method="lower"))

    def before(self, instant: int) -> Series:
        count = self.times.searchsorted(instant)
        return Series(self.times[:count], self.values[:count], self.unit)

    def since(self, instant: int) -> Series:
        count = self.times.searchsorted(instant)
        return Series(self.times[count:], self.values[count:], self.unit)

    def good(self) -> Series:
        kept = ~np.isnan(self.values)
        return Series(self.times[kept], self.values[kept], self.unit)

    def means(self, edges: Ints) -> Floats:
        """The mean over time from each instant to the next. NaN where readings cover less than half of it.

        A value holds from its instant until the next one, or for one usual step where a gap follows.
        """
        if not len(self.times):
            return np.full(len(edges) - 1, np.nan)
        distances = np.diff(self.times, append=self.times[-1] + self.step)
        holds = np.where(distances <= _JITTER * self.step, distances, self.step) * ~np.isnan(self.values)
        row = (self.times.searchsorted(edges, side="right") - 1).clip(0)
        begun = (edges - self.times[row]).clip(0, holds[row])
        values = np.nan_to_num(self.values)
        covered = np.diff((holds.cumsum() - holds)[row] + begun)
        # Each span is summed on its own: in a running total, one wild value would swamp all that follow.
        whole = np.add.reduceat(holds * values, row)[:-1] * (np.diff(row) > 0)
        total = whole + np.diff(begun * values[row])
        return np.where(2 * covered >= np.diff(edges), total / np.maximum(covered, 1), np.nan)

    def at(self, instants: Ints) -> Floats:
        """By straight lines between the readings. NaN before the first, after the last and in a gap."""
        good = self.good()
        if not len(good.times):
            return np.full(len(instants), np.nan)
        before = good.times[(good.times.searchsorted(instants, side="right") - 1).clip(0)]
        after = good.times[good.times.searchsorted(instants).clip(max=len(good.times) - 1)]
        values = np.interp(instants, good.times, good.values, left=np.nan, right=np.nan)
        return np.where(after - before <= _JITTER * self.step, values, np.nan)


@dataclass(frozen=True, eq=False)
class History:
    series: Mapping[str, Series]
    zone: datetime.tzinfo | None = None
    """Whose clock the operators go by. None is this computer's."""
    notices: tuple[str, ...] = ()

    @property
    def first(self) -> int:
        """The instant of the oldest reading, or 0 if there is none."""
        return min((int(series.times[0]) for series in self.series.values() if len(series.times)), default=0)

    @property
    def last(self) -> int:
        """The instant of the newest reading, or 0 if there is none."""
        return max((int(series.times[-1]) for series in self.series.values() if len(series.times)), default=0)

    def instant(self, date: datetime.date, clock: int = 0) -> int:
        """When the local clock shows this time. Of an hour that comes twice, it is the first."""
        midnight = datetime.datetime.combine(date, datetime.time(), self.zone)
        return int((midnight + datetime.timedelta(seconds=clock)).timestamp())

    def local(self, instant: int) -> datetime.datetime:
        """What the local calendar and clock show at an instant."""
        return datetime.datetime.fromtimestamp(instant, self.zone).replace(tzinfo=None)

    def before(self, instant: int) -> History:
        return replace(self, series={name: series.before(instant) for name, series in self.series.items()})

    def hours(self, date: datetime.date) -> Ints:
        """The instants at which the 23, 24 or 25 hours of a local day begin."""
        return np.arange(self.instant(date), self.instant(date + datetime.timedelta(1)), HOUR, dtype=np.int64)

    def by_day(self, series: str | Series, first: datetime.date, days: int) -> Floats:
        """Hourly means as [day, clock hour]. An hour that the clocks skip is NaN; one that comes twice has the mean."""
        midnights = [self.instant(first + datetime.timedelta(day)) for day in range(days + 1)]
        starts, cells = list[int](), list[int]()
        for day in range(days):
            hours = range(midnights[day], midnights[day + 1], HOUR)
            starts.extend(hours)
            clock = range(24) if len(hours) == 24 else [self.local(start).hour for start in hours]
            cells.extend(24 * day + hour for hour in clock)
        series = self.series[series] if isinstance(series, str) else series
        means = series.means(np.array([*starts, midnights[-1]], dtype=np.int64))
        known = ~np.isnan(means)
        filled = np.array(cells, dtype=np.int64)[known]
        counts, sums = np.bincount(filled, minlength=24 * days), np.bincount(filled, means[known], 24 * days)
        return np.where(counts > 0, sums / np.maximum(counts, 1), np.nan).reshape(days, 24)


def merged(histories: Iterable[History]) -> History:
    """The readings of all, on the clock of the last. Where two have a good value for one instant, the later counts."""
    parts: dict[str, list[Series]] = {}
    notices: list[str] = []
    zone = None
    for history in histories:
        zone = history.zone
        notices.extend(history.notices)
        for name, series in history.series.items():
            parts.setdefault(name, []).append(series)
    joined = {
        name: Series.of(np.concatenate([s.times for s in own]), np.concatenate([s.values for s in own]), own[-1].unit)
        for name, own in parts.items()
    }
    return History(joined, zone, tuple(dict.fromkeys(notices)))

"""What each day can know of the days before it. Arrays are [day, hour, series], with NaN in gaps."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from ...arrays import Floats, Ints

Lagged = Callable[[int], Floats]
"""For each day, a figure from only those days that lie at least so many days before it."""


class EarlierDays:
    """Running figures within groups of days, such as the Mondays, the Tuesdays and so on."""

    def __init__(self, groups: Ints) -> None:
        self._members = [np.flatnonzero(groups == group) for group in set(groups.tolist())]

    def mean(self, values: Floats, half_life: float) -> Lagged:
        """A day's weight halves with every `half_life` later days of its group."""
        sums = self._sums(np.stack([np.nan_to_num(values), ~np.isnan(values)], axis=1), 0.5 ** (1 / half_life))
        return self._lagged(ratio(sums[:, 0], sums[:, 1]))

    def median(self, values: Floats, count: int) -> Lagged:
        """Of the group's latest `count` days."""
        medians = np.empty_like(values)
        for days in self._members:
            own = np.concatenate([np.full((count - 1, *values.shape[1:]), np.nan), values[days]])
            medians[days] = median_of_known(np.lib.stride_tricks.sliding_window_view(own, count, axis=0), -1)
        return self._lagged(medians)

    def count(self, values: Floats) -> Lagged:
        """How many of the group's days have a value."""
        return self._lagged(self._sums(1.0 - np.isnan(values), 1.0))

    def _sums(self, values: Floats, fading: float) -> Floats:
        sums = values.copy()
        for days in self._members:
            for earlier, day in pairwise(days.tolist()):
                sums[day] += fading * sums[earlier]
        return sums

    def _lagged(self, running: Floats) -> Lagged:
        """`running` has each day's figure with that day itself counted in."""

        def lagged(lag: int) -> Floats:
            found = np.full_like(running, np.nan)
            for days in self._members:
                latest = days.searchsorted(days - lag, side="right") - 1
                found[days[latest >= 0]] = running[days[latest[latest >= 0]]]
            return found

        return lagged


def ratio(above: Floats, below: Floats) -> Floats:
    """NaN where `below` is not above 0."""
    return above / np.where(below > 0, below, np.nan)


def mean_of_known(values: Floats, axis: int) -> Floats:
    """As `numpy.nanmean` with the axis kept, but silent where nothing is known."""
    return ratio(np.nansum(values, axis, keepdims=True), (1.0 - np.isnan(values)).sum(axis, keepdims=True))


def median_of_known(values: Floats, axis: int) -> Floats:
    return quantile_of_known(values, 0.5, axis)


def quantile_of_known(values: Floats, share: float, axis: int) -> Floats:
    """As `numpy.nanquantile`, which takes many times longer and warns where nothing is known."""
    ordered = np.sort(values, axis)
    place = share * np.maximum((~np.isnan(values)).sum(axis, keepdims=True) - 1, 0)
    below, above = (np.take_along_axis(ordered, edge(place).astype(int), axis) for edge in (np.floor, np.ceil))
    between: Floats = (below + (above - below) * (place % 1)).squeeze(axis)
    return between


def otherwise(values: Floats, others: Floats) -> Floats:
    """`others` in the gaps of `values`."""
    return np.where(np.isnan(values), others, values)

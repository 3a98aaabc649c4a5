"""What each day can know of the days before it. Arrays are [day, hour, series], with NaN in gaps."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints


class EarlierDays:
    """For each day, the days of its own group that lie at least `lag` days before it."""

    def __init__(self, groups: Ints, lag: int = 1) -> None:
        days = np.arange(len(groups))
        self._usable = (groups[:, None] == groups) & (days[:, None] - days >= lag)
        self._age = self._usable[:, ::-1].cumsum(axis=1)[:, ::-1] - 1
        """[day, earlier day]: 0 for the latest that is usable, 1 for the one before it, and so on."""

    def mean(self, values: Floats, half_life: float) -> Floats:
        """A day's weight halves with every `half_life` later days of the group."""
        weights = self._usable * 0.5 ** (self._age / half_life)
        total, weight = (np.tensordot(weights, part, 1) for part in (np.nan_to_num(values), 1.0 - np.isnan(values)))
        return ratio(total, weight)

    def median(self, values: Floats, count: int) -> Floats:
        """Of the latest `count` days."""
        rows = np.full((len(values), count), -1)
        day, earlier = np.nonzero(self._usable & (self._age < count))
        rows[day, self._age[day, earlier]] = earlier
        padded = np.concatenate([values, np.full_like(values[:1], np.nan)])
        return median_of_known(padded[rows], axis=1)

    def count(self, values: Floats) -> Floats:
        """How many have a value."""
        return np.tensordot(self._usable.astype(float), 1.0 - np.isnan(values), 1)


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

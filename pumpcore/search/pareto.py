"""Fronts as tables of objective values, one row a point: dominance, thinning, and the archive that keeps one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

import numpy as np

from ..arrays import Floats, Ints

_Item = TypeVar("_Item")
_CORNER = 1.1
"""Hypervolume is measured up to a tenth beyond the worst values, so that the ends of a front count too."""


def covered(values: Floats, row: Floats) -> bool:
    """Whether any of the rows is at least as good as `row` in every objective."""
    return bool(np.any(np.all(values <= row, axis=1)))


def front_rows(values: Floats, most: int) -> Ints:
    """At most `most` rows that no other dominates, in rising order of their values. Of equal rows, the first."""
    import moocore  # every worker imports the library, and few of them need this

    if not len(values):
        return np.zeros(0, dtype=np.int64)
    order = np.lexsort(values.T[::-1])
    _, first = np.unique(values[order], axis=0, return_index=True)
    rows: Ints = order[first]
    rows = rows[moocore.is_nondominated(values[rows])]
    while len(rows) > most:
        worth = moocore.hv_contributions(scaled(values[rows]), ref=np.full(values.shape[1], _CORNER))
        worth[values[rows].argmin(axis=0)] = np.inf  # the ends of the front are what a reader looks for first
        rows = np.delete(rows, worth.argmin())
    return rows


def volume_gained(before: Floats, after: Floats) -> float:
    """The hypervolume that one front has over another, with both scaled together."""
    import moocore

    if not len(before):
        return 0.0
    points, corner = scaled(np.vstack([before, after])), np.full(after.shape[1], _CORNER)
    old, new = (float(moocore.hypervolume(part, ref=corner)) for part in np.split(points, [len(before)]))
    return max(new - old, 0.0)


def scaled(values: Floats) -> Floats:
    """Each objective from 0 at its best to 1 at its worst. One that does not vary is 0."""
    spread = np.ptp(values, axis=0)
    result: Floats = (values - values.min(axis=0)) / np.where(spread > 0, spread, 1.0)
    return result


def crowding(points: Floats) -> Floats:
    """For each point of one front, the sum of the gaps between its neighbours as shares of each objective's range."""
    distance = np.zeros(len(points))
    for values in points.T:
        order = np.argsort(values, kind="stable")
        ranked = values[order]
        if ranked[-1] > ranked[0]:
            distance[order[1:-1]] += (ranked[2:] - ranked[:-2]) / (ranked[-1] - ranked[0])
            distance[order[[0, -1]]] = np.inf
    return distance


def least_crowded_rows(values: Floats, most: int) -> Ints:
    """At most `most` rows of a front, in their order, as NSGA-II and the published methods thin it."""
    rows = np.arange(len(values))
    while len(rows) > most:
        rows = np.delete(rows, crowding(values[rows]).argmin())
    return rows


class ParetoArchive(Generic[_Item]):
    """At most `size` items, none of which is as good as another in every objective. `values` has a row for each.

    `thin` chooses the rows to keep, and their order: `least_crowded_rows`, or `front_rows` by hypervolume.
    """

    def __init__(self, size: int, thin: Callable[[Floats, int], Ints] = least_crowded_rows) -> None:
        self.items: list[_Item] = []
        self.values: Floats = np.empty((0, 0))
        self._size, self._thin = size, thin

    def covers(self, values: Sequence[float]) -> bool:
        return bool(self.items) and covered(self.values, np.array(values))

    def offer(self, values: Sequence[float], item: _Item) -> list[_Item] | None:
        """The items that this one displaced, or None if it was not taken."""
        if self.covers(values):
            return None
        point, new = np.array(values, dtype=float), len(self.items)
        table, items = np.vstack([self.values.reshape(new, len(point)), point]), [*self.items, item]
        unbeaten = np.append(np.flatnonzero((table < point).any(axis=1)), new)
        kept = unbeaten[self._thin(table[unbeaten], self._size)].tolist()
        if new not in kept:
            return None
        self.items, self.values = [items[row] for row in kept], table[kept]
        return [items[row] for row in sorted(set(range(new)) - set(kept))]

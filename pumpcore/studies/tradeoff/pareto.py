"""Arithmetic on tables of objective values, one row a plan: dominance, thinning and the best compromise."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints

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


def fuzzy_membership(values: Floats) -> Floats:
    """Equations 29 and 30 of Jafari-Asl et al. (2024). The shares add up to 1, and the highest is best."""
    membership = (1 - scaled(values)).sum(axis=1)
    shares: Floats = membership / membership.sum()
    return shares


def topsis_closeness(values: Floats) -> Floats:
    """The distance from the worst point over the distances from the best and the worst. The highest is best.

    Objectives are scaled by their range, not by their norm, under which a large constant part hides an objective.
    """
    points = scaled(values)
    from_best = np.linalg.norm(points, axis=1)
    from_worst = np.linalg.norm(points.max(axis=0) - points, axis=1)
    both = from_best + from_worst
    closeness: Floats = np.divide(from_worst, both, out=np.ones(len(values)), where=both > 0)
    return closeness

"""Choosing the best compromise from a table of objective values, one row a plan."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats
from ...search.pareto import scaled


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

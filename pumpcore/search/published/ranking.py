"""Ranking a population by fronts and by crowding, as in NSGA-II."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import moocore
import numpy as np

from ...arrays import Floats, Ints
from ..pareto import crowding


@dataclass(frozen=True)
class Fitness:
    """`objectives` count only if `shortfall` is 0."""

    objectives: tuple[float, ...] = ()
    shortfall: float = 0.0


def ranks(outcomes: Sequence[Fitness]) -> Ints:
    """0 for the first front, and so on. What breaks a limit comes after all that hold, by its shortfall."""
    shortfall = np.array([outcome.shortfall for outcome in outcomes])
    holds = shortfall == 0
    rank = np.zeros(len(outcomes), dtype=np.int64)
    if holds.any():
        points = np.array([outcome.objectives for outcome in outcomes if not outcome.shortfall], dtype=float)
        rank[holds] = moocore.pareto_rank(points) if points.shape[1] > 1 else _places(points[:, 0])
    rank[~holds] = rank[holds].max(initial=-1) + 1 + _places(shortfall[~holds])
    return rank


def survivors(outcomes: Sequence[Fitness], count: int) -> Ints:
    """The places of the best `count`: whole fronts, then the least crowded of the first front that does not fit.

    Repeats of an outcome come last, or copies of one good point would fill the population.
    """
    rank = ranks(outcomes)
    first: dict[Fitness, int] = {}
    repeat = np.array([first.setdefault(outcome, place) != place for place, outcome in enumerate(outcomes)])
    rank[repeat] = len(outcomes)
    room = np.zeros(len(outcomes))
    if count < len(first):
        cut = np.flatnonzero(rank == np.sort(rank)[count])
        if not outcomes[cut[0]].shortfall:
            room[cut] = crowding(np.array([outcomes[place].objectives for place in cut.tolist()], dtype=float))
    return np.lexsort((-room, rank))[:count]


def _places(values: Floats) -> Ints:
    return np.searchsorted(np.unique(values), values)

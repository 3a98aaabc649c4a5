"""Non-dominated sorting, crowding and the archive, as in NSGA-II."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ints


@dataclass(frozen=True)
class Outcome:
    """`objectives` count only if `shortfall` is 0. `item` is whatever the caller wants back from the archive."""

    objectives: tuple[float, ...] = ()
    shortfall: float = 0.0
    item: Any = field(default=None, compare=False)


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


def ranks(outcomes: Sequence[Outcome]) -> Ints:
    """0 for the first front, and so on. What breaks a limit comes after all that hold, by its shortfall."""
    shortfall = np.array([outcome.shortfall for outcome in outcomes])
    holds = shortfall == 0
    rank = np.zeros(len(outcomes), dtype=np.int64)
    if holds.any():
        points = np.array([outcome.objectives for outcome in outcomes if not outcome.shortfall], dtype=float)
        rank[holds] = moocore.pareto_rank(points) if points.shape[1] > 1 else _places(points[:, 0])
    rank[~holds] = rank[holds].max(initial=-1) + 1 + _places(shortfall[~holds])
    return rank


def survivors(outcomes: Sequence[Outcome], count: int) -> Ints:
    """The places of the best `count`: whole fronts, then the least crowded of the first front that does not fit.

    Repeats of an outcome come last, or copies of one good point would fill the population.
    """
    rank = ranks(outcomes)
    first: dict[Outcome, int] = {}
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


class Archive:
    """The distinct outcomes that hold and are not dominated. Beyond `size`, the most crowded one is dropped."""

    def __init__(self, size: int, on_change: Callable[[Sequence[Outcome]], None] | None = None) -> None:
        self.positions: list[NDArray[Any]] = []
        self.outcomes: list[Outcome] = []
        self.points: Floats = np.empty((0, 0))
        self._size = size
        self._on_change = on_change

    def offer(self, position: NDArray[Any], outcome: Outcome) -> None:
        if outcome.shortfall:
            return
        point = np.array(outcome.objectives, dtype=float)
        old = self.points.reshape(-1, len(point))
        if (old <= point).all(axis=1).any():
            return
        points = np.vstack([old, point])
        kept = np.append(np.flatnonzero((old < point).any(axis=1)), len(old))
        if len(kept) > self._size:
            kept = np.delete(kept, crowding(points[kept]).argmin())
            if kept[-1] != len(old):
                return
        positions, outcomes = [*self.positions, position.copy()], [*self.outcomes, outcome]
        self.positions = [positions[place] for place in kept.tolist()]
        self.outcomes = [outcomes[place] for place in kept.tolist()]
        self.points = points[kept]
        if self._on_change:
            self._on_change(self.outcomes)

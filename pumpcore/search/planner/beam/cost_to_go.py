"""An estimate of what the rest of the day costs from any state: dynamic programming on a coarse grid of levels."""

from __future__ import annotations

from itertools import product

import numpy as np

from ....arrays import Floats, Ints
from ..problem import Problem
from .slots import Slots

_TRANSITIONS = 22_000
"""How many slots are simulated to fill the table."""


class Outlook:
    def __init__(self, problem: Problem, slots: Slots) -> None:
        count, kinds = len(slots.times) - 1, len(slots.counts)
        budget = (
            _TRANSITIONS if problem.search.budget is None else min(_TRANSITIONS, problem.search.budget * count // 3)
        )
        points = max(2, min(30, int((budget / count / kinds) ** (1 / len(problem.area)))))
        low, high = problem.floor + 0.01 * problem.span, np.minimum(problem.top, problem.ceiling)
        self._axes = [_axis(*ends, points) for ends in zip(low, np.maximum(high, low + 1e-3), problem.end, strict=True)]
        grid = np.array(list(product(*self._axes)))
        self._problem, self._slots, self._size = problem, slots, len(grid)
        self._outcomes = {
            (slot, kind): slots.advance(grid, slot, kind, slots.steps[0])
            for slot in range(1, count)
            for kind in slots.allowed(slot)
        }
        self._strictness = 1.0
        self._fill()

    def insist(self) -> None:
        """Charge more for missing the limits at the day's end."""
        self._strictness *= 5
        self._fill()

    def _fill(self) -> None:
        problem, slots = self._problem, self._slots
        count, kinds, most = len(slots.times) - 1, len(slots.counts), int(slots.most_starts.sum())
        new = np.maximum(slots.counts[None] - slots.counts[:, None], 0).sum(axis=2)
        used = np.minimum(new[:, :, None] + np.arange(most + 1), most + 1)
        fault = 0.15 * problem.scale
        self._tables: list[Floats] = [np.zeros(0)] * count
        """For each slot's start: [grid point, last combination, starts used]."""
        for slot in range(count - 1, 0, -1):
            table = np.full((self._size, kinds, most + 1), 1e4 * problem.scale)
            for kind in slots.allowed(slot):
                outcome = self._outcomes[slot, kind]
                if slot == count - 1:
                    missed = np.maximum(problem.end - outcome.levels, 0.0) @ problem.tank_weight / 2
                    missed += problem.storage_weight * problem.storage_gap(outcome.levels)
                    rest = np.tile(self._strictness * missed, (most + 1, 1)).T
                else:
                    after = self._tables[slot + 1]
                    rest = np.sum([w[:, None] * after[k, kind] for k, w in self._corners(outcome.levels)], axis=0)
                total = rest + (outcome.cost + fault * ~outcome.holds)[:, None]
                total = np.column_stack([total, total[:, -1] + 10 * fault])
                starting = new[None, :, kind, None] * problem.search.scenario.start_cost
                np.minimum(table, total[:, used[:, kind]] + starting, out=table)
            self._tables[slot] = table

    def at(self, slot: int, levels: Floats, last: Ints, starts: Ints) -> Floats:
        return np.asarray(sum(w * self._tables[slot][k, last, starts] for k, w in self._corners(levels)))

    def _corners(self, levels: Floats) -> list[tuple[Ints, Floats]]:
        """The grid points around each row of levels, and their weights."""
        corners = [(np.zeros(len(levels), dtype=int), np.ones(len(levels)))]
        for axis, own in zip(self._axes, levels.T, strict=True):
            below = np.clip(np.searchsorted(axis, own) - 1, 0, len(axis) - 2)
            share = np.clip((own - axis[below]) / (axis[below + 1] - axis[below]), 0.0, 1.0)
            sides = ((below, 1 - share), (below + 1, share))
            corners = [(k * len(axis) + side, w * weight) for k, w in corners for side, weight in sides]
        return corners


def _axis(low: float, high: float, end: float, points: int) -> Floats:
    """Levels with one at the end target, where the cost has its kink."""
    if points < 4 or not low < end < high:
        return np.linspace(low, high, points)
    under = int(np.clip(round((points - 1) * (end - low) / (high - low)), 1, points - 2))
    return np.append(np.linspace(low, end, under + 1), np.linspace(end, high, points - under)[1:])

"""An estimate of what the rest of the day costs from any state: dynamic programming on a coarse grid of levels."""

from __future__ import annotations

from itertools import product

import numpy as np

from .....arrays import Floats, Ints
from ...parameters import FULL_GAP
from ...problem.problem import Problem
from .slots import Slots

_CERTAIN = 10
"""Times the price of a broken limit, for one start too many, which the coarse levels leave in no doubt."""


class CostToGo:
    def __init__(self, problem: Problem, slots: Slots) -> None:
        count, kinds = len(slots.times) - 1, len(slots.counts)
        parameters = problem.parameters
        budget, tanks, targets = problem.search.budget, problem.tanks, slots.targets
        transitions = parameters.transitions if budget is None else min(parameters.transitions, budget * count // 3)
        points = max(2, min(parameters.most_points, int((transitions / count / kinds) ** (1 / len(tanks)))))
        low = (
            targets.floor.limit + parameters.slight_level * tanks.span
        )  # a slot that begins on the floor fails at once
        high = np.maximum(np.minimum(tanks.top, targets.ceiling.limit), low + FULL_GAP)
        self._axes = [_axis(*ends, points) for ends in zip(low, high, targets.end.limit, strict=True)]
        grid = np.array(list(product(*self._axes)))
        self._problem, self._slots, self._size = problem, slots, len(grid)
        self._results = {
            (slot, kind): slots.advance(grid, slot, kind, slots.steps[0])
            for slot in range(1, count)
            for kind in slots.allowed(slot)
        }
        self._fill()

    def _fill(self) -> None:
        problem, slots, end = self._problem, self._slots, self._slots.targets.end
        count, kinds, most = len(slots.times) - 1, len(slots.counts), int(slots.most_starts.sum())
        new = np.maximum(slots.counts[None] - slots.counts[:, None], 0).sum(axis=2)
        used = np.minimum(new[:, :, None] + np.arange(most + 1), most + 1)
        parameters = problem.parameters
        fault = parameters.table_fault * problem.weights.scale
        self._tables: list[Floats] = [np.zeros(0)] * count
        """For each slot's start: [grid point, last combination, starts used, first combination].

        Starts are counted around the clock, so the day's end must leave enough of them to begin it again.
        """
        for slot in range(count - 1, 0, -1):
            table = np.full((self._size, kinds, most + 1, kinds), parameters.prohibitive * problem.weights.scale)
            for kind in slots.allowed(slot):
                result = self._results[slot, kind]
                if slot == count - 1:
                    missed = np.maximum(-end.slack(problem.tanks, result.levels), 0.0) @ problem.weights.of(end)
                    missed += problem.weights.volume * slots.beyond_totals(result.levels)
                    again = _CERTAIN * fault * (most < used[kind].T)
                    rest = missed[:, None, None] + again
                else:
                    after = self._tables[slot + 1]
                    rest = np.sum([w[:, None, None] * after[k, kind] for k, w in self._corners(result.levels)], axis=0)
                total = rest + (result.cost + fault * ~result.holds)[:, None, None]
                total = np.concatenate([total, total[:, -1:] + _CERTAIN * fault], axis=1)
                starting = new[None, :, kind, None, None] * problem.billing.per_start
                np.minimum(table, total[:, used[:, kind]] + starting, out=table)
            self._tables[slot] = table

    def at(self, slot: int, levels: Floats, last: Ints, starts: Ints, first: Ints) -> Floats:
        return np.asarray(sum(w * self._tables[slot][k, last, starts, first] for k, w in self._corners(levels)))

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
    if points <= 3 or not low < end < high:
        return np.linspace(low, high, points)
    under = int(np.clip(round((points - 1) * (end - low) / (high - low)), 1, points - 2))
    return np.append(np.linspace(low, end, under + 1), np.linspace(end, high, points - under)[1:])

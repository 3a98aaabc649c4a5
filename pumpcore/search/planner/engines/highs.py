"""A linear or mixed-integer program, built a block at a time and solved by HiGHS."""

from __future__ import annotations

from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike

from ....arrays import Floats, Ints

INFINITY = float("inf")
_LARGEST = 1e5
"""A run that EPANET could hardly solve gives wild numbers, which must not stop the solver."""
_SMALLEST = 1e-7
"""The solver's own tolerance. A smaller coefficient only makes the program denser."""
_BRANCHES = 100
"""Branching ends after so many, and not after a time, so that its result is repeatable. That takes a few days' time."""


class Program:
    def __init__(self) -> None:
        self._highs: Any = highspy.Highs()
        for name, value in (("output_flag", False), ("threads", 1), ("presolve", "off")):
            self._highs.setOptionValue(name, value)
        self.width = self.height = 0
        self.value, self._whole = INFINITY, False

    def columns(self, cost: ArrayLike, low: ArrayLike = 0.0, high: ArrayLike = INFINITY) -> Ints:
        costs = np.atleast_1d(np.asarray(cost, dtype=float)).clip(-_LARGEST, _LARGEST)
        count, none = len(costs), np.zeros(0, dtype=np.int32)
        self._highs.addCols(count, costs, _filled(low, count), _filled(high, count), 0, none, none, np.zeros(0))
        self.width += count
        return np.arange(self.width - count, self.width)

    def rows(self, columns: Ints, values: Floats, low: ArrayLike = -INFINITY, high: ArrayLike = INFINITY) -> Ints:
        """One row for each row of `values`. `columns` is one list for all of them, or a list for each."""
        count, used = len(values), np.abs(values) > _SMALLEST
        starts = np.concatenate([[0], np.cumsum(used.sum(axis=1))[:-1]]).astype(np.int32)
        index = np.broadcast_to(columns, values.shape)[used].astype(np.int32)
        self._highs.addRows(
            count,
            _filled(low, count),
            _filled(high, count),
            len(index),
            starts,
            index,
            values[used].clip(-_LARGEST, _LARGEST),
        )
        self.height += count
        return np.arange(self.height - count, self.height)

    def fix(self, columns: ArrayLike, values: ArrayLike = 0.0) -> None:
        self.bound(columns, values, values)

    def bound(self, columns: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        index = np.asarray(columns, dtype=np.int32)
        self._highs.changeColsBounds(len(index), index, _filled(low, len(index)), _filled(high, len(index)))

    def require_whole(self, columns: Ints, close_enough: float) -> None:
        """Branching ends `close_enough` to the optimum."""
        self._whole = True
        self._highs.changeColsIntegrality(len(columns), columns.astype(np.int32), np.ones(len(columns), np.uint8))
        for name, value in (
            ("mip_max_nodes", _BRANCHES),
            ("mip_abs_gap", close_enough),
            ("presolve", "on"),
            ("mip_allow_restart", False),
            ("mip_detect_symmetry", False),
            ("mip_heuristic_run_feasibility_jump", False),
            ("mip_heuristic_run_rins", False),
            ("mip_heuristic_run_root_reduced_cost", False),
            ("mip_heuristic_run_rens", False),
            ("mip_pscost_minreliable", 0),
            ("mip_allow_cut_separation_at_nodes", False),
        ):
            self._highs.setOptionValue(name, value)

    def solve(self) -> Floats | None:
        if not self._run():
            return None
        self.value = self._highs.getObjectiveValue()
        return np.array(self._highs.getSolution().col_value)

    def _run(self) -> bool:
        self._highs.run()
        if not self._whole and self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            self._highs.clearSolver()  # an old basis can be too ill-conditioned to go on from
            self._highs.run()
        return bool(self._highs.getInfoValue("primal_solution_status")[1] == highspy.kSolutionStatusFeasible)

    def duals(self) -> Floats:
        return np.array(self._highs.getSolution().row_dual)


def _filled(values: ArrayLike, count: int) -> Floats:
    filled = np.empty(count)
    filled[:] = values
    return filled

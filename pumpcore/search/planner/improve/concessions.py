"""What the planner gives up, or proposes to give up, when it cannot have everything."""

from __future__ import annotations

from ....evaluation.diagnosis.easing import relaxation
from ..budget import Budget
from ..problem.problem import Problem


class Concessions:
    def __init__(self) -> None:
        self._attempts_in_vain = 0

    def lower_aims(self, problem: Problem, budget: Budget) -> bool:
        """After each attempt: give up the aims that the best timetable keeps missing. True if any has been lowered."""
        parameters, best, no_plan = problem.parameters, problem.found.best, not problem.found.has_plan
        missing = best and (no_plan or best.penalty > parameters.nearly_within * problem.weights.scale)
        self._attempts_in_vain = self._attempts_in_vain + 1 if missing else 0
        enough = 1 if budget.deadline.spent > parameters.concede_from else parameters.attempts_to_concede
        if not (best and best.complete and self._attempts_in_vain >= enough):
            return False
        emptiest = min(best.traces, key=lambda trace: trace.levels[-1].sum())
        if lowered := problem.aims.concede(emptiest.levels, ends=no_plan):
            problem.weights.relent()
            self._attempts_in_vain = 0
        return lowered


def needs_more_starts(problem: Problem) -> bool:
    """Whether the closest plan breaks limits in a way that no easing of them would excuse.

    A plan that only starts the pumps too often is then sought, so that the user can be told what would work.
    """
    closest = problem.search.best
    return bool(closest and not closest.sound and not problem.search.rivals and relaxation(closest) is None)

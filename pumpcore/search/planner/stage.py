"""A stage of the search: a name, and a function from (problem, candidate, budget) to a candidate.

A stage that has nothing to do returns its candidate as it is. It returns None if there is nothing to go on with.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..runtime.stage_log import StageTotals
from .budget import Budget
from .problem.merit import Candidate, Trial
from .problem.problem import Problem

_Given = TypeVar("_Given", bound=Candidate | None)
_Made = TypeVar("_Made", bound=Candidate | None)
AnyStage = Callable[[Problem, Any, Budget], Any]
"""A stage, or a chain of them."""


@dataclass(frozen=True)
class Stage(Generic[_Given, _Made]):
    name: str
    work: Callable[[Problem, _Given, Budget], _Made]

    def __call__(self, problem: Problem, candidate: _Given, budget: Budget) -> _Given | _Made:
        """Its time, its simulated days and its gain go into the search's log of stages."""
        if self.name in problem.parameters.skipped:
            return candidate
        with problem.search.stages.running(self.name):
            made = self.work(problem, candidate, budget)
        if isinstance(candidate, Trial) and isinstance(made, Trial):
            gains = StageTotals(cost_gain=candidate.cost - made.cost, penalty_gain=candidate.penalty - made.penalty)
            problem.search.stages.add(self.name, gains)
        return made


def stage(name: str) -> Callable[[Callable[[Problem, _Given, Budget], _Made]], Stage[_Given, _Made]]:
    """Makes a stage of a function."""
    return lambda work: Stage(name, work)


def chain(*stages: AnyStage) -> AnyStage:
    """One stage after the other, until one of them returns None."""

    def run(problem: Problem, candidate: Candidate | None, budget: Budget) -> Candidate | None:
        for each in stages:
            if (candidate := each(problem, candidate, budget)) is None:
                break
        return candidate

    return run

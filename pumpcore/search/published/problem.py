"""A function to minimise within a budget. The methods know nothing else of pumps, so they run on test functions too."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Concatenate, Generic, NoReturn, ParamSpec, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ..pareto import ParetoArchive
from .ranking import Fitness

Position = NDArray[Any]
_Result = TypeVar("_Result")
_Settings = ParamSpec("_Settings")


class _Spent(Exception):
    """Unwinds a method from wherever it is when the budget ends."""


class _Budgeted(Generic[_Result]):
    """`budget` is a number of evaluations, or else tells the share spent of a budget that `function` enforces."""

    def __init__(
        self, function: Callable[[Position], _Result], rng: np.random.Generator, budget: int | Callable[[], float]
    ) -> None:
        self.rng = rng
        self.evaluations = 0
        self._function = function
        self._budget = budget

    @property
    def progress(self) -> float:
        """Stands for the papers' t / t_max, so that a method also paces itself under a time limit."""
        return min(self._budget() if callable(self._budget) else self.evaluations / self._budget, 1.0)

    def solve(
        self, method: Callable[Concatenate[Self, _Settings], NoReturn], *args: _Settings.args, **kw: _Settings.kwargs
    ) -> Self:
        """Run a method's `minimize` until the budget is spent."""
        with suppress(_Spent):
            method(self, *args, **kw)
        return self

    def _evaluate(self, position: Position) -> _Result:
        if not callable(self._budget) and self.evaluations >= self._budget:
            raise _Spent
        self.evaluations += 1
        return self._function(position)


class ScalarProblem(_Budgeted[float]):
    """One objective. `lowest` is the best value so far."""

    lowest = math.inf

    def __call__(self, position: Position) -> float:
        value = self._evaluate(position)
        self.lowest = min(self.lowest, value)
        return value

    def each(self, positions: Position) -> Floats:
        return np.array([self(position) for position in positions], dtype=float)


class FrontProblem(_Budgeted[Fitness]):
    """Several objectives. Every position within limits is offered to `archive`, which is the result."""

    def __init__(
        self,
        function: Callable[[Position], Fitness],
        rng: np.random.Generator,
        budget: int | Callable[[], float],
        archive: ParetoArchive[Position],
    ) -> None:
        super().__init__(function, rng, budget)
        self.archive = archive

    def __call__(self, position: Position) -> Fitness:
        outcome = self._evaluate(position)
        if not outcome.shortfall:
            self.archive.offer(outcome.objectives, position.copy())
        return outcome

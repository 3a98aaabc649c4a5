"""The result of running several methods on an equal budget."""

from __future__ import annotations

import statistics
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...evaluation.plan import Plan
from ...messages import Wording
from ...search.shortlist import safety, weighed_cost

_FAILED = Wording("run_failed", "{method}, seed {seed}: {reason}")


@dataclass(frozen=True)
class MethodRun:
    """One run of one method."""

    method: str
    seed: int
    plan: Plan | None
    """What `optimize` would return, which may not hold. None if there was no plan, and then `failure` says why."""
    seconds: float
    failure: str = ""

    @property
    def cost(self) -> float | None:
        """That of the method's own best timetable, if it holds. The model's controls are no credit to a method."""
        return min((cost for *_, cost in self.history), default=None)

    @property
    def evaluations(self) -> int:
        return self.plan.evaluations if self.plan else 0

    @property
    def status(self) -> Literal["feasible", "infeasible", "failed"]:
        return "failed" if self.plan is None else "infeasible" if self.cost is None else "feasible"

    @property
    def history(self) -> tuple[tuple[float, int, float], ...]:
        return self.plan.history if self.plan else ()

    def marks(self, *, by_time: bool = False) -> Floats:
        """The evaluations, or the seconds, at each better plan and at the end."""
        if self.plan is None:
            return np.zeros(0)
        steps = [*self.plan.history, (self.plan.seconds, self.plan.evaluations, 0.0)]
        return np.unique(np.array(steps)[:, 0 if by_time else 1])

    def costs_at(self, marks: Floats, *, by_time: bool = False) -> Floats:
        """The best cost after each number of evaluations, or of seconds. Infinite until a plan holds."""
        costs = np.full(len(marks), np.inf)
        for seconds, evaluations, cost in self.history:
            reached = marks >= (seconds if by_time else evaluations)
            costs[reached] = np.minimum(costs[reached], cost)
        return costs


@dataclass(frozen=True)
class Summary:
    """One method's runs. The costs are those of the plans that hold, and None if there is none."""

    runs: int
    feasible_share: float
    best: float | None
    median: float | None
    worst: float | None
    spread: float | None
    """The sample standard deviation, which takes two plans that hold."""
    seconds: float
    """The mean time of a run."""
    evaluations: float
    """The mean number in a run."""


@dataclass(frozen=True)
class Comparison:
    methods: tuple[str, ...]
    runs: int
    """The runs asked of each method. After a stop, `trials` has only those that had used their whole budget."""
    evaluation_limit: int | None
    time_limit: float | None
    trials: tuple[MethodRun, ...] = field(default=(), repr=False)
    """In the order of `methods`, then by seed."""
    seconds: float = 0.0

    @property
    def complete(self) -> bool:
        return len(self.trials) == self.runs * len(self.methods)

    @property
    def best(self) -> Plan | None:
        """The cheapest plan that holds, be it the model's own controls, or else the one that came closest."""
        return min(
            (trial.plan for trial in self.trials if trial.plan),
            key=lambda plan: (safety(plan), weighed_cost(plan)),
            default=None,
        )

    @property
    def summaries(self) -> dict[str, Summary]:
        """For each method that has finished a run."""
        return {method: _summary(trials) for method in self.methods if (trials := self.trials_of(method))}

    @property
    def failures(self) -> tuple[str, ...]:
        """A sentence for each run that ended without any plan."""
        return tuple(
            _FAILED(method=run.method, seed=str(run.seed), reason=run.failure) for run in self.trials if run.failure
        )

    def trials_of(self, method: str) -> tuple[MethodRun, ...]:
        return tuple(trial for trial in self.trials if trial.method == method)

    def convergence(self, method: str, *, by_time: bool = False) -> tuple[Floats, Floats]:
        """Evaluations, or seconds, and the median of the runs' best costs from then on.

        The curve begins when most runs have a plan that holds, so it is empty if that never happens.
        """
        trials = self.trials_of(method)
        if not trials:
            return np.zeros(0), np.zeros(0)
        marks = np.unique(np.concatenate([trial.marks(by_time=by_time) for trial in trials]))
        median = np.median([trial.costs_at(marks, by_time=by_time) for trial in trials], axis=0)
        return marks[np.isfinite(median)], median[np.isfinite(median)]


def _summary(trials: tuple[MethodRun, ...]) -> Summary:
    costs = [trial.cost for trial in trials if trial.cost is not None]
    return Summary(
        runs=len(trials),
        feasible_share=len(costs) / len(trials),
        best=min(costs, default=None),
        median=statistics.median(costs) if costs else None,
        worst=max(costs, default=None),
        spread=statistics.stdev(costs) if len(costs) > 1 else None,
        seconds=statistics.fmean(trial.seconds for trial in trials),
        evaluations=statistics.fmean(trial.evaluations for trial in trials),
    )

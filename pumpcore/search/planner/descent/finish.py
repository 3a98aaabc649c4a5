"""From any timetable to a verified plan: descend at the model's step, then at both steps, then round and replay."""

from __future__ import annotations

import logging
from dataclasses import replace

import numpy as np

from ....clock import HOUR, MINUTE
from ....scenario.schedule import Schedule
from ...timetables.repair import rounded, within_starts, without_slivers
from ..problem import Problem, Terms, Trial
from .trust_region import Descent

_log = logging.getLogger(__name__)


class Finisher:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._search = problem, problem.search
        self.descent = Descent(problem, self._hurried)
        self._first_radius = HOUR / max(1.0, len(problem.rules.pumps) / 4) ** 0.5
        self._caution = min(0.3, len(problem.rules.pumps) / 200) if len(problem.rules.pumps) > 20 else 0.0
        self._rounding_loss = 0.0
        self._rounded: list[float] = []
        self._reserve = 0.25
        """The share of the search that rounding and replaying is expected to take."""

    @property
    def record(self) -> float:
        """The cost of the best plan that holds."""
        best = self._search.best
        return best.cost.total if best and best.holds else np.inf

    def tidy(self, schedule: Schedule) -> Schedule:
        search = self._search
        return search.obey(within_starts(search.obey(schedule), self._problem.rules, search.rng, 0.5))

    def offer(self, schedule: Schedule) -> bool:
        """Round a timetable and replay it. True if that showed faults at nodes that were not being watched."""
        plan = self._search.offer(self._search.obey(rounded(schedule, self._problem.rules)))
        _log.debug("offered %s %s", plan.rank, [v.message for v in plan.violations[:3]])
        return self._problem.learn_from(plan)

    def settle(self, schedule: Schedule, terms: Terms, to_beat: float = np.inf, steps: int = 25) -> Trial | None:
        """The local optimum near a timetable, off the grid. None if it is no better than `to_beat`."""
        problem, descent = self._problem, self.descent
        descent.caution = 1.0 if np.isinf(self.record) else self._caution
        trial = self._noted("start", descent.start(self.tidy(schedule), replace(terms, fine=False, strictness=1.0)))
        trial = self._noted("coarse", descent.improve(self._unblocked(trial), self._first_radius, steps, to_beat))
        if trial.merit >= to_beat:
            return None
        shaped = without_slivers(trial.schedule, problem.rules)
        if problem.fine_step or shaped != trial.schedule:
            trial = descent.improve(
                self._unblocked(descent.start(shaped, replace(trial.terms, fine=True))),
                10 * MINUTE,
                steps // 2,
                to_beat,
                opening=False,
            )
        if trial.penalty > 3e-3 * problem.scale and trial.merit < to_beat:
            problem.insist(trial)
            filling = trial.terms.filling | set(np.flatnonzero(trial.overflow > 0.02 * problem.span).tolist())
            trial = descent.improve(
                problem.rejudge(trial, filling=filling, strictness=2.0), self._first_radius / 2, steps // 2, to_beat
            )
        self._noted("fine", trial)
        if self._finish(trial):
            return self.settle(trial.schedule, trial.terms, np.inf, steps // 2 + 1)
        return trial if trial.merit < to_beat else None

    def _unblocked(self, trial: Trial) -> Trial:
        blocking = self._problem.blocking(trial)
        return self._problem.rejudge(trial, filling=trial.terms.filling - blocking) if blocking else trial

    def _finish(self, trial: Trial) -> bool:
        problem, search = self._problem, self._search
        tried = any(abs(trial.merit - merit) < 1e-5 * problem.scale for merit in self._rounded)
        if tried or trial.merit + self._rounding_loss / 3 >= self.record:
            return False
        self._rounded.append(trial.merit)
        began, record = search.spent(), self.record
        if (final := self.descent.snap(trial, record)) is None:
            return bool(np.isinf(record)) and self.offer(trial.schedule)
        self._noted("grid", final)
        if not final.penalty:
            self._rounding_loss += 0.3 * (
                min(max(final.cost - trial.merit, 0.0), 0.01 * problem.scale) - self._rounding_loss
            )
        worthwhile = np.isinf(record) or (final.cost < record and final.penalty < 1e-3 * problem.scale)
        learnt = worthwhile and self.offer(final.schedule)
        if began is not None:
            self._reserve = min(0.25, 1.5 * ((search.spent() or 0.0) - began))
        return learnt

    def _hurried(self) -> bool:
        spent = self._search.spent()
        return spent is not None and 1 - self._reserve < spent < 1 - self._reserve / 2

    def _noted(self, stage: str, trial: Trial) -> Trial:
        search = self._search
        figures = (
            search.elapsed,
            search.evaluations,
            stage,
            trial.cost,
            trial.penalty,
            len(trial.terms.filling),
            self.record,
        )
        _log.debug("%7.2f s %6d %-6s %.2f + %.3f, %d filling, record %.2f", *figures)
        return trial

"""One run of the planner within a trade-off study."""

from __future__ import annotations

import contextlib
from dataclasses import replace

from ...evaluation.plan import Plan
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...search.planner import pipeline
from ...search.runtime.context import Finished, Search
from .parameters import VARIANT, Allowance
from .worker_front import WorkerFront


def plan_variant(front: WorkerFront, scenario: Scenario, start: Schedule | None, allowance: Allowance) -> None:
    """Plan a variant of the study's scenario within an allowance.

    What the planner finds is replayed under the real scenario and offered to the front. A run on the real scenario
    goes on until a timetable holds, since no other run has anything to begin from until then.
    """
    front.search.count()
    variant = _VariantSearch(front, scenario, start, allowance)
    with variant:
        with contextlib.suppress(Finished):
            pipeline.plan(variant)
        variant.report()


class _VariantSearch(Search):
    def __init__(self, front: WorkerFront, scenario: Scenario, start: Schedule | None, allowance: Allowance) -> None:
        self._front, self._study, self._allowance = front, front.search, allowance
        self._from = self._study_spent()
        self._next_report = 1 / VARIANT.reports if front.points else 0.0
        self._gained_at = 0
        self._reported: Plan | None = None
        self._real = scenario is self._study.scenario
        # The front has the calm plans anyway, and its own replay adds the guards and the margin.
        bare = replace(scenario, limits=replace(scenario.limits, calm=0.0, guards=False, demand_margin=0.0))
        super().__init__(self._study.network, bare, seed=int(self._study.rng.integers(2**31)), start=start)

    def pulse(self) -> None:
        self._study.pulse()

    def announce(self, plan: Plan) -> None:
        self._gained_at = self.evaluations

    def spent(self) -> float:
        used = (self._study_spent() - self._from) / self._allowance.share
        tried = self.evaluations / self._allowance.evaluations
        if self._study.budget is None:  # on a large model or a slow computer, a few whole runs beat many cut short
            used = max(min(used, tried / VARIANT.least_evaluations), used / VARIANT.overtime)
        return min(1.0, max(used, tried))

    def count(self) -> None:
        holds = self.best is not None and self.best.holds
        stalled = holds and self.evaluations > 2 * self._gained_at + VARIANT.patience
        if stalled or (self.spent() >= 1 and (holds or not self._real)):
            raise Finished
        if self.spent() >= self._next_report and self.report():
            self._next_report = min(1.0, self.spent() + 1 / VARIANT.reports)
        self._study.count()
        self.evaluations += 1

    def report(self) -> bool:
        """Offer the best plan to the front. False if there is no new one."""
        if self.best is None or self.best is self._reported:
            return False
        self._reported = self.best
        self._front.admit(self._study.offer(self.best.schedule, whole=True))
        return True

    def _study_spent(self) -> float:
        return self._study.spent() or 0.0

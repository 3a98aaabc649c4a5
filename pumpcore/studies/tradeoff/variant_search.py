"""One run of the planner within a trade-off study."""

from __future__ import annotations

import contextlib

from ...evaluation.plan import Plan
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...search import auto
from ...search.runtime.context import Finished, Search
from .archive import Archive

_REPORTS = 5
_PATIENCE = 250
_LEAST = 0.07
"""Of the most evaluations. A leg with fewer has seldom got past its first guess."""
_OVERTIME = 4


def plan_leg(archive: Archive, scenario: Scenario, start: Schedule | None, share: float, most: int) -> None:
    """Plan a variant of the study's scenario with a share of its budget, and at `most` so many evaluations.

    What the planner finds is replayed under the real scenario and offered to the front. A leg on the real scenario
    goes on until a timetable holds, since no other leg has anything to begin from until then.
    """
    archive.search.count()
    leg = _Leg(archive, scenario, start, share, most)
    with leg:
        with contextlib.suppress(Finished):
            auto.run(leg)
        leg.report()


class _Leg(Search):
    def __init__(self, archive: Archive, scenario: Scenario, start: Schedule | None, share: float, most: int) -> None:
        self._archive, self._study, self._share, self._most = archive, archive.search, share, most
        self._from = self._study_spent()
        self._next_report = 1 / _REPORTS if archive.points else 0.0
        self._gained_at = 0
        self._reported: Plan | None = None
        super().__init__(self._study.network, scenario, seed=int(self._study.rng.integers(2**31)), start=start)

    def pulse(self) -> None:
        self._study.pulse()

    def announce(self, plan: Plan) -> None:
        self._gained_at = self.evaluations

    def spent(self) -> float:
        used, tried = (self._study_spent() - self._from) / self._share, self.evaluations / self._most
        if self._study.budget is None:  # on a large model or a slow computer, a few whole legs beat many cut short
            used = max(min(used, tried / _LEAST), used / _OVERTIME)
        return min(1.0, max(used, tried))

    def count(self) -> None:
        holds = self.best is not None and self.best.holds
        stalled = holds and self.evaluations > 2 * self._gained_at + _PATIENCE
        if stalled or (self.spent() >= 1 and (holds or self.scenario is not self._study.scenario)):
            raise Finished
        # Each report costs a replay, and perhaps days of water age, so not every better plan gets one.
        if self.spent() >= self._next_report and self.report():
            self._next_report = min(1.0, self.spent() + 1 / _REPORTS)
        self._study.count()
        self.evaluations += 1

    def report(self) -> bool:
        """Offer the best plan to the front. False if there is no new one."""
        if self.best is None or self.best is self._reported:
            return False
        self._reported = self.best
        self._archive.admit(self._study.offer(self.best.schedule))
        return True

    def _study_spent(self) -> float:
        return self._study.spent() or 0.0

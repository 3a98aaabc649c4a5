"""What this worker has found so far."""

from __future__ import annotations

import math
from collections import defaultdict, deque
from statistics import fmean
from typing import TYPE_CHECKING

from ...timetables.repair import without_nudges

if TYPE_CHECKING:
    from .merit import Trial
    from .problem import Problem


class Found:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._shortlist = problem, problem.search.shortlist
        self.best: Trial | None = None
        """The timetable with the lowest merit. It is usually off the grid."""
        self.estimated_at = math.inf
        """The merit of the timetable from which the estimate of the least cost was last worked out."""
        self._rounded: defaultdict[int | None, list[float]] = defaultdict(list)
        self._losses: deque[float] = deque(maxlen=problem.parameters.tries)

    @property
    def cost(self) -> float:
        """Of the cheapest plan that keeps the limits and meets the aims. Infinite if there is none."""
        best = self._shortlist.cheapest
        return best.cost.total if best and self._problem.aims.met_by(best) else math.inf

    @property
    def has_plan(self) -> bool:
        return math.isfinite(self.cost)

    @property
    def has_sound_plan(self) -> bool:
        """Whether some plan keeps the limits, even if it misses what is only aimed at."""
        return bool(self._shortlist.cheapest and self._shortlist.cheapest.sound)

    @property
    def rounding_loss(self) -> float:
        """What the latest timetables have lost by being put on the grid."""
        return fmean(self._losses or [0.0])

    def consider(self, trial: Trial) -> None:
        if self.best is None or self._problem.outdated(self.best.targets) or trial.merit < self.best.merit:
            self.best = trial

    def note_rounding(self, loose: Trial, on_grid: Trial) -> None:
        if not on_grid.penalty:
            most = self._problem.parameters.large_gain * self._problem.weights.scale
            self._losses.append(min(max(on_grid.cost - loose.merit, 0.0), most))

    def cost_to_beat(self, trial: Trial) -> float:
        """While runs are being taken out, a plan need only beat those that ask as little of the operator."""
        calming = trial.mode.held.runs and self.has_plan
        return self._shortlist.to_beat(without_nudges(trial.schedule)) if calming else self.cost

    def is_new(self, trial: Trial) -> bool:
        """Note a timetable that is to be rounded. False if one with the same merit and workload was noted before."""
        workload = self._shortlist.workload(without_nudges(trial.schedule)) if trial.mode.held.runs else None
        merits, same = self._rounded[workload], self._problem.parameters.least_gain * self._problem.weights.scale
        if new := all(abs(trial.merit - merit) >= same for merit in merits):
            merits.append(trial.merit)
        return new

"""From any timetable to a verified plan: descend at the model's step, then at both steps, then round and replay."""

from __future__ import annotations

import logging
from dataclasses import replace

import numpy as np

from ....scenario.schedule import Schedule
from ...timetables.repair import rounded, within_starts, without_slivers
from ..merit import Trial, judge
from ..mode import Mode
from ..slopes import Slopes
from ..tools import Tools
from .parameters import FINISH, ROUNDING
from .rounding import on_the_grid
from .trust_region import Descent

_log = logging.getLogger(__name__)


class Finisher:
    def __init__(self, tools: Tools, slopes: Slopes) -> None:
        self._tools, self._search, pumps = tools, tools.search, len(tools.rules.pumps)
        self._descent = Descent(tools, slopes, self._hurried)
        self._first_radius = FINISH.first_radius / max(1.0, pumps / FINISH.radius_pumps) ** 0.5
        self._caution = min(FINISH.most_caution, pumps * FINISH.caution_a_pump) if pumps > FINISH.many_pumps else 0.0
        self._rounding_loss = 0.0
        self._rounded: list[float] = []
        """The merits of the timetables that have been rounded, so that none is rounded twice."""
        self._reserve = FINISH.most_reserve
        """The share of the search that rounding and replaying is expected to take."""

    @property
    def record(self) -> float:
        """The cost of the best plan within limits."""
        best = self._search.best
        return best.cost.total if best and best.holds else np.inf

    def tidy(self, schedule: Schedule) -> Schedule:
        search = self._search
        return search.obey(within_starts(search.obey(schedule), self._tools.rules, search.rng, FINISH.repair_noise))

    def offer(self, schedule: Schedule) -> bool:
        """Round a timetable and replay it. True if that showed faults at places that were not being watched."""
        plan = self._search.offer(self._search.obey(rounded(schedule, self._tools.rules)))
        _log.debug("offered %s %s", plan.rank, [v.message for v in plan.violations[:3]])
        return self._tools.learn_from(plan)

    def settle(
        self, schedule: Schedule, mode: Mode, to_beat: float = np.inf, steps: int = FINISH.steps
    ) -> Trial | None:
        """The local optimum near a timetable, off the grid. None if it is no better than `to_beat`."""
        tools, descent = self._tools, self._descent
        descent.caution = 1.0 if np.isinf(self.record) else self._caution
        trial = self._logged("start", descent.start(self.tidy(schedule), replace(mode, fine=False, strictness=1.0)))
        trial = self._logged("coarse", descent.improve(self._unblocked(trial), self._first_radius, steps, to_beat))
        if trial.merit >= to_beat:
            return None
        shaped = without_slivers(trial.schedule, tools.rules)
        if len(tools.engines.steps) > 1 or shaped != trial.schedule:
            trial = self._unblocked(descent.start(shaped, replace(trial.mode, fine=True)))
            trial = descent.improve(trial, FINISH.fine_radius, steps // 2, to_beat, opening=False)
        if trial.penalty > FINISH.still_broken * tools.weights.scale and trial.merit < to_beat:
            tools.weights.insist(trial.short, trial.worst_margin)
            overflowing = np.flatnonzero(trial.overflow > FINISH.overflowing * tools.tanks.span).tolist()
            stricter = replace(
                trial.mode, filling=trial.mode.filling.union(overflowing), strictness=FINISH.second_strictness
            )
            trial = descent.improve(judge(tools, trial.schedule, stricter), self._first_radius / 2, steps // 2, to_beat)
        self._logged("fine", trial)
        if self._round_and_offer(trial):
            return self.settle(trial.schedule, trial.mode, np.inf, steps // 2 + 1)
        return trial if trial.merit < to_beat else None

    def _unblocked(self, trial: Trial) -> Trial:
        if not (blocking := self._tools.filling.blocking(trial.traces) & trial.mode.filling):
            return trial
        return judge(self._tools, trial.schedule, replace(trial.mode, filling=trial.mode.filling - blocking))

    def _round_and_offer(self, trial: Trial) -> bool:
        """True if the replay showed faults at places that were not being watched."""
        search, scale = self._search, self._tools.weights.scale
        tried = any(abs(trial.merit - merit) < ROUNDING.least_gain * scale for merit in self._rounded)
        if tried or trial.merit + FINISH.least_loss * self._rounding_loss >= self.record:
            return False
        self._rounded.append(trial.merit)
        began, record = search.spent(), self.record
        if (final := on_the_grid(self._descent, trial, record)) is None:
            return bool(np.isinf(record)) and self.offer(trial.schedule)
        self._logged("grid", final)
        if not final.penalty:
            loss = min(max(final.cost - trial.merit, 0.0), FINISH.most_loss * scale)
            self._rounding_loss += FINISH.loss_memory * (loss - self._rounding_loss)
        worthwhile = np.isinf(record) or (final.cost < record and final.penalty < FINISH.nearly_within * scale)
        learnt = worthwhile and self.offer(final.schedule)
        if began is not None:
            self._reserve = min(FINISH.most_reserve, FINISH.reserve_factor * ((search.spent() or 0.0) - began))
        return learnt

    def _hurried(self) -> bool:
        """In the first half of the reserve, a descent is cut short so that its timetable can still become a plan."""
        spent = self._search.spent()
        return spent is not None and 1 - self._reserve < spent < 1 - self._reserve / 2

    def _logged(self, stage: str, trial: Trial) -> Trial:
        figures = (self._search.elapsed, self._search.evaluations, stage, trial.cost, trial.penalty, self.record)
        _log.debug("%7.2f s %6d %-6s %.2f + %.3f, record %.2f", *figures)
        return trial

"""From any timetable to a verified plan: descend at the model's step, then at both steps, then round and replay."""

from __future__ import annotations

import logging
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ....scenario.schedule import Schedule
from ...timetables.repair import rounded, within_starts, without_nudges, without_slivers
from ..merit import Trial, judge
from ..mode import Mode
from ..slopes import Slopes
from ..tools import Tools
from .gridding import Gridding
from .parameters import FINISH, ROUNDING, STEP
from .trust_region import Descent

_log = logging.getLogger(__name__)


class Finisher:
    def __init__(self, tools: Tools, slopes: Slopes) -> None:
        self._tools, self._search, pumps = tools, tools.search, len(tools.rules.pumps)
        self._descent = Descent(tools, slopes, self.hurried)
        self._gridding = Gridding(self._descent, slopes, self.offer)
        self._first_radius = FINISH.first_radius / max(1.0, pumps / FINISH.radius_pumps) ** 0.5
        self._caution = min(FINISH.most_caution, pumps * FINISH.caution_a_pump) if pumps > FINISH.many_pumps else 0.0
        self._longest_spell = max(max(pump.min_run, pump.min_rest) for pump in tools.rules.pumps)
        self._long_spells = self._longest_spell > STEP.brief_spell
        self.rounding_loss = 0.0
        self._rounded: defaultdict[int, list[float]] = defaultdict(list)
        """By their effort, the merits of the timetables that have been rounded, so that none is rounded twice."""
        self._reserve = FINISH.first_reserve
        """The share of the search that rounding and replaying is expected to take."""
        self._began = 0.0
        """The share that was spent when the present attempt began."""

    @property
    def record(self) -> float:
        """The cost of the cheapest plan that keeps the limits and meets the aims."""
        best = self._search.shortlist.cheapest
        return best.cost.total if best and self._tools.aims.met_by(best) else np.inf

    @property
    def cautious(self) -> bool:
        """Whether the last descent kept well inside the limits, and ended early."""
        return self._descent.caution == 1

    @property
    def _bold(self) -> bool:
        """While another worker looks for any plan, the first one goes straight for a cheap one, but only once."""
        return self._search.worker == 0 and self._search.workers > 1 and not self._rounded and not self.hasty

    @property
    def _stopgap(self) -> bool:
        """A hasty plan of the other workers only fills the wait for the first one's, and for their own next."""
        early = (self._search.spent() or 1.0) < FINISH.stopgap_until
        return self.hasty and self._search.worker > 0 and early and not self._search.rivals

    @property
    def hasty(self) -> bool:
        """Whether any plan within limits is wanted soon, because a thorough search for it would take minutes."""
        best = self._search.shortlist.cheapest
        early = sum(map(len, self._rounded.values())) <= FINISH.hasty_attempts
        return len(self._tools.rules.pumps) > FINISH.many_pumps and early and not (best and best.sound)

    def tidy(self, schedule: Schedule) -> Schedule:
        search = self._search
        return search.obey(within_starts(search.obey(schedule), self._tools.rules, search.rng, FINISH.repair_noise))

    def offer(self, schedule: Schedule) -> bool:
        """Round a timetable and replay it. True if the planner has learnt from that: see `Tools.learn_from`."""
        plan = self._search.offer(self._search.obey(rounded(schedule, self._tools.rules)), margin=not self._stopgap)
        _log.debug(
            "offered %s %s",
            plan.rank,
            [v.message for v in plan.violations[:3]] or (plan.margin and plan.margin.message),
        )
        return self._tools.learn_from(plan)

    def settle(
        self, schedule: Schedule, mode: Mode, to_beat: float = np.inf, steps: int = FINISH.steps
    ) -> Trial | None:
        """The local optimum near a timetable, off the grid. None if it is no better than `to_beat`.

        It is rounded and offered if it promises a better plan.
        """
        self._began = self._search.spent() or 0.0
        steps = min(steps, 2 * FINISH.hasty_steps) if self.hasty else steps
        if (trial := self._coarse(schedule, mode, to_beat, steps)) is None:
            return None
        trial = self.refined(trial, to_beat, steps // 2)
        if self.round_and_offer(trial):
            return self.settle(trial.schedule, trial.mode, np.inf, steps // 2 + 1)
        return trial if trial.merit < to_beat else None

    def with_same_runs(self, schedule: Schedule, mode: Mode, to_beat: float, steps: int) -> Trial:
        """A quick descent at the model's own step, which neither adds a run or a rest nor makes one too short."""
        self._began = self._search.spent() or 0.0
        shaped = without_slivers(self.tidy(schedule), self._tools.rules)
        trial = self._unblocked(self._descent.start(shaped, replace(mode, spaced=True, calm=True)))
        return self._logged("same", self._descent.improve(trial, self._first_radius, steps, to_beat))

    def refined(self, trial: Trial, to_beat: float, steps: int) -> Trial:
        """The optimum near a trial when it is judged at the check step too."""
        tools, descent = self._tools, self._descent
        shaped = without_slivers(trial.schedule, tools.rules)
        if tools.engines.approximate and trial.complete:
            tools.engines.day(shaped, trial.mode.filling, 0, exact=True)
        if len(tools.engines.steps) > 1 or shaped != trial.schedule or tools.engines.approximate:
            mode = replace(trial.mode, spaced=True, fine=True)
            mode = replace(mode, strictness=FINISH.hasty_strictness) if mode.hasty else mode
            trial = self._unblocked(descent.start(shaped, mode))
            trial = descent.improve(trial, FINISH.fine_radius, min(steps, FINISH.fine_steps), to_beat, opening=False)
            if steps > FINISH.fine_steps and trial.penalty > FINISH.nearly_within * tools.weights.scale:
                trial = descent.improve(trial, FINISH.fine_radius, steps - FINISH.fine_steps, to_beat, opening=False)
        if self._still_broken(trial, to_beat) and not self.hasty:
            trial = self._stricter(trial, steps, to_beat)
        return self._logged("fine", trial)

    def _coarse(self, schedule: Schedule, mode: Mode, to_beat: float, steps: int) -> Trial | None:
        """The optimum at the model's own step. None if it is no better than `to_beat`."""
        descent, mode = self._descent, replace(mode, spaced=False, fine=False, strictness=1.0, hasty=self.hasty)
        descent.caution = 1.0 if np.isinf(self.record) and not self._bold else self._caution
        trial = self._logged("start", descent.start(self.tidy(schedule), mode))
        first_steps = steps // 2 if self.hasty else steps
        trial = descent.improve(self._unblocked(trial), self._first_radius, first_steps, to_beat, not self.hasty)
        self._logged("coarse", trial)
        if self._long_spells and trial.merit < to_beat:
            trial = self._spaced(trial, steps if self.hasty and not self._stopgap else steps // 2, to_beat)
        if self._still_broken(trial, to_beat) and not self.hasty:
            self._secure_any_plan(trial, steps // 2)
            trial = self._stricter_spaced(trial, steps // 2, to_beat) if self._long_spells else trial
        return trial if trial.merit < to_beat else None

    def _secure_any_plan(self, trial: Trial, steps: int) -> None:
        """Insisting on an aim takes long, and can cost a limit. So a first plan is made without the aims it misses."""
        tools, best = self._tools, self._search.shortlist.cheapest
        if (best and best.sound) or self._search.rivals or not trial.complete:
            return
        with tools.aims.postponed(trial.traces[0].levels) as missed:
            if missed and not self._still_broken(eased := judge(tools, trial.schedule, trial.mode), np.inf):
                final = self._gridding.best_near(self.refined(eased, np.inf, steps), np.inf)
                if final and final.within_limits:
                    self._search.offer(final.schedule)

    def _stricter_spaced(self, trial: Trial, steps: int, to_beat: float) -> Trial:
        """First with whole runs and rests. If that is not enough, with any, which are then made whole again."""
        trial = self._stricter(trial, steps, to_beat)
        if not self._still_broken(trial, to_beat) or self.hurried():
            return trial
        looser = replace(trial, mode=replace(trial.mode, spaced=False))
        again = self._spaced(self._stricter(looser, steps, to_beat), steps, to_beat)
        return min(again, judge(self._tools, trial.schedule, again.mode), key=lambda own: own.merit)

    def _still_broken(self, trial: Trial, to_beat: float) -> bool:
        return trial.penalty > FINISH.still_broken * self._tools.weights.scale and trial.merit < to_beat

    def _stricter(self, trial: Trial, steps: int, to_beat: float) -> Trial:
        """Descend again, with higher prices for what was left broken."""
        tools = self._tools
        tools.weights.insist(trial.short, trial.worst_margin)
        overflowing = np.flatnonzero(trial.overflow > FINISH.overflowing * tools.tanks.span).tolist()
        filling = trial.mode.filling.union(overflowing) & tools.filling.all
        mode = replace(trial.mode, filling=filling, strictness=FINISH.second_strictness)
        return self._descent.improve(judge(tools, trial.schedule, mode), self._first_radius / 2, steps, to_beat)

    def _spaced(self, trial: Trial, steps: int, to_beat: float) -> Trial:
        """Long minimum runs and rests move so much water that a descent of its own must make up for them."""
        if not self._tools.rules.faults(without_nudges(trial.schedule), spells=True):
            return trial
        shaped = self._descent.shaped(trial, self._longest_spell)
        trial = self._descent.start(shaped, replace(trial.mode, spaced=True))
        trial = self._descent.improve(trial, self._longest_spell / 2, steps, to_beat, opening=not self._stopgap)
        return self._logged("spaced", trial)

    def _unblocked(self, trial: Trial) -> Trial:
        if not (blocking := self._tools.filling.blocking(trial.traces) & trial.mode.filling):
            return trial
        return judge(self._tools, trial.schedule, replace(trial.mode, filling=trial.mode.filling - blocking))

    def round_and_offer(self, trial: Trial) -> bool:
        """True if the replay showed faults at places that were not being watched, or too little margin."""
        search, scale, record = self._search, self._tools.weights.scale, self.record
        if trial.mode.calm and np.isfinite(record):
            record = search.shortlist.to_beat(without_nudges(trial.schedule))
        alike = self._rounded[search.shortlist.workload(without_nudges(trial.schedule)) if trial.mode.calm else -1]
        tried = any(abs(trial.merit - merit) < ROUNDING.least_gain * scale for merit in alike)
        unfinished = min(trial.penalty, FINISH.mendable * scale) if self.hurried() else 0.0
        if tried or trial.merit - unfinished + FINISH.least_loss * self.rounding_loss >= record:
            return False
        alike.append(trial.merit)
        began, stopgap = search.spent(), self._stopgap
        if (final := self._gridding.best_near(trial, record)) is None:
            return False
        self._logged("grid", final)
        if not final.penalty:
            loss = min(max(final.cost - trial.merit, 0.0), FINISH.most_loss * scale)
            self.rounding_loss += FINISH.loss_memory * (loss - self.rounding_loss)
            self._descent.negligible = FINISH.negligible * self.rounding_loss
        worthwhile = np.isinf(record) or (final.cost < record and final.penalty < FINISH.nearly_within * scale)
        learnt = worthwhile and self.offer(final.schedule)
        if began is not None:
            took = ((search.spent() or 0.0) - began) * (FINISH.with_margin if stopgap else 1.0)
            self._reserve = min(FINISH.most_reserve, FINISH.reserve_factor * took)
        return learnt

    def hurried(self) -> bool:
        """Whether to cut a descent short, so that its timetable can still become a plan."""
        spent = self._search.spent()
        return spent is not None and 1 - spent < min(self._reserve, FINISH.late_reserve * (1 - self._began))

    def _logged(self, stage: str, trial: Trial) -> Trial:
        figures = (self._search.elapsed, self._search.evaluations, stage, trial.cost, trial.penalty, self.record)
        _log.debug("%7.2f s %6d %-6s %.2f + %.3f, record %.2f", *figures)
        return trial

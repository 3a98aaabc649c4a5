"""Where to search next: seeds, random changes and restarts, until the search is over or has stalled."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

import numpy as np

from ...evaluation.diagnosis.easing import relaxation
from ...scenario.limits import StationLimits
from ...scenario.schedule import Run, Schedule
from ..shortlist import beats_own_controls
from ..timetables.random_changes import changed_at_random
from ..timetables.stagger import staggered
from .beam.search import suits_beam, widening_beams
from .calming import Calming
from .descent.finish import Finisher
from .descent.parameters import FINISH
from .mending import mended
from .merit import Trial, judge
from .mode import Mode
from .parameters import AIMS, CALM, RESTARTS
from .relaxation.program import RelaxedProgram
from .slopes import Slopes
from .tools import Tools

Attempts = Iterator[None]
"""Searches on, and yields after each attempt, so that the caller can decide whether to end."""


class Restarts:
    def __init__(self, tools: Tools) -> None:
        self._tools, self._search, self._rng = tools, tools.search, tools.search.rng
        self._slopes = Slopes(tools)
        self._finisher = Finisher(tools, self._slopes)
        self._free, self._usual = Mode(tools.filling.all), Mode(tools.filling.usual)
        own = self._search.baseline.observed
        self._own = replace(own, runs={pump: own.runs[pump] for pump in self._search.pumps})
        self._best: Trial | None = None
        self._calming = Calming(tools, self._finisher)
        self._estimate_below = np.inf
        self._revision = self._in_vain = 0

    def run(self) -> None:
        search, mark, gained, idle = self._search, (np.inf, np.inf), 0.0, 0
        for _ in self._attempts():
            idle += 1
            self._concede()
            shortfall, cost = search.shortlist.cheapest.rank if search.shortlist.cheapest else mark
            cheaper = shortfall == 0 and cost < mark[1] - RESTARTS.notable_gain * abs(cost)
            if cheaper or shortfall < RESTARTS.notable_repair * mark[0]:
                mark, gained, idle = (shortfall, cost), search.elapsed, 0
            waited = search.elapsed - gained > np.clip(gained, *RESTARTS.patience)
            stalled = search.budget is None and idle >= RESTARTS.fewest_attempts and waited
            settled = self._best and self._finisher.record < self._best.cost + CALM.settled * self._tools.weights.scale
            if stalled or (search.spent() or 0.0) > (CALM.begin_at if settled else CALM.only_from):
                self._finish_off()
            if stalled and search.spent() is None:
                return

    def _finish_off(self) -> None:
        """Calm the plan. If the advice may be to keep the own controls, they need their margin too."""
        search = self._search
        if search.baseline.sound and not (search.best and beats_own_controls(search.best, search.baseline)):
            search.own_margin  # noqa: B018  # asking for it announces it
        if search.scenario.limits.calm_in_force:
            self._calming.run(again=False)
            while (search.spent() or 0.0) > CALM.only_from and np.isfinite(self._finisher.record):
                self._calming.run(again=True)

    def _concede(self) -> None:
        """Give up the aims that the best timetable keeps missing."""
        tools, best, no_plan = self._tools, self._best, bool(np.isinf(self._finisher.record))
        missing = (
            best is not None
            and not best.mode.hasty
            and (no_plan or best.penalty > FINISH.nearly_within * tools.weights.scale)
        )
        self._in_vain = self._in_vain + 1 if missing else 0
        if best and self._in_vain >= (1 if (self._search.spent() or 0.0) > AIMS.hurry_from else AIMS.attempts_in_vain):
            worst = min(best.traces, key=lambda trace: trace.levels[-1].sum())
            if best.complete and tools.aims.concede(worst.levels, ends=no_plan):
                tools.weights.relent()
                self._in_vain = 0
                self._settle(best.schedule, best.mode)

    def _attempts(self) -> Attempts:
        search = self._search
        warm = search.start and search.horizon.schedule(
            {p: search.start.runs.get(p, self._own.runs[p]) for p in search.pumps}
        )
        if search.worker == search.workers - 1:
            if warm:
                self._offer_adjusted(warm)
            else:
                self._offer_mended()
        if warm and search.worker == 0:
            yield from self._change_and_descend(self._settle(warm, self._free))
        if suits_beam(self._tools):
            self._seed(search.worker)  # a first plan for a few dozen days; the beam's table alone takes hundreds
            yield from self._beams()
        for generation in count(search.worker):
            attempts = self._change_and_descend(seed := self._seed(generation))
            yield from islice(attempts, 2)  # a second descent often finishes what the first left
            self._find_easing(seed, 1 + generation // search.workers)
            yield from attempts

    def _offer_adjusted(self, warm: Schedule) -> None:
        """After a small edit, the runs of the plan before only need other times, which are soon found.

        That shortens a wait. A lone worker with a budget of days spends them better on the full descent.
        """
        in_a_hurry = self._search.workers > 1 or self._search.budget is None
        finisher, warm = self._finisher, self._finisher.tidy(warm)
        if in_a_hurry and judge(self._tools, warm, replace(self._free, final=True)).penalty:
            trial = finisher.with_same_runs(warm, self._free, np.inf, RESTARTS.adjusting_steps)
            if trial.penalty < FINISH.mendable * self._tools.weights.scale:
                finisher.round_and_offer(replace(trial, mode=replace(trial.mode, calm=False)))
        if np.isinf(finisher.record):
            finisher.offer(warm)

    def _offer_mended(self) -> None:
        """A replay may find a fault at a place that was not watched, which a second try then avoids."""
        for _ in range(2):
            schedule = mended(self._tools, self._finisher.tidy(self._own))
            learnt = schedule is not None and self._finisher.offer(schedule)
            if not learnt or (self._search.best and self._search.best.sound):
                return

    def _seed(self, generation: int) -> Trial | None:
        """Three of four come from the relaxed program, each with other tanks allowed to fill."""
        tools, search = self._tools, self._search
        if search.rivals and generation >= search.workers and self._rng.random() < RESTARTS.take_rival:
            return self._settle(search.rivals[0], self._free)
        modes = (self._usual, self._free, Mode(tools.filling.always), None)
        mode = modes[generation % len(modes)]
        if mode is None or (generation == 1 and len(search.network.nodes) > RESTARTS.costly_nodes):
            flat_out = {pump.id: (Run(0, tools.rules.length, pump.high),) for pump in tools.rules.pumps}
            all_on = search.obey(search.horizon.schedule(flat_out))
            return self._settle(self._own if generation < len(modes) else all_on, self._usual)
        guess = self._best or judge(tools, self._finisher.tidy(self._own), self._usual)
        first = RESTARTS.first_rounds if len(search.pumps) <= RESTARTS.many_pumps else RESTARTS.first_rounds_of_many
        rounds, jitter = RESTARTS.later_rounds if self._best else first, RESTARTS.price_jitter if generation else 0.0
        return self._settle(self._relaxed(guess, mode).solve(rounds, jitter), mode)

    def _find_easing(self, seed: Trial | None, starts: int) -> None:
        """If no easing of a limit would excuse the closest plan, look for one that only starts the pumps too often."""
        closest = self._search.best
        if seed and closest and not closest.sound and not self._search.rivals and relaxation(closest) is None:
            with self._tools.rules.eased(starts):
                self._finisher.settle(self._relaxed(seed, self._usual).solve(RESTARTS.changed_rounds), self._usual)

    def _change_and_descend(self, current: Trial | None) -> Attempts:
        """Move on to the result whenever it is better, until it has long failed to be."""
        tools, idle = self._tools, 0
        patience = RESTARTS.attempts + RESTARTS.attempts_a_pump * len(tools.rules.pumps)
        revision = tools.aims.revision
        yield
        while current is not None and idle < patience * (2 if current is self._best else 1):
            self._estimate()
            to_beat = current.merit if revision == tools.aims.revision else np.inf  # other aims, other merits
            trial = self._settle(*self._neighbour(current, idle if np.isfinite(to_beat) else 0), to_beat)
            revision = tools.aims.revision if trial else revision
            idle = 0 if trial and trial.merit < current.merit - RESTARTS.small_gain * tools.weights.scale else idle + 1
            current = trial or current
            yield

    def _neighbour(self, trial: Trial, idle: int) -> tuple[Schedule, Mode]:
        tools, rng, schedule, mode = self._tools, self._rng, trial.schedule, trial.mode
        draw = rng.random()
        # The same timetable gets a second descent. If its first went all the way, taking turns is tried before that.
        finished = not self._finisher.cautious and trial.penalty < FINISH.nearly_within * tools.weights.scale
        turns = list(staggered(schedule, tools.rules)) if idle < 2 and finished else []
        if turns and idle == 0:
            return turns[rng.integers(len(turns))], mode
        if idle == (1 if turns else 0):
            return schedule, mode
        if draw > 1 - RESTARTS.toggle_filling and len(tools.tanks):
            tank = int(rng.integers(len(tools.tanks)))
            return schedule, replace(mode, filling=tools.filling.always | (mode.filling ^ {tank}) & tools.filling.all)
        if (draw < RESTARTS.try_caps or idle < RESTARTS.caps_first) and tools.billing.peaks:
            mode = replace(mode, caps=self._caps(trial))
            afresh = rng.random() < RESTARTS.caps_afresh
            return self._relaxed(trial, mode).solve(RESTARTS.changed_rounds) if afresh else schedule, mode
        for _ in range(1 + rng.poisson(RESTARTS.extra_changes)):
            schedule = changed_at_random(schedule, tools.rules, rng)
        return schedule, mode

    def _caps(self, trial: Trial) -> tuple[StationLimits, ...]:
        """A descent cannot see that ending an overlap of pumps would lower a peak. Under a cap it must end it."""
        peaks, names, caps = self._tools.billing.peaks, self._search.network.pump_ids, []
        lowered = self._rng.integers(len(peaks))
        for k, peak in enumerate(peaks):
            share = self._rng.uniform(RESTARTS.lowest_cap, 1.0) if k == lowered else RESTARTS.other_caps
            power = max(share * peak.highest(trial.traces[0]), peak.charge.peak_so_far)
            caps.append(
                StationLimits("", tuple(names[column] for column in peak.pumps), None, power, peak.charge.windows)
            )
        return tuple(caps)

    def _settle(self, schedule: Schedule, mode: Mode, to_beat: float = np.inf) -> Trial | None:
        trial = self._finisher.settle(schedule, mode, to_beat)
        outdated = self._revision != self._tools.aims.revision
        if trial and (self._best is None or outdated or trial.merit < self._best.merit):
            self._best, self._revision = trial, self._tools.aims.revision
        return trial

    def _relaxed(self, guess: Trial, mode: Mode) -> RelaxedProgram:
        return RelaxedProgram(self._tools, self._slopes, guess, mode)

    def _estimate(self) -> None:
        """Solve the relaxed program round the best timetable, whenever that has become much better."""
        best, within_limits = self._best, np.isfinite(self._finisher.record)
        if best and self._search.worker == 0 and within_limits and best.merit < self._estimate_below:
            self._estimate_below = best.merit - RESTARTS.estimate_again * self._tools.weights.scale
            relaxed = self._relaxed(best, replace(best.mode, caps=()))
            relaxed.solve(RESTARTS.later_rounds)
            self._search.estimate = relaxed.cost

    def _beams(self) -> Attempts:
        finisher = self._finisher
        for found in widening_beams(self._tools, lambda: finisher.record):
            for schedule in found:
                trial = judge(self._tools, schedule, replace(self._free, fine=True, final=True))
                if trial.merit < finisher.record:
                    finisher.offer(schedule)
                    self._best = trial
            if np.isinf(finisher.record):
                self._seed(self._search.worker)
            self._estimate()
            yield

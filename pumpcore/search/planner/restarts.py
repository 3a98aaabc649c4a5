"""Where to search next: seeds, kicks and restarts, until the search is over or has stalled."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import count, islice

import numpy as np

from ...evaluation.easing import relaxation
from ...scenario.limits import StationLimits
from ...scenario.schedule import Schedule
from ..timetables.random_changes import changed_at_random
from .beam.search import Beam, suits_beam
from .beam.slots import Slots
from .descent.finish import Finisher
from .problem import Problem, Terms, Trial
from .relaxation.program import Relaxed

_FIRST_WIDTH = 60
_MOST_WIDTH = 10_000
_NOTABLE_GAIN = 1e-3
_PATIENCE_SECONDS = (6.0, 60.0)
"""With no limit, the search waits as long again as it took to find its last notable gain, within these."""


class Explorer:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._search, self._rng = problem, problem.search, problem.search.rng
        self._finisher = Finisher(problem)
        self._free = Terms(frozenset(range(len(problem.area))))
        self._usual = Terms(problem.usual_filling)
        self._own = Schedule(
            {p: self._search.baseline.observed.runs[p] for p in self._search.pumps}, self._search.clock
        )
        self._best: Trial | None = None
        self._estimated = np.inf

    def run(self) -> None:
        search, mark, gained, idle = self._search, (np.inf, np.inf), 0.0, 0
        for _ in self._attempts():
            idle += 1
            shortfall, cost = search.best.rank if search.best else mark
            if shortfall < 0.9 * mark[0] or (shortfall == 0 and cost < mark[1] - _NOTABLE_GAIN * abs(cost)):
                mark, gained, idle = (shortfall, cost), search.elapsed, 0
            if search.spent() is None and idle >= 3 and search.elapsed - gained > np.clip(gained, *_PATIENCE_SECONDS):
                return

    def _attempts(self) -> Iterator[None]:
        search, problem, finisher = self._search, self._problem, self._finisher
        warm = search.start and Schedule(
            {p: search.start.runs.get(p, self._own.runs[p]) for p in search.pumps}, search.clock
        )
        finisher.offer(finisher.tidy(warm or self._own))
        if warm and search.worker == 0:
            yield from self._lineage(self._settle(warm, self._free))
        if suits_beam(problem):
            self._seed(search.worker)  # a first plan for a few dozen days; the beam's table alone takes hundreds
            yield from self._beams()
        for generation in count(search.worker):
            lineage = self._lineage(seed := self._seed(generation))
            yield from islice(lineage, 2)  # a second descent often finishes what the first left
            self._find_relaxation(seed, 1 + generation // search.workers)
            yield from lineage

    def _seed(self, generation: int) -> Trial | None:
        problem, search = self._problem, self._search
        if search.rival and generation >= search.workers and self._rng.random() < 0.5:
            return self._settle(search.rival, self._free)
        if generation % 4 == 3 or (generation == 1 and len(problem.network.nodes) > 500):
            return self._settle(self._own if generation < 4 else problem.all_on(), self._usual)
        terms = (self._usual, self._free, Terms(problem.always_filling), self._usual)[generation % 4]
        guess = self._best or problem.judge(self._finisher.tidy(self._own), self._usual)
        relaxed = Relaxed(problem, self._finisher.descent.slopes, guess, terms)
        return self._settle(
            relaxed.solve(2 if self._best else 6 if len(search.pumps) <= 20 else 4, 0.05 if generation else 0.0), terms
        )

    def _find_relaxation(self, seed: Trial | None, starts: int) -> None:
        """If no easing of a limit would excuse the closest plan, look for one that only starts the pumps too often."""
        closest = self._search.best
        if seed and closest and not closest.holds and not self._search.rival and relaxation(closest) is None:
            with self._problem.rules.eased(starts):
                relaxed = Relaxed(self._problem, self._finisher.descent.slopes, seed, self._usual)
                self._finisher.settle(relaxed.solve(3), self._usual)

    def _lineage(self, current: Trial | None) -> Iterator[None]:
        """Kick and descend, moving on whenever that is better, until it has long failed to be."""
        problem, idle = self._problem, 0
        yield
        while current is not None and idle < (10 + 4 * len(problem.rules.pumps)) * (2 if current is self._best else 1):
            self._estimate()
            trial = self._settle(*self._neighbour(current, idle), current.merit)
            idle = 0 if trial and trial.merit < current.merit - 3e-4 * problem.scale else idle + 1
            current = trial or current
            yield

    def _neighbour(self, trial: Trial, idle: int) -> tuple[Schedule, Terms]:
        problem, rng, schedule, terms = self._problem, self._rng, trial.schedule, trial.terms
        draw = rng.random()
        if idle == 0:
            return schedule, terms
        if draw > 0.94 and len(problem.area):
            tank = int(rng.integers(len(problem.area)))
            return schedule, replace(terms, filling=problem.always_filling | (terms.filling ^ {tank}))
        if (draw < 0.3 or idle < 3) and problem.billing.peaks:
            terms = replace(terms, caps=self._caps(trial))
            afresh = rng.random() < 0.7
            return Relaxed(problem, self._finisher.descent.slopes, trial, terms).solve(3) if afresh else schedule, terms
        for _ in range(1 + rng.poisson(0.4)):
            schedule = changed_at_random(schedule, problem.rules, rng)
        return schedule, terms

    def _caps(self, trial: Trial) -> tuple[StationLimits, ...]:
        """A descent cannot see that ending an overlap of pumps would lower a peak. Under a cap it must end it."""
        billing, names = self._problem.billing, self._problem.network.pump_ids
        lowered = self._rng.integers(len(billing.peaks))
        caps = []
        for k, peak in enumerate(billing.peaks):
            power = billing.peak_kw(trial.traces[0], peak) * (self._rng.uniform(0.6, 1.0) if k == lowered else 1.03)
            pumps = tuple(names[column] for column in peak.pumps)
            caps.append(StationLimits("", pumps, None, max(power, peak.charge.peak_so_far), peak.charge.windows))
        return tuple(caps)

    def _settle(self, schedule: Schedule, terms: Terms, to_beat: float = np.inf) -> Trial | None:
        trial = self._finisher.settle(schedule, terms, to_beat)
        if trial and (self._best is None or trial.merit < self._best.merit):
            self._best = trial
        return trial

    def _estimate(self) -> None:
        """Solve the relaxed program around the best timetable, whenever that has become much better."""
        best, problem = self._best, self._problem
        if best and self._search.worker == 0 and np.isfinite(self._finisher.record) and best.merit < self._estimated:
            self._estimated = best.merit - 0.01 * problem.scale
            relaxed = Relaxed(problem, self._finisher.descent.slopes, best, replace(best.terms, caps=()))
            relaxed.solve(2)
            self._search.estimate = relaxed.cost

    def _beams(self) -> Iterator[None]:
        problem, finisher = self._problem, self._finisher
        with closing(Slots(problem)) as slots:
            beam = Beam(problem, slots)
            width = _FIRST_WIDTH * (1 + self._search.worker % 2 / 2)
            while width < (_MOST_WIDTH if np.isfinite(finisher.record) else 5 * _FIRST_WIDTH):
                for schedule in islice(beam.search(int(width), finisher.record), 30):
                    trial = problem.judge(schedule, replace(self._free, fine=True, final=True))
                    if trial.merit < finisher.record:
                        finisher.offer(schedule)
                        self._best = trial
                if np.isinf(finisher.record):
                    self._seed(self._search.worker)
                self._estimate()
                width *= 2
                yield

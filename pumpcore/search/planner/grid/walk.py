"""A local search on the time grid itself: section 8 of docs/planner-maths.md.

A slot is too long for slopes. So each small change is simulated once, the effects of several are added up, and only
the most promising sets are simulated again.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise

import numpy as np

from ....arrays import Floats, resampled
from ....clock import HOUR
from ....epanet.readings import Trace
from ....scenario.schedule import Schedule
from ...timetables.changes import switched
from ...timetables.rules import PumpRules
from ..budget import Budget
from ..problem.merit import Trial, judge
from ..problem.problem import Problem
from ..stage import stage
from .plans import keep_as_plan


@dataclass(frozen=True)
class _Change:
    pump: PumpRules
    start: int
    stop: int
    on: bool

    def applied(self, schedule: Schedule) -> Schedule:
        return switched(schedule, self.pump, (self.start, self.stop), None if self.on else 0.0)

    def clashes(self, other: _Change) -> bool:
        """They overlap, or move one switch both ways."""
        overlap = min(self.stop, other.stop) - max(self.start, other.start)
        return self.pump is other.pump and (overlap > 0 or (overlap == 0 and self.on != other.on))


@stage("walk")
def walk_the_grid(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """Trying every change once costs several descents. So it is for a rounding that is broken, or nearly the best."""
    if not trial.penalty and trial.cost >= budget.to_beat + problem.parameters.rounding_error * problem.weights.scale:
        return trial
    keep_as_plan(problem, trial, budget)
    return _Walk(problem).improve(trial, budget)


class _Walk:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._parameters, self._step = problem, problem.parameters, problem.rules.step
        self._times = np.append(np.arange(0, problem.rules.length, self._step), problem.rules.length)
        self._effects: dict[Hashable, tuple[Floats, float]] = {}
        """Of each change, on the levels and on the rest of the merit."""

    def improve(self, trial: Trial, budget: Budget) -> Trial:
        """The cheapest trial within limits that was met, or else the closest."""
        problem, mode = self._problem, replace(trial.mode, strictness=self._parameters.search_strictness)
        best = current = judge(problem, trial.schedule, mode)
        seen, in_vain, lowest = [trial.schedule], 0, best.merit
        while in_vain <= self._parameters.tries and current.complete and not budget.hurried:
            fresh = (own for own in self._promising(current) if own not in seen and self._allowed(own, current))
            tried = []
            for schedule in islice(fresh, self._parameters.tries):
                seen.append(schedule)
                tried.append(new := judge(problem, schedule, mode))
                if problem.engines.approximate and not new.penalty and new.rank < best.rank:
                    tried[-1] = new = judge(problem, schedule, mode, exact=True)
                if new.rank < best.rank:
                    best, in_vain = new, -1
                if new.merit < current.merit:
                    break
            if not tried:
                break
            current = min(tried, key=lambda own: own.merit)
            in_vain, lowest = 0 if current.merit < lowest else in_vain + 1, min(lowest, current.merit)
        return min(trial, judge(problem, best.schedule, trial.mode), key=lambda own: own.rank)

    def _allowed(self, schedule: Schedule, current: Trial) -> bool:
        faults = self._problem.rules.faults
        return not (found := faults(schedule, True)) or found <= faults(current.schedule, True)

    def _changes(self, trial: Trial) -> Iterator[_Change]:
        """Each switch a slot sooner or later, each run or rest gone, and each new one."""
        step, schedule = self._step, trial.schedule
        for pump in self._problem.rules.pumps:
            changes = schedule.switches(pump.id)
            edges = [
                0,
                *(time for period in schedule.periods(pump.id, joined=False) for time in period),
                schedule.length,
            ]
            edges, spans = sorted(set(edges)), set()
            for k, (a, b) in enumerate(pairwise(edges)):
                on = bool(changes[0][1]) == (k % 2 == 1)
                spans |= {(a, min(a + step, b), on), (max(a, b - step), b, on)}
                least = max(1, -(-(pump.min_run if on else pump.min_rest) // step)) * step
                if b - a <= max(least, step) + step:
                    spans.add((a, b, on))
                spans |= {(time, time + least, on) for time in range(a, b - least + 1, max(step, HOUR))}
            for start, stop, on in sorted(spans):
                change = _Change(pump, start, stop, on)
                changed = change.applied(schedule)
                if self._problem.search.obey(changed) == changed and self._allowed(changed, trial):
                    yield change

    def _promising(self, trial: Trial) -> Iterator[Schedule]:
        """Timetables a few changes away, by the merit that the sum of those changes' effects promises."""
        changes = list(self._changes(trial))
        if not changes:
            return
        levels, rest = self._effects_of(changes, trial)
        penalty = self._level_penalty(trial, levels)
        clash = np.array([[a.clashes(b) for a in changes] for b in changes])
        found: dict[tuple[int, ...], float] = {}
        front: list[tuple[int, ...]] = [()]
        for _ in range(self._parameters.most_changes):
            scores = np.array([penalty(list(own)) + rest + rest[list(own)].sum() for own in front])
            scores[[clash[list(own)].any(axis=0) for own in front]] = np.inf
            grown: dict[tuple[int, ...], float] = {}
            for cell in np.argsort(scores, axis=None, kind="stable")[
                : self._parameters.most_changes * self._parameters.beam_width
            ].tolist():
                row, column = divmod(cell, len(changes))
                if len(grown) < self._parameters.beam_width and np.isfinite(scores[row, column]):
                    grown[tuple(sorted((*front[row], column)))] = scores[row, column]
            if not (front := list(grown)):
                break
            found |= grown
        for chosen in sorted(found, key=found.__getitem__):
            schedule = trial.schedule
            for k in chosen:
                schedule = changes[k].applied(schedule)
            yield schedule

    def _effects_of(self, changes: list[_Change], trial: Trial) -> tuple[Floats, Floats]:
        """[change, time, tank], and [change]. One is simulated again when other pumps run beside it."""
        problem, mode, base, found = self._problem, trial.mode, None, []
        trace = trial.traces[0]
        for change in changes:
            step = trace.times.searchsorted((change.start + change.stop) // 2, side="right") - 1
            beside = problem.search.speeds(trace)[step] > 0
            beside = beside & problem.coupling.coupled[change.pump.column]
            key = change.pump.id, change.start, change.stop, change.on, beside.tobytes()
            if key not in self._effects:
                base = base or judge(problem, trial.schedule, mode, own_step_only=True)
                new = judge(problem, change.applied(trial.schedule), mode, own_step_only=True)
                rest = new.merit - self._for_levels(new) - base.merit + self._for_levels(base)
                self._effects[key] = self._levels(new.traces[0]) - self._levels(base.traces[0]), rest
            found.append(self._effects[key])
        return np.array([levels for levels, _ in found]), np.array([rest for _, rest in found])

    def _level_penalty(self, trial: Trial, effects: Floats) -> Callable[[list[int]], Floats]:
        """For a set of changes: what the tanks' limits would cost with each further change."""
        problem, rooms, slopes, weights = self._problem, [], [], []
        days = [self._levels(trace) for trace in trial.traces]
        for limit in trial.targets.per_tank:
            at = np.arange(1, len(self._times))[-1 if limit.at_end else 0 :]
            times = () if limit.at_end else (self._times[at],)
            room = np.min([limit.slack(problem.tanks, levels[at], *times) for levels in days], axis=0)
            for tank, weight in enumerate(trial.mode.strictness * problem.weights.of(limit)):
                near = room[:, tank] < self._parameters.most_changes * np.abs(effects[:, at, tank]).max(axis=0)
                if near.any():
                    rooms.append(room[near, tank])
                    slopes.append(limit.sign * effects[:, at[near], tank])
                    weights.append(weight)
        if not rooms:
            return lambda _: np.zeros(len(effects))
        starts = np.cumsum([0, *map(len, rooms[:-1])])
        room, slope = np.concatenate(rooms), np.concatenate(slopes, axis=1)

        def penalty(chosen: list[int]) -> Floats:
            worst = np.minimum.reduceat(room + slope[chosen].sum(axis=0) + slope, starts, axis=1)
            return np.asarray(np.maximum(-worst, 0.0) @ weights)

        return penalty

    def _for_levels(self, trial: Trial) -> float:
        return trial.mode.strictness * float(self._problem.weights.tank @ trial.short)

    def _levels(self, trace: Trace) -> Floats:
        return resampled(self._times, trace.times, trace.levels)

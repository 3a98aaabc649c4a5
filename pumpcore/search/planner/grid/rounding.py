"""Putting a timetable on the time grid, with its limits kept."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ....scenario.schedule import Schedule
from ...timetables.repair import rounded, without_slivers
from ..budget import Budget
from ..descent.limit_rows import Clearance
from ..descent.moves import moves_of
from ..descent.step import Proposal, TrustRegion, propose
from ..descent.trust_region import improved, movable
from ..problem.merit import Trial, judge
from ..problem.mode import Detail
from ..problem.problem import Problem
from ..stage import stage

_FULL_CHECKS = 3
"""Of a rounding on a reduced network. The correction after the first is nearly always enough."""


@stage("round")
def round_switches(problem: Problem, trial: Trial, budget: Budget) -> Trial | None:
    """The best trial on the time grid near one that is off it. None if none promises to beat the budget's merit."""
    rules, hopeless = problem.rules, budget.to_beat + problem.parameters.rounding_error * problem.weights.scale
    if rules.whole_speeds and any(pump.variable for pump in rules.pumps):
        trial = _at_whole_speeds(problem, trial, budget)
    rounding = _Rounding(problem, trial)
    best = rounding.best_near(trial, budget, repairing=False)
    # The full network has the last word. Where it disagrees, it has also corrected the reduced one for another try.
    for left in reversed(range(_FULL_CHECKS if problem.engines.approximate else 0)):
        if best is None or not rounding.will_do(best) or best.cost > hopeless:
            break
        best = judge(problem, best.schedule, best.mode, exact=True)
        if rounding.will_do(best) or not left:
            break
        rounding.keep_clear_of(best)
        best = rounding.best_near(best, budget.beating(math.inf), repairing=True) or best
    return best


class _Rounding:
    def __init__(self, problem: Problem, trial: Trial) -> None:
        self._problem, self._parameters, self._clearance = problem, problem.parameters, Clearance.of(problem, trial)
        self._mode = replace(trial.mode, detail=Detail.ON_GRID, strictness=problem.parameters.rounding_strictness)

    def will_do(self, trial: Trial) -> bool:
        return trial.within_limits if self._parameters.lenient_ends else not trial.penalty

    def keep_clear_of(self, trial: Trial) -> None:
        """Aim further inside the limits that this trial breaks, by half of each fault that rounding can have made."""
        short = np.minimum(trial.short, self._parameters.slight_level * self._problem.tanks.span)
        slack = min(trial.worst_slack, self._parameters.slight_slack)
        self._clearance = Clearance(self._clearance.levels + short / 2, self._clearance.slack + slack / 2)

    def best_near(self, trial: Trial, budget: Budget, repairing: bool) -> Trial | None:
        problem, tried = self._problem, self._rounds(trial, budget, repairing)
        least = (
            min([budget.to_beat, *(own.merit for own in tried)]) - self._parameters.least_gain * problem.weights.scale
        )
        content = self._parameters.lenient_ends and any(map(self.will_do, tried))
        if trial.merit < least and not trial.mode.on_grid and not content:
            # The linear program can lose the timetable with each switch at its nearest time, or have nothing to move.
            nearest = rounded(without_slivers(trial.schedule, problem.rules), problem.rules)
            tried.append(judge(problem, problem.search.obey(nearest), self._mode))
        return min(tried, key=lambda own: own.rank, default=None)

    def _rounds(self, trial: Trial, budget: Budget, repairing: bool) -> list[Trial]:
        """While a limit is broken, switches move only to put it right, so that the limits that are kept stay so."""
        problem, parameters, scale, to_beat = (
            self._problem,
            self._parameters,
            self._problem.weights.scale,
            budget.to_beat,
        )
        schedule, tried, no_plan = without_slivers(trial.schedule, problem.rules), list[Trial](), math.isinf(to_beat)
        # Where the descent itself left limits broken, another seed is a better hope than many roundings.
        broken = trial.penalty - trial.for_targets > parameters.mendable * scale
        for k in range(parameters.tries * (3 if no_plan else 2)):
            # The first two rounds move each switch by one step of the grid at most.
            if (
                proposal := self._propose(schedule, parameters.correcting_radius * (k > 1), repairing, to_beat)
            ) is None:
                break
            on_grid = problem.search.obey(rounded(proposal.schedule, problem.rules))
            tried.append(new := judge(problem, on_grid, self._mode))
            repairing = bool(new.penalty) and (parameters.lenient_ends or k > 0)
            if not new.penalty and (no_plan or new.schedule == schedule):
                break
            if new.within_limits and (parameters.lenient_ends or budget.hurried):
                break
            in_vain = min(tried, key=lambda own: own.merit) not in tried[-2:]
            hopeless = new.cost > to_beat + parameters.rounding_error * scale or (broken and in_vain)
            if hopeless or (k + 1 >= parameters.tries and (not repairing or new.cost > to_beat)):
                break
            schedule, to_beat = new.schedule, to_beat if new.penalty else min(to_beat, new.cost)
            self.keep_clear_of(new)
        return tried

    def _propose(self, schedule: Schedule, reach: int, repairing: bool, to_beat: float) -> Proposal | None:
        problem, mode = self._problem, self._mode
        loose = replace(movable(problem, schedule, replace(mode, detail=Detail.BOTH_STEPS)), mode=mode)
        radius = self._parameters.correcting_radius / 2
        region = TrustRegion(max(problem.rules.step, reach), radius, self._clearance, repairing)
        goal = to_beat - self._parameters.least_gain * problem.weights.scale
        return propose(problem, loose, moves_of(problem, loose.schedule, mode), region, goal)


def _at_whole_speeds(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """Round the speeds to whole per cents, and move the switches to make up for the water that this changes.

    If times cannot make up for that, as under a limit on velocity, all speeds are rounded up, and then down.
    """
    rules, parameters, factor = problem.rules, problem.parameters, 10**problem.rules.speed_decimals
    mode = replace(trial.mode, held=replace(trial.mode.held, speeds=True))
    budget, seen, tried = budget.beating(math.inf).of_steps(parameters.correcting_steps), [], []
    for whole in (round, math.ceil, math.floor):
        runs = {
            pump.id: tuple(
                replace(run, speed=pump.within_range(whole(round(run.speed * factor, 6)) / factor))
                for run in trial.schedule.runs[pump.id]
            )
            for pump in rules.pumps
        }
        if runs not in seen:
            seen.append(runs)
            start = movable(problem, replace(trial.schedule, runs=runs), mode)
            tried.append(improved(problem, start, 2 * parameters.correcting_radius, budget, opening=False))
            if tried[-1].penalty <= trial.penalty + parameters.rounding_error * problem.weights.scale:
                break
    return min(tried, key=lambda own: own.merit)

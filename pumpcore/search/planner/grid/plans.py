"""From a timetable that is off the grid to a plan."""

from __future__ import annotations

import math

from ..budget import Budget
from ..descent.stages import still_broken
from ..problem.merit import Trial, judge
from ..problem.problem import Problem
from ..stage import AnyStage, Stage


def make_plan(onto_grid: AnyStage) -> AnyStage:
    """Puts a timetable on the grid and replays it, if it promises a better plan than there is."""

    def run(problem: Problem, trial: Trial, budget: Budget) -> Trial | None:
        parameters, scale, found = problem.parameters, problem.weights.scale, problem.found
        to_beat = found.cost_to_beat(trial)
        # With no time left for a descent, rounding must put right what is still broken.
        unfinished = min(trial.penalty, parameters.mendable * scale) if budget.hurried else 0.0
        if trial.merit - unfinished >= to_beat or not found.is_new(trial):
            return None
        with budget.deadline.making_a_plan():
            on_grid: Trial | None = onto_grid(problem, trial, budget.beating(to_beat))
            if on_grid:
                found.note_rounding(trial, on_grid)
                promising = on_grid.cost < to_beat and on_grid.penalty < parameters.nearly_within * scale
                if promising or math.isinf(to_beat):
                    problem.replay(on_grid.schedule)
        return on_grid

    return run


def secure_first_plan(finish: AnyStage) -> Stage[Trial, Trial]:
    """Insisting on an aim is slow, and may break a real limit. So a first plan is made without the aims it misses.

    `finish` takes a timetable from the descent to the grid.
    """

    def run(problem: Problem, trial: Trial, budget: Budget) -> Trial:
        any_plan = problem.found.has_sound_plan or problem.search.rivals
        if any_plan or not trial.complete or not still_broken(problem, trial, budget):
            return trial
        budget = budget.beating(math.inf)
        with problem.aims.postponed(trial.traces[0].levels) as missed:
            if missed and not still_broken(problem, eased := judge(problem, trial.schedule, trial.mode), budget):
                on_grid = finish(problem, eased, budget)
                if on_grid and on_grid.within_limits:
                    problem.search.offer(on_grid.schedule)
        return trial

    return Stage("first plan", run)


def keep_as_plan(problem: Problem, on_grid: Trial, budget: Budget) -> None:
    """Before a long search on the grid, in case the time runs out during it."""
    if not on_grid.penalty and on_grid.cost < budget.to_beat:
        problem.replay(on_grid.schedule)

"""The stages of a descent. Each adds some of a real plan's rules, and finds the optimum under them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...timetables.repair import without_nudges, without_slivers
from ..budget import Budget
from ..problem.merit import Candidate, Trial, judge
from ..problem.mode import Detail
from ..problem.problem import Problem
from ..stage import stage
from .trust_region import improved, movable, shaped


@stage("prepare")
def prepare(problem: Problem, candidate: Candidate, budget: Budget) -> Trial:
    """Simulate a candidate on the loosest terms."""
    budget.deadline.begin_attempt()
    mode = replace(candidate.mode, detail=Detail.LOOSE, strictness=1.0)
    return _unblocked(problem, movable(problem, problem.tidy(candidate.schedule), mode))


@stage("descend")
def descend(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """Move switches, change speeds, and open new runs and rests."""
    return improved(problem, trial, problem.parameters.first_radius, budget.of_steps(2 * budget.steps))


@stage("whole runs")
def make_runs_whole(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """Long minimum runs and rests move so much water that a descent of its own must make up for them."""
    longest = _long_minimum(problem)
    too_short = longest and problem.rules.faults(without_nudges(trial.schedule), spells=True)
    if not too_short or trial.merit >= budget.to_beat:
        return trial
    trial = movable(problem, shaped(problem, trial, longest), replace(trial.mode, detail=Detail.WHOLE_RUNS))
    return improved(problem, trial, longest / 2, budget)


@stage("insist")
def insist(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """If a descent has left a limit broken, raise its price and descend again. A tank that overflows may now fill."""
    parameters = problem.parameters
    if not still_broken(problem, trial, budget):
        return trial
    problem.weights.insist(trial.short, trial.worst_slack)
    overflowing = np.flatnonzero(trial.overflow > parameters.plain_level * problem.tanks.span).tolist()
    filling = trial.mode.filling.union(overflowing) & problem.filling.all
    mode = replace(trial.mode, filling=filling, strictness=parameters.escalation)
    return improved(problem, judge(problem, trial.schedule, mode), parameters.first_radius / 2, budget)


def insist_on_whole_runs(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """Long minimums often leave a limit broken. That is put right now, as the check step slows each simulation."""
    return insist(problem, trial, budget) if _long_minimum(problem) else trial


def drop_if_beaten(problem: Problem, trial: Trial, budget: Budget) -> Trial | None:
    return trial if trial.merit < budget.to_beat else None


@stage("check step")
def descend_at_check_step(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    """Judge at the check step too, correct a reduced network against the full one, and make up for what that shows."""
    parameters, engines = problem.parameters, problem.engines
    whole = without_slivers(trial.schedule, problem.rules)
    if engines.approximate and trial.complete:
        engines.day(whole, trial.mode.filling, 0, exact=True)
    if len(engines.steps) == 1 and whole == trial.schedule and not engines.approximate:
        return trial
    trial = _unblocked(problem, movable(problem, whole, replace(trial.mode, detail=Detail.BOTH_STEPS)))
    first, radius = min(budget.steps, parameters.correcting_steps), parameters.correcting_radius
    trial = improved(problem, trial, radius, budget.of_steps(first), opening=False)
    if budget.steps > first and trial.penalty > parameters.nearly_within * problem.weights.scale:
        trial = improved(problem, trial, radius, budget.of_steps(budget.steps - first), opening=False)
    return trial


@stage("quick descent")
def descend_quickly(problem: Problem, candidate: Candidate, budget: Budget) -> Trial:
    """To any timetable within limits, where each step takes a second.

    It takes half the steps, and opens no runs at first. At the check step it is strict, in place of insisting.
    """
    parameters, half = problem.parameters, budget.of_steps(budget.steps // 2)
    trial = prepare.work(problem, candidate, budget)
    trial = make_runs_whole.work(problem, improved(problem, trial, parameters.first_radius, half, False), budget)
    strict = replace(trial.mode, strictness=parameters.escalation**2)
    return descend_at_check_step.work(problem, replace(trial, mode=strict), half)


def retime(problem: Problem, candidate: Candidate, budget: Budget) -> Trial:
    """A descent at the model's own step that neither adds a run or a rest, nor makes one too short."""
    budget.deadline.begin_attempt()
    mode = replace(candidate.mode, detail=Detail.WHOLE_RUNS, held=replace(candidate.mode.held, runs=True))
    trial = movable(problem, without_slivers(problem.tidy(candidate.schedule), problem.rules), mode)
    return improved(problem, _unblocked(problem, trial), problem.parameters.first_radius, budget)


def still_broken(problem: Problem, trial: Trial, budget: Budget) -> bool:
    """Whether a promising timetable breaks its limits by more than rounding could put right."""
    return trial.penalty > problem.parameters.rounding_error * problem.weights.scale and trial.merit < budget.to_beat


def _long_minimum(problem: Problem) -> int:
    """The longest minimum run or rest. 0 if all are brief."""
    longest = max(max(pump.min_run, pump.min_rest) for pump in problem.rules.pumps)
    return longest if longest > problem.parameters.brief_spell else 0


def _unblocked(problem: Problem, trial: Trial) -> Trial:
    """A full tank that blocks a pump may no longer fill."""
    if not (blocking := problem.filling.blocking(trial.traces) & trial.mode.filling):
        return trial
    return judge(problem, trial.schedule, replace(trial.mode, filling=trial.mode.filling - blocking))

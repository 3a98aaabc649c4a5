"""The seeds: rough timetables from which a descent begins. Each stage is given the best timetable so far, if any."""

from __future__ import annotations

from dataclasses import replace

from ....scenario.schedule import Run, Schedule
from ...runtime.context import Search
from ..budget import Budget
from ..problem.merit import Candidate, Trial, judge
from ..problem.mode import Mode
from ..problem.problem import Problem
from ..stage import AnyStage, Stage, stage
from .relaxed.program import RelaxedProgram


def own_schedule(search: Search) -> Schedule:
    """What the model's own controls do with the planned pumps."""
    own = search.baseline.observed
    return replace(own, runs={pump: own.runs[pump] for pump in search.pumps})


def previous_schedule(search: Search) -> Schedule:
    """The timetable that the search was given to begin from. A pump that it lacks follows its own controls."""
    assert search.start
    return search.horizon.schedule({p: search.start.runs.get(p, own) for p, own in own_schedule(search).runs.items()})


def previous_timetable(problem: Problem, best: Trial | None, budget: Budget) -> Candidate:
    return Candidate(previous_schedule(problem.search), Mode(problem.filling.all))


def own_timetable(problem: Problem, best: Trial | None, budget: Budget) -> Candidate:
    return Candidate(own_schedule(problem.search), Mode(problem.filling.usual))


def all_pumps_on(problem: Problem, best: Trial | None, budget: Budget) -> Candidate:
    runs = {pump.id: (Run(0, problem.rules.length, pump.high),) for pump in problem.rules.pumps}
    return Candidate(problem.search.horizon.schedule(runs), Mode(problem.filling.usual))


def relaxed(filling: frozenset[int], shaken: bool) -> Stage[Trial | None, Candidate]:
    """The relaxed program's timetable when these tanks may fill. `shaken` prices give another one each time."""

    def run(problem: Problem, best: Trial | None, budget: Budget) -> Candidate:
        parameters, mode = problem.parameters, Mode(filling)
        guess = best or judge(problem, problem.tidy(own_schedule(problem.search)), Mode(problem.filling.usual))
        rounds = parameters.later_rounds if best else parameters.first_rounds
        return Candidate(RelaxedProgram(problem, guess, mode).solve(rounds, parameters.price_jitter * shaken), mode)

    return Stage("relaxed program", run)


def rival_or(seed: AnyStage) -> AnyStage:
    """By chance, the cheapest plan of all workers in place of a seed."""

    def run(problem: Problem, best: Trial | None, budget: Budget) -> Candidate | None:
        rivals, rng = problem.search.rivals, problem.search.rng
        taken = rivals and rng.random() < problem.parameters.take_rival
        return Candidate(rivals[0], Mode(problem.filling.all)) if taken else seed(problem, best, budget)

    return run


@stage("more starts")
def under_eased_rules(problem: Problem, trial: Trial, budget: Budget) -> Candidate:
    mode = Mode(problem.filling.usual)
    return Candidate(RelaxedProgram(problem, trial, mode).solve(problem.parameters.later_rounds + 1), mode)


@stage("estimate")
def estimate(problem: Problem, best: Trial | None, budget: Budget) -> Trial | None:
    """Solve the relaxed program near the best timetable, whenever that has become much better. Its cost is shown."""
    found, parameters = problem.found, problem.parameters
    if best and found.has_plan and best.merit < found.estimated_at - parameters.large_gain * problem.weights.scale:
        found.estimated_at, program = best.merit, RelaxedProgram(problem, best, replace(best.mode, caps=()))
        program.solve(parameters.later_rounds)
        problem.search.estimate = program.cost
    return best

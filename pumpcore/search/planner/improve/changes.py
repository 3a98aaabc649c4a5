"""Changes that a descent cannot make, because the cost rises before it falls."""

from __future__ import annotations

from dataclasses import replace

from ....scenario.limits import StationLimits
from ...timetables.random_changes import changed_at_random
from ..budget import Budget
from ..problem.merit import Candidate, Trial
from ..problem.problem import Problem
from ..seeds.relaxed.program import RelaxedProgram
from ..stage import stage


@stage("random change")
def change_at_random(problem: Problem, trial: Trial, budget: Budget) -> Candidate:
    """Move, drop or join a run, or hand it to another pump. Now and then, change instead whether one tank may fill."""
    rng, schedule, filling = problem.search.rng, trial.schedule, problem.filling
    if rng.random() > 1 - problem.parameters.toggle_filling and len(problem.tanks):
        toggled = trial.mode.filling ^ {int(rng.integers(len(problem.tanks)))}
        return Candidate(schedule, replace(trial.mode, filling=filling.always | (toggled & filling.all)))
    for _ in range(1 + rng.poisson(problem.parameters.extra_changes)):
        schedule = changed_at_random(schedule, problem.rules, rng)
    return Candidate(schedule, trial.mode)


@stage("lower a peak")
def lower_a_peak(problem: Problem, trial: Trial, budget: Budget) -> Candidate:
    """A descent cannot see that ending an overlap of pumps would lower a demand charge. Under a cap it must end it."""
    parameters, rng, peaks, caps = problem.parameters, problem.search.rng, problem.billing.peaks, []
    lowered, (lowest, others) = rng.integers(len(peaks)), parameters.caps
    for k, peak in enumerate(peaks):
        share = rng.uniform(lowest, 1.0) if k == lowered else others
        power = max(share * peak.highest(trial.traces[0]), peak.charge.peak_so_far)
        pumps = tuple(problem.search.network.pump_ids[column] for column in peak.pumps)
        caps.append(StationLimits("", pumps, None, power, peak.charge.windows))
    mode = replace(trial.mode, caps=tuple(caps))
    if rng.random() < parameters.caps_afresh:
        return Candidate(RelaxedProgram(problem, trial, mode).solve(parameters.later_rounds + 1), mode)
    return Candidate(trial.schedule, mode)

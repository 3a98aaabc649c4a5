"""Sequential linear programming on switch times and speeds, judged at every step by the real simulator.

Section 4 of docs/planner-maths.md states the rule.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import cycle, islice

from ....scenario.schedule import Schedule
from ...timetables.repair import without_slivers
from ..budget import Budget
from ..problem.merit import Trial, judge
from ..problem.mode import Detail, Mode
from ..problem.problem import Problem
from .limit_rows import Clearance
from .moves import loosened, moves_of, opening_times
from .step import TrustRegion, propose

_TURNS = ("switches", "new runs", "split speeds")
"""Every step moves switches and speeds. The other two kinds of move cost more, so each comes in every third step."""


def movable(problem: Problem, schedule: Schedule, mode: Mode) -> Trial:
    """A trial in which each switch has a second of its own, as the derivatives need."""
    return judge(problem, loosened(problem, problem.search.obey(schedule), mode), mode)


def improved(problem: Problem, trial: Trial, radius: float, budget: Budget, opening: bool = True) -> Trial:
    """The best trial met within the budget's steps. With `opening`, a step may add a run or a rest.

    Until there is a plan, it keeps well inside the limits, and ends as soon as little more is to be gained.
    """
    parameters, scale, mode, cautious = (
        problem.parameters,
        problem.weights.scale,
        trial.mode,
        not problem.found.has_plan,
    )
    opening = opening and not mode.held.runs
    hopeful = parameters.hopeful_steps_held if mode.held.runs else parameters.hopeful_steps
    enough = max(parameters.least_gain * scale, problem.weights.opening) + cautious * parameters.notable_gain * scale
    best, current, clearance, flat_steps = trial, trial, Clearance.of(problem, trial), 0
    for k, turn in enumerate(islice(cycle(_TURNS), budget.steps)):
        if not current.complete or budget.hurried or radius < parameters.least_radius:
            break
        new_runs_at = opening_times(problem) if opening and turn == "new runs" else []
        moves = moves_of(problem, current.schedule, mode, new_runs_at, turn == "split speeds" and not mode.held.runs)
        proposal = propose(problem, current, moves, TrustRegion(radius, radius, clearance))
        gain = best.merit - proposal.merit if proposal else 0.0
        if cautious and k and not best.penalty and gain < parameters.hopeful_steps * enough:
            break
        if gain < enough and current is not best:
            current, radius = best, radius * parameters.radius_factor
            continue
        # A step that gains nothing may still take a switch past a kink, behind which there is more to gain.
        flat_steps = flat_steps + 1 if gain < enough or best.merit - hopeful * gain > budget.to_beat else 0
        if flat_steps >= len(_TURNS) - (not opening):
            break
        if proposal is None:
            continue
        new = movable(problem, proposal.schedule, mode)
        if new.merit < best.merit + (enough if gain < enough else 0.0):
            if current.merit - new.merit > parameters.good_share * (current.merit - proposal.merit):
                radius = min(radius / parameters.radius_factor, parameters.same_period)  # no slope holds for longer
            best = current = new
        elif current is best and new.merit < best.merit + parameters.narrow_miss * scale:
            current, radius = new, radius * parameters.radius_factor
        else:
            current, radius = best, radius * parameters.radius_factor**2
    return best


def shaped(problem: Problem, trial: Trial, radius: float) -> Schedule:
    """The timetable with no run or rest under its minimum, and what the linear model can do to make up for it."""
    moves = moves_of(problem, trial.schedule, replace(trial.mode, detail=Detail.LOOSE))
    proposal = propose(
        problem, trial, moves, TrustRegion(radius, radius / 2, Clearance.of(problem, trial), shaping=True)
    )
    return without_slivers((proposal or trial).schedule, problem.rules)

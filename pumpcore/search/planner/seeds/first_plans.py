"""Some plan within limits, whatever it costs, in a few simulated days. A search that is stopped early then has one."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....evaluation.roles import roles_of
from ....scenario.schedule import Schedule
from ...rescue import Rescue
from ...timetables.changes import switched
from ...timetables.repair import rounded, without_slivers
from ..budget import Budget
from ..descent.stages import retime
from ..problem.merit import Candidate, Trial, judge
from ..problem.mode import Detail, Mode
from ..problem.problem import Problem
from ..stage import stage
from .timetables import own_schedule, previous_schedule


@stage("rescue")
def keep_supply(problem: Problem, _: None, budget: Budget) -> None:
    """In an emergency, put off the first loss of supply for as long as possible."""
    Rescue(problem.search, problem.rules).run()


@stage("previous plan")
def retime_previous(problem: Problem, _: None, budget: Budget) -> Trial | None:
    """After a small edit, the runs of the plan before only need other times, which are soon found."""
    previous, mode = problem.tidy(previous_schedule(problem.search)), Mode(problem.filling.all)
    if not judge(problem, previous, replace(mode, detail=Detail.ON_GRID), own_step_only=True).penalty:
        return None
    trial = retime(problem, Candidate(previous, mode), budget.of_steps(budget.steps // 2))
    mendable = trial.penalty < problem.parameters.mendable * problem.weights.scale
    return replace(trial, mode=replace(trial.mode, held=mode.held)) if mendable else None


@stage("previous plan")
def previous_as_it_is(problem: Problem, _: None, budget: Budget) -> None:
    if not problem.found.has_plan:
        problem.replay(problem.tidy(previous_schedule(problem.search)))


@stage("own controls")
def own_controls(problem: Problem, _: None, budget: Budget) -> None:
    """The model's own controls as a timetable. If they let a tank run low, it has more pumping."""
    for _try in range(2):  # a replay may find a fault at a place that was not watched, which a second try then avoids
        if (trial := _mended(problem, problem.tidy(own_schedule(problem.search)))) is None:
            return
        if problem.replay(trial.schedule).sound or not problem.outdated(trial.targets):
            return


def _mended(problem: Problem, own: Schedule) -> Trial | None:
    """A timetable on the grid that promises to keep the limits. None if there is no such simple one.

    Every pump that feeds a low tank runs from some time until the end. That needs no derivative, which misleads where
    a tank fills and empties within hours. The earliest time is the safest, once the tank is no longer full.
    """
    search, rules, tanks, parameters = problem.search, problem.rules, problem.tanks, problem.parameters
    mode = Mode(problem.filling.all, Detail.ON_GRID)

    def judged(schedule: Schedule) -> Trial:
        return judge(problem, search.obey(rounded(without_slivers(schedule, rules), rules)), mode, own_step_only=True)

    if (as_it_is := judged(own)).within_limits:
        return as_it_is
    day = as_it_is.traces[0]
    under = day.levels < search.bounds.floor - parameters.plain_level * tanks.span
    low, roles = np.flatnonzero(under[1:].any(axis=0)), roles_of(search.network, search.scenario)
    feeders = [pump for pump in rules.pumps if np.isin(roles[pump.column].feeds, low).any()]
    if not feeders:
        return None
    first_low = 1 + int(under[1:].any(axis=1).argmax())
    full = (day.levels[:first_low, low] > (tanks.top - parameters.slight_level * tanks.span)[low]).all(axis=1)
    earliest = day.times[np.flatnonzero(full).max(initial=-1) + 1]
    slots = np.ceil(np.linspace(earliest, day.times[first_low], parameters.mending_starts, endpoint=False) / rules.step)
    for slot in np.unique(slots).astype(int).tolist():
        schedule = own
        for pump in feeders:
            schedule = switched(schedule, pump, (slot * rules.step, rules.length), pump.high)
        if (trial := judged(schedule)).within_limits and judge(problem, trial.schedule, mode).within_limits:
            return trial
    return None

"""Putting a timetable on a coarse time grid, one station at a time: section 8 of docs/planner-maths.md.

Boosters come before the stations that supply them. The day is simulated again after each, so the next one makes up for
what the last really did.
"""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import cycle, product

import numpy as np

from ....timetables.repair import rounded
from ...budget import Budget
from ...problem.merit import Trial, judge
from ...problem.mode import Detail
from ...problem.problem import Problem
from ...problem.stations import Station, stations_of
from ...stage import stage
from ..plans import keep_as_plan
from ..rounding import round_switches
from .choices import Choices
from .model import Costs, Flows, Rooms, SlotModel, Trip
from .path import best_path
from .spells import Spells
from .worth import worth_in


@stage("round by station")
def round_by_station(problem: Problem, loose: Trial, budget: Budget) -> Trial | None:
    """Plain rounding is tried too where it can do more: it changes speeds, and sees every limit."""
    found, speeds = _Stations(problem, budget).on_the_grid(loose), any(pump.variable for pump in problem.rules.pumps)
    if found and not speeds and not (found.penalty and math.isinf(budget.to_beat)):
        return found
    return min(filter(None, (found, round_switches(problem, loose, budget))), key=lambda own: own.rank, default=None)


@stage("replan stations")
def replan_stations(problem: Problem, trial: Trial, budget: Budget) -> Trial:
    if trial.merit >= budget.to_beat + problem.parameters.mendable * problem.weights.scale:
        return trial
    keep_as_plan(problem, trial, budget)
    return _Stations(problem, budget).improved(trial)


class _Stations:
    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem, self._budget, self._stations = problem, budget, stations_of(problem)
        self._cautions = (1.0, problem.parameters.second_caution)
        self._small_gain = problem.parameters.small_gain * problem.weights.scale

    def on_the_grid(self, trial: Trial) -> Trial | None:
        """A trial on the grid near one that is off it. None if the slot model does not suit this day."""
        problem = self._problem
        mode = replace(trial.mode, detail=Detail.ON_GRID, strictness=problem.parameters.search_strictness)
        if (swept := self._sweep(judge(problem, trial.schedule, mode), self._stations)) is None:
            return None
        if (schedule := problem.search.obey(rounded(swept.schedule, problem.rules))) != swept.schedule:
            swept = judge(problem, schedule, mode)
        return self._repaired(self._checked(swept), self._cautions)

    def improved(self, trial: Trial) -> Trial:
        """Plan each station again, followed by those that must make up for it, for as long as that gains."""
        in_vain = 0
        for station in cycle(self._stations):
            if (in_vain := in_vain + 1) > len(self._stations) or self._budget.hurried:
                break
            new = self._sweep(trial, [station, *station.helpers(self._stations)], again=True)
            if new and new.cost < trial.merit - self._small_gain:
                new = self._repaired(self._checked(new), self._cautions[:1])
                if new.rank < trial.rank:
                    trial, in_vain = new, 1
        return trial

    def _sweep(self, trial: Trial, stations: list[Station], again: bool = False) -> Trial | None:
        """If the first station is planned `again` and stays as it is, the others have nothing to make up for."""
        for k, station in enumerate(stations):
            # A timetable that is worse by a whole day's bill has met something that the slot model does not know.
            most = trial.merit + self._problem.weights.scale
            tries = (self._planned(trial, [station, *station.helpers(stations[k:])], own) for own in self._cautions)
            new = next((own for own in tries if own.merit < most), None)
            if new is None or (again and not k and new is trial):
                return None
            trial = new
        return trial

    def _repaired(self, trial: Trial, cautions: tuple[float, ...]) -> Trial:
        """A sweep for each caution, while a limit is broken. Suppliers come first, as they reach the most limits."""
        for caution, station in product(cautions, self._stations[::-1]):
            if not trial.penalty or self._budget.hurried:
                break
            if (new := self._planned(trial, [station], caution)).merit < trial.merit:
                trial = self._checked(new)
            trial = self._left_to_fill(trial)
        return trial

    def _left_to_fill(self, trial: Trial) -> Trial:
        """A tank that would rise past its top can shut its inlet instead, if that harms no pump."""
        over = self._problem.filling.all.intersection(np.flatnonzero(trial.overflow).tolist()) - trial.mode.filling
        modes = (replace(trial.mode, filling=trial.mode.filling | {tank}) for tank in sorted(over))
        best = min([trial, *(judge(self._problem, trial.schedule, mode) for mode in modes)], key=lambda own: own.merit)
        return trial if best is trial else self._checked(best)

    def _planned(self, trial: Trial, stations: list[Station], caution: float) -> Trial:
        """The trial with the first of the stations planned anew, on the understanding that the others follow."""
        problem, search = self._problem, self._problem.search
        if not trial.complete:
            return trial
        search.count()
        choices = Choices(problem, stations, trial)
        trips, costs = Trip.all_in(choices), Costs.of(choices, caution * self._small_gain)
        model = SlotModel(choices, Flows.of(choices, trips), Rooms.of(choices, trips, caution), costs)
        if (worth := worth_in(model)) is None or (path := best_path(model, worth, Spells(choices))) is None:
            return trial
        schedule = search.obey(choices.schedule(path))
        return trial if schedule == trial.schedule else judge(problem, schedule, trial.mode)

    def _checked(self, trial: Trial) -> Trial:
        """By the full network, if it seems to keep the limits."""
        exact = self._problem.engines.approximate and not trial.penalty
        return judge(self._problem, trial.schedule, trial.mode, exact=True) if exact else trial

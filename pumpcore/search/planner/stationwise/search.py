"""Putting a timetable on a coarse time grid, one station at a time: section 8 of docs/planner-maths.md.

Boosters come before the stations that supply them. The day is simulated again after each, so the next one makes up for
what the last really did.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import cycle, product

import numpy as np

from ...timetables.repair import rounded
from ..merit import Trial, judge
from ..slopes import Slopes
from ..tools import Tools
from .choices import Choices
from .model import Costs, Flows, Rooms, SlotModel
from .parameters import STATIONS
from .path import best_path
from .spells import Spells
from .stations import Station, stations_of
from .trips import trips_in
from .worth import worth_in


class Stationwise:
    def __init__(self, tools: Tools, slopes: Slopes, hurried: Callable[[], bool]) -> None:
        self._tools, self._slopes, self._hurried, self._stations = tools, slopes, hurried, stations_of(tools)

    @property
    def suits(self) -> bool:
        """The slot model has no valves, and no limits on a whole day's volume or swing."""
        valves = any(each.is_valve for each in self._tools.search.actuators)
        return len(self._stations) >= STATIONS.fewest and not (valves or self._tools.daily.in_force)

    def on_the_grid(self, trial: Trial) -> Trial | None:
        """A trial on the grid near one that is off it. None if the slot model does not suit this day."""
        tools = self._tools
        mode = replace(trial.mode, spaced=True, fine=True, final=True, strictness=STATIONS.strictness)
        if (swept := self._sweep(judge(tools, trial.schedule, mode), self._stations)) is None:
            return None
        if (schedule := tools.search.obey(rounded(swept.schedule, tools.rules))) != swept.schedule:
            swept = judge(tools, schedule, mode)
        return self._repaired(self._checked(swept), STATIONS.repairs)

    def improved(self, trial: Trial) -> Trial:
        """Plan each station again, followed by those that must make up for it, for as long as that gains."""
        idle, least_gain = 0, STATIONS.least_gain * self._tools.weights.scale
        for station in cycle(self._stations):
            if (idle := idle + 1) > len(self._stations) or self._hurried():
                break
            new = self._sweep(trial, [station, *station.helpers(self._stations)], again=True)
            if new and new.cost < trial.merit - least_gain:
                new = self._repaired(self._checked(new), sweeps=1)
                if new.rank < trial.rank:
                    trial, idle = new, 1
        return trial

    def _sweep(self, trial: Trial, stations: list[Station], again: bool = False) -> Trial | None:
        """If the first station is planned `again` and stays as it is, the others have nothing to make up for."""
        for k, station in enumerate(stations):
            most = trial.merit + STATIONS.astray * self._tools.weights.scale
            tries = (self._planned(trial, [station, *station.helpers(stations[k:])], own) for own in STATIONS.cautions)
            new = next((own for own in tries if own.merit < most), None)
            if new is None or (again and not k and new is trial):
                return None
            trial = new
        return trial

    def _repaired(self, trial: Trial, sweeps: int) -> Trial:
        """Those that supply the others come first here, as they reach the most limits."""
        for caution, station in product(STATIONS.cautions[:sweeps], self._stations[::-1]):
            if not trial.penalty or self._hurried():
                break
            if (new := self._planned(trial, [station], caution)).merit < trial.merit:
                trial = self._checked(new)
            trial = self._left_to_fill(trial)
        return trial

    def _left_to_fill(self, trial: Trial) -> Trial:
        """A tank that would rise past its top can shut its inlet instead, if that harms no pump."""
        over = self._tools.filling.all.intersection(np.flatnonzero(trial.overflow).tolist()) - trial.mode.filling
        modes = (replace(trial.mode, filling=trial.mode.filling | {tank}) for tank in sorted(over))
        best = min([trial, *(judge(self._tools, trial.schedule, mode) for mode in modes)], key=lambda own: own.merit)
        return trial if best is trial else self._checked(best)

    def _planned(self, trial: Trial, stations: list[Station], caution: float) -> Trial:
        """The trial with the first of the stations planned anew, on the understanding that the others follow."""
        tools, search = self._tools, self._tools.search
        if not trial.complete:
            return trial
        search.count()
        choices = Choices(tools, self._slopes, stations, trial)
        trips, costs = trips_in(choices), Costs.of(choices, caution * STATIONS.toll * tools.weights.scale)
        model = SlotModel(choices, Flows.of(choices, trips), Rooms.of(choices, trips, caution), costs)
        if (worth := worth_in(model)) is None or (path := best_path(model, worth, Spells(choices))) is None:
            return trial
        schedule = search.obey(choices.schedule(path))
        return trial if schedule == trial.schedule else judge(tools, schedule, trial.mode)

    def _checked(self, trial: Trial) -> Trial:
        """By the full network, if it seems to keep the limits."""
        exact = self._tools.engines.approximate and not trial.penalty
        return judge(self._tools, trial.schedule, trial.mode, exact=True) if exact else trial

"""Which of the ways onto the time grid a timetable takes, and whether the search then goes on there."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ....scenario.schedule import Schedule
from ..merit import Trial
from ..slopes import Slopes
from ..stationwise.search import Stationwise
from .grid_search import GridSearch
from .parameters import FINISH, GRID
from .rounding import on_the_grid
from .trust_region import Descent


class Gridding:
    def __init__(self, descent: Descent, slopes: Slopes, offer: Callable[[Schedule], object]) -> None:
        """`offer` makes a plan of a timetable, for the case that the search ends while it is being improved."""
        self._descent, self._tools, self._offer = descent, descent.tools, offer
        self._walk = GridSearch(self._tools, descent.hurried)
        self._stations = Stationwise(self._tools, slopes, descent.hurried)

    def best_near(self, loose: Trial, record: float) -> Trial | None:
        """A trial on the grid near one that is off it. None if none promises to beat `record`."""
        coarse = self._tools.rules.step >= GRID.coarse
        if coarse and self._stations.suits:
            return self._by_station(loose, record)
        final = on_the_grid(self._descent, loose, record)
        if final and coarse and self._worth_walking(loose, final, record):
            self._secure(final, record)
            return self._walk.improve(final)
        return final

    def _by_station(self, loose: Trial, record: float) -> Trial | None:
        """The linear program's rounding can also change speeds, and sees limits that the slot model does not."""
        final = self._stations.on_the_grid(loose)
        speeds = any(pump.variable for pump in self._tools.rules.pumps)
        if final is None or speeds or (final.penalty and np.isinf(record)):
            tried = filter(None, (final, on_the_grid(self._descent, loose, record)))
            final = min(tried, key=lambda own: own.rank, default=None)
        if final and final.penalty and np.isinf(record) and self._worth_walking(loose, final, record):
            final = self._walk.improve(final)
        if final and not loose.mode.hasty and final.merit < record + GRID.worth_repeating * self._tools.weights.scale:
            self._secure(final, record)
            return self._stations.improved(final)
        return final

    def _worth_walking(self, loose: Trial, final: Trial, record: float) -> bool:
        """Whether rounding lost so much, of so good a timetable, that a search on the grid itself should pay."""
        scale = self._tools.weights.scale
        if len(self._tools.rules.pumps) > FINISH.many_pumps or final.merit - loose.merit < GRID.worth_walking * scale:
            return False
        return bool(final.penalty) or final.cost < record + GRID.near * scale

    def _secure(self, trial: Trial, record: float) -> None:
        if not trial.penalty and trial.cost < record:
            self._offer(trial.schedule)

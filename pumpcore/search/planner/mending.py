"""A first plan from the model's own controls: as they are or, if they let a tank run low, with more pumping."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...evaluation.roles import roles_of
from ...scenario.schedule import Schedule
from ..timetables.changes import switched
from ..timetables.repair import rounded, without_slivers
from .merit import Trial, judge
from .mode import Mode
from .parameters import MENDING
from .tools import Tools


def mended(tools: Tools, own: Schedule) -> Schedule | None:
    """A timetable on the grid that promises to keep the limits, whatever it costs. None if there is no such simple one.

    Every pump that feeds a low tank runs from some time until the end. That needs no derivative, which misleads where
    a tank fills and empties within hours. The earliest time is the safest, once the tank is no longer full.
    """
    search, rules, mode = tools.search, tools.rules, Mode(tools.filling.all, final=True)
    fine = replace(mode, fine=True)

    def judged(schedule: Schedule) -> Trial:
        return judge(tools, search.obey(rounded(without_slivers(schedule, rules), rules)), mode)

    if (as_it_is := judged(own)).within_limits:
        return as_it_is.schedule
    day = as_it_is.traces[0]
    under = day.levels < search.bounds.floor - MENDING.low * tools.tanks.span
    low, roles = np.flatnonzero(under[1:].any(axis=0)), roles_of(search.network, search.scenario)
    feeders = [pump for pump in rules.pumps if np.isin(roles[pump.column].feeds, low).any()]
    if not feeders:
        return None
    first_low = 1 + int(under[1:].any(axis=1).argmax())
    full = (day.levels[:first_low, low] > (tools.tanks.top - MENDING.nearly_full * tools.tanks.span)[low]).all(axis=1)
    earliest = day.times[np.flatnonzero(full).max(initial=-1) + 1]
    slots = np.ceil(np.linspace(earliest, day.times[first_low], MENDING.starts, endpoint=False) / rules.step)
    for slot in np.unique(slots).astype(int).tolist():
        schedule = own
        for pump in feeders:
            schedule = switched(schedule, pump, (slot * rules.step, rules.length), pump.high)
        if (trial := judged(schedule)).within_limits and judge(tools, trial.schedule, fine).within_limits:
            return trial.schedule
    return None

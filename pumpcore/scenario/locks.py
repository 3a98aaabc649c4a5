"""Locking runs of a timetable, so that the planner works around them."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .horizon import Horizon
from .paths import with_value
from .scenario import LockedRun, Scenario
from .schedule import Schedule


def with_locks(scenario: Scenario, pump: str, locks: Iterable[LockedRun]) -> Scenario:
    return with_value(scenario, ("pumps", pump, "locked"), tuple(locks))


def without_locks(scenario: Scenario) -> Scenario:
    for pump, setup in scenario.pumps.items():
        if setup.locked:
            scenario = with_locks(scenario, pump, ())
    return scenario


def keeping_locks_of(scenario: Scenario, schedule: Schedule) -> Scenario:
    """The scenario without the locks that the timetable does not honour, as when a locked run was dragged away."""
    horizon = Horizon.of(schedule.start, scenario.hours, scenario.date, scenario.clock_change)
    for pump, setup in scenario.pumps.items():
        if setup.locked and pump in schedule.runs:
            kept = (lock for lock in setup.locked if _honours(schedule, horizon, pump, lock))
            scenario = with_locks(scenario, pump, kept)
    return scenario


def _honours(schedule: Schedule, horizon: Horizon, pump: str, lock: LockedRun) -> bool:
    changes = [time for time, _ in schedule.switches(pump)]
    for start, stop in horizon.spans(lock.window):
        times = np.array([start, *(time for time in changes if start < time < stop)])
        if not np.all(schedule.speeds_at(pump, times) == lock.speed):
            return False
    return True

"""Carrying a plan's day forward: to a later clock time, or to the next day."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from pumpcore.clock import DAY
from pumpcore.evaluation.plan import Plan
from pumpcore.scenario.scenario import Scenario
from pumpcore.scenario.starts import start_times

from .locks import without_locks


@dataclass(frozen=True)
class Moment:
    """The state of the network at one clock time."""

    clock: int
    date: datetime.date | None
    levels: Mapping[str, float]
    running: Mapping[str, bool]
    starts_used: Mapping[str, int]
    starts_reset: int


def expected(plan: Plan, elapsed: int) -> Moment:
    """What the plan expects, `elapsed` seconds after its start."""
    origin, scenario, reset = plan.observed.start, plan.scenario, _day_begins(plan)
    counted_from = elapsed - (origin + elapsed - reset) % DAY
    levels = {
        tank.id: min(max(float(np.interp(elapsed, plan.day.times, trace)), tank.min_level), tank.max_level)
        for tank, trace in zip(plan.network.tanks, plan.day.levels.T, strict=True)
    }
    just_before = np.array([max(elapsed - 1, 0)])
    running, used = {}, {}
    for pump in plan.network.pump_ids:
        running[pump] = bool(plan.observed.speeds_at(pump, just_before)[0])
        earlier = scenario.setup(pump).starts_used if counted_from <= 0 else 0
        starts = start_times(plan.observed, pump, scenario.setup(pump))
        used[pump] = earlier + sum(counted_from <= time < elapsed for time in starts)
    date = scenario.date and scenario.date + datetime.timedelta(days=(origin + elapsed) // DAY)
    return Moment((origin + elapsed) % DAY, date, levels, running, used, reset)


def starting_from(scenario: Scenario, moment: Moment) -> Scenario:
    pumps = {
        pump: replace(scenario.setup(pump), running=running, starts_used=moment.starts_used[pump])
        for pump, running in moment.running.items()
    }
    return replace(
        scenario,
        start=moment.clock,
        date=moment.date,
        levels=dict(moment.levels),
        pumps=pumps,
        starts_reset=moment.starts_reset,
    )


def next_day(scenario: Scenario, plan: Plan) -> Scenario:
    """The operator's next day, which after a re-plan begins before the plan's 24 hours are up.

    Outages and limits stay, as they are safer kept than lost. Locks were for the one day.
    """
    elapsed = (_day_begins(plan) - plan.observed.start) % DAY or DAY
    return without_locks(starting_from(scenario, expected(plan, elapsed)))


def starting_at(scenario: Scenario, clock: int) -> Scenario:
    """The scenario with a start time set by hand. The operator's day begins then too, unless starts are counted."""
    counting = any(setup.starts_used for setup in scenario.pumps.values())
    return replace(scenario, start=clock, starts_reset=scenario.starts_reset if counting else None)


def _day_begins(plan: Plan) -> int:
    """When the count of starts goes back to 0."""
    scenario = plan.scenario
    if scenario.starts_reset is not None:
        return scenario.starts_reset
    counting = any(setup.starts_used for setup in scenario.pumps.values())
    return plan.network.times.start_clock if counting else plan.observed.start

"""Counting a pump's starts, runs and rests.

Under physical limits the day goes around the clock, as in the papers: its last run joins its first. Under operating
limits it has two ends. It begins from each pump's real state, and its last run goes on into tomorrow's plan.

A plan of several days is counted the same way at its ends, and the limit on starts holds on each of its days.
"""

from dataclasses import dataclass

from ..epanet.network import Network
from .fit import horizon_of
from .horizon import Horizon, Span
from .scenario import PumpSetup, Scenario
from .schedule import Schedule


def start_times(schedule: Schedule, pump: str, setup: PumpSetup) -> list[int]:
    """When the pump starts. Before the plan it is as the operator says, or else as the day leaves it."""
    runs = schedule.runs[pump]
    stops = {run.stop for run in runs}
    if running_before(schedule, pump, setup):
        stops.add(0)
    return [run.start for run in runs if run.start not in stops]


def running_before(schedule: Schedule, pump: str, setup: PumpSetup) -> bool:
    return (
        any(run.stop == schedule.length for run in schedule.runs[pump][-1:]) if setup.running is None else setup.running
    )


@dataclass(frozen=True)
class StartCount:
    """How a scenario counts starts against their limit."""

    two_ends: bool
    reset: int
    """Until when, in the plan, the starts already used still count."""
    days: tuple[Span, ...]
    """The operator's days, from one reset to the next. A plan of up to 24 hours is one day, whenever it begins."""

    @classmethod
    def of(cls, network: Network, scenario: Scenario) -> "StartCount":
        reset = network.times.start_clock if scenario.starts_reset is None else scenario.starts_reset
        horizon = horizon_of(network, scenario)
        first = min(horizon.times_of(reset), default=horizon.length)
        return cls(scenario.limits.operating, first, tuple(horizon.days(reset)))

    @property
    def several_days(self) -> bool:
        return len(self.days) > 1

    def day_at(self, time: int) -> int:
        return sum(time >= start for start, _ in self.days[1:])

    def by_day(self, schedule: Schedule, pump: str, setup: PumpSetup) -> list[int]:
        """What the limit applies to on each of `days`. Starts already used count only beside a new one."""
        if not self.several_days:
            today = self.until_reset(schedule, pump, setup) if setup.running is not None or setup.starts_used else 0
            return [max(self.in_plan(schedule, pump, setup), today + setup.starts_used if today else 0)]
        counts = [0] * len(self.days)
        for time in start_times(schedule, pump, setup):
            counts[self.day_at(time)] += 1
        counts[0] += setup.starts_used if counts[0] else 0
        return counts

    def in_plan(self, schedule: Schedule, pump: str, setup: PumpSetup) -> int:
        if self.two_ends and setup.running is not None:
            return len(start_times(schedule, pump, setup))
        return schedule.starts(pump)

    def until_reset(self, schedule: Schedule, pump: str, setup: PumpSetup) -> int:
        return sum(time < self.reset for time in start_times(schedule, pump, setup))

    def counted(self, schedule: Schedule, pump: str, setup: PumpSetup) -> int:
        """The starts of its busiest day."""
        return max(self.by_day(schedule, pump, setup))


def spells_of(schedule: Schedule, pump: str) -> list[tuple[int, int, bool]]:
    """Each run and rest around the clock, as (start, stop, on). Empty for a pump that never switches."""
    periods = schedule.periods(pump)
    if not periods or periods == [(0, schedule.length)]:
        return []
    following = [start for start, _ in periods[1:]] + [periods[0][0] + schedule.length]
    return [spell for (a, b), c in zip(periods, following, strict=True) for spell in ((a, b, True), (b, c, False))]


def ended_spells(schedule: Schedule, pump: str, setup: PumpSetup) -> list[tuple[int, int, bool]]:
    """The runs and rests that end within a day with two ends, as (start, stop, on). A start may lie before the plan.

    One that was under way for an unknown time is left out. But where the pump's state is not known either, a run at
    the plan's start counts from there, since the operator may have to start it.
    """
    edges = [time for period in schedule.periods(pump, joined=False) for time in period if 0 < time < schedule.length]
    on, before = any(run.start == 0 for run in schedule.runs[pump][:1]), running_before(schedule, pump, setup)
    since = None if setup.time_in_state is None or setup.running is None else -setup.time_in_state
    spells = [(since, 0, before)] if since is not None and on != before else []
    if on != before or (on and setup.running is None):
        since = 0
    for edge in edges:
        if since is not None:
            spells.append((since, edge, on))
        since, on = edge, not on
    return spells


def time_owed(setup: PumpSetup, min_run: float, min_rest: float, horizon: Horizon) -> int:
    """How long a pump must stay as it is when the plan begins. An outage or a must-run window overrules that."""
    if setup.running is None or setup.time_in_state is None:
        return 0
    overruling = setup.unavailable if setup.running else (*setup.must_run, *(run.window for run in setup.locked))
    owed = int(min_run if setup.running else min_rest) - setup.time_in_state
    return max(0, min([owed, *(start for window in overruling for start, _ in horizon.spans(window))]))

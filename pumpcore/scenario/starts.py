"""Counting a pump's starts, runs and rests.

Under physical limits the day goes round the clock, as in the papers: its last run joins its first. Under operating
limits it has two ends. It begins from each pump's real state, and its last run goes on into tomorrow's plan.
"""

from dataclasses import dataclass

from ..clock import DAY
from ..epanet.network import Network
from .fit import start_clock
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
    return any(run.stop == DAY for run in schedule.runs[pump][-1:]) if setup.running is None else setup.running


@dataclass(frozen=True)
class StartCount:
    """How a scenario counts starts against their limit."""

    two_ends: bool
    reset: int
    """Until when, in the plan, the starts already used still count."""

    @classmethod
    def of(cls, network: Network, scenario: Scenario) -> "StartCount":
        reset = network.times.start_clock if scenario.starts_reset is None else scenario.starts_reset
        return cls(scenario.limits.operating, (reset - start_clock(network, scenario)) % DAY or DAY)

    def in_plan(self, schedule: Schedule, pump: str, setup: PumpSetup) -> int:
        if self.two_ends and setup.running is not None:
            return len(start_times(schedule, pump, setup))
        return schedule.starts(pump)

    def until_reset(self, schedule: Schedule, pump: str, setup: PumpSetup) -> int:
        return sum(time < self.reset for time in start_times(schedule, pump, setup))

    def counted(self, schedule: Schedule, pump: str, setup: PumpSetup) -> int:
        """What the limit applies to: the plan's starts, or those of the operator's day if more."""
        today = self.until_reset(schedule, pump, setup) if setup.running is not None or setup.starts_used else 0
        return max(self.in_plan(schedule, pump, setup), today + setup.starts_used if today else 0)


def spells_of(schedule: Schedule, pump: str) -> list[tuple[int, int, bool]]:
    """Each run and rest round the clock, as (start, stop, on). Empty for a pump that never switches."""
    periods = schedule.periods(pump)
    if not periods or periods == [(0, DAY)]:
        return []
    following = [start for start, _ in periods[1:]] + [periods[0][0] + DAY]
    return [spell for (a, b), c in zip(periods, following, strict=True) for spell in ((a, b, True), (b, c, False))]


def ended_spells(schedule: Schedule, pump: str, setup: PumpSetup) -> list[tuple[int, int, bool]]:
    """The runs and rests that end within a day with two ends, as (start, stop, on). A start may lie before the plan.

    One that was under way for an unknown time is left out. But where the pump's state is not known either, a run at
    the plan's start counts from there, since the operator may have to start it.
    """
    edges = [time for period in schedule.periods(pump, joined=False) for time in period if 0 < time < DAY]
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


def time_owed(setup: PumpSetup, min_run: float, min_rest: float, clock: int) -> int:
    """How long a pump must stay as it is when the plan begins. An outage or a must-run window overrules that."""
    if setup.running is None or setup.time_in_state is None:
        return 0
    overruling = setup.unavailable if setup.running else (*setup.must_run, *(run.window for run in setup.locked))
    owed = int(min_run if setup.running else min_rest) - setup.time_in_state
    return max(0, min([owed, *(start for window in overruling for start, _ in window.spans(clock))]))

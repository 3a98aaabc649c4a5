"""Counting a pump's starts, runs and rests."""

from ..clock import DAY
from ..epanet.network import Network
from .fit import start_clock
from .scenario import PumpSetup, Scenario
from .schedule import Schedule


def start_times(schedule: Schedule, pump: str, setup: PumpSetup) -> list[int]:
    """When the pump starts. Before the plan it is as the operator says, or else as the day leaves it."""
    runs = schedule.runs[pump]
    stops = {run.stop for run in runs}
    if DAY in stops if setup.running is None else setup.running:
        stops.add(0)
    return [run.start for run in runs if run.start not in stops]


def reset_time(network: Network, scenario: Scenario) -> int:
    """Until when, in the plan, the starts already used still count."""
    reset = network.times.start_clock if scenario.starts_reset is None else scenario.starts_reset
    return (reset - start_clock(network, scenario)) % DAY or DAY


def counted_starts(schedule: Schedule, pump: str, setup: PumpSetup, reset: int) -> int:
    """What the limit on starts applies to: those round the clock, or those of the operator's day if more."""
    if setup.running is None and not setup.starts_used:
        return schedule.starts(pump)
    today = sum(time < reset for time in start_times(schedule, pump, setup))
    return max(schedule.starts(pump), today + setup.starts_used if today else 0)


def spells_of(schedule: Schedule, pump: str) -> list[tuple[int, int, bool]]:
    """Each run and rest round the clock, as (start, stop, on). Empty for a pump that never switches."""
    periods = schedule.periods(pump)
    if not periods or periods == [(0, DAY)]:
        return []
    following = [start for start, _ in periods[1:]] + [periods[0][0] + DAY]
    return [spell for (a, b), c in zip(periods, following, strict=True) for spell in ((a, b, True), (b, c, False))]

"""A pump's duty: what it did, how often it starts, and what the operator has fixed for it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..clock import DAY
from ..engine.day import Trace
from ..engine.network import Network
from ..scenario.fit import start_clock
from ..scenario.scenario import PumpSetup, Scenario
from ..scenario.schedule import MAX_SPEED, Run, Schedule, Window, paint


def observe(network: Network, trace: Trace, clock: int) -> Schedule:
    lasting = trace.spans > 0
    times = np.append(trace.times[:-1][lasting], min(trace.times[-1], DAY))
    speeds = np.where(trace.running, np.minimum(trace.setting, MAX_SPEED), 0.0)[lasting]
    return Schedule.from_steps(network.pump_ids, times, speeds.T, clock)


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


def on_grid(windows: tuple[Window, ...], clock: int, step: int) -> Iterator[tuple[int, int]]:
    """The windows' spans, widened to the time grid."""
    for window in windows:
        for start, stop in window.spans(clock):
            yield start // step * step, min(DAY, -(-stop // step) * step)


def obeying(schedule: Schedule, scenario: Scenario, speeds: dict[str, float]) -> Schedule:
    """The schedule with outages, must-run windows and locked runs forced onto it."""
    for pump, setup in scenario.pumps.items():
        if pump not in schedule.runs or not (setup.unavailable or setup.must_run or setup.locked):
            continue
        runs: list[Run] = list(schedule.runs[pump])
        runs = _filled(runs, on_grid(setup.must_run, schedule.start, scenario.step), speeds[pump])
        for start, stop in on_grid(setup.unavailable, schedule.start, scenario.step):
            runs = paint(runs, start, stop, 0.0)
        # An outage that was widened to the grid must not eat into a must-run window.
        runs = _filled(runs, on_grid(setup.must_run, schedule.start, 1), speeds[pump])
        for locked in setup.locked:
            for start, stop in locked.window.spans(schedule.start):
                runs = paint(runs, start, stop, locked.speed)
        schedule = schedule.with_runs(pump, runs)
    return schedule


def _filled(runs: list[Run], spans: Iterator[tuple[int, int]], speed: float) -> list[Run]:
    """The runs, with the pump on at `speed` wherever it was off within the spans."""
    filled: list[Run] = []
    for run in (*(Run(start, stop, speed) for start, stop in spans), *runs):
        filled = paint(filled, run.start, run.stop, run.speed)
    return filled

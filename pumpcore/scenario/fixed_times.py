"""The times that the operator has fixed for a pump: outages, must-run windows and locked runs."""

from collections.abc import Iterator
from dataclasses import replace

from ..arrays import Floats
from ..clock import DAY
from ..epanet.network import Network
from .fit import start_clock
from .scenario import Scenario
from .schedule import Run, Schedule, Window, paint
from .starts import time_owed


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


def with_time_owed(network: Network, scenario: Scenario, min_run: Floats, min_rest: Floats) -> Scenario:
    """The scenario with a window at its start for each pump that has not yet run, or rested, for long enough."""
    pumps, clock = dict(scenario.pumps), start_clock(network, scenario)
    for pump, run, rest in zip(network.pump_ids, min_run, min_rest, strict=True) if scenario.limits.operating else ():
        if owed := time_owed(setup := scenario.setup(pump), run, rest, clock):
            window = Window(clock, (clock + owed) % DAY)
            on, off = (*setup.must_run, window), (*setup.unavailable, window)
            pumps[pump] = replace(setup, must_run=on) if setup.running else replace(setup, unavailable=off)
    return replace(scenario, pumps=pumps)


def _filled(runs: list[Run], spans: Iterator[tuple[int, int]], speed: float) -> list[Run]:
    """The runs, with the pump on at `speed` wherever it was off within the spans."""
    filled: list[Run] = []
    for run in (*(Run(start, stop, speed) for start, stop in spans), *runs):
        filled = paint(filled, run.start, run.stop, run.speed)
    return filled

"""The times that the operator has fixed for a pump: outages, must-run windows and locked runs."""

import datetime
from collections.abc import Iterator
from dataclasses import replace

from ..arrays import Floats
from ..epanet.network import Network
from .actuators import valve_actuators
from .fit import horizon_of
from .horizon import Horizon
from .paths import with_value
from .scenario import Scenario
from .schedule import Run, Schedule, Window, paint
from .starts import time_owed

_ANY_DATE = datetime.date(2000, 1, 1)


def on_grid(windows: tuple[Window, ...], horizon: Horizon, step: int) -> Iterator[tuple[int, int]]:
    """The windows' spans, widened to the time grid."""
    for window in windows:
        for start, stop in horizon.spans(window):
            yield start // step * step, min(horizon.length, -(-stop // step) * step)


def obeying(schedule: Schedule, scenario: Scenario, horizon: Horizon, speeds: dict[str, float]) -> Schedule:
    """The schedule with outages, must-run windows and locked runs forced onto it."""
    length = horizon.length
    for pump, setup in scenario.pumps.items():
        if pump not in schedule.runs or not (setup.unavailable or setup.must_run or setup.locked):
            continue
        runs: list[Run] = list(schedule.runs[pump])
        runs = _filled(runs, on_grid(setup.must_run, horizon, scenario.step), speeds[pump], length)
        for start, stop in on_grid(setup.unavailable, horizon, scenario.step):
            runs = paint(runs, start, stop, 0.0, length)
        # An outage that was widened to the grid must not eat into a must-run window.
        runs = _filled(runs, on_grid(setup.must_run, horizon, 1), speeds[pump], length)
        for locked in setup.locked:
            for start, stop in horizon.spans(locked.window):
                runs = paint(runs, start, stop, locked.speed, length)
        schedule = schedule.with_runs(pump, runs)
    return schedule


def with_time_owed(network: Network, scenario: Scenario, min_run: Floats, min_rest: Floats) -> Scenario:
    """The scenario with a window at its start for each pump that has not yet run, or rested, for long enough.

    In a plan of several days the window must not come round again, so one that has no date is given one.
    """
    if horizon_of(network, scenario).several_days and scenario.date is None:
        scenario = replace(scenario, date=_ANY_DATE, clock_change=None)
    pumps, horizon = dict(scenario.pumps), horizon_of(network, scenario)
    for pump, run, rest in zip(network.pump_ids, min_run, min_rest, strict=True) if scenario.limits.operating else ():
        if owed := time_owed(setup := scenario.setup(pump), run, rest, horizon):
            windows = horizon.windows(0, min(owed, horizon.length), dated=True)
            on, off = (*setup.must_run, *windows), (*setup.unavailable, *windows)
            pumps[pump] = replace(setup, must_run=on) if setup.running else replace(setup, unavailable=off)
    return replace(scenario, pumps=pumps)


def with_valves_kept_open(network: Network, scenario: Scenario) -> Scenario:
    """The scenario in which each valve whose range of flows does not reach down to 0 must run all day."""
    for valve in valve_actuators(network, scenario):
        if valve.stays_open and not scenario.setup(valve.id).unavailable:
            scenario = with_value(scenario, ("pumps", valve.id, "must_run"), (Window(),))
    return scenario


def _filled(runs: list[Run], spans: Iterator[tuple[int, int]], speed: float, length: int) -> list[Run]:
    """The runs, with the pump on at `speed` wherever it was off within the spans."""
    filled: list[Run] = []
    for run in (*(Run(start, stop, speed) for start, stop in spans), *runs):
        filled = paint(filled, run.start, run.stop, run.speed, length)
    return filled

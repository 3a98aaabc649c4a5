"""Beginning a plan now, from the latest readings."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..clock import DAY, HOUR, MINUTE
from ..epanet.network import Network
from ..evaluation.plan import Plan
from ..exchange.questions import listed
from ..exchange.telemetry import Telemetry
from ..messages import worded
from ..operations.for_today import with_usual_limits
from ..operations.replanning import next_day, replan_from
from ..scenario.fit import start_clock
from ..scenario.locks import without_locks
from ..scenario.scenario import Scenario
from ..scenario.snapshot import Snapshot, on_date, without_past_dates
from .forecast.demand_forecast import DemandForecast
from .forecast.todays_demand import forecast_for, with_forecast
from .history import History, Series
from .latest import CLOCK_SLACK, Reading, latest_readings
from .measured import Measured, measured
from .tracking import seconds_into

_IDLE_FLOW = 0.03
"""A pump with no tag for its state runs if it delivers this share of its greatest flow. A meter's zero drifts less."""


@dataclass(frozen=True)
class Filled:
    scenario: Scenario
    readings: tuple[Reading, ...]
    snapshot: Snapshot
    """Only what the readings tell."""
    notices: tuple[str, ...]
    """What was not used, and why, and where the model and the readings disagree."""
    forecast: DemandForecast


def fill_today(
    scenario: Scenario, network: Network, history: History, telemetry: Telemetry, now: int, plan: Plan | None = None
) -> Filled:
    """The scenario from the instant `now`, with the levels and pump states that the readings show by then,
    and with the demand that they forecast.

    Where a reading cannot be used, what a `plan` under way expects is taken, or else the level that the scenario had.
    Either is marked as predicted.
    """
    local = history.local(now)
    clock = (local.hour * HOUR + local.minute * MINUTE) // scenario.step * scenario.step
    under_way = plan is not None and seconds_into(plan, history, history.instant(local.date(), clock)) is not None
    moved = _moved_on(scenario, network, plan, under_way, clock, local.date())
    readings = latest_readings(history, telemetry.tags, network, now, telemetry.max_age)
    so_far = history.before(now + CLOCK_SLACK)
    known = measured(so_far, telemetry.tags, network)
    when = Snapshot(clock, moved.date, {}, {}, {}, clock if moved.starts_reset is None else moved.starts_reset)
    read = _snapshot(when, readings, known, network, now)
    moved = _overlaid(moved, read)
    notices = [reading.warning for reading in readings if reading.warning]
    tagged = {reading.tag.asset for reading in readings if reading.tag.kind == "level"}
    if untagged := [tank for tank in network.tank_ids if tank not in tagged]:
        notices.append(worded("No tag gives the level of {tanks}.", tanks=listed(untagged, 8)))
    forecast = forecast_for(moved, network, so_far, telemetry.tags)
    return Filled(with_forecast(moved, network, forecast), readings, read, (*notices, *forecast.warnings), forecast)


def _moved_on(
    scenario: Scenario, network: Network, plan: Plan | None, under_way: bool, clock: int, date: datetime.date
) -> Scenario:
    """The scenario at this time, with nothing measured yet. Pump states of another time say nothing of this one."""
    if plan and under_way:
        moved = replan_from(plan, clock, scenario, date=date)
    elif (scenario.date, scenario.start) == (date, clock):
        return scenario
    else:
        then = (scenario.date, scenario.start)
        over = plan and then == (plan.scenario.date, plan.scenario.start) and (scenario.date or date) < date
        last = next_day(plan, scenario) if plan and over else scenario
        pumps = {p: replace(setup, running=None, starts_used=0, time_in_state=None) for p, setup in last.pumps.items()}
        moved = replace(on_date(last, date, clock), start=clock, pumps=pumps, predicted_levels=last.levels)
    began = start_clock(network, scenario)
    day_begins = began if scenario.starts_reset is None else scenario.starts_reset
    passed = (date - (scenario.date or date)).days * DAY + clock - began
    if (began - day_begins) % DAY + passed >= DAY:  # the operator's next day has begun
        moved = with_usual_limits(without_locks(moved))
    return without_past_dates(moved)


def _overlaid(scenario: Scenario, read: Snapshot) -> Scenario:
    pumps = dict(scenario.pumps)
    for pump, running in read.running.items():
        setup = scenario.setup(pump)
        pumps[pump] = replace(
            setup,
            running=running,
            starts_used=read.starts_used.get(pump, setup.starts_used),
            time_in_state=read.time_in_state.get(pump, setup.time_in_state if running == setup.running else None),
        )
    return replace(
        scenario,
        levels={**scenario.levels, **read.levels},
        predicted_levels={tank: level for tank, level in scenario.predicted_levels.items() if tank not in read.levels},
        pumps=pumps,
        starts_reset=read.starts_reset,
    )


def _snapshot(when: Snapshot, readings: tuple[Reading, ...], known: Measured, network: Network, now: int) -> Snapshot:
    sound = {(reading.tag.kind, reading.tag.asset) for reading in readings if not reading.fault}
    levels = {tank: float(s.good().values[-1]) for tank, s in known.levels.items() if ("level", tank) in sound}
    flows = {pump: known.flows[pump].good() for pump in network.pump_ids if ("flow", pump) in sound}
    states = {
        pump: Series(flow.times, (flow.values > _idle_flow(network, pump, flow)).astype(float))
        for pump, flow in flows.items()
    } | {pump: series.good() for pump, series in known.states.items() if ("state", pump) in sound}
    counted_from = now - (when.clock - when.starts_reset) % DAY
    return replace(
        when,
        levels=levels,
        running={pump: bool(series.values[-1]) for pump, series in states.items()},
        starts_used=_starts_since(states, counted_from, now),
        time_in_state={pump: _time_in_state(series, now) for pump, series in states.items() if len(series.times) > 1},
    )


def _idle_flow(network: Network, pump: str, flow: Series) -> float:
    most = network.pump(pump).max_flow
    return _IDLE_FLOW * (most if np.isfinite(most) else float(flow.values.max()))


def _starts_since(states: Mapping[str, Series], instant: int, now: int) -> dict[str, int]:
    """Only of the pumps whose readings go back that far."""
    return {
        pump: int(np.count_nonzero((np.diff(series.values) > 0) & (series.times[1:] > instant))) if instant < now else 0
        for pump, series in states.items()
        if series.times[0] <= instant
    }


def _time_in_state(series: Series, now: int) -> int:
    """Since the first reading of the present state. The true time is no shorter, so a minimum run time is kept."""
    changes = np.flatnonzero(np.diff(series.values))
    return max(now - int(series.times[changes[-1] + 1 if len(changes) else 0]), 0)

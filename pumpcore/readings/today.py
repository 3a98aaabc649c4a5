"""Beginning a plan now, from the latest readings."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..clock import DAY, HOUR, MINUTE
from ..epanet.network import Network
from ..evaluation.plan import Plan
from ..evaluation.replanning import expected_at
from ..exchange.questions import listed
from ..exchange.telemetry import Telemetry
from ..messages import worded
from ..scenario.scenario import Scenario
from ..scenario.snapshot import Snapshot, starting_from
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
    """What was not used, and why."""


def fill_today(
    scenario: Scenario, network: Network, history: History, telemetry: Telemetry, now: int, plan: Plan | None = None
) -> Filled:
    """The scenario from the instant `now`, with the levels and pump states that the readings show by then.

    Where a reading cannot be used, what a `plan` under way expects is taken, or else the level that the scenario had.
    Either is marked as predicted.
    """
    local = history.local(now)
    clock = (local.hour * HOUR + local.minute * MINUTE) // scenario.step * scenario.step
    under_way = plan is not None and seconds_into(plan, history, history.instant(local.date(), clock)) is not None
    before = (
        expected_at(plan, clock, scenario, date=local.date())
        if plan and under_way
        else _kept(scenario, clock, local.date())
    )
    readings = latest_readings(history, telemetry.tags, network, now, telemetry.max_age)
    known = measured(history.before(now + CLOCK_SLACK), telemetry.tags, network)
    read = _snapshot(replace(before, clock=clock, date=local.date()), readings, known, network, now)
    same = {p: t for p, t in before.time_in_state.items() if read.running.get(p) in (None, before.running.get(p))}
    whole = replace(
        read,
        levels={**before.levels, **read.levels},
        running={**before.running, **read.running},
        starts_used={**before.starts_used, **read.starts_used},
        time_in_state={**same, **read.time_in_state},
    )
    moved = starting_from(scenario, whole)
    unmoved = (scenario.start, scenario.date) == (moved.start, moved.date)
    guessed = scenario.predicted_levels if unmoved and not under_way else before.levels
    # Outages and speeds stay, also of the pumps that nothing is known of.
    idle = {p: replace(s, running=None, starts_used=0, time_in_state=None) for p, s in scenario.pumps.items()}
    moved = replace(
        moved,
        pumps={**idle, **moved.pumps},
        predicted_levels={tank: level for tank, level in guessed.items() if tank not in read.levels},
    )
    notices = [reading.warning for reading in readings if reading.warning]
    tagged = {reading.tag.asset for reading in readings if reading.tag.kind == "level"}
    if untagged := [tank for tank in network.tank_ids if tank not in tagged]:
        notices.append(worded("No tag gives the level of {tanks}.", tanks=listed(untagged, 8)))
    return Filled(moved, readings, read, tuple(notices))


def _kept(scenario: Scenario, clock: int, date: datetime.date) -> Snapshot:
    """With no plan under way. Pump states that were entered for another time say nothing of this one."""
    pumps = scenario.pumps if (scenario.start, scenario.date) == (clock, date) else {}
    return Snapshot(
        clock,
        date,
        scenario.levels,
        {pump: setup.running for pump, setup in pumps.items() if setup.running is not None},
        {pump: setup.starts_used for pump, setup in pumps.items()},
        clock if scenario.starts_reset is None else scenario.starts_reset,
        {pump: setup.time_in_state for pump, setup in pumps.items() if setup.time_in_state is not None},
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

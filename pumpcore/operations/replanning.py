"""The scenario for the next plan: later the same day, or the next day."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..clock import DAY
from ..constraints.limits.shed import ShedPower
from ..evaluation.plan import Plan
from ..scenario.fit import conflicts
from ..scenario.horizon import Horizon
from ..scenario.locks import without_locks
from ..scenario.scenario import Scenario
from ..scenario.snapshot import Snapshot, counts_starts, starting_from, without_past_dates
from ..scenario.starts import start_times
from ..scenario.validate import require, whole
from .for_today import with_usual_limits
from .month_use import carried, with_kwh_added


def next_day(plan: Plan, scenario: Scenario | None = None, days: int = 1) -> Scenario:
    """The scenario for the operator's next day, from the levels and pump states that the plan expects by then.

    After a re-plan, that day begins before 24 hours are up. `days` goes further into a longer plan. Prices, outages
    and limits are those of `scenario`, by default the plan's own: they are safer kept than lost. Locks, limits for
    today only, and what was for a date that is past, go.
    """
    whole(days, "The number of days", "days", 1)
    horizon = plan.horizon
    elapsed = horizon.elapsed(horizon.start + ((_day_begins(plan) - horizon.start) % DAY or DAY) + (days - 1) * DAY)
    moved = starting_from(_carried_on(plan, scenario, elapsed), _expected_after(plan, elapsed, scenario))
    return with_usual_limits(without_past_dates(without_locks(replace(moved, predicted_levels=moved.levels))))


def replan_from(
    plan: Plan,
    clock: int,
    scenario: Scenario | None = None,
    *,
    levels: Mapping[str, float] | None = None,
    running: Mapping[str, bool] | None = None,
    starts_used: Mapping[str, int] | None = None,
    time_in_state: Mapping[str, int] | None = None,
    date: datetime.date | None = None,
) -> Scenario:
    """The scenario for a plan as long as this one, from a clock time within its first 24 hours, or on `date`.

    `levels`, `running`, `starts_used` and `time_in_state` are what was measured; for the other tanks and pumps, what
    the plan expects is taken. All else is as in `scenario`, by default the plan's own.
    """
    whole(clock, "The time of the re-plan, in seconds,", "start", 0, DAY - 1)
    expected = expected_at(plan, clock, scenario, date)
    # The plan says nothing of how long a pump has been in another state than its own.
    since = {
        p: time for p, time in expected.time_in_state.items() if (running or {}).get(p) in (None, expected.running[p])
    }
    measured = replace(
        expected,
        levels={**expected.levels, **(levels or {})},
        time_in_state={**since, **(time_in_state or {})},
        running={**expected.running, **(running or {})},
        starts_used={**expected.starts_used, **(starts_used or {})},
    )
    if faults := conflicts(plan.network, starting_from(Scenario(valves=(scenario or plan.scenario).valves), measured)):
        raise faults[0]
    predicted = {tank: level for tank, level in expected.levels.items() if tank not in (levels or {})}
    later = _carried_on(plan, scenario, _elapsed_at(plan, clock, date))
    return replace(starting_from(later, measured), predicted_levels=predicted)


def expected_at(
    plan: Plan, clock: int, scenario: Scenario | None = None, date: datetime.date | None = None
) -> Snapshot:
    """What the plan expects at a clock time. A pump that `scenario` has out of service by then is not running."""
    expected = _expected_after(plan, _elapsed_at(plan, clock, date), scenario)
    from_then = Horizon(clock, date=expected.date)
    out = {
        pump
        for pump, setup in (scenario.pumps if scenario else {}).items()
        if expected.running.get(pump) and any(start == 0 for w in setup.unavailable for start, _ in from_then.spans(w))
    }
    since = {pump: time for pump, time in expected.time_in_state.items() if pump not in out}
    return replace(expected, running={**expected.running, **dict.fromkeys(out, False)}, time_in_state=since)


def _elapsed_at(plan: Plan, clock: int, date: datetime.date | None) -> int:
    horizon = plan.horizon
    later = (
        (date - horizon.date).days * DAY + clock - horizon.start
        if date and horizon.date
        else (clock - horizon.start) % DAY
    )
    require(later >= 0, "That time is before the plan begins.", "start")
    return horizon.elapsed(horizon.start + later)


def _carried_on(plan: Plan, scenario: Scenario | None, elapsed: int) -> Scenario:
    """With the month's kWh that the plan expects by then, and without a shed that is over."""
    later = with_kwh_added(plan.scenario, plan.network, plan.day, elapsed)
    return without_past_shed(carried(scenario or plan.scenario, plan.scenario, later), plan, elapsed)


def _expected_after(plan: Plan, elapsed: int, then: Scenario | None) -> Snapshot:
    """What the plan expects, `elapsed` seconds after its start. Beyond its end, things stay as it leaves them.

    Of its valves, only those count that are still planned `then`.
    """
    valves = [valve for valve in plan.scenario.valves if then is None or valve in then.valves]
    horizon, scenario, reset = plan.horizon, plan.scenario, _day_begins(plan)
    clock, date = horizon.clock(elapsed), horizon.date_at(elapsed)
    counted_from, elapsed = horizon.elapsed(clock - (clock - reset) % DAY), min(elapsed, horizon.length)
    levels = {
        tank.id: min(max(float(np.interp(elapsed, plan.day.times, trace)), tank.min_level), tank.max_level)
        for tank, trace in zip(plan.network.tanks, plan.day.levels.T, strict=True)
    }
    just_before = np.array([max(elapsed - 1, 0)])
    running, used, since = {}, {}, {}
    for pump in (*plan.network.pump_ids, *valves):
        running[pump] = bool(plan.observed.speeds_at(pump, just_before)[0])
        if (time := _time_in_state(plan, pump, elapsed)) is not None:
            since[pump] = time
        earlier = scenario.setup(pump).starts_used if counted_from <= 0 else 0
        starts = start_times(plan.observed, pump, scenario.setup(pump))
        used[pump] = earlier + sum(counted_from <= time < elapsed for time in starts)
    return Snapshot(clock % DAY, date, levels, running, used, reset, since)


def _time_in_state(plan: Plan, pump: str, elapsed: int) -> int | None:
    """How long the pump has been on or off just before `elapsed`. If it has been so all along, at least that long."""
    setup, periods = plan.scenario.setup(pump), plan.observed.periods(pump, joined=False)
    if edges := [time for period in periods for time in period if 0 < time < elapsed]:
        return elapsed - edges[-1]
    unchanged = setup.running == any(start == 0 for start, _ in periods[:1])
    if unchanged and setup.time_in_state is None:
        return None
    return elapsed + (setup.time_in_state or 0) * unchanged


def _day_begins(plan: Plan) -> int:
    """When the count of starts goes back to 0."""
    if plan.scenario.starts_reset is not None:
        return plan.scenario.starts_reset
    return plan.network.times.start_clock if counts_starts(plan.scenario) else plan.observed.start


def without_past_shed(scenario: Scenario, plan: Plan, elapsed: int) -> Scenario:
    """The plan's shed goes if it is over `elapsed` seconds after the start. One that was entered since stays."""
    limit = plan.bounds[ShedPower]
    past = len(limit.limit) and limit.span[1] <= elapsed and scenario.limits.shed == plan.scenario.limits.shed
    return replace(scenario, limits=replace(scenario.limits, shed=None)) if past else scenario

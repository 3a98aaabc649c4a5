"""Beginning a scenario at another time, from the state that the network is in by then."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ..clock import DAY
from .clock_change import DAYS_AHEAD, next_clock_change
from .scenario import Scenario
from .schedule import Window


@dataclass(frozen=True)
class Snapshot:
    """The state of the network at one clock time."""

    clock: int
    date: datetime.date | None
    levels: Mapping[str, float]
    running: Mapping[str, bool]
    starts_used: Mapping[str, int]
    starts_reset: int
    """The clock time since which `starts_used` are counted."""
    time_in_state: Mapping[str, int] = field(default_factory=dict)
    """For how many seconds each pump has been on or off, where that is known."""


def starting_from(scenario: Scenario, snapshot: Snapshot) -> Scenario:
    pumps = {
        pump: replace(
            scenario.setup(pump),
            running=snapshot.running.get(pump),
            starts_used=snapshot.starts_used.get(pump, 0),
            time_in_state=snapshot.time_in_state.get(pump),
        )
        for pump in {**snapshot.running, **snapshot.starts_used}
    }
    return replace(
        on_date(scenario, snapshot.date, snapshot.clock),
        start=snapshot.clock,
        levels=dict(snapshot.levels),
        ahead_levels={},
        pumps=pumps,
        starts_reset=snapshot.starts_reset,
    )


def on_date(scenario: Scenario, date: datetime.date | None, clock: int) -> Scenario:
    """The scenario for a plan that begins at this date and time, with the prices that were published for then."""
    if date == scenario.date:
        return scenario
    meters = tuple(replace(meter, tariff=meter.tariff.moved_to(date, clock)) for meter in scenario.meters)
    return replace(scenario, date=date, tariff=scenario.tariff.moved_to(date, clock), meters=meters)


def with_clock_change(scenario: Scenario, zone: datetime.tzinfo | None = None) -> Scenario:
    """With the change of clocks that its plan could meet in this zone, by default this computer's.

    One that it knows of already, as from a price file, stays until it is past.
    """
    date, known = scenario.date, scenario.clock_change
    if date is None or (known and 0 <= (known.date - date).days < DAYS_AHEAD):
        return scenario
    return replace(scenario, clock_change=next_clock_change(date, zone))


def without_past_dates(scenario: Scenario) -> Scenario:
    """Without the outages, must-run windows and demands of dates that are over."""
    if (today := scenario.date) is None:
        return scenario

    def to_come(windows: tuple[Window, ...]) -> tuple[Window, ...]:
        return tuple(w for w in windows if w.date is None or (w.date - today).days * DAY + w.start + w.duration > 0)

    pumps = {
        pump: replace(setup, unavailable=to_come(setup.unavailable), must_run=to_come(setup.must_run))
        for pump, setup in scenario.pumps.items()
    }
    demands = {date: factor for date, factor in scenario.demand_by_date.items() if date >= today}
    return replace(scenario, pumps=pumps, demand_by_date=demands)


def starting_at(scenario: Scenario, clock: int) -> Scenario:
    """The scenario with a start time set by hand. The operator's day begins then too, unless starts are counted."""
    return replace(scenario, start=clock, starts_reset=scenario.starts_reset if counts_starts(scenario) else None)


def counts_starts(scenario: Scenario) -> bool:
    """Whether some of the day's starts were made before the plan begins."""
    return any(setup.starts_used for setup in scenario.pumps.values())

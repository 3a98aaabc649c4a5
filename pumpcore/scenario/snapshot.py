"""Beginning a scenario at another time, from the state that the network is in by then."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .scenario import Scenario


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
        scenario,
        start=snapshot.clock,
        date=snapshot.date,
        levels=dict(snapshot.levels),
        pumps=pumps,
        starts_reset=snapshot.starts_reset,
    )


def starting_at(scenario: Scenario, clock: int) -> Scenario:
    """The scenario with a start time set by hand. The operator's day begins then too, unless starts are counted."""
    return replace(scenario, start=clock, starts_reset=scenario.starts_reset if counts_starts(scenario) else None)


def counts_starts(scenario: Scenario) -> bool:
    """Whether some of the day's starts were made before the plan begins."""
    return any(setup.starts_used for setup in scenario.pumps.values())

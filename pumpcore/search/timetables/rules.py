"""What a timetable must look like whatever the water does: starts, shortest spells, fixed windows, price edges."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...clock import DAY
from ...epanet.zones import pressure_zones
from ...scenario.fixed_times import on_grid
from ...scenario.scenario import PumpSetup
from ...scenario.schedule import Schedule
from ...scenario.starts import counted_starts, reset_time, start_times
from ..runtime.context import Search

_NOTABLE_PRICE_JUMP = 0.15
_MOST_STARTS = 12
"""With no limit on starts, more than this only makes the search slower."""


@dataclass
class PumpRules:
    id: str
    column: int
    """Its position in `Network.pumps`."""
    setup: PumpSetup
    max_starts: int
    min_run: int
    min_rest: int
    low: float
    high: float
    fixed: list[tuple[int, int, float | None]]
    """Spans in which the speed is given. None means on, at any speed."""
    zones: tuple[int, int]

    @property
    def variable(self) -> bool:
        return self.high > self.low

    def barred(self, speed: float) -> list[tuple[int, int]]:
        return [(a, b) for a, b, given in self.fixed if (speed == 0 if given is None else speed != given)]

    def allows(self, speed: float, start: float, stop: float) -> bool:
        return not any(a < stop and start < b for a, b in self.barred(speed))


class Rules:
    def __init__(self, search: Search, prices: Floats, pattern_step: int, pattern_start: int) -> None:
        network, scenario, bounds = search.network, search.scenario, search.bounds
        self.step, self.reset = scenario.step, reset_time(network, scenario)
        self.zones = zone = pressure_zones(network)
        self.pumps = []
        for name in search.pumps:
            k, setup = network.pump_ids.index(name), scenario.setup(name)
            fixed: list[tuple[int, int, float | None]] = []
            fixed += [(a, b, 0.0) for a, b in on_grid(setup.unavailable, search.clock, self.step)]
            fixed += [(a, b, None) for a, b in on_grid(setup.must_run, search.clock, self.step)]
            fixed += [(a, b, run.speed) for run in setup.locked for a, b in run.window.spans(search.clock)]
            link = network.links[network.pumps[k].index]
            starts = bounds.max_starts[k] if np.isfinite(bounds.max_starts[k]) else _MOST_STARTS
            spells = int(bounds.min_run[k]), int(bounds.min_rest[k])
            speeds = float(bounds.min_speed[k]), float(bounds.max_speed[k])
            self.pumps.append(
                PumpRules(name, k, setup, int(starts), *spells, *speeds, fixed, (zone[link.start], zone[link.end]))
            )
        jumps = np.abs(np.diff(prices, axis=0)) > _NOTABLE_PRICE_JUMP * np.ptp(prices, axis=0) + 1e-12
        edges = (np.flatnonzero(jumps.any(axis=1)) + 1) * pattern_step - pattern_start % pattern_step
        windows = [w for station in scenario.limits.stations for w in station.windows]
        windows += [w for peak in search.evaluator.billing.peaks for w in peak.charge.windows]
        ends = [time for window in windows for span in window.spans(search.clock) for time in span]
        self.edges: list[int] = sorted({0, DAY, *ends, *edges[edges < DAY].tolist()})
        """Times at which running becomes much cheaper or dearer."""
        self._pattern = pattern_step, pattern_start

    @contextmanager
    def eased(self, starts: int) -> Iterator[None]:
        """Allow each pump so many more starts for a while."""
        for pump in self.pumps:
            pump.max_starts += starts
        try:
            yield
        finally:
            for pump in self.pumps:
                pump.max_starts -= starts

    def on_period(self, time: int) -> bool:
        """Whether the patterns change at this time."""
        return (time + self._pattern[1]) % self._pattern[0] == 0

    def spare_starts(self, schedule: Schedule, pump: PumpRules) -> int:
        """Negative if the pump starts too often."""
        return pump.max_starts - counted_starts(schedule, pump.id, pump.setup, self.reset)

    def spare_today(self, schedule: Schedule, pump: PumpRules) -> int | None:
        """The starts left until the operator's count is reset. None if only those round the clock are counted."""
        if pump.setup.running is None and not pump.setup.starts_used:
            return None
        made = sum(time < self.reset for time in start_times(schedule, pump.id, pump.setup))
        return max(0, pump.max_starts - pump.setup.starts_used) - made

    def faults(self, schedule: Schedule, spells: bool) -> int:
        """How many starts too many and, if asked, how many runs and rests too short."""
        count = sum(max(0, -self.spare_starts(schedule, pump)) for pump in self.pumps)
        for pump in self.pumps if spells else ():
            count += sum(b - a < (pump.min_run if on else pump.min_rest) for a, b, on in spells_of(schedule, pump.id))
        return count


def spells_of(schedule: Schedule, pump: str) -> list[tuple[int, int, bool]]:
    """Each run and rest round the clock, as (start, stop, on). Empty for a pump that never switches."""
    periods = schedule.periods(pump)
    if not periods or periods == [(0, DAY)]:
        return []
    following = [start for start, _ in periods[1:]] + [periods[0][0] + DAY]
    return [spell for (a, b), c in zip(periods, following, strict=True) for spell in ((a, b, True), (b, c, False))]

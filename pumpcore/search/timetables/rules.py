"""What a timetable must look like whatever the water does: starts, shortest spells, fixed windows, price edges."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...clock import DAY
from ...constraints.limits.valves import MaxOperations
from ...epanet.zones import pressure_zones
from ...scenario.fixed_times import on_grid
from ...scenario.horizon import Span
from ...scenario.scenario import PumpSetup
from ...scenario.schedule import Schedule
from ...scenario.starts import StartCount, spells_of
from ..runtime.context import Search
from .change_rules import ChangeRule
from .parameters import TIMETABLE


@dataclass
class PumpRules:
    """What one planned pump or valve may do. Times are in seconds."""

    id: str
    column: int
    """Its position in `Search.actuators`."""
    setup: PumpSetup
    max_starts: int
    """Its limit, or if not `starts_limited` as many as the time grid has room for."""
    min_run: int
    min_rest: int
    low: float
    high: float
    """Its lowest and highest speed."""
    fixed: list[tuple[int, int, float | None]]
    """Spans in which the speed is given. None means on, at any speed."""
    zones: tuple[int, int]
    """The pressure zones that it draws from and feeds."""
    starts_limited: bool = True
    days: tuple[Span, ...] = ()
    """In a plan of several days, `max_starts` is for each of these."""

    @property
    def variable(self) -> bool:
        return self.high > self.low

    def within_range(self, speed: float) -> float:
        return min(max(speed, self.low), self.high)

    def barred(self, speed: float) -> list[tuple[int, int]]:
        return [(a, b) for a, b, given in self.fixed if (speed == 0 if given is None else speed != given)]

    def allows(self, speed: float, start: float, stop: float) -> bool:
        return not any(a < stop and start < b for a, b in self.barred(speed))


def pump_rules(search: Search) -> list[PumpRules]:
    """The rules of each planned pump, in the order of `search.pumps`."""
    network, scenario, bounds = search.network, search.scenario, search.bounds
    zone, pumps = pressure_zones(network), []
    horizon, days = search.fixed_horizon, StartCount.of(network, scenario).days
    room = math.ceil(DAY / scenario.step / 2)  # a start takes one step on and one step off
    columns = {each.id: k for k, each in enumerate(search.actuators)}
    most_starts = np.append(bounds.max_starts, np.ceil(bounds[MaxOperations].limit / 2))
    for name in search.pumps:
        k, setup = columns[name], search.fixed.setup(name)
        fixed: list[tuple[int, int, float | None]] = []
        fixed += [(a, b, 0.0) for a, b in on_grid(setup.unavailable, horizon, scenario.step)]
        fixed += [(a, b, None) for a, b in on_grid(setup.must_run, horizon, scenario.step)]
        fixed += [(a, b, run.speed) for run in setup.locked for a, b in horizon.spans(run.window)]
        own, limited = search.actuators[k], math.isfinite(most_starts[k])
        link = network.links[own.index]
        starts = int(most_starts[k]) if limited else room + setup.starts_used
        spells = (0, 0) if own.is_valve else (int(bounds.min_run[k]), int(bounds.min_rest[k]))
        speeds = float(own.low), float(own.high)
        # A valve lies within a zone. It gets two of its own, as no pump can take over its work.
        zones = (-2 * k - 1, -2 * k - 2) if own.is_valve else (zone[link.start], zone[link.end])
        pumps.append(PumpRules(name, k, setup, starts, *spells, *speeds, fixed, zones, limited, days))
    return pumps


class Rules:
    def __init__(self, search: Search, prices: Floats, pattern_step: int, pattern_start: int) -> None:
        network, scenario = search.network, search.scenario
        self.step, self.count = scenario.step, StartCount.of(network, scenario)
        self.length = length = search.horizon.length
        self.whole_speeds = scenario.limits.operating
        self.speed_decimals = TIMETABLE.operating_speed_decimals if self.whole_speeds else TIMETABLE.speed_decimals
        self.zones, self.pumps = pressure_zones(network), pump_rules(search)
        jumps = np.abs(np.diff(prices, axis=0)) > TIMETABLE.price_jump * np.ptp(prices, axis=0) + TIMETABLE.price_noise
        edges = (np.flatnonzero(jumps.any(axis=1)) + 1) * pattern_step - pattern_start % pattern_step
        windows = [w for station in scenario.limits.stations for w in station.windows]
        windows += [w for peak in search.evaluator.billing.peaks for w in peak.charge.windows]
        windows += [scenario.limits.shed.window] if scenario.limits.shed else []
        ends = [time for window in windows for span in search.horizon.spans(window) for time in span]
        self.edges: list[int] = sorted({0, length, *ends, *edges[edges < length].tolist()})
        """Times at which running becomes much cheaper or more expensive."""
        self._pattern = pattern_step, pattern_start
        self._days, operations = search.horizon.days(), search.bounds[MaxOperations]
        self.change_rules: list[ChangeRule] = []
        for valve, most in zip(operations.valves, operations.limit.tolist(), strict=True):
            self.limit_changes([valve], most)

    def limit_changes(self, names: Collection[str], most: float) -> None:
        """From now on, these pumps and valves together change at most so often in a day."""
        members = [pump for pump in self.pumps if pump.id in names]
        if members and math.isfinite(most):
            self.change_rules.append(ChangeRule({pump.id: pump.setup for pump in members}, int(most), self._days))
            for pump in members:
                pump.max_starts = min(pump.max_starts, math.ceil(most / 2) + pump.setup.starts_used)

    def spare_changes(self, schedule: Schedule, pump: PumpRules) -> float:
        """Infinite if no rule counts the pump's changes."""
        return min((rule.spare(schedule) for rule in self.change_rules if pump.id in rule.members), default=math.inf)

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

    def spare_by_day(self, schedule: Schedule, pump: PumpRules) -> list[int]:
        """The starts left on each of `count.days`. Negative if the pump starts too often."""
        counts = self.count.by_day(schedule, pump.id, pump.setup)
        if self.count.several_days and not counts[0]:
            counts[0] = min(pump.setup.starts_used, pump.max_starts)
        most = max(self.spare_changes(schedule, pump), 0) / 2  # a start comes with a stop
        return [math.floor(min(pump.max_starts - count, most)) for count in counts]

    def spare_today(self, schedule: Schedule, pump: PumpRules) -> int | None:
        """The starts left until the operator's count is reset. None if only those around the clock are counted."""
        if pump.setup.running is None and not pump.setup.starts_used:
            return None
        return max(0, pump.max_starts - pump.setup.starts_used) - self.count.until_reset(schedule, pump.id, pump.setup)

    def spells(self, schedule: Schedule, pump: PumpRules) -> list[tuple[int, int, bool]]:
        """The runs and rests that must last their minimum, as (start, stop, on). They may go around the clock.

        In a day with two ends, a run around the clock is two runs. The pump's real state is no new run or rest: how
        long that must still last is among its `fixed` spans.
        """
        if not self.count.two_ends:
            return spells_of(schedule, pump.id)
        found = []
        for start, stop, on in spells_of(schedule, pump.id):
            start, stop = start % self.length, start % self.length + stop - start
            if stop > self.length and (on or pump.setup.running):
                found.append((0, stop - self.length, on))
            found.append((start, min(stop, self.length) if on else stop, on))
        return [(start, stop, on) for start, stop, on in found if start or on != pump.setup.running]

    def faults(self, schedule: Schedule, spells: bool) -> int:
        """How many starts and changes too many and, if asked, how many runs and rests too short."""
        count = sum(max(0, -spare) for pump in self.pumps for spare in self.spare_by_day(schedule, pump))
        count += sum(max(0, -rule.spare(schedule)) for rule in self.change_rules)
        for pump in self.pumps if spells else ():
            count += sum(b - a < (pump.min_run if on else pump.min_rest) for a, b, on in self.spells(schedule, pump))
        return count

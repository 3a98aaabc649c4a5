"""The day as slots of a coarse grid, each of which can be simulated alone from any tank levels."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from ....arrays import Flags, Floats, Ints
from ....clock import HOUR
from ....epanet import codes
from ....epanet.stepping import step_end
from ..alike import alike
from ..instants import Instants
from ..mode import Mode
from ..tools import Tools
from .parameters import BEAM

_INSIDE_TOP = 1e-9
"""Metres. The engine refuses a level that rounding puts above a tank's top."""


@dataclass(frozen=True, eq=False)
class SlotResult:
    """A row for each state that the slot began from."""

    levels: Floats
    cost: Floats
    charges: Floats
    """What each demand charge would come to if this slot set its peak."""
    holds: Flags

    def only(self, rows: Ints) -> SlotResult:
        return SlotResult(*(part[rows] for part in vars(self).values()))

    def joined(self, other: SlotResult) -> SlotResult:
        return SlotResult(*map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True)))


class Slots:
    """A combination says how many pumps of each group of like pumps are on."""

    def __init__(self, tools: Tools) -> None:
        self._tools, self.groups, search = tools, alike(tools), tools.search
        self._engine = Instants(search.network, search.scenario, search.pulse)
        self.times = np.append(np.arange(0, tools.rules.length, tools.rules.step), tools.rules.length)
        self.counts = np.array(list(product(*(range(len(group) + 1) for group in self.groups))))
        self.most_starts = np.array([len(group) * group[0].max_starts for group in self.groups])
        self.steps = tools.engines.steps
        speeds = np.zeros((len(self.counts), len(search.network.pumps)))
        for group, counts in zip(self.groups, self.counts.T, strict=True):
            for k, pump in enumerate(group):
                speeds[counts > k, pump.column] = pump.high
        self._speeds: list[list[float]] = speeds.tolist()
        self._unpaid = 0
        self._known: dict[tuple[int, int, int], tuple[Floats, SlotResult]] = {}
        """By slot, combination and step: the levels that were simulated, and what came of them."""
        self._judged_by = tools.aims.revision, tools.engines.needs
        self.follow_watch()

    def close(self) -> None:
        self._engine.simulator.close()

    def follow_watch(self) -> None:
        """Take up what the planner now watches."""
        self.targets = self._tools.targets(Mode(self._tools.filling.all))
        revision, needs = self._tools.aims.revision, self._tools.engines.needs
        self._engine.simulator.watch(needs)
        if revision != self._judged_by[0] or needs is not self._judged_by[1]:
            self._judged_by = revision, needs
            self._known.clear()

    def allowed(self, slot: int) -> list[int]:
        start, stop = self.times[slot : slot + 2]
        pumps = self._tools.rules.pumps
        return [k for k, own in enumerate(self._speeds) if all(p.allows(own[p.column], start, stop) for p in pumps)]

    def beyond_totals(self, levels: Floats) -> Floats:
        """m³ by which each row of end levels breaks the limits on all tanks together."""
        gaps = (np.maximum(-limit.margin(self._tools.tanks, levels), 0.0).sum(axis=1) for limit in self.targets.totals)
        return sum(gaps, np.zeros(len(levels)))

    def recalled(self, levels: Floats, slot: int, combination: int, step: int) -> SlotResult:
        """As `advance`, but no row is simulated twice. A wider search meets most states of the one before."""
        key = slot, combination, step
        seen, result = self._known.get(key, (levels[:0], None))
        _, first, which = np.unique(np.concatenate([seen, levels]), axis=0, return_index=True, return_inverse=True)
        if (new := first >= len(seen)).any():
            fresh = levels[first[new] - len(seen)]
            simulated = self.advance(fresh, *key)
            result = result.joined(simulated) if result else simulated
            self._known[key] = np.concatenate([seen, fresh]), result
            first[new] = len(seen) + np.arange(len(fresh))
        assert result
        return result.only(first[which.ravel()[len(seen) :]])

    def advance(self, levels: Floats, slot: int, combination: int, step: int) -> SlotResult:
        """Simulate one slot from each row of levels."""
        tools, simulator, targets = self._tools, self._engine.simulator, self.targets
        network, project, read = tools.search.network, simulator.project, simulator.probe.read
        self._pay(len(levels))
        self._engine.switch(self._speeds[combination])
        start, stop = self.times[slot : slot + 2].tolist()
        # A whole day's steps end at report times, of which the engine loses track when its clock is set.
        report = project.time(codes.REPORT_STEP)
        ends = [step_end(time) for time in (*range((start // report + 1) * report, stop, report), stop)]
        rows, times, lasts = list[bytes](), list[int](), []

        def keep(_: int) -> None:
            rows.append(read().tobytes())

        for own in (np.minimum(levels, tools.tanks.top - _INSIDE_TOP) / network.units.length.si).tolist():
            for tank, level in zip(network.tanks, own, strict=True):
                project.set_node(tank.index, codes.TANK_LEVEL, level)
            project.set_time(codes.PRESENT_TIME, start)
            run = simulator.runner.stepper.run(
                keep, start=start, stop=stop, step=step, events=ends, max_steps=BEAM.most_events
            )
            times += run[0]
            lasts.append(len(rows))
            keep(stop)
        at, last = np.array(times), np.array(lasts)
        readings = simulator.probe.readings(rows, at, np.zeros_like(at))
        first, hours = np.append(0, last[:-1] + 1), np.append(np.diff(at), 0) / HOUR
        faulty = targets.margins(readings).min(axis=1) < 0
        hours[last], faulty[last] = 0.0, at[last] < stop
        for limit in (limit for limit in targets.per_tank if not limit.at_end):
            faulty |= (at > start) & (limit.margin(tools.tanks, readings.levels, at) < 0).any(axis=1)
        prices = tools.billing.prices(tools.engines.runner.prices_at(at))
        cost = (tools.billing.metered(readings) * prices).sum(axis=1) * hours
        peaks = np.zeros((len(at), len(tools.billing.peaks)))
        for k, peak in enumerate(tools.billing.peaks):
            peaks[:, k] = peak.cost(peak.power(readings.power) * (peak.counts_at(at) & (hours > 0)))
        holds = ~np.logical_or.reduceat(faulty, first)
        return SlotResult(readings.levels[last], np.add.reduceat(cost, first), np.maximum.reduceat(peaks, first), holds)

    def _pay(self, slots: int) -> None:
        """A day's worth of slots counts as one evaluation."""
        days, self._unpaid = divmod(self._unpaid + slots, len(self.times) - 1)
        for _ in range(days):
            self._tools.search.count()

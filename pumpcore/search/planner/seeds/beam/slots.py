"""The day as slots of a coarse grid, each of which can be simulated alone from any tank levels."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from .....arrays import Flags, Floats, Ints
from .....clock import HOUR
from .....epanet import codes
from .....epanet.stepping import step_end
from ...engines.instants import Instants
from ...problem.mode import Mode
from ...problem.problem import Problem
from ...problem.stations import alike

_MOST_EVENTS = 60
"""Hydraulic steps in one slot. More means that a full tank chatters."""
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

    def __init__(self, problem: Problem) -> None:
        self._problem, self.groups, search = problem, alike(problem), problem.search
        self._engine = Instants(search.network, search.scenario, search.pulse)
        self.times = np.append(np.arange(0, problem.rules.length, problem.rules.step), problem.rules.length)
        self.counts = np.array(list(product(*(range(len(group) + 1) for group in self.groups))))
        self.most_starts = np.array([len(group) * group[0].max_starts for group in self.groups])
        self.steps = problem.engines.steps
        speeds = np.zeros((len(self.counts), len(search.network.pumps)))
        for group, counts in zip(self.groups, self.counts.T, strict=True):
            for k, pump in enumerate(group):
                speeds[counts > k, pump.column] = pump.high
        self._speeds: list[list[float]] = speeds.tolist()
        self._unpaid = 0
        self._known: dict[tuple[int, int, int], tuple[Floats, SlotResult]] = {}
        """By slot, combination and step: the levels that were simulated, and what came of them."""
        self.targets = problem.targets(Mode(problem.filling.all))
        self._engine.simulator.watch(problem.engines.needs)

    def close(self) -> None:
        self._engine.simulator.close()

    def follow_watch(self) -> None:
        """Take up what the planner now watches and aims at."""
        if self._problem.outdated(self.targets):
            self.targets = self._problem.targets(Mode(self._problem.filling.all))
            self._engine.simulator.watch(self._problem.engines.needs)
            self._known.clear()

    def allowed(self, slot: int) -> list[int]:
        start, stop = self.times[slot : slot + 2]
        pumps = self._problem.rules.pumps
        return [k for k, own in enumerate(self._speeds) if all(p.allows(own[p.column], start, stop) for p in pumps)]

    def beyond_totals(self, levels: Floats) -> Floats:
        """m³ by which each row of end levels breaks the limits on all tanks together."""
        gaps = (np.maximum(-limit.slack(self._problem.tanks, levels), 0.0).sum(axis=1) for limit in self.targets.totals)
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
        problem, simulator, targets = self._problem, self._engine.simulator, self.targets
        network, project, read = problem.search.network, simulator.project, simulator.probe.read
        self._pay(len(levels))
        self._engine.switch(self._speeds[combination])
        start, stop = self.times[slot : slot + 2].tolist()
        # A whole day's steps end at report times, of which the engine loses track when its clock is set.
        report = project.time(codes.REPORT_STEP)
        ends = [step_end(time) for time in (*range((start // report + 1) * report, stop, report), stop)]
        rows, times, lasts = list[bytes](), list[int](), []

        def keep(_: int) -> None:
            rows.append(read().tobytes())

        for own in (np.minimum(levels, problem.tanks.top - _INSIDE_TOP) / network.units.length.si).tolist():
            for tank, level in zip(network.tanks, own, strict=True):
                project.set_node(tank.index, codes.TANK_LEVEL, level)
            project.set_time(codes.PRESENT_TIME, start)
            run = simulator.runner.stepper.run(
                keep, start=start, stop=stop, step=step, events=ends, max_steps=_MOST_EVENTS
            )
            times += run[0]
            lasts.append(len(rows))
            keep(stop)
        at, last = np.array(times), np.array(lasts)
        readings = simulator.probe.readings(rows, at, np.zeros_like(at))
        first, hours = np.append(0, last[:-1] + 1), np.append(np.diff(at), 0) / HOUR
        faulty = targets.slacks(readings).min(axis=1) < 0
        hours[last], faulty[last] = 0.0, at[last] < stop
        for limit in (limit for limit in targets.per_tank if not limit.at_end):
            faulty |= (at > start) & (limit.slack(problem.tanks, readings.levels, at) < 0).any(axis=1)
        prices = problem.billing.prices(problem.engines.runner.prices_at(at))
        cost = (problem.billing.metered(readings) * prices).sum(axis=1) * hours
        peaks = np.zeros((len(at), len(problem.billing.peaks)))
        for k, peak in enumerate(problem.billing.peaks):
            peaks[:, k] = peak.cost(peak.power(readings.power) * (peak.counts_at(at) & (hours > 0)))
        holds = ~np.logical_or.reduceat(faulty, first)
        return SlotResult(readings.levels[last], np.add.reduceat(cost, first), np.maximum.reduceat(peaks, first), holds)

    def _pay(self, slots: int) -> None:
        """A day's worth of slots counts as one evaluation."""
        days, self._unpaid = divmod(self._unpaid + slots, len(self.times) - 1)
        for _ in range(days):
            self._problem.search.count()

"""The day as slots of a coarse grid, each of which can be simulated alone from any tank levels."""

from __future__ import annotations

from ctypes import byref, c_double, c_long
from dataclasses import dataclass
from itertools import product

import numpy as np

from ....arrays import Flags, Floats
from ....clock import DAY, HOUR
from ....epanet import codes
from ...timetables.rules import PumpRules
from ..instants import Instants
from ..margins import Reading, within
from ..problem import Problem, Terms

_MOST_EVENTS = 60
"""In one slot. More means that a full tank chatters."""


@dataclass(frozen=True, eq=False)
class Outcome:
    levels: Floats
    cost: Floats
    charges: Floats
    """What each demand charge would come to if this slot set its peak."""
    holds: Flags


def alike(problem: Problem) -> list[list[PumpRules]]:
    groups: dict[object, list[PumpRules]] = {}
    for pump in problem.rules.pumps:
        own, prices = problem.network.pumps[pump.column], problem.simulator.runner.prices[:, pump.column].tobytes()
        traits = (
            own.curve or own.id,
            own.efficiency,
            own.followers,
            prices,
            pump.zones,
            pump.setup,
            pump.high,
            pump.max_starts,
        )
        groups.setdefault(traits, []).append(pump)
    return list(groups.values())


class Slots:
    """A combination says how many pumps of each group of like pumps are on."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self.groups = problem, alike(problem)
        self._engine = Instants(problem.network, problem.search.scenario, problem.search.pulse)
        self.times = np.append(np.arange(0, DAY, problem.rules.step), DAY)
        self.counts = np.array(list(product(*(range(len(group) + 1) for group in self.groups))))
        self.most_starts = np.array([len(group) * group[0].max_starts for group in self.groups])
        self.steps = [self._engine.simulator.runner.own_step, *filter(None, [problem.fine_step])]
        speeds = np.zeros((len(self.counts), len(problem.network.pumps)))
        for group, counts in zip(self.groups, self.counts.T, strict=True):
            for k, pump in enumerate(group):
                speeds[counts > k, pump.column] = pump.high
        self._speeds: list[list[float]] = speeds.tolist()
        self._owed = 0

    def close(self) -> None:
        self._engine.simulator.close()

    def begin(self) -> None:
        problem = self._problem
        problem.use(Terms(frozenset(range(len(problem.area)))))
        self._engine.simulator.watch(problem.search.bounds.nodes[problem.watched].tolist())

    def allowed(self, slot: int) -> list[int]:
        start, stop = self.times[slot : slot + 2]
        pumps = self._problem.rules.pumps
        return [k for k, own in enumerate(self._speeds) if all(p.allows(own[p.column], start, stop) for p in pumps)]

    def advance(self, levels: Floats, slot: int, combination: int, step: int) -> Outcome:
        """Simulate one slot from each row of levels."""
        problem, simulator = self._problem, self._engine.simulator
        self._owed += len(levels)
        while self._owed >= len(self.times) - 1:
            self._owed -= len(self.times) - 1
            problem.search.count()
        self._engine.switch(self._speeds[combination])
        start, stop = self.times[slot : slot + 2].tolist()
        handle, engine, read = simulator.project.handle, simulator.project.library.quick, simulator.probe.read
        set_node, set_time, advance = engine.EN_setnodevalue, engine.EN_settimeparam, engine.EN_nextH
        solve, report = simulator.project.library.slow.EN_runH, simulator.project.time(codes.REPORT_STEP)
        span, tanks = c_long(), [tank.index + 1 for tank in problem.network.tanks]
        span_ref, begin = byref(span), c_long(start)
        rows, times, lasts, stride = [], [], [], 0
        for own in (np.minimum(levels, problem.top - 1e-9) / problem.network.units.length.si).tolist():
            for tank, level in zip(tanks, own, strict=True):
                set_node(handle, tank, codes.TANK_LEVEL, c_double(level))
            set_time(handle, codes.PRESENT_TIME, begin)
            now = start
            for _ in range(_MOST_EVENTS):
                if (wanted := min(step, stop - now, report - now % report)) != stride:
                    set_time(handle, codes.HYDRAULIC_STEP, c_long(stride := wanted))
                solve(handle, span_ref)
                rows.append(read().tobytes())
                times.append(now)
                advance(handle, span_ref)
                if (now := now + span.value) >= stop:
                    break
            lasts.append(len(rows))
            rows.append(read().tobytes())
            times.append(now)
        heights, _, power, flow, state, setting, pressure, _ = simulator.probe.split(rows)
        at, last = np.array(times), np.array(lasts)
        first, hours = np.append(0, last[:-1] + 1), np.append(np.diff(at), 0) / HOUR
        faulty = problem.margins.of(Reading(flow, power, state, setting, pressure, at)).min(axis=1) < 0
        hours[last], faulty[last] = 0.0, at[last] < stop
        faulty |= (at > start) & ((heights < problem.floor) | (heights > problem.ceiling)).any(axis=1)
        cost = (power * problem.prices_at(at)).sum(axis=1) * hours
        peaks = np.zeros((len(at), len(problem.billing.peaks)))
        for k, peak in enumerate(problem.billing.peaks):
            counted = within(peak.charge.windows, problem.search.clock, at) & (hours > 0)
            peaks[:, k] = peak.charge.rate * (power[:, peak.pumps].sum(axis=1) * counted - peak.charge.peak_so_far)
        holds = ~np.logical_or.reduceat(faulty, first)
        return Outcome(heights[last], np.add.reduceat(cost, first), np.maximum.reduceat(peaks, first), holds)

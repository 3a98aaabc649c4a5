"""The limits as rows of a step's linear program: equation 4 in docs/planner-maths.md.

Each row says that a slack, changed by the moves, stays above a small clearance. It may fall short, at a price.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....arrays import Flags, Floats, Ints
from ....clock import HOUR
from ...timetables.parameters import NUDGE
from ..parameters import FULL_GAP
from ..problem.merit import Trial
from ..problem.problem import Problem
from ..problem.targets import level_share
from .derivatives import Derivatives
from .moves import Moves


@dataclass(frozen=True, eq=False)
class Clearance:
    """How far inside its limits a step aims."""

    levels: Floats
    """Metres, for each tank."""
    slack: float
    """For the limits on instants."""

    @classmethod
    def of(cls, problem: Problem, trial: Trial) -> Clearance:
        """A tank always gets a second of its flow, as times are whole seconds.

        Until there is a plan it gets more. That costs a little, but gives a plan within limits much sooner.
        """
        tanks, targets, parameters = problem.tanks, trial.targets, problem.parameters
        second = np.abs(trial.traces[0].inflow).max(axis=0) / tanks.area
        if problem.found.has_plan:
            return cls(second, parameters.least_slack)
        room = np.minimum(tanks.top, targets.ceiling.limit) - np.maximum(targets.end.limit, targets.floor.limit)
        most = np.minimum(parameters.plain_level * tanks.span, room.clip(0) / 3)  # a third is left to move in
        levels = second + np.minimum(parameters.cautious_seconds * second, most)
        return cls(levels, parameters.least_slack + parameters.cautious_slack)


@dataclass(frozen=True, eq=False)
class SoftRows:
    """room + rows · moves ≥ aim. Each group of rows pays its weight for its worst shortfall."""

    rows: Floats
    room: Floats
    groups: Ints
    weights: Floats
    aim: Floats | float = 0.0


class LimitRows:
    def __init__(
        self, problem: Problem, trial: Trial, moves: Moves, days: list[Derivatives], clearance: Clearance
    ) -> None:
        """`days` has the derivatives of each of the trial's traces."""
        self._problem, self._slopes, self._trial, self._strictness = (
            problem,
            problem.slopes,
            trial,
            trial.mode.strictness,
        )
        self._moves, self._days, self._clearance, self._parameters = moves, days, clearance, problem.parameters

    def all(self, radius: float) -> Iterator[SoftRows]:
        for kind in (
            self._tanks(),
            self._brims(radius),
            self._totals(),
            self._slacks(),
            self._faults(),
            self._peaks(),
        ):
            yield from kind

    def _tanks(self) -> Iterator[SoftRows]:
        """A row wherever a slack dips and, unless that makes too many, at each switch, where a dip may appear."""
        tanks, limits = self._problem.tanks, self._trial.targets.per_tank
        switch_times = [switch.time for switch in self._moves.switches] if self._parameters.fine_slopes else []
        rows, room, groups = [], [], []
        for day in self._days:
            at_switch = np.isin(day.trace.times, switch_times)[:, None]
            for k, limit in enumerate(limits):
                slacks = limit.slack(tanks, day.trace.levels, day.trace.times)
                chosen = (dips(slacks) | at_switch) & np.isfinite(slacks)
                chosen[: -1 if limit.at_end else 1] = False
                chosen[-1] |= limit.at_end & np.isfinite(slacks[-1])
                knot, tank = np.nonzero(chosen)
                rows.append(limit.sign * day.levels[knot, tank])
                room.append(slacks[knot, tank])
                groups.append(k * len(tanks) + tank)
        weights = np.concatenate([self._problem.weights.in_mode(limit, self._trial.mode) for limit in limits])
        group = np.concatenate(groups)
        aim = self._clearance.levels[group % max(1, len(tanks))]
        yield SoftRows(np.concatenate(rows), np.concatenate(room), group, weights, aim)

    def _brims(self, radius: float) -> Iterator[SoftRows]:
        """Whether a tank fills is a kink: a step may go only a little way past it, from either side."""
        problem, switches, final = self._problem, self._moves.switches, self._trial.mode.on_grid
        top, may_fill = problem.tanks.top, ~np.isfinite(self._trial.targets.ceiling.limit)
        past = 0.0 if final else self._parameters.past_the_brim * radius / HOUR
        rows, room, owners = [], [], []
        for day in self._days:
            trace, ended = day.trace, set()
            pace = np.abs(trace.inflow).max(axis=0) * HOUR / problem.tanks.area
            below = dips(-trace.levels) & (trace.levels < top - FULL_GAP) & may_fill
            for at, full, _ in day.fills:
                below[np.abs(trace.times - trace.times[at]) <= HOUR, full] = False
            knot, tank = np.nonzero(below)
            owners += tank.tolist()
            rows += list(-day.levels[knot, tank])
            room += (top[tank] - trace.levels[knot, tank] + past * pace[tank]).tolist()
            for at, full, rate in day.fills if not final else ():
                zone = problem.rules.zones[problem.search.network.tanks[full].index]
                stops = [
                    k
                    for k, s in enumerate(switches)
                    if s.time > trace.times[at] and s.after < s.before and s.pump.zones[1] == zone
                ]
                if stops and (stop := min(stops, key=lambda k: switches[k].time), full) not in ended:
                    ended.add((stop, full))
                    owners.append(full)
                    rows.append(day.levels[at, full].copy())
                    rows[-1][stop] += rate
                    room.append(rate * ((switches[stop].time - trace.times[at]) / HOUR + past))
        if rows:
            # Passing the kink is no fault, so it costs as little as the mildest one.
            weights = self._strictness * problem.weights.of(self._trial.targets.end)
            yield SoftRows(np.array(rows), np.array(room), np.array(owners), weights)

    def _totals(self) -> Iterator[SoftRows]:
        tanks = self._problem.tanks
        for limit in self._trial.targets.totals if len(tanks) else ():
            rows = np.concatenate([limit.slope(tanks, day.trace.levels[-1]) @ day.levels[-1] for day in self._days])
            room = np.concatenate([limit.slack(tanks, day.trace.levels[-1:])[0] for day in self._days])
            weight = np.array([self._strictness * self._problem.weights.volume])
            yield SoftRows(
                rows, room, np.zeros(len(room), dtype=int), weight, float(self._clearance.levels @ tanks.area)
            )

    def _slacks(self) -> Iterator[SoftRows]:
        rows, room, groups = [], [], []
        for day, slacks in zip(self._days, self._trial.slacks, strict=True):
            share = level_share(slacks, day.trace.spans)
            counted = (share > 0) & (day.trace.spans > NUDGE)[:, None]
            step, which = np.nonzero(
                dips(np.where(counted, slacks, np.inf)) & counted & (slacks < self._parameters.tight_slack)
            )
            share = share[step, which]
            rows.append(share[:, None] * day.outputs(step, which + self._slopes.slacks.start))
            room.append(share * slacks[step, which])
            groups.append(which)
        weights = np.full(self._trial.slacks[0].shape[1], self._strictness * self._problem.weights.slack)
        yield SoftRows(
            np.concatenate(rows), np.concatenate(room), np.concatenate(groups), weights, self._clearance.slack
        )

    def _faults(self) -> Iterator[SoftRows]:
        """Each unbroken stretch of steps with a fault costs for as long as it lasts, and its two ends may move."""
        variable = {switch.time: k for k, switch in enumerate(self._moves.switches)}
        rows, room, weights = [], [], []
        for day, slacks in zip(self._days, self._trial.slacks, strict=True):
            times, spans = day.trace.times.tolist(), day.trace.spans
            delays = {knot: -day.levels[knot, tank] / rate for knot, tank, rate in day.fills}
            harms: defaultdict[tuple[int, int], float] = defaultdict(float)
            for own in slacks.T[(slacks < 0).any(axis=0)]:
                for a, b in np.flatnonzero(np.diff(own < 0, prepend=False, append=False)).reshape(-1, 2).tolist():
                    harms[a, b] += float(np.sqrt(-own[a:b]) @ spans[a:b]) / max(1, times[b] - times[a])
            for (a, b), harm in harms.items():
                row = np.zeros(len(day.cost))
                for knot, sign in ((a, 1), (b, -1)):
                    if times[knot] in variable:
                        row[variable[times[knot]]] += sign
                    elif knot in delays:
                        row += sign * delays[knot]
                rows.append(row)
                room.append((times[a] - times[b]) / HOUR)
                weights.append(harm * self._strictness * self._problem.weights.harm * HOUR)
        if rows:
            aim = 0.0 if self._trial.mode.on_grid else 1 / HOUR  # a second apart, so that the ends swap places
            yield SoftRows(np.array(rows), np.array(room), np.arange(len(rows)), np.array(weights), aim)

    def _peaks(self) -> Iterator[SoftRows]:
        """A demand charge has the form of a limit: power above the month's peak so far is paid for at its rate."""
        day = self._days[0]
        for peak in self._problem.billing.peaks:
            power = peak.power(day.trace.power) * (day.trace.spans > NUDGE) * peak.counts_at(day.trace.solved_at)
            steps = np.flatnonzero(power > self._parameters.near_peak * power.max())
            if len(steps):
                first = self._slopes.metered.start
                rows = -sum(day.outputs(steps, np.full(len(steps), first + pump)) for pump in peak.pumps)
                room = peak.charge.peak_so_far - power[steps]
                yield SoftRows(np.asarray(rows), room, np.zeros(len(steps), dtype=int), np.array([peak.charge.rate]))


def dips(values: Floats) -> Flags:
    """Where each column is at a local minimum."""
    dips = np.ones(values.shape, dtype=bool)
    dips[1:] &= values[1:] < values[:-1]
    dips[:-1] &= values[:-1] <= values[1:]
    return dips

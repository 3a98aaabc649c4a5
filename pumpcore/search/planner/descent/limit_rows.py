"""The limits of a day, as linear demands on the moves that may be missed at a price."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....arrays import Flags, Floats, Ints
from ....clock import HOUR
from ..margins import standing, within
from ..problem import Problem, Trial
from ..slopes import Slopes
from .derivatives import Response
from .moves import NUDGE, Moves

_PAST_THE_BRIM = 0.03
"""As a share of the trust region."""


@dataclass(frozen=True, eq=False)
class Ask:
    """That room + rows · moves ≥ aim. Each group of rows pays its weight for its worst shortfall."""

    rows: Floats
    room: Floats
    groups: Ints
    weights: Floats
    aim: Floats | float = 0.0


class Asks:
    def __init__(
        self, problem: Problem, slopes: Slopes, trial: Trial, moves: Moves, responses: list[Response], guard: Floats
    ) -> None:
        self._problem, self._slopes, self._trial = problem, slopes, trial
        self._moves, self._responses, self._guard = moves, responses, guard
        self._times = [switch.time for switch in moves.switches]

    def all(self, radius: float) -> Iterator[Ask]:
        for kind in (
            self._tanks(),
            self._brims(radius),
            self._storage(),
            self._margins(),
            self._faults(),
            self._peaks(),
        ):
            yield from kind

    def _tanks(self) -> Iterator[Ask]:
        problem, tanks = self._problem, len(self._problem.area)
        rows, room, groups = [], [], []
        for response in self._responses:
            levels = response.trace.levels
            at_switch = np.isin(response.trace.times, self._times)[:, None] & (tanks <= 12)
            for sign, limit, offset in ((1, problem.floor, 0), (-1, problem.ceiling, tanks)):
                knot, tank = np.nonzero((_dips(sign * levels) | at_switch)[1:] & np.isfinite(limit))
                rows.append(sign * response.levels[knot + 1, tank])
                room.append(sign * (levels[knot + 1, tank] - limit[tank]))
                groups.append(offset + tank)
            tank = np.flatnonzero(np.isfinite(problem.end))
            rows.append(response.levels[-1, tank])
            room.append(levels[-1, tank] - problem.end[tank])
            groups.append(2 * tanks + tank)
        weights = self._trial.terms.strictness * np.concatenate([problem.tank_weight] * 2 + [problem.tank_weight / 2])
        group = np.concatenate(groups)
        yield Ask(np.concatenate(rows), np.concatenate(room), group, weights, self._guard[group % max(1, tanks)])

    def _brims(self, radius: float) -> Iterator[Ask]:
        """Whether a tank fills is a kink: a step may go only a little way past it, from either side."""
        problem, switches, final = self._problem, self._moves.switches, self._trial.terms.final
        past = 0.0 if final else _PAST_THE_BRIM * radius / HOUR
        rows, room, owners = [], [], []
        for response in self._responses:
            trace, ended = response.trace, set()
            pace = np.abs(trace.inflow).max(axis=0) * HOUR / problem.area
            below = _dips(-trace.levels) & (trace.levels < problem.top - 1e-3) & ~np.isfinite(problem.ceiling)
            for at, full, _ in response.fills:
                below[np.abs(trace.times - trace.times[at]) <= HOUR, full] = False
            knot, tank = np.nonzero(below)
            owners += tank.tolist()
            rows += list(-response.levels[knot, tank])
            room += (problem.top[tank] - trace.levels[knot, tank] + past * pace[tank]).tolist()
            for at, full, rate in response.fills if not final else ():
                zone = problem.rules.zones[problem.network.tanks[full].index]
                stops = [
                    k
                    for k, s in enumerate(switches)
                    if s.time > trace.times[at] and s.after < s.before and s.pump.zones[1] == zone
                ]
                if stops and (stop := min(stops, key=lambda k: switches[k].time), full) not in ended:
                    ended.add((stop, full))
                    owners.append(full)
                    rows.append(response.levels[at, full].copy())
                    rows[-1][stop] += rate
                    room.append(rate * ((switches[stop].time - trace.times[at]) / HOUR + past))
        if rows:
            weights = self._trial.terms.strictness * problem.tank_weight / 2
            yield Ask(np.array(rows), np.array(room), np.array(owners), weights)

    def _storage(self) -> Iterator[Ask]:
        problem, limits = self._problem, self._problem.search.scenario.limits
        for sign, limit in ((1, limits.min_end_volume), (-1, limits.max_end_volume)):
            if limit is not None and len(problem.area):
                ends = [(response.trace.levels[-1], response.levels[-1]) for response in self._responses]
                rows = np.array([sign * problem.areas(end[None])[0] @ slope for end, slope in ends])
                room = sign * (problem.stored(np.array([end for end, _ in ends])) - limit)
                weight = np.array([self._trial.terms.strictness * problem.storage_weight])
                yield Ask(rows, room, np.zeros(len(ends), dtype=int), weight, float(self._guard[:-1] @ problem.area))

    def _margins(self) -> Iterator[Ask]:
        rows, room, groups = [], [], []
        for response, margins in zip(self._responses, self._trial.margins, strict=True):
            share = standing(margins, response.trace.spans)
            step, which = np.nonzero(_dips(np.where(share > 0.01, margins, np.inf)) & (share > 0.01) & (margins < 3))
            share = share[step, which]
            rows.append(share[:, None] * response.outputs(step, which + self._slopes.margins.start))
            room.append(share * margins[step, which])
            groups.append(which)
        weights = np.full(self._trial.margins[0].shape[1], self._trial.terms.strictness * self._problem.margin_weight)
        yield Ask(np.concatenate(rows), np.concatenate(room), np.concatenate(groups), weights, self._guard[-1])

    def _faults(self) -> Iterator[Ask]:
        """Each unbroken stretch of steps with a fault costs for as long as it lasts, and its two ends may move."""
        variable = {switch.time: k for k, switch in enumerate(self._moves.switches)}
        rows, room, weights = [], [], []
        for response, margins in zip(self._responses, self._trial.margins, strict=True):
            times, spans = response.trace.times.tolist(), response.trace.spans
            delays = {knot: -response.levels[knot, tank] / rate for knot, tank, rate in response.fills}
            harms: defaultdict[tuple[int, int], float] = defaultdict(float)
            for own in margins.T[(margins < 0).any(axis=0)]:
                for a, b in np.flatnonzero(np.diff(own < 0, prepend=False, append=False)).reshape(-1, 2).tolist():
                    harms[a, b] += float(np.sqrt(-own[a:b]) @ spans[a:b]) / max(1, times[b] - times[a])
            for (a, b), harm in harms.items():
                row = np.zeros(len(response.cost))
                for knot, sign in ((a, 1), (b, -1)):
                    if times[knot] in variable:
                        row[variable[times[knot]]] += sign
                    elif knot in delays:
                        row += sign * delays[knot]
                rows.append(row)
                room.append((times[a] - times[b]) / HOUR)
                weights.append(harm * self._trial.terms.strictness * self._problem.harm_weight * HOUR)
        if rows:
            aim = 0.0 if self._trial.terms.final else 1 / HOUR
            yield Ask(np.array(rows), np.array(room), np.arange(len(rows)), np.array(weights), aim)

    def _peaks(self) -> Iterator[Ask]:
        response: Response = self._responses[0]
        for peak in self._problem.billing.peaks:
            power = response.trace.power[:, peak.pumps].sum(axis=1)
            power = (
                power
                * (response.trace.spans > NUDGE)
                * within(peak.charge.windows, self._problem.search.clock, response.trace.times[:-1])
            )
            steps = np.flatnonzero(power > 0.7 * power.max())
            if len(steps):
                first = self._slopes.power.start
                rows = -sum(response.outputs(steps, np.full(len(steps), first + pump)) for pump in peak.pumps)
                room = peak.charge.peak_so_far - power[steps]
                yield Ask(np.asarray(rows), room, np.zeros(len(steps), dtype=int), np.array([peak.charge.rate]))


def _dips(values: Floats) -> Flags:
    """Where each column is at a local minimum."""
    dips = np.ones(values.shape, dtype=bool)
    dips[1:] &= values[1:] < values[:-1]
    dips[:-1] &= values[:-1] <= values[1:]
    return dips

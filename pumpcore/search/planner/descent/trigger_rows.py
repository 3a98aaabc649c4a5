"""Rows that keep a step from changing whether one of the model's remaining level controls acts.

A tank that just reaches a control's level, and one that just misses it, have quite different days. No derivative shows
that cliff, and the cheapest timetable often lies at its edge.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ....arrays import Floats
from ....clock import HOUR
from ....epanet.readings import Trace
from ..merit import Trial
from ..parameters import LIMITS
from ..slopes import Slopes
from ..tools import Tools
from .derivatives import Derivatives
from .limit_rows import Clearance, SoftRows, dips
from .moves import Moves
from .parameters import TRIGGERS

_Row = tuple[int, Floats, float]
"""A tank, how the moves change its room, and that room in metres."""


class TriggerRows:
    def __init__(
        self, tools: Tools, slopes: Slopes, trial: Trial, moves: Moves, days: list[Derivatives], clearance: Clearance
    ) -> None:
        self._tools, self._slopes, self._trial, self._days, self._clearance = tools, slopes, trial, days, clearance
        self._variable = {switch.time: k for k, switch in enumerate(moves.switches)}

    def all(self, radius: float) -> Iterator[SoftRows]:
        tools, mode = self._tools, self._trial.mode
        found = [row for day in self._days for kind in (self._missed, self._reached) for row in kind(day)]
        if found:
            tanks, rows, room = (np.array(part) for part in zip(*found, strict=True))
            aims = self._clearance.levels + self._clearance.triggers * tools.tanks.span
            # Going over the edge is no fault, so it costs as little as the mildest one.
            yield SoftRows(rows, room, tanks, mode.strictness * tools.weights.of(self._trial.targets.end), aims[tanks])

    def _missed(self, day: Derivatives) -> Iterator[_Row]:
        """Where a tank turns back just short of a level. A control that was the last to act has nothing left to do."""
        for tank, level in self._tools.engines.triggers:
            gaps = day.trace.levels[:, tank] - level
            acted = [0, *(knot for knot, own, _ in day.trips if own == tank)]
            for side in (1, -1):
                room = side * gaps
                near = dips(room) & (room > LIMITS.full_gap) & (room < TRIGGERS.near * self._tools.tanks.span[tank])
                for knot in (np.flatnonzero(near[1:-1]) + 1).tolist():
                    last = max(own for own in acted if own < knot)
                    if room[last:knot].min() > LIMITS.full_gap:
                        yield tank, side * day.levels[knot, tank], room[knot]

    def _reached(self, day: Derivatives) -> Iterator[_Row]:
        """Where a tank would have turned back just beyond a level, had the control not acted."""
        trips = Counter(tank for _, tank, _ in day.trips)
        for knot, tank, rate in day.trips:
            if trips[tank] <= TRIGGERS.most_trips and (found := self._overshoot(day, knot, tank, rate)):
                yield found

    def _overshoot(self, day: Derivatives, knot: int, tank: int, rate: float) -> _Row | None:
        trace, near = day.trace, TRIGGERS.near * self._tools.tanks.span[tank]
        until = min(trace.times[knot] + TRIGGERS.followed, trace.length)
        later = [k for k in self._changes(trace) if trace.times[knot] < trace.times[k] < until]
        times = trace.times[later].tolist()
        hours = np.diff([trace.times[knot], *times, until]) / HOUR
        if not later or abs(rate) * hours[0] > near:
            return None
        rates = np.sign(rate) * np.append(rate, self._rates_without(trace, knot, later)[:, tank])
        beyond = np.cumsum(rates * hours)
        if beyond[turn := int(beyond.argmax())] > near or turn == len(later):
            return None
        row = np.sign(rate) * day.levels[knot, tank]
        for time, drop in zip(times, -np.diff(rates[: turn + 1], append=0.0), strict=False):
            if time in self._variable:
                row[self._variable[time]] += drop
        return tank, row, beyond[turn]

    def _changes(self, trace: Trace) -> list[int]:
        """The steps that begin with a switch, or with other demands."""
        periods = [self._tools.engines.runner.period(time) for time in trace.solved_at.tolist()]
        switched = np.isin(trace.solved_at[1:], list(self._variable))
        return list(np.flatnonzero(switched | (np.diff(periods) > 0)) + 1)

    def _rates_without(self, trace: Trace, knot: int, steps: list[int]) -> Floats:
        """[step, tank] in metres an hour, with all that is not planned as it was before `knot`."""
        tools = self._tools
        speeds, planned = tools.search.speeds(trace), [pump.column for pump in tools.rules.pumps]
        running = np.tile(speeds[knot - 1], (len(steps), 1))
        running[:, planned] = speeds[steps][:, planned]
        levels, links = trace.levels[knot].tolist(), trace.link_states[knot - 1].tolist()
        instants = [(int(trace.times[k]), levels, own, links) for k, own in zip(steps, running.tolist(), strict=True)]
        inflow = self._slopes.outputs(instants, self._trial.mode)[:, self._slopes.inflow]
        return np.asarray(inflow * HOUR / tools.tanks.area)

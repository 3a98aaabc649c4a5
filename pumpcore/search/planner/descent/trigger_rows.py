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
        """How far each tank would have gone on past the level, had the control not acted."""
        trace, tools = day.trace, self._tools
        if not day.trips:
            return
        speeds, planned = tools.search.speeds(trace), [pump.column for pump in tools.rules.pumps]
        changes = np.diff(speeds[:, planned], axis=0).any(axis=1) | (
            np.diff(tools.engines.runner.period(trace.solved_at)) > 0
        )
        changes = np.flatnonzero(changes) + 1
        trips = Counter(tank for _, tank, _ in day.trips)
        for knot, tank, rate in (trip for trip in day.trips if trips[trip[1]] <= TRIGGERS.most_trips):
            until = min(trace.times[knot] + TRIGGERS.followed, trace.length)
            later = changes[(changes > knot) & (trace.times[changes] < until)]
            hours = np.diff([trace.times[knot], *trace.times[later], until]) / HOUR
            enough = TRIGGERS.near * tools.tanks.span[tank]
            if not len(later) or abs(rate) * hours[0] > enough:
                continue
            running = np.tile(speeds[knot - 1], (len(later), 1))
            running[:, planned] = speeds[later][:, planned]
            levels, links = trace.levels[knot].tolist(), trace.link_states[knot - 1].tolist()
            instants = [
                (time, levels, own, links)
                for time, own in zip(trace.times[later].tolist(), running.tolist(), strict=True)
            ]
            inflow = self._slopes.outputs(instants, self._trial.mode)[:, self._slopes.inflow][:, tank]
            rates = np.sign(rate) * np.append(rate, inflow * HOUR / tools.tanks.area[tank])
            beyond = np.cumsum(rates * hours)
            if beyond[turn := int(beyond.argmax())] < enough and turn < len(later):
                row = np.sign(rate) * day.levels[knot, tank]
                for time, change in zip(
                    trace.times[later].tolist(), -np.diff(rates[: turn + 1], append=0.0), strict=False
                ):
                    if time in self._variable:
                        row[self._variable[time]] += change
                yield tank, row, beyond[turn]

"""The limits of `problem/daily.py` as rows of a step's linear program: section 9 of docs/planner-maths.md."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....arrays import Floats
from ....clock import HOUR
from ....constraints.limits.source_changes import RAMP_TIME
from ....constraints.on_instants import PER_SHARE
from ..problem.daily import ramp_harm
from ..problem.merit import Trial
from ..problem.problem import Problem
from .derivatives import Derivatives
from .limit_rows import Clearance, SoftRows
from .moves import Moves

_NUDGED = 2 / HOUR
"""Hours to spare between two switches, each of which may yet be nudged by a second."""
_Row = tuple[Floats, float, float, float]
"""The slopes, the room, the aim and the weight of a row."""


class DailyRows:
    def __init__(
        self, problem: Problem, trial: Trial, moves: Moves, days: list[Derivatives], clearance: Clearance
    ) -> None:
        """`days` has the derivatives of each of the trial's traces."""
        self._problem, self._daily, self._slopes, self._days = problem, problem.daily, problem.slopes, days
        self._variable = {switch.time: k for k, switch in enumerate(moves.switches)}
        self._final, self._strictness = trial.mode.on_grid, trial.mode.strictness * problem.weights.rise
        self._inside, self._levels = clearance.slack / PER_SHARE, clearance.levels
        """The share of a limit, and the metres of each tank, by which a step aims inside."""

    def all(self, radius: float) -> Iterator[SoftRows]:
        """The traces' rows for one limit are a group."""
        if not self._daily.in_force:
            return
        groups = [*self._totals(), *zip(*map(self._turnover, self._days), strict=True)]
        groups += [(row,) for row in self._ramps(self._days[-1], radius)]
        if rows := [row for group in groups for row in group]:
            slopes, room, aim, _ = map(np.array, zip(*rows, strict=True))
            member = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
            yield SoftRows(slopes, room, member, np.array([group[0][-1] for group in groups]), aim)

    def _totals(self) -> Iterator[tuple[_Row, ...]]:
        metered = [self._problem.billing.metered(day.trace) for day in self._days]
        for k, total in enumerate(self._daily.totals):
            aim, weight = (
                (0.0, total.price) if total.billed else (self._inside * total.limit, self._strictness * total.price)
            )
            rows = (
                (total.sign * day.totals[k], total.room(day.trace.times, own), aim, weight)
                for day, own in zip(self._days, metered, strict=True)
            )
            if total.price > 0:
                yield (next(rows),) if total.billed else tuple(rows)

    def _turnover(self, day: Derivatives) -> Iterator[_Row]:
        """The two extremes are drawn apart. If others take their place, the swing is only the larger."""
        for tank, _, lowest, highest, size in self._daily.swings(day.trace):
            limit, weight = self._daily.turnover.limit[tank], self._strictness * self._daily.turnover_prices[tank]
            slopes = day.levels[highest, tank] - day.levels[lowest, tank]
            yield slopes, size - limit, self._inside * limit + self._levels[tank], weight

    def _ramps(self, day: Derivatives, radius: float) -> Iterator[_Row]:
        """Switches that are too much together are kept an hour apart. Any other ramp is kept small, by the speeds."""
        limits, price, times = self._daily.ramp, self._strictness * self._daily.ramp_price, day.trace.times.tolist()
        for k, source in enumerate(limits.asset_ids(self._problem.search.network)):
            ramps = limits.ramps(day.trace, k, RAMP_TIME + 2 * radius + self._problem.rules.step * 2)
            meter = self._slopes.metered.start + self._problem.billing.meter_of(source)
            for first, last, seconds, size, beyond in zip(*ramps, limits.beyond(ramps, k), strict=True):
                ends = [self._variable.get(times[step]) for step in (first, last)]
                if beyond > 0 and seconds and ends != [None, None]:
                    slopes = np.zeros(day.levels.shape[2])
                    for variable, sign in zip(ends, (-1, 1), strict=True):
                        if variable is not None:
                            slopes[variable] += sign
                    aim = 0.0 if self._final else _NUDGED
                    yield slopes, (seconds - RAMP_TIME) / HOUR, aim, price * float(ramp_harm(beyond)) * HOUR / RAMP_TIME
                elif seconds < RAMP_TIME and limits.limit[k]:
                    before, after = day.outputs(np.array([(first - 1) % (len(times) - 1), last]), np.full(2, meter))
                    rise = after - before * (first > 0 or limits.before is None)
                    weight = price * (1 - seconds / RAMP_TIME) * PER_SHARE / (1 + PER_SHARE * max(beyond, 0.0))
                    yield -np.sign(size) * rise / HOUR / limits.limit[k], -beyond, self._inside, weight

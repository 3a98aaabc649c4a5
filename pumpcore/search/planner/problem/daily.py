"""The limits that span a whole day, as the merit prices them: section 9 of docs/planner-maths.md.

They are a source's volume and its changes, and a tank's turnover. `descent/daily_rows.py` has their slopes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....arrays import Floats, Ints
from ....constraints.limits.source_changes import DEAD_BAND, RAMP_TIME, MaxSourceChanges, MaxSourceRamp
from ....constraints.limits.tank_turnover import Swing, TankTurnover
from ....constraints.on_instants import PER_SHARE
from ....constraints.on_levels import LEVEL_TOLERANCE
from ....epanet.readings import Readings, Trace
from ...runtime.context import Search
from ...timetables.change_rules import TOGETHER
from ...timetables.rules import Rules
from ..engines.instants import Instant
from ..parameters import Parameters
from .totals import totals_of
from .weights import Weights

_TRICKLE = 0.005
"""m³ that a shut source seems to give in a day: half the check's tolerance."""


class _Excess(NamedTuple):
    price: float
    share: float
    """By what share the limit is broken. 0 if aiming further inside it would not help."""


class Daily:
    def __init__(self, search: Search, parameters: Parameters, weights: Weights) -> None:
        self._search, self._weights, bounds = search, weights, search.bounds
        self._parameters, self.totals = parameters, totals_of(search, parameters.volume_share * weights.water)
        self.turnover, self.ramp, self.changes = bounds[TankTurnover], bounds[MaxSourceRamp], bounds[MaxSourceChanges]
        limited = any(np.isfinite(each.limit).any() for each in (self.turnover, self.ramp, self.changes))
        self.in_force = limited or bool(self.totals)

    @property
    def turnover_prices(self) -> Floats:
        """For each metre that a tank's swing lacks."""
        return self._parameters.end_share * self._weights.first_tank

    @property
    def ramp_price(self) -> float:
        return self._parameters.ramp_price * self._weights.scale

    def swings(self, trace: Trace) -> Iterator[Swing]:
        """As the check's, but the start level is no extreme where the floor or the ceiling is too near it to serve.

        No move changes that level, so a descent would press the other extreme against its limit, and stop there.
        """
        tanks, bounds = self._search.network.tank_shapes, self._search.bounds
        for swing in self.turnover.swings(trace.times, trace.levels):
            k, levels = swing.tank, trace.levels[:, swing.tank]
            needed = self.turnover.limit[k] + self._parameters.plain_level * tanks.span[k]
            if not swing.start:
                levels = levels[: trace.times.clip(max=trace.length).searchsorted(self.turnover.days[0][1], "right")]
                highest, lowest = swing.highest, swing.lowest
                if not highest and levels[0] - max(bounds.floor[k], tanks.bottom[k]) < needed:
                    highest = _later_peak(levels)
                if not lowest and min(bounds.ceiling[k], tanks.top[k]) - levels[0] < needed:
                    lowest = _later_peak(-levels)
                swing = Swing(k, 0, lowest, highest, float(levels[highest] - levels[lowest]))
            yield swing

    def swings_to_widen(self, times: Ints, levels: Floats) -> list[Swing]:
        """For the relaxed program. A swing that is too small leaves out the start level, as that cannot be moved."""
        later = levels.copy()
        later[0] = levels[1:3].mean(axis=0)  # between the next two, it is no extreme
        pairs = zip(self.turnover.swings(times, levels), self.turnover.swings(times, later), strict=True)
        chosen = (own if own.size >= self.turnover.limit[own.tank] - LEVEL_TOLERANCE else other for own, other in pairs)
        return [swing for swing in chosen if swing.lowest != swing.highest]

    def add_rules(self, rules: Rules, solve: Callable[[Sequence[Instant]], Readings]) -> None:
        """Limit the switches of the pumps and valves that change a source's output, with all others on or all off."""
        if not len(self.changes.limit):
            return
        search, own = self._search, np.zeros((len(rules.pumps), len(self._search.actuators)))
        for row, pump in zip(own, rules.pumps, strict=True):
            row[pump.column] = pump.high
        every, levels = own.sum(axis=0), (search.network.tank_shapes.bottom + search.network.tank_shapes.top) / 2
        tried = np.vstack([every, every - own, 0 * every, own]).tolist()
        output = self.changes.output(solve([(0, levels.tolist(), speeds, ()) for speeds in tried]))
        sides = output.reshape(2, len(own) + 1, -1)
        felt = np.abs(sides[:, 1:] - sides[:, :1]).max(axis=0) > DEAD_BAND * output.max(axis=0)
        for members, most in zip(felt.T, self.changes.limit.tolist(), strict=True):
            rules.limit_changes([pump.id for pump, member in zip(rules.pumps, members, strict=True) if member], most)

    def judge(self, traces: Sequence[Trace], on_grid: bool) -> tuple[float, float]:
        """Their part of the penalty, and how far the worst of them is broken, as a slack."""
        if not (self.in_force and traces[-1].complete):
            return 0.0, 0.0
        by_limit = zip(*(self._excesses(trace, on_grid) for trace in traces), strict=True)
        worst = [max(own) for own in by_limit]
        penalty = self._weights.rise * sum(each.price for each in worst)
        return penalty, PER_SHARE * max((each.share for each in worst), default=0.0)

    def _excesses(self, trace: Trace, on_grid: bool) -> Iterator[_Excess]:
        """One for each limit, and in the same order for any trace."""
        metered = self._search.evaluator.billing.metered(trace)
        for total in (total for total in self.totals if not total.billed):
            beyond = max(-total.room(trace.times, metered) - _TRICKLE, 0.0)
            yield _Excess(total.price * beyond, beyond / max(total.limit, beyond, _TRICKLE))
        for swing in self.swings(trace):
            lacking = max(self.turnover.limit[swing.tank] - LEVEL_TOLERANCE / 2 - swing.size, 0.0)
            yield _Excess(self.turnover_prices[swing.tank] * lacking, lacking / self.turnover.limit[swing.tank])
        for k in range(len(self.ramp.limit)):
            ramps = self.ramp.ramps(trace, k)
            beyond_each = self.ramp.beyond(ramps, k).clip(0)
            price = self.ramp_price * float(ramp_harm(beyond_each) @ (1 - ramps.seconds / RAMP_TIME))
            yield _Excess(price, float(beyond_each[ramps.seconds == 0].max(initial=0.0)))
        for k, most in enumerate(self.changes.limit.tolist()):
            times = trace.times[self.changes.changes(trace, k)[0]]
            times = times[np.diff(times, prepend=-TOGETHER - 1) > (0 if on_grid else TOGETHER)]
            counts = [int(((times >= start) & (times < stop)).sum()) for start, stop in self._search.horizon.days()]
            yield _Excess(self._weights.fault * sum(max(n - most, 0) for n in counts), 0.0)


def _later_peak(levels: Floats) -> int:
    """The highest row once the first fall has ended."""
    bottom = int(np.append(np.diff(levels) > 0, True).argmax())
    return bottom + int(levels[bottom:].argmax())


def ramp_harm(beyond: Floats) -> Floats:
    """How bad it is to exceed a ramp's limit by these shares of it. Even a few per cent are worth parting switches."""
    return np.log1p(PER_SHARE * beyond)

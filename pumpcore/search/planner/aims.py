"""The levels that the planner aims at, where those are not simply the limits.

It keeps more in reserve if its plans lack the demand margin, and stays clear of the user's own set points. It gives up
any of that, and a default end target, if it proves out of reach: none of them may cost the operator a plan.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ...arrays import Floats
from ...constraints.limits.tank_end import TankEnd
from ...constraints.limits.tank_floor import TankFloor
from ...constraints.on_levels import LEVEL_TOLERANCE
from ...evaluation.guards.set_points import SET_POINTS
from ...evaluation.margin import SupplyLoss
from ...evaluation.plan import Plan
from ...evaluation.roles import roles_of
from ..runtime.context import Search
from .parameters import AIMS


class Aims:
    """The arrays follow `Network.tanks`. `revision` counts their changes."""

    def __init__(self, search: Search) -> None:
        self._search, self._tanks, bounds = search, search.network.tank_shapes, search.bounds
        self.floor, self.ceiling, self.end = bounds.floor.copy(), bounds.ceiling.copy(), bounds.end_level.copy()
        self.margin = search.scenario.limits.demand_margin_in_force
        self.revision = self._tightenings = self._concessions = 0
        if search.scenario.limits.guards_in_force:
            self._clear_set_points()
        self._first = self.floor.copy(), self.ceiling.copy()
        self._first_held: float | None = None

    def met_by(self, plan: Plan) -> bool:
        tanks, aims = plan.network.tank_ids, {TankEnd.kind: self.end, TankFloor.kind: self.floor}
        ends = all(m.value >= aims[m.kind][tanks.index(m.asset)] - LEVEL_TOLERANCE for m in plan.missed_targets)
        return plan.sound and ends and (plan.margin.held if plan.margin else 0.0) >= self.margin

    def learn_from(self, plan: Plan) -> bool:
        """True if the plan lacks the margin, and the aims are now tighter."""
        if plan.margin is None or plan.margin.loss is None or plan.margin.held >= self.margin:
            return False
        best, own = self._search.shortlist.cheapest, self._search.own_margin
        most_held = best.margin.held if best and best.margin else 0.0
        self._first_held = plan.margin.held if self._first_held is None else self._first_held
        beyond_network = own is not None and most_held <= own.held <= plan.margin.held
        if not beyond_network and self._tightenings < AIMS.most_tightenings and self._tighten(plan.margin.loss):
            self._tightenings += 1
            self.revision += 1
            return True
        self.margin = most_held
        if self._tightenings and most_held <= self._first_held:  # the reserve bought nothing
            self.floor, self.ceiling = np.minimum(self.floor, self._first[0]), self._first[1].copy()
            self.revision += 1
        return False

    @contextmanager
    def postponed(self, levels: Floats) -> Iterator[bool]:
        """For a while, all that is only aimed at lies a little under these levels. Yields whether they miss any."""
        bounds, before, slack = self._search.bounds, (self.floor, self.end), AIMS.postponed_slack * self._tanks.span
        least = np.minimum(bounds[TankFloor].least, self.floor)
        self.floor = np.clip(levels[1:].min(axis=0) - slack, least, self.floor)
        self.end = np.where(bounds[TankEnd].advisory, np.minimum(levels[-1] - slack, self.end), self.end)
        missed = (before[0] - self.floor > 2 * slack) | (self.end + 2 * slack < before[1])
        self.revision += 1
        try:
            yield bool(missed.any())
        finally:
            self.floor, self.end = before
            self.revision += 1

    def concede(self, levels: Floats, ends: bool) -> bool:
        """Lower the aims that the best day so far, with these levels, misses. True if there were any.

        Each time they go further below what was reached. The default end targets only give way if `ends`.
        """
        bounds, before = self._search.bounds, np.concatenate([self.floor, self.ceiling, self.end])
        slack = AIMS.first_concession * AIMS.concession_growth**self._concessions * self._tanks.span
        lowest, highest, last = levels[1:].min(axis=0), levels[1:].max(axis=0), levels[-1]
        missed = bounds[TankEnd].advisory & (last < self.end - LEVEL_TOLERANCE) & ends
        # A reserve that is only aimed at is the last to give way.
        least = bounds[TankFloor].least if ends and (self._concessions or not missed.any()) else bounds.floor
        self.floor = np.where(
            lowest < self.floor, np.maximum(lowest - slack, np.minimum(least, self.floor)), self.floor
        )
        self.ceiling = np.where(highest > self.ceiling, np.minimum(highest + slack, bounds.ceiling), self.ceiling)
        self.end = np.where(missed, np.minimum(np.maximum(last - slack, bounds.floor), self.end), self.end)
        changed = not np.array_equal(before, np.concatenate([self.floor, self.ceiling, self.end]))
        self._concessions += changed
        self.revision += changed
        return changed

    def _tighten(self, loss: SupplyLoss) -> bool:
        """Keep more water in the tank that ran lowest. For a pump that lacked room, keep its tank less full."""
        network, tank = self._search.network, loss.lowest_tank
        if loss.kind == "pump_strained":
            tank = roles_of(network, self._search.scenario)[network.pump_ids.index(loss.asset)].fills
        if tank is None:
            return False
        step = AIMS.step * self._tanks.span[tank]
        if loss.kind == "pump_strained" and loss.case.demand_change < 0:
            return self._lower_ceiling(tank, min(self.ceiling[tank], self._tanks.top[tank]) - step)
        return self._raise_floor(tank, self.floor[tank] + step)

    def _clear_set_points(self) -> None:
        network = self._search.network
        for pump, role in zip(self._search.actuators, roles_of(network, self._search.scenario), strict=True):
            setup = self._search.scenario.setup(pump.id)
            for k, (tank, gap) in enumerate(zip(network.tank_ids, SET_POINTS.gap * self._tanks.span, strict=True)):
                if (level := setup.set_point("stop" if k in role.draws_on else "start", tank)) is not None:
                    self._raise_floor(k, level + gap)
                if k == role.fills and (level := setup.set_point("stop", tank)) is not None:
                    self._lower_ceiling(k, level - gap)

    def _raise_floor(self, tank: int, level: float) -> bool:
        """No higher than leaves room under the levels at which the tank starts and ends."""
        ends = [self._search.start_levels[tank], *([self.end[tank]] if np.isfinite(self.end[tank]) else [])]
        level = min(level, min(ends) - AIMS.room * self._tanks.span[tank])
        if raised := bool(level > self.floor[tank]):
            self.floor[tank] = level
        return raised

    def _lower_ceiling(self, tank: int, level: float) -> bool:
        level = max(level, max(self._search.start_levels[tank], self.end[tank]) + AIMS.room * self._tanks.span[tank])
        if lowered := bool(level < min(self.ceiling[tank], self._tanks.top[tank])):
            self.ceiling[tank] = level
        return lowered

"""The levels that the planner aims at, where those are not simply the limits.

It keeps more in reserve if its plans lack the demand margin, and stays clear of the user's own set points. It gives up
any of that, and a default end target, if it proves out of reach: none of them may cost the operator a plan.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from ....arrays import Floats
from ....constraints.limits.tank_end import TankEnd
from ....constraints.limits.tank_floor import TankFloor
from ....constraints.on_levels import LEVEL_TOLERANCE
from ....evaluation.guards.set_points import SET_POINTS
from ....evaluation.margin import SupplyLoss
from ....evaluation.plan import Plan
from ....evaluation.roles import roles_of
from ...runtime.context import Search
from ..parameters import Parameters


class AimedLevels(NamedTuple):
    """The arrays follow `Network.tanks`."""

    floor: Floats
    ceiling: Floats
    end: Floats


class Aims:
    def __init__(self, search: Search, parameters: Parameters) -> None:
        self._search, self._parameters, self._tanks = search, parameters, search.network.tank_shapes
        self.levels = AimedLevels(search.bounds.floor, search.bounds.ceiling, search.bounds.end_level)
        """It is replaced by another value whenever an aim changes, and only then."""
        self.margin = search.scenario.limits.demand_margin_in_force
        self._reserve_steps = self._concessions = 0
        self._room = parameters.slight_level * self._tanks.span
        if search.scenario.limits.guards_in_force:
            self._clear_set_points()
        self._first = self.levels
        self._first_held: float | None = None

    def met_by(self, plan: Plan) -> bool:
        tanks, aims = plan.network.tank_ids, {TankEnd.kind: self.levels.end, TankFloor.kind: self.levels.floor}
        ends = all(m.value >= aims[m.kind][tanks.index(m.asset)] - LEVEL_TOLERANCE for m in plan.missed_targets)
        return plan.sound and ends and (plan.margin.held if plan.margin else 0.0) >= self.margin

    def learn_from(self, plan: Plan) -> None:
        """If the plan lacks the margin, aim at more reserve. If that cannot help, settle for the best margin met."""
        if plan.margin is None or plan.margin.loss is None or plan.margin.held >= self.margin:
            return
        best, own = self._search.shortlist.cheapest, self._search.own_margin()
        most_held = best.margin.held if best and best.margin else 0.0
        self._first_held = plan.margin.held if self._first_held is None else self._first_held
        beyond_network = own is not None and most_held <= own.held <= plan.margin.held
        steps_left = self._reserve_steps < self._parameters.most_reserve_steps
        if steps_left and not beyond_network and self._add_reserve(plan.margin.loss):
            self._reserve_steps += 1
            return
        self.margin = most_held
        if self._reserve_steps and most_held <= self._first_held:  # the reserve bought nothing
            self._aim_at(floor=np.minimum(self.levels.floor, self._first.floor), ceiling=self._first.ceiling)

    @contextmanager
    def postponed(self, levels: Floats) -> Iterator[bool]:
        """For a while, lower the aims to just under these levels. Yields True if the levels plainly missed any."""
        bounds, before, room = self._search.bounds, self.levels, self._room
        floor = np.clip(levels[1:].min(axis=0) - room, np.minimum(bounds[TankFloor].least, before.floor), before.floor)
        end = np.where(bounds[TankEnd].advisory, np.minimum(levels[-1] - room, before.end), before.end)
        self._aim_at(floor=floor, end=end)
        plainly = room + self._parameters.plain_level * self._tanks.span
        try:
            yield bool(((floor + plainly < before.floor) | (end + plainly < before.end)).any())
        finally:
            self.levels = before

    def concede(self, levels: Floats, ends: bool) -> bool:
        """Lower the aims that the best day so far, with these levels, misses. True if there were any.

        Each time they go further below what was reached. The default end targets only give way if `ends`.
        """
        bounds, (floor, ceiling, end) = self._search.bounds, self.levels
        room = self._room * self._parameters.escalation**self._concessions
        lowest, highest, last = levels[1:].min(axis=0), levels[1:].max(axis=0), levels[-1]
        missed = bounds[TankEnd].advisory & (last < end - LEVEL_TOLERANCE) & ends
        # A reserve that is only aimed at is the last to give way.
        least = bounds[TankFloor].least if ends and (self._concessions or not missed.any()) else bounds.floor
        changed = self._aim_at(
            floor=np.where(lowest < floor, np.maximum(lowest - room, np.minimum(least, floor)), floor),
            ceiling=np.where(highest > ceiling, np.minimum(highest + room, bounds.ceiling), ceiling),
            end=np.where(missed, np.minimum(np.maximum(last - room, bounds.floor), end), end),
        )
        self._concessions += changed
        return changed

    def _aim_at(self, **levels: Floats) -> bool:
        """True if that changes anything."""
        new = self.levels._replace(**levels)
        if changed := not np.array_equal(new, self.levels):
            self.levels = new
        return changed

    def _add_reserve(self, loss: SupplyLoss) -> bool:
        """Keep more water in the tank that ran lowest. For a pump that lacked room, keep its tank less full."""
        network, tank = self._search.network, loss.lowest_tank
        if loss.kind == "pump_strained":
            tank = roles_of(network, self._search.scenario)[network.pump_ids.index(loss.asset)].fills
        if tank is None:
            return False
        step = self._parameters.reserve_step * self._tanks.span[tank]
        if loss.kind == "pump_strained" and loss.case.demand_change < 0:
            return self._lower_ceiling(tank, min(self.levels.ceiling[tank], self._tanks.top[tank]) - step)
        return self._raise_floor(tank, self.levels.floor[tank] + step)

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
        """It leaves room under the levels at which the tank starts and ends."""
        floor, end = self.levels.floor.copy(), self.levels.end[tank]
        ends = [self._search.start_levels[tank], *([end] if np.isfinite(end) else [])]
        floor[tank] = max(floor[tank], min(level, min(ends) - self._room[tank]))
        return self._aim_at(floor=floor)

    def _lower_ceiling(self, tank: int, level: float) -> bool:
        ceiling = self.levels.ceiling.copy()
        level = max(level, max(self._search.start_levels[tank], self.levels.end[tank]) + self._room[tank])
        if level < min(ceiling[tank], self._tanks.top[tank]):
            ceiling[tank] = level
        return self._aim_at(ceiling=ceiling)

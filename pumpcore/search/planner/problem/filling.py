"""Which tanks the planner lets fill and shut their inlet.

Filling pays where a full low tank sends water on to a high one. It is a fault where it blocks a pump.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable

import numpy as np

from ....constraints.model_checks.pump_curve import PumpCurve
from ....epanet.readings import Trace
from ...runtime.context import Search
from ...timetables.rules import Rules
from ..parameters import FULL_GAP, Parameters


class Filling:
    """Tanks are given by their positions in `Network.tanks`."""

    def __init__(self, search: Search, parameters: Parameters, rules: Rules, stretchable: Collection[int]) -> None:
        tanks, self._shapes = search.network.tanks, search.network.tank_shapes
        self._rules, self._least_flow = rules, search.bounds[PumpCurve].least
        self._zone = [rules.zones[tank.index] for tank in tanks]
        self._head = [tank.elevation + tank.max_level for tank in tanks]
        every, bounds = frozenset(range(len(tanks))), search.bounds
        near_top = bounds.end_level > self._shapes.top - parameters.slight_level * self._shapes.span
        self.always = (every - set(stretchable)) | set(np.flatnonzero(near_top).tolist())
        """Those whose tops cannot be raised, and those that must end full."""
        self.all = self.always | set(np.flatnonzero(bounds.ceiling > self._shapes.top - FULL_GAP).tolist())
        """Those, and all that have no ceiling. A tank with one stays raised, to show how far above it it goes."""
        highest = {self._zone[k]: k for k in np.argsort(self._head).tolist()}
        self.usual = self.always | (self.all - {highest.get(pump.zones[1]) for pump in rules.pumps})
        """All but the highest tank of each pumped zone: while that one takes water, no pump is blocked."""

    def blocking(self, traces: Iterable[Trace]) -> set[int]:
        """The tanks that are full while a pump into their zone is on and passes nothing, and need not be."""
        found = set()
        for trace in traces:
            blocked = trace.running & (trace.flow < self._least_flow)
            for pump in (pump for pump in self._rules.pumps if blocked[:, pump.column : pump.column + 1].any()):
                full = (trace.levels[:-1][blocked[:, pump.column]] > self._shapes.top - FULL_GAP).any(axis=0)
                own = [k for k in np.flatnonzero(full).tolist() if self._zone[k] == pump.zones[1]]
                found.update(sorted(own, key=self._head.__getitem__)[-1:])
        return found - self.always

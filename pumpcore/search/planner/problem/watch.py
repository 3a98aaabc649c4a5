"""Which nodes and pipes the planner reads. Reading them all would take longer than solving for them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

import numpy as np

from ....constraints.limits.source_changes import MaxSourceChanges
from ....constraints.limits.valves import MaxOperations
from ....constraints.on_instants import GaugeLimit
from ....epanet.readings import Gauge, Need
from ....evaluation.plan import Plan

_ALWAYS_READ = (MaxOperations, MaxSourceChanges)
"""Limits that read only a few places, which are not among the bill's meters."""


class Watch:
    """It begins with the places that have a limit of their own, and those in each zone that are likeliest to break one.

    A place at which a replay finds a fault is added.
    """

    def __init__(self, baseline: Plan, zones: list[int], in_zone: int) -> None:
        self._network, self._zones, self._in_zone = baseline.network, zones, in_zone
        self._always = [need for kind in _ALWAYS_READ for need in kind.needs(baseline.network, baseline.scenario)]
        self._limits = [each for each in baseline.bounds.constraints if isinstance(each, GaugeLimit)]
        self._watched: dict[Gauge, dict[int, None]] = {limit.gauge: {} for limit in self._limits}
        for limit in self._limits:
            named = getattr(baseline.scenario.limits, limit.typed_in.table) if limit.typed_in else ()
            self._add(limit, [k for k, name in enumerate(limit.asset_ids(self._network)) if name in named])
            for ranking in limit.suspects(self._network):
                order = np.argsort(ranking, kind="stable")
                self._add(limit, self._first_of_each_zone(limit, order[np.isfinite(ranking[order])].tolist()))

    @property
    def size(self) -> int:
        """How many places are watched. It only grows."""
        return sum(map(len, self._watched.values()))

    @property
    def needs(self) -> list[Need]:
        watched = [(gauge, np.array(list(positions), dtype=int)) for gauge, positions in self._watched.items()]
        further = (need for limit in self._limits for need in self.narrowed(limit).further_needs)
        return [*watched, *further, *self._always]

    def narrowed(self, limit: GaugeLimit) -> GaugeLimit:
        """Those of its limits that are watched."""
        columns = {position: k for k, position in enumerate(limit.positions.tolist()) if np.isfinite(limit.limit[k])}
        return limit.only(np.array([columns[at] for at in self._watched[limit.gauge] if at in columns], dtype=int))

    def learn_from(self, plan: Plan) -> bool:
        """Watch what a full replay found at fault. True if any of it is new."""
        before = self.size
        for limit in self._limits:
            if faulty := [v.asset for v in plan.violations if v.kind == limit.kind and v.asset and not v.of_model]:
                columns = {name: k for k, name in enumerate(limit.asset_ids(self._network))}
                self._add(limit, self._first_of_each_zone(limit, [columns[name] for name in faulty]))
        return self.size > before

    def _add(self, limit: GaugeLimit, columns: list[int]) -> None:
        self._watched[limit.gauge].update(dict.fromkeys(limit.positions[columns].tolist()))

    def _first_of_each_zone(self, limit: GaugeLimit, ranked: Iterable[int]) -> list[int]:
        taken, chosen = Counter[int](), []
        for k in ranked:
            position = limit.positions[k]
            zone = self._zones[position if limit.gauge.of == "node" else self._network.links[position].start]
            taken[zone] += 1
            if taken[zone] <= self._in_zone:
                chosen.append(k)
        return chosen

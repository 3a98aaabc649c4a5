"""Pumps that work side by side between two zones, and the combinations in which they can run."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from ....arrays import Flags
from ....constraints.limits.stations import members_of
from ...timetables.rules import PumpRules
from .problem import Problem


@dataclass(frozen=True, eq=False)
class Station:
    pumps: list[PumpRules]
    on: Flags
    """[choice, pump]: every combination."""
    alike: list[list[int]]
    """Positions in `pumps` of those that can stand in for each other."""
    tanks: Flags
    """Those in the zone that it feeds."""

    @property
    def columns(self) -> list[int]:
        return [pump.column for pump in self.pumps]

    @property
    def zones(self) -> tuple[int, int]:
        return self.pumps[0].zones

    def helpers(self, stations: list[Station]) -> list[Station]:
        """Those that can make up for what this one does: they feed the zone that it draws from, or the one it feeds."""
        return [other for other in stations if other is not self and other.zones[1] in self.zones]


def stations_of(problem: Problem) -> list[Station]:
    """Each comes before those that supply it."""
    between: dict[tuple[int, int], list[PumpRules]] = {}
    for pump in problem.rules.pumps:
        between.setdefault(pump.zones, []).append(pump)
    lifts = dict.fromkeys(between, 0)
    for _ in between:
        lifts = {own: max((lifts[up] + 1 for up in between if up[0] != up[1] == own[0]), default=0) for own in between}
    groups, stations = alike(problem), []
    tank_zones = np.array([problem.rules.zones[tank.index] for tank in problem.search.network.tanks])
    for zones in sorted(between, key=lambda own: -lifts[own]):
        for first in range(0, len(between[zones]), problem.parameters.station_pumps):
            pumps = between[zones][first : first + problem.parameters.station_pumps]
            on = np.array(list(product((False, True), repeat=len(pumps))))
            same = [found for group in groups if (found := [k for k, pump in enumerate(pumps) if pump in group])]
            stations.append(Station(pumps, on, same, tank_zones == zones[1]))
    return stations


def alike(problem: Problem) -> list[list[PumpRules]]:
    """Groups of pumps with the same curves, zones, prices and limits, in the same stations and on the same meters."""
    network, groups = problem.search.network, dict[object, list[PumpRules]]()
    sets = [members_of(network, station) for station in problem.search.scenario.limits.stations]
    sets += [peak.pumps for peak in problem.billing.peaks if not peak.charge.per_pump]
    for pump in problem.rules.pumps:
        if problem.search.actuators[pump.column].is_valve:
            groups[pump.id] = [pump]
            continue
        own, prices = network.pumps[pump.column], problem.engines.runner.prices[:, pump.column].tobytes()
        hydraulics = (own.curve or own.id, own.efficiency, own.followers, pump.zones)
        limits = (pump.setup, pump.low, pump.high, pump.max_starts, pump.min_run, pump.min_rest)
        groups.setdefault((hydraulics, limits, prices, *(pump.column in members for members in sets)), []).append(pump)
    return list(groups.values())

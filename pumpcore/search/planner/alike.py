"""Pumps that can stand in for each other, so that only their number matters."""

from ...constraints.limits.stations import members_of
from ..timetables.rules import PumpRules
from .tools import Tools


def alike(tools: Tools) -> list[list[PumpRules]]:
    """Groups of pumps with the same curves, zones, prices and limits, in the same stations and on the same meters."""
    network, groups = tools.search.network, dict[object, list[PumpRules]]()
    sets = [members_of(network, station) for station in tools.search.scenario.limits.stations]
    sets += [peak.pumps for peak in tools.billing.peaks if not peak.charge.per_pump]
    for pump in tools.rules.pumps:
        if tools.search.actuators[pump.column].is_valve:
            groups[pump.id] = [pump]
            continue
        own, prices = network.pumps[pump.column], tools.engines.runner.prices[:, pump.column].tobytes()
        hydraulics = (own.curve or own.id, own.efficiency, own.followers, pump.zones)
        limits = (pump.setup, pump.low, pump.high, pump.max_starts, pump.min_run, pump.min_rest)
        groups.setdefault((hydraulics, limits, prices, *(pump.column in members for members in sets)), []).append(pump)
    return list(groups.values())

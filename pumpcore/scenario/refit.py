"""Moving a scenario over to a model that has been edited since."""

from __future__ import annotations

from dataclasses import replace

from ..epanet.network import Network
from ..epanet.zones import demand_zones
from .asset_tables import asset_tables
from .demand import ALL_ZONES
from .fit import can_plan, known_for
from .paths import with_value
from .scenario import Scenario


def refitted(scenario: Scenario, network: Network) -> tuple[Scenario, list[str]]:
    """The scenario without its entries for assets that the model lacks, and the IDs of those assets."""
    gone: list[str] = []

    def present(names: tuple[str, ...], known: tuple[str, ...]) -> tuple[str, ...]:
        gone.extend(name for name in names if name not in known and name not in gone)
        return tuple(name for name in names if name in known)

    switchable = present(tuple(scenario.valves), tuple(v for v in scenario.valves if can_plan(network, scenario, v)))
    for valve in [valve for valve in scenario.valves if valve not in switchable]:
        scenario = with_value(scenario, ("valves", valve), None)
    for table in asset_tables(scenario):
        kept = present(tuple(table.entries), known_for(network, scenario, table.kind, table.path))
        scenario = with_value(scenario, table.path, {name: table.entries[name] for name in kept})
    if demand := scenario.demand:
        zones = present(tuple(demand.factors), (ALL_ZONES, *demand_zones(network)))
        left_over = replace(demand, factors={zone: demand.factors[zone] for zone in zones}) if zones else None
        scenario = replace(scenario, demand=left_over)
    pumps = network.pump_ids
    # A station with no pumps means every pump, so one that has lost all of its own must go.
    stations = tuple(
        replace(station, pumps=left)
        for station in scenario.limits.stations
        if (left := present(station.pumps, pumps)) or not station.pumps
    )
    meters = tuple(replace(meter, pumps=left) for meter in scenario.meters if (left := present(meter.pumps, pumps)))
    return replace(scenario, limits=replace(scenario.limits, stations=stations), meters=meters), gone

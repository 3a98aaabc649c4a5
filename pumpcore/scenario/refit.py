"""Moving a scenario over to a model that has been edited since."""

from __future__ import annotations

from dataclasses import replace

from ..epanet.network import Network
from .scenario import Scenario


def refitted(scenario: Scenario, network: Network) -> tuple[Scenario, list[str]]:
    """The scenario without its entries for assets that the model lacks, and the IDs of those assets."""
    gone: list[str] = []

    def present(names: tuple[str, ...], known: tuple[str, ...]) -> tuple[str, ...]:
        gone.extend(name for name in names if name not in known and name not in gone)
        return tuple(name for name in names if name in known)

    tanks, pumps, limits = network.tank_ids, network.pump_ids, scenario.limits
    junctions = tuple(node.id for node in network.nodes if node.kind == "junction")
    limits = replace(
        limits,
        tanks={name: limits.tanks[name] for name in present(tuple(limits.tanks), tanks)},
        pumps={name: limits.pumps[name] for name in present(tuple(limits.pumps), pumps)},
        nodes={name: limits.nodes[name] for name in present(tuple(limits.nodes), junctions)},
        # A station with no pumps means every pump, so one that has lost all of its own must go.
        stations=tuple(
            replace(station, pumps=left)
            for station in limits.stations
            if (left := present(station.pumps, pumps)) or not station.pumps
        ),
    )
    fitted = replace(
        scenario,
        limits=limits,
        levels={name: scenario.levels[name] for name in present(tuple(scenario.levels), tanks)},
        pumps={name: scenario.pumps[name] for name in present(tuple(scenario.pumps), pumps)},
        meters=tuple(replace(meter, pumps=left) for meter in scenario.meters if (left := present(meter.pumps, pumps))),
    )
    return fitted, gone

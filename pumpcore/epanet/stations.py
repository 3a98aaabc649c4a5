"""Which pumps stand side by side in one station. A model does not say so, but its pipes do."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from .network import Network

_HEADER_LINKS = 6
"""The most pipes and valves between two pumps of a station, on their suction side and on their delivery side."""


@lru_cache(maxsize=1)
def pump_stations(network: Network) -> tuple[tuple[str, ...], ...]:
    """Every pump is in exactly one. Both the stations and their pumps are in the model's order."""
    neighbours = defaultdict[int, list[int]](list)
    for link in network.links:
        if link.kind != "pump":
            neighbours[link.start].append(link.end)
            neighbours[link.end].append(link.start)

    def near(node: int) -> set[int]:
        found = {node}
        for _ in range(_HEADER_LINKS):
            found |= {other for known in found for other in neighbours[known]}
        return found

    links = {pump.id: network.links[pump.index] for pump in network.pumps}
    stations: list[list[str]] = []
    for pump, link in links.items():
        suction, delivery = near(link.start), near(link.end)
        beside = {other for other, own in links.items() if own.start in suction and own.end in delivery}
        if station := next((station for station in stations if beside.intersection(station)), None):
            station.append(pump)
        else:
            stations.append([pump])
    return tuple(map(tuple, stations))

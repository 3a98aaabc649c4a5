"""The lie of a network: which nodes are joined without passing a pump, its outlets and its summits."""

import math
from collections.abc import Collection, Iterable

from .network import Network


def pressure_zones(network: Network, without: Collection[int] = ()) -> list[int]:
    """A label for each node. Nodes that pipes and valves join, but for the links `without`, have the same one."""
    links = (link for position, link in enumerate(network.links) if link.kind != "pump" and position not in without)
    return joined_by(len(network.nodes), ((link.start, link.end) for link in links))


def joined_by(count: int, pairs: Iterable[tuple[int, int]]) -> list[int]:
    """A label for each of `count` nodes. Those that a chain of the pairs joins have the same one."""
    parent = list(range(count))

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for one, other in pairs:
        parent[root(one)] = root(other)
    return [root(node) for node in range(count)]


def demand_zones(network: Network) -> dict[str, list[int]]:
    """The positions of the customers in each pressure zone. A zone is called after its first tank, or customer."""
    zone, names, customers = pressure_zones(network), dict[int, str](), dict[str, list[int]]()
    for tank in network.tanks:
        names.setdefault(zone[tank.index], tank.id)
    for k, node in enumerate(network.nodes):
        if node.has_demand:
            customers.setdefault(names.setdefault(zone[k], node.id), []).append(k)
    return customers


def outlets(network: Network, valves: Collection[int]) -> dict[int, int]:
    """Those of the valves beyond which the water can only go into a reservoir, each with that reservoir."""
    if not valves:
        return {}
    zones, links = pressure_zones(network, valves), network.links
    onward = {zones[link.start] for k, link in enumerate(links) if link.kind == "pump" or k in valves}
    onward |= {zone for zone, node in zip(zones, network.nodes, strict=True) if node.kind == "tank" or node.has_demand}
    sinks = {zones[k]: k for k in network.reservoirs.tolist() if zones[k] not in onward}
    return {valve: sinks[zone] for valve in sorted(valves) if (zone := zones[links[valve].end]) in sinks}


def summits(network: Network, height: float) -> dict[int, int]:
    """The junctions without a demand where a main turns downhill on both sides, each with its widest pipe.

    Only those count that stand more than `height` above some customer, tank or reservoir of their zone.
    """
    nodes, links, zones = network.nodes, network.links, pressure_zones(network)
    lowest: dict[int, float] = {}
    for zone, node in zip(zones, nodes, strict=True):
        if node.has_demand or node.kind != "junction":
            lowest[zone] = min(node.elevation, lowest.get(zone, math.inf))
    joined: dict[int, list[int]] = {
        k: []
        for k, node in enumerate(nodes)
        if node.kind == "junction" and not node.has_demand and node.elevation - height > lowest.get(zones[k], math.inf)
    }
    for position, link in enumerate(links):
        for here, there in ((link.start, link.end), (link.end, link.start)):
            if link.kind == "pump" or nodes[there].elevation > nodes[here].elevation:
                joined.pop(here, None)
            elif here in joined:
                joined[here].append(position)
    return {node: max(own, key=lambda k: links[k].diameter) for node, own in joined.items() if len(own) > 1}

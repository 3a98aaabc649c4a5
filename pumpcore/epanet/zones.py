"""Which nodes are joined without passing a pump."""

from .network import Network


def pressure_zones(network: Network) -> list[int]:
    """A label for each node. Nodes that pipes and valves join have the same one."""
    parent = list(range(len(network.nodes)))

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for link in network.links:
        if link.kind != "pump":
            parent[root(link.start)] = root(link.end)
    return [root(node) for node in range(len(parent))]

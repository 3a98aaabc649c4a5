"""A network's shape as arrays, so that drawing and pointing need no loop over its pipes."""

from dataclasses import dataclass

import numpy as np

from pumpcore.arrays import Floats, Ints
from pumpcore.constraints import Violation
from pumpcore.epanet import Network

from .layout import node_positions

Asset = tuple[str, str]
"""(kind, id), where kind is "pump", "tank", "node" or "link"."""
MAP_KINDS = {"tank": "tank", "pump": "pump", "node": "node", "pipe": "link", "valve": "link", "source": "node"}
"""What the map and the selection call the kinds of asset that limits are for."""


def asset_of(fault: Violation) -> Asset | None:
    """None for a fault of a station, or of the whole network."""
    kind = MAP_KINDS.get(fault.asset_kind)
    return (kind, fault.asset) if kind else None


@dataclass(frozen=True, eq=False)
class Geometry:
    """Coordinates are centred and scaled so that the longer side is 1; y points down, as on screen."""

    network: Network
    automatic: bool
    nodes: Floats
    ends: Ints
    """Each link's start node and end node."""
    segments: Floats
    """[segment, end, axis]: the straight pieces of all links, in the links' order."""
    owner: Ints
    """Each segment's link."""
    middles: Floats
    """The point half way along each link."""
    headings: Floats
    """A link's direction there, in degrees."""
    size: Floats
    reservoirs: tuple[int, ...]
    valves: tuple[int, ...]

    def place(self, asset: Asset) -> Floats | None:
        kind, name = asset
        if kind in ("pump", "link"):
            index, places = self.network.link_index.get(name), self.middles
        else:
            index, places = self.network.node_index.get(name) if kind in ("tank", "node") else None, self.nodes
        return None if index is None else places[index]

    def node_asset(self, index: int) -> Asset:
        node = self.network.nodes[index]
        return "tank" if node.kind == "tank" else "node", node.id

    def link_asset(self, index: int) -> Asset:
        link = self.network.links[index]
        return "pump" if link.kind == "pump" else "link", link.id

    def nearest(self, point: Floats, reach: float) -> Asset | None:
        """A node within reach or, failing that, a link."""
        gaps = np.hypot(*(self.nodes - point).T)
        if len(gaps) and gaps.min() <= reach:
            return self.node_asset(int(gaps.argmin()))
        along, offset = self.segments[:, 1] - self.segments[:, 0], point - self.segments[:, 0]
        share = np.clip((offset * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30), 0, 1)
        gaps = np.hypot(*(offset - share[:, None] * along).T)
        return self.link_asset(int(self.owner[gaps.argmin()])) if len(gaps) and gaps.min() <= reach else None


def build_geometry(network: Network) -> Geometry:
    nodes, automatic = node_positions(network)
    ends = np.array([(link.start, link.end) for link in network.links], dtype=np.int64).reshape(-1, 2)
    bends = [() if automatic else link.vertices for link in network.links]
    counts = np.array([len(vertices) + 1 for vertices in bends], dtype=np.int64)
    owner, firsts = np.repeat(np.arange(len(ends)), counts), np.cumsum(counts) - counts
    segments = nodes[ends[owner]]
    inner = np.flatnonzero(owner[1:] == owner[:-1])
    vertices = np.array([point for vertices in bends for point in vertices], dtype=float).reshape(-1, 2)
    segments[inner, 1] = segments[inner + 1, 0] = np.where(np.isfinite(vertices), vertices, segments[inner, 0])
    every = np.vstack([nodes, segments[:, 0]])
    low, high = every.min(axis=0), every.max(axis=0)
    scale = np.array([1.0, -1.0]) / ((high - low).max() or 1.0)
    nodes, segments = ((points - (low + high) / 2) * scale for points in (nodes, segments))
    along = segments[:, 1] - segments[:, 0]
    lengths = np.hypot(*along.T) + 1e-9
    reached = np.cumsum(lengths)
    half = (reached[firsts] - lengths[firsts] + reached[firsts + counts - 1]) / 2
    middle = np.searchsorted(reached, half)
    return Geometry(
        network=network,
        automatic=automatic,
        nodes=nodes,
        ends=ends,
        segments=segments,
        owner=owner,
        middles=segments[middle, 1] - along[middle] * ((reached[middle] - half) / lengths[middle])[:, None],
        headings=np.degrees(np.arctan2(along[middle, 1], along[middle, 0])),
        size=abs((high - low) * scale),
        reservoirs=tuple(k for k, node in enumerate(network.nodes) if node.kind == "reservoir"),
        valves=tuple(k for k, link in enumerate(network.links) if link.kind == "valve"),
    )

"""Demand where there is no meter for it: what is pumped into an area, less what leaves it and what its tanks gain.

The network is cut at every link whose flow is known. Zones that are still joined can only be balanced together.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ...clock import HOUR
from ...epanet.network import Network
from ...epanet.zones import demand_zones, joined_by
from ..history import Series
from ..measured import Measured
from .pump_flows import model_flows


@dataclass(frozen=True)
class Balance:
    """An area with customers, and what crosses its edge."""

    zones: tuple[str, ...]
    nodes: frozenset[int]
    links: dict[str, int]
    """1 for a link that leads in, and -1 for one that leads out."""
    tanks: tuple[str, ...]
    unread: tuple[str, ...]
    """The tanks without a level, and the links without a flow that lead to a reservoir. It needs there to be none."""
    assumed: tuple[str, ...]
    """The pumps of which only the state is read. They are taken to deliver what they do in the model."""

    def drawn(self, network: Network, measured: Measured, edges: Ints) -> Series:
        """m³/s from each of some instants, an hour apart, to the next. NaN wherever one of its readings is missing."""
        total = np.zeros(len(edges) - 1)
        for link, sign in self.links.items():
            total += sign * _flow(network, measured, link, edges)
        for tank in self.tanks:
            total -= np.diff(network.tank(tank).volumes(measured.levels[tank].at(edges))) / HOUR
        return Series(edges[:-1], total)


def balances(network: Network, measured: Measured) -> Iterator[Balance]:
    """Each of the `demand_zones` is in one of them."""
    zones, links = demand_zones(network), network.links
    known = {network.link_index[link] for link in (*measured.flows, *measured.states)}
    pairs = [(link.start, link.end) for k, link in enumerate(links) if k not in known]
    # A meter inside a zone does not part it: the zone's demand is scaled as one.
    labels = joined_by(len(network.nodes), [*pairs, *((own[0], k) for own in zones.values() for k in own)])
    for label in dict.fromkeys(labels[own[0]] for own in zones.values()):
        nodes = frozenset(k for k, other in enumerate(labels) if other == label)
        signs = {links[k].id: (links[k].end in nodes) - (links[k].start in nodes) for k in sorted(known)}
        edge = {link: sign for link, sign in signs.items() if sign}
        tanks = tuple(tank.id for tank in network.tanks if tank.index in nodes)
        sources = nodes.intersection(network.reservoirs.tolist())
        supplies = [link.id for k, link in enumerate(links) if k not in known and sources & {link.start, link.end}]
        yield Balance(
            zones=tuple(zone for zone, own in zones.items() if own[0] in nodes),
            nodes=nodes,
            links=edge,
            tanks=tanks,
            unread=(*(tank for tank in tanks if tank not in measured.levels), *supplies),
            assumed=tuple(link for link in edge if link not in measured.flows),
        )


def _flow(network: Network, measured: Measured, link: str, edges: Ints) -> Floats:
    if link in measured.flows:
        return measured.flows[link].means(edges)
    return measured.states[link].means(edges) * model_flows(network)[link].usual

"""At a negative pressure, EPANET's emitter flows inwards: a leak becomes a spring that no pump has to feed."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import DEMAND, PRESSURE
from ...epanet.zones import pressure_zones
from ...messages import Wording, first_few
from ...scenario.scenario import Scenario
from ..constraint import Basis
from .shortfall import NAMED, ShortfallLimit

_ONLY_EMITTERS = Wording(
    "only_emitters",
    "Only emitters draw water in the zone of {junctions}. They count as leaks, so a plan may stop the zone's pumps. If "
    "they stand for customers or sprinklers, give those junctions a minimum pressure.",
)


@dataclass(frozen=True, eq=False)
class EmitterInflow(ShortfallLimit):
    kind = "emitter_inflow"
    asset_kind = "node"
    gauge, meter = PRESSURE, DEMAND
    sign = 1
    plain_breach = 1.0
    wording = Wording(
        "emitter_inflow",
        "The emitter at junction {asset} has a negative pressure from {time}, and sucks in {reached}{usual}{step}.",
    )
    as_shipped = Wording(
        "emitter_inflow_as_shipped",
        "Under the model's own controls, emitters at a negative pressure suck in {amount} that do not exist, at "
        "{assets}. A plan may take no more.",
    )

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        return np.array([k for k, node in enumerate(network.nodes) if node.can_suck_in], dtype=int)

    @classmethod
    def thresholds(cls, basis: Basis, positions: Ints) -> float:
        return 0.0

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        limit, nodes = super().in_force(basis), basis.network.nodes
        if not len(limit.positions):
            return limit
        zones = pressure_zones(basis.network)
        served = {zone for zone, node in zip(zones, nodes, strict=True) if node.has_demand or node.kind != "junction"}
        alone = [nodes[k].id for k in limit.positions if zones[k] not in served]
        if names := [name for name in alone if name not in basis.scenario.limits.nodes]:
            return replace(limit, notices=(*limit.notices, _ONLY_EMITTERS(junctions=first_few(names, NAMED))))
        return limit

    def rates(self, metered: Floats) -> Floats:
        return -metered

"""A negative demand, such as a well, needs a way out.

With none, EPANET raises its pressure until the water passes a closed link: through a stopped pump at no cost, or past
the inlet of a full tank and out of the model.
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import DEMAND, PRESSURE
from ...epanet.zones import pressure_zones
from ...messages import Wording
from ...scenario.scenario import Scenario
from ..constraint import Basis
from .shortfall import ShortfallLimit

_TRAPPED_PRESSURE = 10_000.0
"""Metres. No network has it, even where elevations are left at 0. It drives 0.01 L/s through a closed link."""


@dataclass(frozen=True, eq=False)
class TrappedInflow(ShortfallLimit):
    kind = "trapped_inflow"
    asset_kind = "node"
    gauge, meter = PRESSURE, DEMAND
    sign = -1
    plain_breach = 1.0
    wording = Wording(
        "trapped_inflow",
        "The inflow at junction {asset} has no way out from {time}: EPANET forces {reached} through a stopped pump or "
        "a closed link{usual}{step}.",
    )
    as_shipped = Wording(
        "trapped_inflow_as_shipped",
        "Under the model's own controls, EPANET forces {amount} of the inflow at {assets} through a stopped pump or a "
        "closed link. A plan may force no more.",
    )

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        return np.array([k for k, node in enumerate(network.nodes) if node.has_inflow], dtype=int)

    @classmethod
    def thresholds(cls, basis: Basis, positions: Ints) -> float:
        return _TRAPPED_PRESSURE

    def rates(self, metered: Floats) -> Floats:
        return -metered

    def suspects(self, network: Network) -> list[Floats]:
        """An inflow whose zone has a tank or a reservoir is seldom trapped, and is watched only once it has been."""
        if not len(self.positions):
            return []
        zones = pressure_zones(network)
        drained = {zone for zone, node in zip(zones, network.nodes, strict=True) if node.kind != "junction"}
        return [np.where([zones[k] in drained for k in self.positions], np.inf, self.own_slack)]

"""Under pressure-driven demand, a junction below the Required Pressure goes without some of its water."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import DEFICIT, PRESSURE
from ...messages import Wording
from ...scenario.scenario import Scenario
from ..constraint import Basis
from .shortfall import ShortfallLimit


@dataclass(frozen=True, eq=False)
class UndeliveredDemand(ShortfallLimit):
    kind = "undelivered_demand"
    asset_kind = "node"
    gauge, meter = PRESSURE, DEFICIT
    sign = 1
    plain_breach = 1.0
    wording = Wording(
        "undelivered_demand",
        "Customers at junction {asset} are not served in full from {time}: they go without {reached}{usual}{step}.",
    )
    as_shipped = Wording(
        "undelivered_as_shipped",
        "The model's own controls leave {amount} of demand undelivered, at {assets}. A plan may leave no more.",
    )

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        nodes = network.nodes if network.required_pressure is not None else ()
        return np.array([k for k, node in enumerate(nodes) if node.has_demand], dtype=int)

    @classmethod
    def thresholds(cls, basis: Basis, positions: Ints) -> float:
        return basis.network.required_pressure or 0.0

    def rates(self, metered: Floats) -> Floats:
        return metered

"""At a negative pressure, EPANET's emitter flows inwards: a leak becomes a spring that no pump has to feed."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..epanet.network import Network
from ..epanet.readings import DEMAND, PRESSURE
from ..messages import Wording
from ..scenario.scenario import Scenario
from .constraint import Basis
from .shortfall import ShortfallLimit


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

    def rates(self, metered: Floats) -> Floats:
        return -metered

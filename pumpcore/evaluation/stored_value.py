"""What water in a tank is worth: no more than the cheapest way to put it there.

So a plan can never raise its saving by pumping more. The bound is the energy of the lift from the highest source, with
no friction, at the best efficiency and the lowest price of any pump, and the price of the cheapest source's water.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..clock import HOUR
from ..costs.billing import Billing
from ..epanet.network import Network
from ..epanet.readings import HEAD, Trace
from .summary import KW_PER_FLOW_AND_HEAD


@dataclass(frozen=True)
class StoredValue:
    per_lift: float
    """For a m³ that is lifted by a metre."""
    source_head: float
    per_volume: float

    @classmethod
    def of(cls, network: Network, billing: Billing, own_day: Trace, gravity: float) -> StoredValue:
        best = np.array([max(share for _, share in pump.efficiency) for pump in network.pumps])
        lowest = own_day.price.min(axis=0) + billing.most_rebate
        per_kwh = max(0.0, float((lowest / best.clip(0.01, 1.0)).min()))
        heads = own_day.read(HEAD, network.reservoirs)
        # With no reservoir, water is only moved between tanks, and the lowest one stands for the source.
        source = float(heads.max()) if heads.size else min(tank.elevation for tank in network.tanks)
        return cls(per_kwh * KW_PER_FLOW_AND_HEAD * gravity / HOUR, source, billing.least_per_volume)

    def between(self, network: Network, before: Floats, after: Floats) -> float:
        """Of the water that takes each tank from one level to another. It is negative for a fall."""
        low, high = network.tank_shapes.volumes(np.array([before, after]))
        lift = np.array([tank.elevation for tank in network.tanks]) + (before + after) / 2 - self.source_head
        return float((high - low) @ (self.per_lift * np.maximum(lift, 0.0) + self.per_volume))

"""Water that leaves the model into a reservoir.

Behind a flow control valve, that is a bulk supply to a neighbour, which a plan must keep up. Any other reservoir that
takes water may be a source that a pump merely pushes back, so it gets a notice and no limit.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import DEMAND, FLOW
from ...messages import Wording
from ...scenario.scenario import Scenario
from ..constraint import Basis
from .shortfall import ShortfallLimit

_NOTICEABLE = 0.01
"""The share of all that the sources give from which a reservoir's intake is worth a notice."""
_TAKES_WATER = Wording(
    "reservoir_takes_water",
    "Reservoir {reservoir} takes in {amount} more than it gives under the model's own controls. A plan need not keep "
    "that up. If it stands for customers, model them as a demand, or behind a flow control valve.",
)


@dataclass(frozen=True, eq=False)
class BulkSupply(ShortfallLimit):
    """A valve falls short by what it passes less than its highest flow, so an equal shortfall is an equal volume."""

    kind = "bulk_supply"
    asset_kind = "valve"
    gauge = meter = FLOW
    sign = 1
    plain_breach = 0.001  # m³/s: 5 % of a small town's supply
    wording = Wording(
        "bulk_supply", "Valve {asset} cannot deliver its flow from {time}, and falls {reached} short{usual}{step}."
    )

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        return np.array(list(network.outlets), dtype=int)

    @classmethod
    def thresholds(cls, basis: Basis, positions: Ints) -> Floats:
        return np.asarray(basis.usual_days[0].read(FLOW, positions).max(axis=0))

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        network, day = basis.network, basis.own_days[0]
        taken = day.spans @ day.read(DEMAND, network.reservoirs)
        least, supplied = _NOTICEABLE * -taken[taken < 0].sum(), set(network.outlets.values())
        notices = tuple(
            _TAKES_WATER(reservoir=network.nodes[k].id, amount=network.units.volume.measure(volume, 0))
            for k, volume in zip(network.reservoirs.tolist(), taken.tolist(), strict=True)
            if volume > least > 0 and k not in supplied
        )
        return replace(super().in_force(basis), notices=notices)

    def rates(self, metered: Floats) -> Floats:
        return self.threshold - metered

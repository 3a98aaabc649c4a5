"""The highest flow from a source, such as the rate in its licence or the capacity of its works."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import DEMAND, Readings
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.fit import limited_sources
from ...scenario.scenario import Scenario
from ..constraint import Basis, LimitField
from ..on_instants import PER_SHARE, GaugeLimit

_LEAST_FLOW = 1e-3
"""m³/s. A lower limit is taken as this, to measure slacks by."""
_TOLERANCE = 1e-4
"""Share of the limit. EPANET keeps the flow of a control valve no more exactly."""


@dataclass(frozen=True, eq=False)
class MaxSourceFlow(GaugeLimit):
    kind = "source_flow"
    asset_kind = "source"
    gauge = DEMAND
    wording = Wording("source_flow", "Source {asset} gives {reached} at {time}, above its {bound} limit{step}.")
    typed_in = LimitField(
        "sources",
        "max_flow",
        Wording("source_flow_label", "Max. flow"),
        Wording("source_flow_meaning", "The flow from the source must never be more than this."),
        Wording("source_flow_of", "the maximum flow of source {asset}"),
        has_default=False,
        flag="source-flow",
    )

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.flow

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        return np.array(list(limited_sources(network, scenario, "max_flow")), dtype=int)

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        limits = limited_sources(basis.network, basis.scenario, "max_flow")
        return cls.measured(basis, np.array(list(limits.values()), dtype=float), -1.0)

    def slack(self, readings: Readings) -> Floats:
        """Sources differ in size a thousandfold, so it goes by shares of the limit."""
        spare = (self.limit - self.values(readings)) / np.maximum(self.limit, _LEAST_FLOW)
        return (spare + _TOLERANCE) * PER_SHARE

    def broken(self, slacks: Floats) -> Flags:
        return slacks < 0

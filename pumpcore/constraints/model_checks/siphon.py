"""Water cannot be sucked over a summit. EPANET lets it, at any negative pressure, if nobody draws water there."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import FLOW, PRESSURE, Need, Readings
from ...epanet.units import Unit, Units
from ...epanet.zones import summits
from ...messages import Wording
from ...scenario.scenario import Scenario
from ..constraint import Basis
from ..on_instants import GaugeLimit

_VACUUM = -10.0
"""Metres. The atmosphere holds up no higher a column of water."""
_ALLOWANCE = 1.0
"""Metres. Where the model's own controls pass a vacuum, as with a wrong elevation, a plan may go this much further."""
_TRICKLE = 1e-4
"""m³/s. A main that passes less stands still, and its pressure does not matter."""


@dataclass(frozen=True, eq=False)
class Siphon(GaugeLimit):
    """The published studies have no such limit, so the physical limits have none."""

    kind = "siphon"
    asset_kind = "node"
    gauge = PRESSURE
    sign = 1
    plain_breach = 1.0
    tolerance = 0.0
    wording = Wording("siphon", "Water is sucked over junction {asset} at {time}, at an impossible {reached}{step}.")

    mains: Ints
    """The position of the widest pipe at each summit."""

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.pressure

    @classmethod
    def _mains(cls, network: Network, scenario: Scenario) -> dict[int, int]:
        return summits(network, -_VACUUM) if scenario.limits.preset == "operating" else {}

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        return np.array(list(cls._mains(network, scenario)), dtype=int)

    @classmethod
    def needs(cls, network: Network, scenario: Scenario) -> list[Need]:
        mains = cls._mains(network, scenario)
        return [(PRESSURE, np.array(list(mains))), (FLOW, np.unique(list(mains.values())))] if mains else []

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        nodes, pipes = np.array(list(cls._mains(basis.network, basis.scenario).items()), dtype=int).reshape(-1, 2).T
        ones = np.ones(len(nodes))
        made = cls(_VACUUM * ones, nodes, ones, np.inf * ones, pipes)
        lowest = np.min([made.values(day).min(axis=0) for day in basis.usual_days], axis=0)
        return replace(made, limit=np.minimum(_VACUUM, lowest - _ALLOWANCE))

    def values(self, readings: Readings) -> Floats:
        return np.where(abs(readings.read(FLOW, self.mains)) > _TRICKLE, super().values(readings), 0.0)

    def only(self, chosen: Ints | Flags) -> Self:
        return replace(super().only(chosen), mains=self.mains[chosen])

    @property
    def further_needs(self) -> list[Need]:
        return [(FLOW, np.unique(self.mains))] if len(self.mains) else []

    def suspects(self, network: Network) -> list[Floats]:
        """Siphons are rare, so a summit is watched only once a plan has used it as one."""
        return []

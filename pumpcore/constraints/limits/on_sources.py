"""What the limits on a source have in common. A source is a reservoir of the model, such as a well or a works."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import DEMAND, Need, Readings
from ...scenario.fit import limited_sources
from ...scenario.scenario import Scenario
from ..constraint import Basis, Constraint, LimitField


@dataclass(frozen=True, eq=False)
class SourceLimit(Constraint):
    """There is no default: only sources with a typed limit are read."""

    asset_kind = "source"
    typed_in: ClassVar[LimitField]

    positions: Ints
    """In `Network.nodes`, for each limit."""

    @classmethod
    def needs(cls, network: Network, scenario: Scenario) -> list[Need]:
        sources = limited_sources(network, scenario, cls.typed_in.name)
        return [(DEMAND, np.array(list(sources), dtype=int))] if sources else []

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        limits = limited_sources(basis.network, basis.scenario, cls.typed_in.name)
        return cls(np.array(list(limits.values()), dtype=float), np.array(list(limits), dtype=int))

    def asset_ids(self, network: Network) -> list[str]:
        return [network.nodes[k].id for k in self.positions.tolist()]

    def output(self, readings: Readings) -> Floats:
        """[solve, limit] in m³/s. Water that flows back into a source is not taken off."""
        return np.maximum(-readings.read(DEMAND, self.positions), 0.0)

"""Water from each source at its own price, which stands for its treatment or its purchase."""

from collections.abc import Mapping

import numpy as np

from ..arrays import Floats
from ..clock import HOUR
from ..epanet.network import Network
from ..epanet.readings import DEMAND, Need, Readings
from ..messages import Wording
from ..scenario.fit import limited_sources
from ..scenario.scenario import Scenario
from .term import PriceField, RateTerm

_METERED = ("min_volume", "max_volume", "max_ramp")
"""A source with one of these limits has a meter even if its water is free: the planner steers by it."""


class Water(RateTerm):
    """A source is a reservoir of the model."""

    name = "water"
    label = Wording("water_label", "Cost of water")
    typed_in = PriceField(
        "source_costs",
        "--source-cost",
        Wording("source_cost_label", "Price of water"),
        Wording("source_cost_meaning", "The price of a unit of volume that is drawn from a reservoir."),
        per=lambda units: units.volume,
        asset_word="SOURCE",
    )

    def __init__(self, network: Network, scenario: Scenario) -> None:
        super().__init__(network, scenario)
        limited = (k for name in _METERED for k in limited_sources(network, scenario, name))
        self.sources = list(dict.fromkeys([*scenario.source_costs, *(network.nodes[k].id for k in limited)]))
        """Those with a meter."""
        self._sources = np.array([network.node_index[source] for source in self.sources], dtype=int)
        self._prices = np.array([scenario.source_costs.get(source, 0.0) for source in self.sources], dtype=float)

    def needs(self) -> list[Need]:
        return [(DEMAND, self._sources)]

    def metered(self, readings: Readings) -> Floats:
        """m³ an hour. Water that flows back into a source earns nothing, or a plan could trade between two."""
        return np.maximum(-readings.read(DEMAND, self._sources), 0.0) * HOUR

    def prices(self, electricity: Floats) -> Floats:
        return np.broadcast_to(self._prices, (len(electricity), len(self._prices)))

    def per_volume(self) -> float:
        return float(self._prices.max(initial=0.0))

    def least_per_volume(self) -> float:
        return float(self._prices.min()) if 0 < len(self._sources) == len(self.network.reservoirs) else 0.0


def cost_by_source(scenario: Scenario, drawn: Mapping[str, float]) -> dict[str, float]:
    """The term's parts, for the m³ drawn from each source."""
    return {source: volume * scenario.source_costs.get(source, 0.0) for source, volume in drawn.items()}

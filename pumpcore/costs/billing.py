"""All terms of the bill together, for a plan and for the planner."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..epanet.network import Network
from ..epanet.readings import Readings, Trace
from ..scenario.scenario import Scenario
from .block_rates import BlockRates
from .demand_charge import DemandCharges
from .registry import COST_TERMS, Cost
from .switching import Switching
from .term import RateTerm
from .water import Water


class Billing:
    def __init__(self, network: Network, scenario: Scenario) -> None:
        self._terms = terms = [kind(network, scenario) for kind in COST_TERMS]
        self._rates = [term for term in terms if isinstance(term, RateTerm)]
        self.needs = [need for term in terms for need in term.needs()]
        self.peaks = [peak for term in terms if isinstance(term, DemandCharges) for peak in term.peaks]
        self.surcharges = [each for term in terms if isinstance(term, BlockRates) for each in term.surcharges]
        self.most_rebate = sum(min(surcharge.price, 0.0) for surcharge in self.surcharges)
        """No change of block lowers the price of a kWh by more. It is 0 or negative."""
        self.per_start = sum(term.per_start for term in terms if isinstance(term, Switching))
        self.per_volume = sum(term.per_volume() for term in self._rates)
        self.least_per_volume = sum(term.least_per_volume() for term in self._rates)
        self.meters = 0
        self._source_meters: dict[str, int] = {}
        for term in self._rates:
            if isinstance(term, Water):
                self._source_meters = {source: self.meters + k for k, source in enumerate(term.sources)}
            self.meters += term.prices(np.zeros((1, len(network.pumps)))).shape[1]

    def meter_of(self, source: str) -> int:
        """Its column in `metered`."""
        return self._source_meters[source]

    def cost(self, trace: Trace, starts: int) -> Cost:
        return Cost(**{term.name: term.amount(trace, starts) for term in self._terms})

    def metered(self, readings: Readings) -> Floats:
        """[solve, meter]: what is paid for as it flows, in units an hour. The first meters are the pumps, in kW."""
        return np.concatenate([term.metered(readings) for term in self._rates], axis=1)

    def prices(self, electricity: Floats) -> Floats:
        """[time, meter]: the price of a unit, at the times for which `electricity` has each pump's price of a kWh."""
        return np.concatenate([term.prices(electricity) for term in self._rates], axis=1)

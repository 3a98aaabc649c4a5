"""Every term of the bill. The plan's cost, the planner, the summaries and the exports all go by this list."""

from dataclasses import dataclass

from .demand_charge import DemandCharges
from .energy import Energy
from .switching import Switching
from .term import CostTerm
from .water import Water

COST_TERMS: tuple[type[CostTerm], ...] = (Energy, DemandCharges, Switching, Water)
"""Energy comes first, so that the first meters of a `Billing` are the pumps."""


@dataclass(frozen=True)
class Cost:
    """A day's bill, with a field for each term."""

    energy: float
    demand: float = 0.0
    switching: float = 0.0
    water: float = 0.0

    @property
    def total(self) -> float:
        return float(sum(vars(self).values()))

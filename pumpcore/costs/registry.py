"""Every term of the bill. The plan's cost, the planner, the summaries and the exports all go by this list."""

from dataclasses import dataclass

from ..messages import Message
from .block_rates import BlockRates
from .demand_charge import DemandCharges
from .energy import Energy
from .switching import Switching
from .term import CostTerm, PriceField
from .water import Water

COST_TERMS: tuple[type[CostTerm], ...] = (Energy, BlockRates, DemandCharges, Switching, Water)
"""Energy comes first, so that the first meters of a `Billing` are the pumps."""
PRICE_FIELDS: tuple[PriceField, ...] = tuple(term.typed_in for term in COST_TERMS if term.typed_in)


@dataclass(frozen=True)
class Cost:
    """A day's bill, with a field for each term."""

    energy: float
    demand: float = 0.0
    switching: float = 0.0
    water: float = 0.0
    blocks: float = 0.0

    @property
    def total(self) -> float:
        return float(sum(vars(self).values()))


def itemised(*bills: Cost) -> dict[Message, list[float]]:
    """Each term that any of the bills has, with its amount in each. Nothing if energy is all that they have."""
    amounts = {term: [float(getattr(bill, term.name)) for bill in bills] for term in COST_TERMS}
    charged = {term: own for term, own in amounts.items() if any(own)}
    return {term.label(): own for term, own in charged.items()} if charged.keys() - {Energy} else {}

"""The bill, with one file for each term. docs/architecture.md shows how to add one."""

from .energy import model_bands
from .registry import COST_TERMS, Cost, itemised
from .term import CostTerm, PriceField

__all__ = ["COST_TERMS", "Cost", "CostTerm", "PriceField", "itemised", "model_bands"]

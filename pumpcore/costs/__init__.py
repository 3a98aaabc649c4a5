"""The bill, with one file for each term. docs/architecture.md shows how to add one."""

from .energy import model_bands
from .registry import COST_TERMS, PRICE_FIELDS, Cost, itemised
from .term import CostTerm, PriceField
from .water import cost_by_source

__all__ = ["COST_TERMS", "PRICE_FIELDS", "Cost", "CostTerm", "PriceField", "cost_by_source", "itemised", "model_bands"]

"""Reading electricity prices from files as people download them."""

from ..questions import Choices, Question
from .reader import PriceFile, read_prices
from .result import Prices

__all__ = ["Choices", "PriceFile", "Prices", "Question", "read_prices"]

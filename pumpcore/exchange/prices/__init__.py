"""Reading electricity prices from files as people download them."""

from ..questions import FileChoices, Question
from .reader import PriceFile, read_prices
from .result import Prices
from .units import UNITS

__all__ = ["UNITS", "FileChoices", "PriceFile", "Prices", "Question", "read_prices"]

"""What every term of the bill has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from ..arrays import Floats
from ..clock import HOUR
from ..epanet.network import Network
from ..epanet.readings import Need, Readings, Trace
from ..epanet.units import Unit, Units
from ..messages import Wording
from ..scenario.scenario import Scenario


@dataclass(frozen=True)
class PriceField:
    """Where a user types a price for each of some assets."""

    name: str
    """The field of `Scenario`, which maps an asset's ID to its price for an SI unit."""
    flag: str
    label: Wording
    meaning: Wording
    per: Callable[[Units], Unit]
    """The unit that a typed price is for."""
    asset_word: str
    """What stands for an asset's ID in --help."""


class CostTerm(ABC):
    name: ClassVar[str]
    """Its field of `Cost`, and its key in the JSON."""
    label: ClassVar[Wording]
    typed_in: ClassVar[PriceField | None] = None

    def __init__(self, network: Network, scenario: Scenario) -> None:
        self.network, self.scenario = network, scenario

    def needs(self) -> list[Need]:
        """What must be read, besides the tanks and the pumps, to work it out."""
        return []

    @abstractmethod
    def amount(self, trace: Trace, starts: int) -> float:
        """For a simulated day in which the pumps start so often."""


class RateTerm(CostTerm):
    """Something that is paid for as it flows. The planner trades all such terms against each other."""

    @abstractmethod
    def metered(self, readings: Readings) -> Floats:
        """[solve, meter]: how much each meter counts in an hour."""

    @abstractmethod
    def prices(self, electricity: Floats) -> Floats:
        """[time, meter]: the price of a unit, at the times for which `electricity` has each pump's price of a kWh."""

    def per_volume(self) -> float:
        """The most that it adds to the cost of a m³ in a tank, apart from lifting it there."""
        return 0.0

    def least_per_volume(self) -> float:
        """And the least."""
        return 0.0

    def amount(self, trace: Trace, starts: int) -> float:
        return float((self.metered(trace) * self.prices(trace.price)).sum(axis=1) @ trace.spans) / HOUR

"""What defaults need to know that only trial simulations show. `evaluation.trial_days` makes them."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from ..epanet.readings import Need, Trace


@dataclass(frozen=True)
class PumpRole:
    """What a pump or a planned valve is for, as the hydraulics show it. Tanks are positions in `Network.tanks`."""

    feeds: tuple[int, ...]
    """The tanks that get a good part of its water."""
    fills: int | None
    """The one of those that is full last, and so blocks the pump."""
    draws_on: tuple[int, ...]
    """The tanks that give a good part of its water."""
    lowest_node: int | None
    """If it feeds no tank: the position of the customer with the least pressure among those that it supplies."""
    raises: tuple[int, ...]
    """The positions of the customers whose pressure it raises enough to be of help."""
    flow: float
    """m³/s, when it runs alone if it can."""
    power: float
    """kW: the most that it was seen to draw."""
    works_alone: bool
    """False for one that is off its curve unless another runs, as the second of two in series."""
    works_with_all: bool
    """False for one that is off its curve when all run, as a weak one beside stronger ones."""


class Trials(Protocol):
    @property
    def roles(self) -> Sequence[PumpRole]:
        """For each of the `actuators`."""

    def as_found(self, needs: Sequence[Need]) -> Trace | None: ...

    def governed(self, tanks: Collection[int]) -> dict[int, float]: ...

    def out_of_reach(self, targets: Mapping[int, float]) -> dict[int, float]: ...

    def steered(self, tank: int, up: bool) -> Trace: ...

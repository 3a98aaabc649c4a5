"""One slot of the relaxed program, with the pump combinations that have been solved for it."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from .....arrays import Floats
from .....clock import HOUR
from ...engines.instants import Instant
from ...parameters import UNDER_TOP

Combination = tuple[float, ...]
"""A speed for each of the network's pumps."""


@dataclass
class Slot:
    start: int
    stop: int
    price: Floats
    """Of each meter of the bill."""
    link_states: list[float]
    brim: Floats
    """The highest levels at which the tanks still take water."""
    levels: Floats
    """Where the tanks are thought to be, half way through."""
    shares: dict[Combination, float]
    known: dict[Combination, tuple[Floats, Floats]] = field(default_factory=dict)
    """The levels at which a combination was solved, and its outputs."""
    by_level: Floats = field(default_factory=lambda: np.zeros(0))
    """[output, tank]"""
    worth: Floats = field(default_factory=lambda: np.zeros(0))
    """What an hour of each output costs, by the duals."""
    mixed: tuple[Floats, Floats, list[tuple[Combination, float]]] | None = None
    """Levels, mean outputs and shares of what a real timetable did."""

    shut: list[int] = field(default_factory=list)
    """The tanks that stay full and take no water, whatever the pumps do."""

    @property
    def hours(self) -> float:
        return (self.stop - self.start) / HOUR

    @property
    def main(self) -> Combination:
        return max(self.shares, key=lambda combination: self.shares[combination])

    def instant(self, combination: Combination, lower: Floats | float = 0.0) -> Instant:
        levels = np.minimum(self.levels, self.brim) - lower
        levels[self.shut] = self.brim[self.shut] + UNDER_TOP
        return (self.start + self.stop) // 2, levels.tolist(), list(combination), self.link_states

    def outputs(self, combination: Combination) -> Floats:
        levels, outputs = self.known[combination]
        return outputs + self.by_level @ (self.levels - levels)

    def choices(self) -> tuple[Floats, list[list[tuple[Combination, float]]]]:
        """Each choice's outputs, and the shares of the combinations that it stands for."""
        choices = [(levels, outputs, [(c, 1.0)]) for c, (levels, outputs) in self.known.items()]
        levels, outputs, parts = zip(*choices, *filter(None, [self.mixed]), strict=True)
        return np.array(outputs) + (self.levels - np.array(levels)) @ self.by_level.T, list(parts)

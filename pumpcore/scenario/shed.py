"""Demand response: a promise to the grid to draw little power for a while."""

from __future__ import annotations

from dataclasses import dataclass

from .horizon import Horizon, Span
from .schedule import Window
from .validate import number


@dataclass(frozen=True)
class Shed:
    """All pumps together draw at most `max_power` kW in a window. Unlike a station's cap, it is for one occasion, and
    the guards may override it."""

    window: Window
    max_power: float = 0.0

    def __post_init__(self) -> None:
        number(self.max_power, "The power to shed to", "max_power", 0)

    def span(self, horizon: Horizon) -> Span | None:
        """The first time that its window comes. None if it is for a date outside the plan."""
        return next(iter(horizon.spans(self.window)), None)

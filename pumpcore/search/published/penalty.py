"""One number from a bill and broken limits, to steer a search. What is called feasible is not decided here."""

from __future__ import annotations

_BEYOND_ANY_BILL = 1e15


class Penalty:
    """With no `weight`, whatever holds ranks first, as under the G-JPSO paper's factors of 1e10 and 1e11.

    With one, a unit of shortfall costs that many times the bill of the first schedule that held, so that a search can
    cross the limits that the cheapest plans touch. Until a schedule has held, only the shortfall counts.
    """

    def __init__(self, weight: float | None = None) -> None:
        self._weight = weight
        self._rate = 0.0

    def __call__(self, cost: float, shortfall: float) -> float:
        if not shortfall:
            self._rate = self._rate or (self._weight or 0.0) * abs(cost)
            return cost
        return cost + self._rate * shortfall if self._rate else _BEYOND_ANY_BILL * (1 + shortfall)

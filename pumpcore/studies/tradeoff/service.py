"""What counts as good pressure and fresh water."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...clock import HOUR
from ...scenario.validate import number, require, whole

MOST_AGE_DAYS = 60
"""Each day is simulated for every plan, and no network in service keeps its water for two months."""
_HIGHEST_PRESSURE = 1000  # metres; far above any main's, so only a slip of the keyboard is refused
_PRESSURE_GAP = 0.2  # metres; EPANET wants the two 0.1 apart in any of its pressure units


@dataclass(frozen=True)
class Service:
    """The thresholds of the pressure and age objectives, in metres and seconds. They are not limits.

    The defaults are those of Jafari-Asl et al. (2024).
    """

    required_pressure: float = 20.0
    """A node gets its whole demand from this pressure on, and what is above it is excess."""
    zero_pressure: float = 0.0
    """A node gets nothing at or below this."""
    fresh_age: int = 6 * HOUR
    """Water up to this age carries no risk."""
    stale_age: int = 10 * HOUR
    """Water of this age or more carries the full risk."""
    age_days: int = 14
    """The day is repeated until the ages settle, but at most this many times."""

    def __post_init__(self) -> None:
        number(self.required_pressure, "The pressure for full supply", "required_pressure", 0, _HIGHEST_PRESSURE)
        number(self.zero_pressure, "The pressure for no supply", "zero_pressure", 0, _HIGHEST_PRESSURE)
        apart = self.required_pressure >= self.zero_pressure + _PRESSURE_GAP
        require(apart, "The pressure for full supply must be above that for no supply.", "required_pressure")
        number(self.fresh_age, "The age of fresh water, in seconds,", "fresh_age", 0)
        number(self.stale_age, "The age of stale water, in seconds,", "stale_age", 0)
        require(self.stale_age > self.fresh_age, "The age of full risk must be above that of no risk.", "stale_age")
        whole(self.age_days, "The number of days for water age", "age_days", 1, MOST_AGE_DAYS)

    def freshness(self, ages: Floats) -> Floats:
        """Equation 6, for ages in seconds. Its printed slope, +0.125, would rise from 1; it must fall from 1 to 0."""
        index: Floats = np.clip((self.stale_age - ages) / (self.stale_age - self.fresh_age), 0, 1)
        return index

    def squared_excess(self, pressures: Floats) -> float:
        """One time's term of equation 13's second objective. Too little pressure is a matter for the limits."""
        return float(np.square(np.maximum(pressures - self.required_pressure, 0)).sum())

"""Today's demand, hour by hour, as factors on the model's own, and how readings are to set it."""

from __future__ import annotations

import datetime
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, HOUR
from .validate import number, require, whole

ALL_ZONES = ""
"""The key of the factors for every zone that has none of its own."""
MAX_FACTOR = 1000.0
_HOURS_A_DAY = DAY // HOUR


@dataclass(frozen=True)
class Forecasting:
    """What is done about demand whenever a plan is begun from readings."""

    used: bool = True
    """False leaves the demand as it is."""
    holidays: str = ""
    """Whose public holidays count: a country's code, such as IT, or that and a region's, such as DE-BY."""
    sets_margin: bool = False
    """Whether the forecast's range becomes the demand margin."""


@dataclass(frozen=True)
class HourlyDemand:
    """The factors keep their place on the clock when the plan's start is moved, and so does what they multiply:
    the model's demand in a plan that begins at `start`.

    An hour that they do not cover is as the same hour on the nearest day that they do, or else has the factor 1.
    """

    factors: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    """For each of some `demand_zones`, or for `ALL_ZONES`: what the model's demand is multiplied by in each hour."""
    start: int = 0
    """The clock time at which the first hour begins."""
    date: datetime.date | None = None
    """The day of that hour."""
    measured_until: datetime.datetime | None = None
    """If it is a forecast, the end of the readings that it was made from."""
    scaled: tuple[str, ...] = ()
    """The zones with too few readings for a forecast of their own, in which the model's pattern is scaled."""

    def __post_init__(self) -> None:
        whole(self.start, "The time at which the hourly demand begins, in seconds,", "demand", 0, DAY - 1)
        for own in self.factors.values():
            require(len(own) > 0, "A zone's hourly demand needs at least one factor.", "demand")
            for factor in own:
                number(factor, "An hour's demand factor", "demand", 0, MAX_FACTOR)
        object.__setattr__(self, "factors", {zone: tuple(map(float, own)) for zone, own in self.factors.items()})

    def lead(self, clock: int, date: datetime.date | None) -> int:
        """Seconds from the first hour to a plan's start. Without both dates, the plan begins in the first day."""
        if date is None or self.date is None:
            return (clock - self.start) % DAY
        return (date - self.date).days * DAY + clock - self.start

    @property
    def hours(self) -> int:
        """As many as the longest zone has, and at least a day's."""
        return max([_HOURS_A_DAY, *map(len, self.factors.values())])

    def of(self, zone: str) -> tuple[float, ...]:
        return self.factors.get(zone) or self.factors.get(ALL_ZONES, ())

    def covered(self, zone: str, times: Ints) -> Ints:
        """Seconds from the first hour, each moved by whole days to the nearest for which the zone has a factor."""
        last_day = max(len(self.of(zone)) * HOUR - DAY, 0)
        times = np.where(times < 0, times % DAY, times)
        return np.where(times < last_day, times, last_day + (times - last_day) % DAY)

    def at(self, zone: str, times: Ints) -> Floats:
        """A zone's factors at some times, in seconds from the first hour."""
        return np.array([*self.of(zone), *[1.0] * _HOURS_A_DAY]).take(self.covered(zone, times) // HOUR)

    def covers(self, lead: int, length: int) -> bool:
        """Whether every zone has factors of its own for `length` seconds from `lead`."""
        return lead >= 0 and all(len(own) >= math.ceil((lead + length) / HOUR) for own in self.factors.values())

    def at_most(self, ceiling: float) -> HourlyDemand:
        return replace(self, factors={z: tuple(min(f, ceiling) for f in own) for z, own in self.factors.items()})

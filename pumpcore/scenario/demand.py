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
    """The factors keep their place on the clock when the plan's start is moved.

    An hour that they do not cover takes the factor of the same hour on the nearest day that they do, or else 1.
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

    def at(self, zone: str, times: Ints) -> Floats:
        """A zone's factors at some times, in seconds from the first hour."""
        own = self.factors.get(zone) or self.factors.get(ALL_ZONES, ())
        table = np.array([*own, *[1.0] * (_HOURS_A_DAY - len(own))])
        hours, last_day = times // HOUR, len(table) - _HOURS_A_DAY
        hours = np.where(hours < 0, hours % _HOURS_A_DAY, hours)
        return table[np.where(hours < len(table), hours, last_day + (hours - last_day) % _HOURS_A_DAY)]

    def covers(self, lead: int, length: int) -> bool:
        """Whether every zone has factors of its own for `length` seconds from `lead`."""
        return lead >= 0 and all(len(own) >= math.ceil((lead + length) / HOUR) for own in self.factors.values())

    def at_most(self, ceiling: float) -> HourlyDemand:
        return replace(self, factors={z: tuple(min(f, ceiling) for f in own) for z, own in self.factors.items()})

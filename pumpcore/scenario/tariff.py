"""What electricity costs."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, MINUTE
from ..errors import ScenarioError
from ..messages import Clock, Wording
from .blocks import LAST_BILLING_DAY, Block, extras_at, sorted_blocks
from .horizon import Horizon
from .schedule import Window
from .validate import number, require, whole

_PRICE_FROM = Wording("price_from", "The price from {time}")
_SAME_BAND_START = Wording("same_band_start", "Two bands start at {time}.")


@dataclass(frozen=True)
class Band:
    """A value per kWh from a clock time (seconds after midnight) until the next band. The last band wraps round."""

    start: int
    price: float

    def __post_init__(self) -> None:
        whole(self.start, "A band's start, in seconds,", "start", 0, DAY - 1)
        require(self.start % MINUTE == 0, "A band must start on a whole minute.", "start")
        number(self.price, _PRICE_FROM(time=Clock(self.start)), "price")


def sorted_bands(bands: Sequence[Band], field: str) -> tuple[Band, ...]:
    result = tuple(sorted(bands, key=lambda band: band.start))
    for first, second in pairwise(result):
        if first.start == second.start:
            raise ScenarioError(_SAME_BAND_START(time=Clock(first.start)), (field,))
    return result


def band_values(bands: Sequence[Band], clocks: Ints) -> Floats:
    """The value in force at each clock time."""
    position = np.searchsorted([band.start for band in bands], clocks % DAY, side="right") - 1
    return np.array([band.price for band in bands], dtype=float)[position]


@dataclass(frozen=True)
class DemandCharge:
    """A charge per kW on the day's highest power, as far as that is above the month's peak so far."""

    rate: float
    peak_so_far: float = 0.0
    windows: tuple[Window, ...] = ()
    """When the peak is measured. Empty means all day."""
    per_pump: bool = False
    """Each pump has a peak of its own, in place of one for their sum."""
    daily: bool = False
    """Each day pays for its own peak, so there is no peak so far."""

    def __post_init__(self) -> None:
        number(self.rate, "The demand charge", "rate", 0)
        number(self.peak_so_far, "The month's peak so far", "peak_so_far", 0)
        require(not (self.daily and self.peak_so_far), "A daily demand charge has no peak so far.", "peak_so_far")


@dataclass(frozen=True)
class DatedBands:
    """The prices that were published for one date."""

    date: datetime.date
    bands: tuple[Band, ...]
    before: tuple[Band, ...] = ()
    after: tuple[Band, ...] = ()
    """If the clocks go back, the prices before and after they do. `bands` has the repeated hour's mean."""

    def __post_init__(self) -> None:
        require(bool(self.bands), "A date's prices need at least one band.", "days")
        for name in ("bands", "before", "after"):
            object.__setattr__(self, name, sorted_bands(getattr(self, name), "days"))


@dataclass(frozen=True)
class Tariff:
    """Prices by clock time. What it leaves out (no bands, `demand_charges` None) stays as the model has it."""

    bands: tuple[Band, ...] = ()
    weekend: tuple[Band, ...] = ()
    """Bands for Saturday and Sunday, used when the scenario has a date."""
    demand_charges: tuple[DemandCharge, ...] | None = None
    name: str = ""
    date: datetime.date | None = None
    """The one day for which the prices were published, as day-ahead prices are. None if they hold for any day."""
    days: tuple[DatedBands, ...] = ()
    """From a file of several days: the prices of each, in order. `bands` come from them. See `published`."""
    blocks: tuple[Block, ...] = ()
    kwh_so_far: float = 0.0
    """What the billing month has used when the plan begins. It decides which blocks have been reached."""
    billing_day: int = 1
    """The day of the month on which `kwh_so_far` goes back to 0."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "bands", sorted_bands(self.bands, "bands"))
        object.__setattr__(self, "weekend", sorted_bands(self.weekend, "weekend"))
        require(bool(self.bands) or not self.weekend, "Weekend prices need weekday prices too.", "bands")
        object.__setattr__(self, "blocks", sorted_blocks(self.blocks))
        require(bool(self.bands) or not self.blocks, "Block rates need prices to add to.", "bands")
        number(self.kwh_so_far, "The month's kWh so far", "kwh_so_far", 0)
        whole(self.billing_day, "The first day of the billing month", "billing_day", 1, LAST_BILLING_DAY)

    def bands_on(self, date: datetime.date | None, start: int = 0) -> tuple[Band, ...]:
        """The bands for the 24 hours from the clock time `start` on a date. Earlier clock times are the next day's."""
        if not (self.weekend and date):
            return self.bands
        today, tomorrow = (self.weekend if (date.weekday() + k) % 7 >= 5 else self.bands for k in (0, 1))
        return _from_start(today, tomorrow, start)

    @property
    def published(self) -> dict[datetime.date, DatedBands]:
        """`days` by date. None of them counts once `bands` have been edited, as the others would lack that edit."""
        if not (self.days and self.bands):
            return {}
        minutes = np.arange(0, DAY, MINUTE)
        first = min(self.date or self.days[0].date, self.days[-1].date)
        read = np.array([band_values(day.bands, minutes) for day in self.days if day.date >= first][:2])
        return {day.date: day for day in self.days} if (read == band_values(self.bands, minutes)).any(0).all() else {}

    def prices_at(self, horizon: Horizon, times: Ints) -> Floats:
        """The price at each of a plan's times, with the extras of the blocks that `kwh_so_far` has reached."""
        return self._bands_at(horizon, times) + extras_at(self.blocks, self.kwh_so_far, horizon, times)

    def _bands_at(self, horizon: Horizon, times: Ints) -> Floats:
        """A date with no prices of its own repeats those of the first 24 hours."""
        clocks = horizon.clock(times)
        prices = band_values(self.bands_on(horizon.date, horizon.start), clocks)
        if horizon.daily or horizon.date is None:
            return prices
        published = self.published
        for day in np.unique(clocks // DAY).tolist():
            date, on_it = horizon.date + datetime.timedelta(days=day), clocks // DAY == day
            before = after = self.bands_on(date)
            if own := published.get(date):
                before, after = (own.before, own.after) if own.after and horizon.jump else (own.bands, own.bands)
            prices[on_it] = np.where(times < horizon.jump_at, *(band_values(b, clocks) for b in (before, after)))[on_it]
        return prices

    def unpriced_dates(self, horizon: Horizon) -> list[datetime.date]:
        """The dates in a plan of several days that must make do with the prices of another."""
        if not (horizon.several_days and horizon.date and self.bands and (self.date or self.days)):
            return []
        known = self.published.keys() or {self.date}
        return [date for date in horizon.dates if date not in known]

    def known_through(self, horizon: Horizon) -> bool:
        """Whether a plan of several days has true prices throughout."""
        return not (self.unpriced_dates(horizon) if horizon.date else self.date or self.days or self.weekend)

    def moved_to(self, date: datetime.date | None, start: int) -> Tariff:
        """The tariff for a plan that begins then, if its prices have been published."""
        if date is None or date not in (published := self.published):
            return self
        today, later = published[date].bands, tuple(day for day in self.days if day.date >= date)
        tomorrow = later[1].bands if later[1:] and (later[1].date - date).days == 1 else today
        name = self.name.replace(str(self.date), str(date))
        return replace(self, bands=_from_start(today, tomorrow, start), name=name, date=date)


def _from_start(today: tuple[Band, ...], tomorrow: tuple[Band, ...], start: int) -> tuple[Band, ...]:
    """Today's bands from the clock time `start`, and tomorrow's before it."""
    start -= start % MINUTE
    if not start or today == tomorrow:
        return today
    edges = sorted(
        {0, start, *(b.start for b in tomorrow if b.start < start), *(b.start for b in today if b.start > start)}
    )
    return tuple(Band(t, float(band_values(tomorrow if t < start else today, np.array([t]))[0])) for t in edges)


@dataclass(frozen=True)
class Meter:
    """Pumps that are billed together, on a tariff of their own."""

    name: str
    pumps: tuple[str, ...]
    tariff: Tariff

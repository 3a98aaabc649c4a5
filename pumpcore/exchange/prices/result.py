"""One day's prices as they were read."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from ...clock import DAY, MINUTE, format_clock
from ...scenario.clock_change import ClockChange
from ...scenario.scenario import Scenario
from ...scenario.schedule import Window
from ...scenario.tariff import Band, Tariff, band_values


@dataclass(frozen=True)
class Prices:
    """Prices per kWh. `notices` says whatever was inferred rather than read."""

    tariff: Tariff
    step_minutes: int = 60
    date: datetime.date | None = None
    """The day that they are for. None if they hold for any day."""
    currency: str = ""
    notices: tuple[str, ...] = ()
    column: str = ""
    unit: str = ""
    """What the file's own numbers were in: kWh, c/kWh or MWh. Empty where its format fixes that."""
    in_utc: bool = False
    columns: tuple[str, ...] = ()
    days: tuple[datetime.date, ...] = ()
    """All that the file offers."""
    clock_change: ClockChange | None = None
    """One that the file shows on this day or the following ones."""

    @property
    def values(self) -> list[float]:
        """One price for each step from 00:00."""
        clocks = np.arange(0, DAY, self.step_minutes * MINUTE)
        return [float(price) for price in band_values(self.tariff.bands_on(self.date), clocks)]

    def over(self, tariff: Tariff) -> Tariff:
        """These prices in place of a tariff's. It keeps the month's figures, and its charges and blocks if only prices
        are given."""
        new = replace(self.tariff, kwh_so_far=tariff.kwh_so_far, billing_day=tariff.billing_day)
        if self.tariff.demand_charges is None:
            return replace(new, demand_charges=tariff.demand_charges, blocks=new.blocks or tariff.blocks)
        peaks = {charge.windows: charge.peak_so_far for charge in tariff.demand_charges or () if not charge.daily}
        charges = (
            charge if charge.daily else replace(charge, peak_so_far=peaks.get(charge.windows, charge.peak_so_far))
            for charge in self.tariff.demand_charges
        )
        return replace(new, demand_charges=tuple(charges))

    def applied_to(self, scenario: Scenario) -> Scenario:
        return replace(
            scenario,
            tariff=replace(self.over(scenario.tariff), date=self.date if self.days else None),
            date=self.date or scenario.date,
            clock_change=self.clock_change or scenario.clock_change,
            currency=self.currency or scenario.currency,
        )

    def as_json(self) -> dict[str, Any]:
        charges = self.tariff.demand_charges or ()
        return {
            "version": 1,
            "step_minutes": self.step_minutes,
            "prices": self.values,
            "date": self.date.isoformat() if self.date else None,
            "currency": self.currency,
            "column": self.column,
            "demand_charges": [
                {
                    "rate": charge.rate,
                    "windows": _clock_pairs(charge.windows),
                    "daily": charge.daily,
                }
                for charge in charges
            ],
            "blocks": [
                {"above_kwh": b.above, "extra": b.extra, "windows": _clock_pairs(b.windows), "days": b.days}
                for b in self.tariff.blocks
            ],
            "notices": list(self.notices),
        }


def _clock_pairs(windows: Sequence[Window]) -> list[list[str]]:
    return [[format_clock(window.start), format_clock(window.stop)] for window in windows]


def even_bands(prices: Sequence[float]) -> tuple[Band, ...]:
    """Bands from prices that share the day equally. Neighbours with one price become one band."""
    step, bands, position = DAY // len(prices), [], 0
    for price, run in groupby(prices):
        bands.append(Band(position * step, float(f"{price:.12g}")))  # 49.72 / 1000 should not end in ...00001
        position += len(list(run))
    return tuple(bands)

"""The tiers of an OpenEI rate as blocks. Each period of the day has its own, and all go by the month's whole use."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, TypeVar

import msgspec

from ...clock import DAY, HOUR
from ...scenario.blocks import Block
from ...scenario.schedule import Window

_Key = TypeVar("_Key", bound=Hashable)
_NO_END = 1e11
"""kWh. The database writes a tier with no end as a huge number."""
_PRICE_DECIMALS = 9


class Tier(msgspec.Struct):
    rate: float = 0.0
    adj: float = 0.0
    max: float | None = None
    unit: str = "kWh"

    @property
    def price(self) -> float:
        return self.rate + self.adj


def by_kwh(tiers: Sequence[Tier]) -> bool:
    """Whether each tier but the last ends at a number of kWh above the one before. Others go by kWh for each kW."""
    units, ends = {tier.unit.lower() for tier in tiers[:-1]}, [0.0, *(tier.max or 0.0 for tier in tiers[:-1])]
    return (units <= {"kwh"} or units == {"kwh daily"}) and all(low < high for low, high in pairwise(ends))


def blocks_of(
    structure: Sequence[Sequence[Tier]], weekday: list[int], weekend: list[int], days: int
) -> Iterator[Block]:
    """`weekday` and `weekend` have each hour's period, in a month of so many days."""
    extras = {period: _extras(structure[period], days) for period in {*weekday, *weekend}}
    for above in sorted({above for own in extras.values() for above in own}):
        on_weekdays, at_weekends = ([extras[period].get(above) for period in day] for day in (weekday, weekend))
        kinds: dict[Literal["all", "weekdays", "weekend"], list[float | None]]
        kinds = {"weekdays": on_weekdays, "weekend": at_weekends}
        if on_weekdays == at_weekends:
            kinds = {"all": on_weekdays}
        for kind, hours in kinds.items():
            for extra, windows in windows_by_value(hours).items():
                if extra is not None:
                    yield Block(above, extra, () if windows[0].duration == DAY else windows, kind)


def windows_by_value(hours: Sequence[_Key]) -> dict[_Key, tuple[Window, ...]]:
    windows: dict[_Key, tuple[Window, ...]] = {}
    start = 0
    for value, run in groupby(hours):
        stop = start + len(list(run)) * HOUR
        windows[value] = (*windows.get(value, ()), Window(start, stop))
        start = stop
    return windows


def _extras(tiers: Sequence[Tier], days: int) -> dict[float, float]:
    """By the kWh at which each later tier begins. A daily allowance is for the month's days together."""
    return {
        tier.max * (days if "daily" in tier.unit.lower() else 1): round(later.price - tiers[0].price, _PRICE_DECIMALS)
        for tier, later in pairwise(tiers if by_kwh(tiers) else ())
        if tier.max and tier.max < _NO_END
    }

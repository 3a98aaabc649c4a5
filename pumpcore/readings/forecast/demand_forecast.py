"""The demand for a plan's hours, from what each zone has drawn up to its start."""

from __future__ import annotations

import datetime
import math
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats
from ...clock import HOUR
from ...epanet.network import Network
from ...epanet.zones import demand_zones
from ...messages import Date, Measure, Message, Wording
from ...scenario.demand import HourlyDemand
from ...scenario.limits import Limits
from .series import HOURS, MEMORY, forecast
from .zone_demand import Area, DemandRecord, between, factors_for

WEEK_HOURS = 7 * HOURS
_OWN_SHAPE = 0.9 * WEEK_HOURS
"""Hours of readings. With fewer, some day of the week has not been seen, and the model's pattern is scaled."""
_FEWEST_HOURS = 12
"""Fewer say more about the time of day than about the zone."""
_OLD, _TOO_OLD = 2 * HOURS, 4 * WEEK_HOURS
"""Hours since the last reading, after which the forecast is flagged, and after which there is none."""
_DISAGREES = 0.2
"""Twice the usual demand margin: a plan on the model's demand would not have been safe."""
_IMPOSSIBLE = 3.0
"""Readings so many times above or below the model are taken for a wrong unit or tag. L/s and m³/h are 3.6 apart."""
_LEAST_MARGIN, _MOST_MARGIN = 0.05, 0.5
"""A day whose total is right still has hours that are not, so the margin is never set lower."""

_TOTAL = Wording("zone_disagrees", "{zone} has lately drawn {measured}, which is {share} of the model's {model}.")
_NOT_BELIEVED = Wording(
    "zone_not_believed",
    "The readings give {zone} {measured}, but the model {model}. The model's demand is used: check the tags and their "
    "units.",
)
_TOO_FEW = Wording(
    "demand_too_few", "{zone} has too few readings in the four weeks before the plan. The model's demand is used."
)
_SCALED = Wording("demand_scaled", "{zone} has under a week of readings, so the model's pattern is scaled to {share}.")
_STALE = Wording("demand_stale", "The readings of the demand in {zone} end on {date}. Its forecast is less sure.")


@dataclass(frozen=True, eq=False)
class AreaForecast:
    """In m³/s. Without `values`, the model's demand is used."""

    area: Area
    past: Floats
    """The hours before the forecast."""
    measured: float
    modelled: float
    """The means over the last week's worth of readings, and of the model at the same times of day."""
    values: Floats | None = None
    low: Floats | None = None
    high: Floats | None = None
    spread: float = math.nan
    """The share by which a day's total strays at most, on nine days in ten."""
    scaled: bool = False

    @property
    def disagrees(self) -> bool:
        return abs(self.measured - self.modelled) > _DISAGREES * self.modelled


@dataclass(frozen=True, eq=False)
class DemandForecast:
    first: datetime.datetime
    """When its first hour begins: on the hour, at or before the plan's start."""
    areas: tuple[AreaForecast, ...]
    demand: HourlyDemand | None
    """For `Scenario.demand`. None if no zone has a forecast."""
    margin: float | None
    """A demand margin that holds the range of every zone. None if no zone has a range."""
    warnings: tuple[str, ...]
    """Where the model and the readings disagree, or the readings are old."""
    remarks: tuple[str, ...]
    """How the demand was found, or why it was not."""

    @property
    def notices(self) -> tuple[str, ...]:
        return *self.warnings, *self.remarks


def forecast_demand(
    network: Network,
    record: DemandRecord,
    date: datetime.date,
    clock: int,
    hours: int = HOURS,
    holidays: Container[datetime.date] = (),
) -> DemandForecast:
    """From the record's hours before `clock` on `date`. It reaches a day past the plan's end, for a re-plan."""
    start, end, count = clock - clock % HOUR, record.hour_of(date, clock), hours + HOURS
    first = record.first + datetime.timedelta(hours=end)
    length = min(max(end, 1), MEMORY * HOURS)
    found = [_compared(network, area, between(area.flows, end - length, end), start) for area in record.areas]
    usable = [k for k, each in enumerate(found) if believable(each.measured, each.modelled)]
    for k in usable:
        scale = found[k].measured / found[k].modelled
        found[k] = replace(found[k], values=scale * found[k].area.modelled(network, start, count), scaled=True)
    if rich := [k for k in usable if np.count_nonzero(~np.isnan(found[k].past)) >= _OWN_SHAPE]:
        past = np.stack([found[k].past for k in rich], axis=1)
        made = forecast(past, first - datetime.timedelta(hours=length), count, holidays)
        for column, k in enumerate(rich):
            values, low, high = (np.maximum(each[:, column], 0.0) for each in (made.values, made.low, made.high))
            spread = float(made.spread[column])
            found[k] = replace(found[k], values=values, low=low, high=high, spread=spread, scaled=False)
    notices = [notice for each in found for notice in _notices(network, each, first)]
    warnings = tuple(notice for notice in notices if notice.wording in (_TOTAL, _NOT_BELIEVED, _STALE))
    remarks = (*(notice for notice in notices if notice not in warnings), *record.notices)
    demand = _as_demand(network, found, first)
    return DemandForecast(first, tuple(found), demand, _margin(network, found), warnings, remarks)


def _compared(network: Network, area: Area, past: Floats, start: int) -> AreaForecast:
    """Without a forecast as yet. The means are NaN if there are too few readings, or only old ones."""
    known = np.flatnonzero(~np.isnan(past))
    recent = known[known >= len(past) - _TOO_OLD][-WEEK_HOURS:]
    if len(recent) < _FEWEST_HOURS:
        return AreaForecast(area, past, math.nan, math.nan)
    modelled = area.modelled(network, start, HOURS)[(recent - len(past)) % HOURS]
    return AreaForecast(area, past, float(past[recent].mean()), float(modelled.mean()))


def believable(measured: float, modelled: float) -> bool:
    return modelled / _IMPOSSIBLE < measured < modelled * _IMPOSSIBLE


def _age(past: Floats) -> int:
    """Hours since the last reading."""
    return len(past) - 1 - int(np.flatnonzero(~np.isnan(past))[-1])


def _as_demand(network: Network, found: list[AreaForecast], first: datetime.datetime) -> HourlyDemand | None:
    start, factors, ages = first.hour * HOUR, dict[str, tuple[float, ...]](), []
    for each in found:
        if each.values is not None:
            own = factors_for(each.values, each.area.modelled(network, start, len(each.values)))
            factors |= dict.fromkeys(each.area.zones, own)
            ages.append(_age(each.past))
    if not factors:
        return None
    scaled = tuple(zone for each in found if each.scaled for zone in each.area.zones)
    return HourlyDemand(factors, start, first.date(), first - datetime.timedelta(hours=min(ages)), scaled)


def _margin(network: Network, found: list[AreaForecast]) -> float | None:
    """A zone without a range is no better known than before, and keeps the usual margin."""
    spreads = {zone: each.spread for each in found if not math.isnan(each.spread) for zone in each.area.zones}
    if not spreads:
        return None
    widest = max(spreads.get(zone, Limits().demand_margin_in_force) for zone in demand_zones(network))
    return min(max(math.ceil(round(100 * widest, 6)) / 100, _LEAST_MARGIN), _MOST_MARGIN)


def _notices(network: Network, found: AreaForecast, first: datetime.datetime) -> Iterator[Message]:
    zone = found.area.name
    if math.isnan(found.measured):
        yield _TOO_FEW(zone=zone)
        return
    measured, model = (network.units.flow.measure(flow, 1) for flow in (found.measured, found.modelled))
    if found.values is None:
        yield _NOT_BELIEVED(zone=zone, measured=measured, model=model)
        return
    share = Measure(100 * found.measured / found.modelled, "%", 0)
    if found.disagrees:
        yield _TOTAL(zone=zone, measured=measured, share=share, model=model)
    if found.scaled:
        yield _SCALED(zone=zone, share=share)
    if (age := _age(found.past)) > _OLD:
        yield _STALE(zone=zone, date=Date((first - datetime.timedelta(hours=age + 1)).date()))

"""What each zone really drew, hour by hour: from its meters, or else from its balance."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...clock import HOUR
from ...epanet.demand import model_demand, model_inflow
from ...epanet.network import Network
from ...epanet.zones import demand_zones
from ...messages import Wording, first_few
from ...scenario.demand import MAX_FACTOR, HourlyDemand
from ..measured import Measured
from .balance import balances
from .earlier_days import median_of_known
from .series import HOURS, MEMORY

_NAMED = 6
_NO_DEMAND = Wording(
    "demand_not_read",
    "The model's demand is used for {zones}. Reading it takes a meter, or a balance, which lacks the level or the "
    "flow of {assets}.",
)
_ASSUMED = Wording("flow_assumed", "In the balance of {zones}, these pumps deliver what the model says: {pumps}.")


@dataclass(frozen=True, eq=False)
class Area:
    """One zone, or several that no reading tells apart."""

    zones: tuple[str, ...]
    source: Literal["meters", "balance"]
    flows: Floats
    """m³/s in each hour of the clock, with NaN in gaps."""

    @property
    def name(self) -> str:
        return " + ".join(self.zones)

    def modelled(self, network: Network, clock: int, hours: int) -> Floats:
        """What the model draws there in a plan that begins at `clock`."""
        own = model_demand(network, clock, hours)
        return np.asarray(sum(own[zone] for zone in self.zones))


@dataclass(frozen=True, eq=False)
class DemandRecord:
    first: datetime.datetime
    """The midnight at which the flows of every area begin."""
    areas: tuple[Area, ...]
    notices: tuple[str, ...] = ()

    def hour_of(self, date: datetime.date, clock: int) -> int:
        """The place among the flows of the hour in which a time lies. It may be before the first, or past the last."""
        return (date - self.first.date()).days * HOURS + clock // HOUR

    def as_demand(self, network: Network, date: datetime.date, clock: int, hours: int) -> HourlyDemand:
        """What really came in a plan's hours. Where that is not known, it is the model's."""
        begin, start, count = self.hour_of(date, clock), clock - clock % HOUR, hours + bool(clock % HOUR)
        factors: dict[str, tuple[float, ...]] = {}
        for area in self.areas:
            own = factors_for(between(area.flows, begin, begin + count), area.modelled(network, start, count))
            factors |= dict.fromkeys(area.zones, own)
        return HourlyDemand(factors, start, date)


def demand_record(
    network: Network, measured: Measured, first: datetime.date | None = None, days: int | None = None
) -> DemandRecord:
    """By default of the days that have readings, as far back as a forecast looks."""
    history = measured.history
    last = history.local(history.last).date()
    first = first or max(history.local(history.first).date(), last - datetime.timedelta(MEMORY))
    days = days or max((last - first).days + 1, 1)
    metered = {zone: _without_dropouts(history.by_day(own, first, days)) for zone, own in measured.demands.items()}
    areas, notices = [Area((zone,), "meters", flows) for zone, flows in metered.items()], list[str]()
    edges = np.arange(history.instant(first), history.instant(first + datetime.timedelta(days)) + 1, HOUR)
    for balance in balances(network, measured):
        if not (zones := tuple(zone for zone in balance.zones if zone not in metered)):
            continue
        named = first_few(zones, _NAMED)
        if balance.unread:
            notices.append(_NO_DEMAND(zones=named, assets=first_few(balance.unread, _NAMED)))
            continue
        drawn = history.by_day(balance.drawn(network, measured, edges), first, days)
        flows = (drawn + model_inflow(network, balance.nodes, 0, HOURS)).ravel()
        areas.append(Area(zones, "balance", _without_backflow(flows - _sum(metered, balance.zones))))
        if balance.assumed:
            notices.append(_ASSUMED(zones=named, pumps=first_few(balance.assumed, _NAMED)))
    order = list(demand_zones(network))
    areas.sort(key=lambda area: order.index(area.zones[0]))
    return DemandRecord(datetime.datetime.combine(first, datetime.time()), tuple(areas), tuple(notices))


def between(flows: Floats, begin: int, end: int) -> Floats:
    """As a slice, with NaN for the hours before the first and after the last."""
    hours = np.arange(begin, end)
    return np.where((hours >= 0) & (hours < len(flows)), flows.take(hours, mode="clip"), np.nan)


def factors_for(flows: Floats, modelled: Floats) -> tuple[float, ...]:
    """What turns the model's flows into these, and 1 in a gap.

    No factor can give water to an hour in which the model draws none. The other hours then share it.
    """
    known = ~np.isnan(flows)
    wanted = np.where(known, np.maximum(flows, 0.0), modelled)
    factors = np.minimum(np.divide(wanted, modelled, out=np.ones_like(wanted), where=modelled > 0), MAX_FACTOR)
    if (given := (factors * modelled)[known].sum()) > 0:
        factors[known] *= wanted[known].sum() / given
    return tuple(np.minimum(factors, MAX_FACTOR).round(4).tolist())


def _without_dropouts(days: Floats) -> Floats:
    """A meter that shows nothing at an hour when it usually shows water has failed. A plan must not count on it."""
    return np.where((days == 0) & (median_of_known(days, 0) > 0), np.nan, days).ravel()


def _without_backflow(flows: Floats) -> Floats:
    """One hour below 0 is noise, which the next makes up for. If it goes on, a tank fills through a failed meter."""
    below = flows < 0
    return np.where(below & np.append(False, below[:-1]), np.nan, flows)


def _sum(flows: Mapping[str, Floats], zones: tuple[str, ...]) -> Floats:
    return np.asarray(sum(flows[zone] for zone in zones if zone in flows))

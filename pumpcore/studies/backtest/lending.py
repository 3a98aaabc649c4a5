"""How another network's demand drives this one's zones.

A flow that was measured elsewhere means nothing here, but the way in which it strays does. So a zone keeps the model's
size and pattern, and is multiplied, hour by hour, by a series' value over its usual one.
"""

from __future__ import annotations

import datetime
import math
from collections.abc import Container, Mapping
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR, WEEK
from ...epanet.demand import model_demand
from ...epanet.network import Network
from ...errors import PumpPlanError
from ...exchange.telemetry import Tag
from ...messages import worded
from ...readings.forecast.series import forecast
from ...readings.history import History
from ...readings.units import in_si, known_unit, units_for
from ...scenario.demand import MAX_FACTOR, HourlyDemand
from .expected import Expected

_USUAL_WEEKS = 4
"""A series' usual value is its mean at the same hour of the week, in so many weeks before."""
_FACTOR_MEANS = (0.8, 1.25)
"""Series without a unit whose means all lie in this range are factors already."""

LentKind = Literal["departures", "factors"]


class LentDemand:
    """Its arrays are [hour, zone], with a row for each clock hour from the midnight that begins the day `first`."""

    notices: tuple[str, ...] = ()

    def __init__(self, network: Network, history: History, name: str, first: datetime.date, days: int) -> None:
        self._first = first
        self.kind, self.zones = _matched(network, history, name)
        self.values = np.column_stack([history.by_day(series, first, days).ravel() for series in self.zones.values()])
        self.values[self.values < 0] = np.nan
        self._usual = np.ones_like(self.values) if self.kind == "factors" else _usual_values(self.values)
        self.unknown = np.isnan(self.values + self._usual)

    def came(self, date: datetime.date, clock: int, hours: int) -> HourlyDemand:
        rows = self._rows(date, clock, hours)
        return self._as_demand(self.values[rows] / self._usual[rows], date, clock)

    def expected(self, date: datetime.date, clock: int, hours: int, holidays: Container[datetime.date]) -> Expected:
        """From the hours before the plan's first. So are the usual values, as no plan is longer than a week."""
        rows, midnight = self._rows(date, clock, hours), datetime.datetime.combine(self._first, datetime.time())
        ahead = forecast(self.values[: rows.start], midnight, rows.stop - rows.start, holidays)
        return Expected(self._as_demand(ahead.values / self._usual[rows], date, clock))

    def _rows(self, date: datetime.date, clock: int, hours: int) -> slice:
        begins = (date - self._first).days * DAY + clock
        return slice(begins // HOUR, math.ceil(begins / HOUR) + hours)

    def _as_demand(self, factors: Floats, date: datetime.date, clock: int) -> HourlyDemand:
        columns = np.nan_to_num(factors, nan=1.0).clip(0, MAX_FACTOR).T
        return HourlyDemand(dict(zip(self.zones, map(tuple, columns), strict=True)), clock - clock % HOUR, date)


def _usual_values(values: Floats) -> Floats:
    """NaN where the weeks before have no reading, or no flow."""
    total, count = np.zeros_like(values), np.zeros_like(values)
    for lag in (weeks * WEEK // HOUR for weeks in range(1, _USUAL_WEEKS + 1)):
        total[lag:] += np.nan_to_num(values[:-lag])
        count[lag:] += ~np.isnan(values[:-lag])
    return np.where(total > 0, total / np.maximum(count, 1), np.nan)


def _matched(network: Network, history: History, file: str) -> tuple[LentKind, dict[str, str]]:
    """What the series are, and the one that each zone takes."""
    modelled = model_demand(network, network.times.start_clock, DAY // HOUR)
    if not (zones := {zone: float(flow.mean()) for zone, flow in modelled.items() if flow.mean() > 0}):
        raise PumpPlanError(worded("{name} has no demand that a file could vary.", name=network.name))
    flows, plain = {}, {}
    for name, series in history.series.items():
        values, unit = series.good().values, known_unit(series.unit)
        if not len(values) or values.mean() <= 0:
            continue
        if unit in units_for("demand"):
            flows[name] = float(in_si(values, Tag(name, "demand", "", unit), network).mean())
        elif not unit:
            plain[name] = float(values.mean())
    if flows:
        return "departures", _by_size(zones, flows)
    if not plain:
        raise PumpPlanError(worded("{name} has no series of flows, so it gives no demand.", name=file))
    low, high = _FACTOR_MEANS
    if all(low <= mean <= high for mean in plain.values()):
        return "factors", _in_order(zones, list(plain))
    return "departures", _in_order(zones, _largest_first(plain))


def _in_order(zones: Mapping[str, float], series: list[str]) -> dict[str, str]:
    """The first series for the zone with the most demand, and so on, round again if there are too few."""
    return {zone: series[k % len(series)] for k, zone in enumerate(_largest_first(zones))}


def _by_size(zones: Mapping[str, float], series: Mapping[str, float]) -> dict[str, str]:
    """For each zone the series nearest in mean flow, as a small district strays more than a large one.

    No series is taken twice while another is unused, or the zones would all stray together.
    """
    chosen, unused = {}, list[str]()
    for zone in _largest_first(zones):
        unused = unused or list(series)
        chosen[zone] = unused.pop(int(np.abs(np.log([series[name] / zones[zone] for name in unused])).argmin()))
    return chosen


def _largest_first(sizes: Mapping[str, float]) -> list[str]:
    return sorted(sizes, key=lambda name: -sizes[name])

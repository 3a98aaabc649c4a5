"""The demand that came and the forecast of it, for each day, as factors on the model's own."""

from __future__ import annotations

import datetime
import hashlib
import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR, WEEK
from ...epanet.demand import model_demand
from ...epanet.network import Network
from ...errors import PumpPlanError
from ...exchange.questions import FileChoices
from ...exchange.telemetry import Tag
from ...files import StrPath
from ...messages import Date, Wording, worded
from ...readings.files.exports import read_history
from ...readings.forecast.calendars import public_holidays
from ...readings.forecast.demand_forecast import believable, forecast_demand
from ...readings.forecast.zone_demand import demand_record
from ...readings.history import History
from ...readings.matching import suggest_tags
from ...readings.measured import Measured, measured
from ...scenario.demand import HourlyDemand
from ...scenario.fit import start_clock
from ...scenario.scenario import Scenario
from .expected import Expected
from .lending import LentDemand

_HOURS_A_DAY = DAY // HOUR
_DAYS_BEFORE = 400
"""Of the readings before the first morning, so many are kept. The forecast looks back no further."""

_NO_ZONE = Wording(
    "no_zone_read",
    "{name} has readings of this network, but no zone's demand follows from them. That takes a zone's meters, or the "
    "levels of its tanks and the flows of its pumps.",
)
_FAR_OFF = Wording(
    "zone_far_off", "By {name}, the demand in {zone} is far from the model's. Check the tags and their units."
)


@dataclass(frozen=True, eq=False)
class PastDemand:
    """`Measured` readings give each zone its own demand. A bare `History` is that of another network."""

    name: str
    readings: Measured | History

    @classmethod
    def of(cls, network: Network, history: History, name: str, tags: Sequence[Tag] = ()) -> PastDemand:
        """The readings are this network's if any of `tags` is among them, or else if any is named after an asset.

        Names alone can mislead, as when 'DMA 1' meets a tank '1'. So meters of quite another size do not count.
        """
        if any(tag.name in history.series for tag in tags):
            return cls(name, measured(history, tags, network))
        found = measured(history, suggest_tags(history, network), network)
        metered = any(_believable(network, (zone,), series.values) for zone, series in found.demands.items())
        return cls(name, found if metered or (found.levels and (found.flows or found.states)) else history)

    @classmethod
    def read(
        cls, network: Network, path: StrPath, choices: FileChoices | None = None, tags: Sequence[Tag] = ()
    ) -> PastDemand:
        return cls.of(network, read_history(path, choices or FileChoices()), Path(path).name, tags)

    @property
    def history(self) -> History:
        return self.readings.history if isinstance(self.readings, Measured) else self.readings

    @property
    def dates(self) -> tuple[datetime.date, datetime.date]:
        """The days of the first reading and of the last."""
        history = self.history
        return history.local(history.first).date(), history.local(history.last).date()

    @property
    def whole_days(self) -> tuple[datetime.date, datetime.date]:
        """The first day and the last that have readings in their first hour and in their last."""
        history = self.history
        return history.local(history.first + DAY - HOUR).date(), history.local(history.last - DAY + HOUR).date()


@dataclass(frozen=True)
class DemandSource:
    kind: Literal["model", "readings", "departures", "factors"] = "model"
    """"readings" are this network's own. "departures" and "factors" are lent to it: see `lending`."""
    name: str = ""
    zones: Mapping[str, str] = field(default_factory=dict)
    """The zones that it drives, each with the series that is lent to it, if one is."""
    forecast: bool = False
    gaps: Mapping[datetime.date, int] = field(default_factory=dict)
    """For some days, the hours in which a zone had the model's demand for lack of readings."""


class _OwnDemand:
    """Each zone's demand from its meters or its balance, and the forecast that a real morning gets."""

    kind: Literal["readings"] = "readings"

    def __init__(self, network: Network, readings: Measured, name: str, first: datetime.date, days: int) -> None:
        self._network, self._record = network, demand_record(network, readings, first, days)
        if not (areas := self._record.areas):
            raise PumpPlanError(_NO_ZONE(name=name))
        for area in areas:
            if not (np.isnan(area.flows).all() or _believable(network, area.zones, area.flows)):
                raise PumpPlanError(_FAR_OFF(name=name, zone=area.name))
        self.zones, self.notices = {zone: "" for area in areas for zone in area.zones}, self._record.notices
        self.values = np.column_stack([area.flows for area in areas])
        self.unknown = np.isnan(self.values)

    def came(self, date: datetime.date, clock: int, hours: int) -> HourlyDemand | None:
        return self._record.as_demand(self._network, date, clock, hours)

    def expected(self, date: datetime.date, clock: int, hours: int, holidays: Container[datetime.date]) -> Expected:
        made = forecast_demand(self._network, self._record, date, clock, hours, holidays)
        return Expected(made.demand, made.margin)


class RealDemand:
    """With no `past`, every day has the model's demand."""

    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        past: PastDemand | None,
        dates: Sequence[datetime.date],
        forecast: bool,
    ) -> None:
        self._clock, self._hours = start_clock(network, scenario), hours_seen(scenario)
        self._holidays = public_holidays(scenario.forecasting.holidays)
        self._hourly: _OwnDemand | LentDemand | None = None
        self.source, self.notices, self.inputs = DemandSource(), tuple[str, ...](), tuple[object, ...]()
        if past is None:
            return
        forecast = forecast and scenario.forecasting.used
        first = max(min(past.dates[0], dates[0]), dates[0] - datetime.timedelta(_DAYS_BEFORE))
        days = (dates[-1] - first).days + math.ceil((self._clock + self._hours * HOUR) / DAY)
        hourly: _OwnDemand | LentDemand
        if isinstance(past.readings, Measured):
            hourly = self._hourly = _OwnDemand(network, past.readings, past.name, first, days)
        else:
            hourly = self._hourly = LentDemand(network, past.readings, past.name, first, days)
        for day in range((dates[0] - first).days, days):
            for hour in _skipped_hours(past.history, first + datetime.timedelta(day)):
                hourly.unknown[day * _HOURS_A_DAY + hour] = False
        begin, end = self._clock // HOUR, math.ceil(self._clock / HOUR) + _HOURS_A_DAY
        unknown = {date: hourly.unknown[(date - first).days * _HOURS_A_DAY :][begin:end] for date in dates}
        if all(hours.all() for hours in unknown.values()):
            raise _no_demand(past, dates)
        gaps = {date: int(hours.any(axis=1).sum()) for date, hours in unknown.items() if hours.any()}
        self.source = DemandSource(hourly.kind, past.name, hourly.zones, forecast, gaps)
        self.notices = (*past.history.notices, *hourly.notices)
        self.inputs = (hourly.kind, hourly.zones, forecast, hashlib.sha256(hourly.values.tobytes()).hexdigest())

    def came(self, date: datetime.date) -> HourlyDemand | None:
        return self._hourly.came(date, self._clock, _HOURS_A_DAY) if self._hourly else None

    def expected(self, date: datetime.date) -> Expected:
        if self._hourly is None or not self.source.forecast:
            return Expected()
        return self._hourly.expected(date, self._clock, self._hours, self._holidays)


def hours_seen(scenario: Scenario) -> int:
    """How far a morning's search looks."""
    return min(scenario.hours + _HOURS_A_DAY * scenario.look_ahead, WEEK // HOUR)


def _believable(network: Network, zones: Sequence[str], flows: Floats) -> bool:
    modelled, known = model_demand(network, network.times.start_clock, _HOURS_A_DAY), flows[~np.isnan(flows)]
    return bool(len(known)) and believable(float(known.mean()), sum(float(modelled[zone].mean()) for zone in zones))


def _skipped_hours(history: History, date: datetime.date) -> set[int]:
    """Those that the clocks leave out as they go forward. They have no reading, and are no gap."""
    hours = history.hours(date).tolist()
    return (
        set(range(_HOURS_A_DAY)) - {history.local(hour).hour for hour in hours} if len(hours) < _HOURS_A_DAY else set()
    )


def _no_demand(past: PastDemand, dates: Sequence[datetime.date]) -> PumpPlanError:
    return PumpPlanError(
        worded(
            "{name} gives no demand from {first} to {last}. It covers {begins} to {ends}.",
            name=past.name,
            first=Date(dates[0]),
            last=Date(dates[-1]),
            begins=Date(past.dates[0]),
            ends=Date(past.dates[1]),
        )
    )

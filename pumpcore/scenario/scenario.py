"""Everything that is asked of one plan. Values are in SI units and seconds."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ..clock import DAY, HOUR, MINUTE, WEEK
from ..errors import ScenarioError
from ..messages import Date, Measure, Wording, worded
from .asset_tables import asset_table
from .clock_change import ClockChange
from .demand import Forecasting, HourlyDemand
from .limits import ForToday, Limits
from .schedule import MAX_SPEED, Window, window_message
from .tariff import Band, Meter, Tariff, sorted_bands
from .validate import number, ordered, require, whole

_MUST_RUN_IN_OUTAGE = Wording("must_run_in_outage", "The pump must run {on} but is out of service {off}.")
_BAD_TIME_STEP = Wording("bad_time_step", "The time step must be 1 to 60 whole minutes, not {minutes}.")
_TANK_LEVEL = Wording("tank_level", "The level of tank {tank}")


@dataclass(frozen=True)
class LockedRun:
    """A run that the planner must leave exactly as it is."""

    window: Window
    speed: float = 1.0

    def __post_init__(self) -> None:
        number(self.speed, "A locked run's speed", "speed", 0.01, MAX_SPEED)


@dataclass(frozen=True)
class SetPoint:
    """The user's own value for one of a pump's guards: a level or a pressure, in metres."""

    action: Literal["start", "stop"]
    asset: str
    value: float

    def __post_init__(self) -> None:
        require(self.action in ("start", "stop"), "A set point is for 'start' or 'stop'.", "set_points")
        number(self.value, worded("The set point at {asset}", asset=self.asset), "set_points", 0)


@dataclass(frozen=True)
class PumpSetup:
    """How one pump may be used today."""

    planned: bool = True
    """False leaves the pump to the model's own controls. It is still priced and checked."""
    unavailable: tuple[Window, ...] = ()
    must_run: tuple[Window, ...] = ()
    locked: tuple[LockedRun, ...] = ()
    speeds: tuple[float, float] | None = None
    """The lowest and the highest relative speed. None takes those of the model's own controls."""
    running: bool | None = None
    """Whether it is on when the plan begins, if that is known. Switching it on at once is then a start."""
    starts_used: int = 0
    """Starts already made. They count against the limit until `Scenario.starts_reset`."""
    time_in_state: int | None = None
    """For how many seconds it has been on, or off, as `running` says, if that is known."""
    set_points: tuple[SetPoint, ...] = ()

    def __post_init__(self) -> None:
        for speed in self.speeds or ():
            number(speed, "A pump's speed", "speeds", 0.01, MAX_SPEED)
        if self.speeds:
            ordered(*self.speeds, worded("The lowest speed is above the highest."), "speeds")
        whole(self.starts_used, "The starts already used", "starts_used")
        whole(self.time_in_state, "The time for which a pump has been on or off, in seconds,", "time_in_state")
        for on in (*self.must_run, *(run.window for run in self.locked)):
            for off in self.unavailable:
                if on.overlaps(off):
                    raise ScenarioError(
                        _MUST_RUN_IN_OUTAGE(on=window_message(on), off=window_message(off)), ("must_run",)
                    )

    def set_point(self, action: str, asset: str) -> float | None:
        return next((point.value for point in self.set_points if (point.action, point.asset) == (action, asset)), None)

    def with_set_point(self, action: Any, asset: str, value: float | None) -> PumpSetup:
        """None goes back to the default."""
        others = tuple(point for point in self.set_points if (point.action, point.asset) != (action, asset))
        return replace(self, set_points=others if value is None else (*others, SetPoint(action, asset, value)))

    @property
    def out_of_service(self) -> bool:
        return any(window.always for window in self.unavailable)


@dataclass(frozen=True)
class ValveSetup:
    """A valve or a pipe that the plan opens and shuts."""

    flows: tuple[float, float] | None = None
    """The lowest and the highest flow, in m³/s, to set a flow control valve to. It is shut only if the lowest is 0."""

    def __post_init__(self) -> None:
        for flow in self.flows or ():
            number(flow, "A valve's flow", "flows", 0)
        if self.flows:
            ordered(*self.flows, worded("The lowest flow is above the highest."), "flows")
            require(self.flows[1] > 0, "A valve's highest flow must be above 0.", "flows")


@dataclass(frozen=True)
class Scenario:
    """`Scenario()` asks for the model's own prices, levels and start time, under the operating limits."""

    tariff: Tariff = field(default_factory=Tariff)
    """For every pump that is on no meter."""
    meters: tuple[Meter, ...] = ()
    start_cost: float = 0.0
    currency: str = ""
    """A label only; nothing is converted."""
    carbon: tuple[Band, ...] = ()
    """kg of CO2 per kWh, by clock time."""
    limits: Limits = field(default_factory=Limits)
    date: datetime.date | None = None
    start: int | None = None
    """The clock time at which the plan begins. None is the model's Start ClockTime."""
    starts_reset: int | None = None
    """The clock time at which each pump's count of starts goes back to 0. None is the model's Start ClockTime."""
    levels: Mapping[str, float] = asset_table("tank")
    """Measured tank levels, in metres above the bottom."""
    pumps: Mapping[str, PumpSetup] = asset_table("pump", PumpSetup())
    """A planned valve may have an entry too, for its state, its locks and its set points. It runs when it is open."""
    demand_factor: float = 1.0
    step: int = 5 * MINUTE
    """Pumps are switched at multiples of this after the start."""
    notes: str = ""
    source_costs: Mapping[str, float] = asset_table("reservoir")
    """The price of a m³ from each reservoir."""
    normal_levels: Mapping[str, float] = asset_table("tank")
    """The level that every plan steers a tank back to. By default it is the model's initial one."""
    predicted_levels: Mapping[str, float] = asset_table("tank")
    """What the last plan expected. An entry of `levels` that still has this value has not been measured."""
    prices_confirmed: datetime.date | None = None
    """A day for which the user has accepted prices that were published for another."""
    for_today: tuple[ForToday, ...] = ()
    """The limits that go back to their usual values on the next day."""
    valves: Mapping[str, ValveSetup] = asset_table("valve or pipe")
    """Those that are planned. The rest are left to the model's own controls."""
    hours: int = 24
    """The plan's length, up to a week. Whole days go by the clock, so `clock_change` can make one 23 or 25 hours."""
    clock_change: ClockChange | None = None
    """It counts only if it falls within the plan, which then needs a `date`."""
    demand_by_date: Mapping[datetime.date, float] = field(default_factory=dict)
    """A further factor on the demand of each of some dates, from midnight to midnight."""
    model_weekday: int | None = None
    """For demand patterns of a week: the day on which they begin, with Monday as 0. None begins every plan there."""
    look_ahead: bool = False
    """Whether `optimize` plans a day further, if that day's prices are known, to choose the default end targets."""
    ahead_levels: Mapping[str, float] = asset_table("tank")
    """The end targets that it chose. They count only with `look_ahead`."""
    demand: HourlyDemand | None = None
    """Today's demand by zone and hour, such as a forecast. `demand_factor` multiplies it too. None is the model's."""
    forecasting: Forecasting = field(default_factory=Forecasting)

    def __post_init__(self) -> None:
        object.__setattr__(self, "carbon", sorted_bands(self.carbon, "carbon"))
        number(self.start_cost, "The cost of a start", "start_cost", 0)
        number(self.demand_factor, "The demand factor", "demand_factor", 0.01, 100)
        whole(self.start, "The start time, in seconds,", "start", 0, DAY - 1)
        whole(self.starts_reset, "The time when starts are reset, in seconds,", "starts_reset", 0, DAY - 1)
        require(self.hours is not None, "The plan needs a length in hours.", "hours")
        whole(self.hours, "The plan's length, in hours,", "hours", 1, WEEK // HOUR)
        whole(self.step, "The time step, in seconds,", "step")
        fits = MINUTE <= self.step <= HOUR and self.step % MINUTE == 0
        require(fits, _BAD_TIME_STEP(minutes=Measure(self.step / MINUTE)), "step")
        whole(self.model_weekday, "The model's first weekday", "model_weekday", 0, 6)
        for date, factor in self.demand_by_date.items():
            number(factor, worded("The demand factor for {date}", date=Date(date)), "demand_by_date", 0.01, 100)
        for tank, level in self.levels.items():
            number(level, _TANK_LEVEL(tank=tank), "levels")
        for tank, level in self.normal_levels.items():
            number(level, worded("The normal level of tank {tank}", tank=tank), "normal_levels")
        for tank, level in self.ahead_levels.items():
            number(level, _TANK_LEVEL(tank=tank), "ahead_levels", 0)
        for source, price in self.source_costs.items():
            number(price, worded("The price of water from {source}", source=source), "source_costs", 0)
        metered = [pump for meter in self.meters for pump in meter.pumps]
        for pump in metered:
            require(metered.count(pump) == 1, worded("Pump {pump} is on more than one meter.", pump=pump), "meters")

    def setup(self, pump: str) -> PumpSetup:
        return self.pumps.get(pump, _AS_IN_THE_MODEL)

    @property
    def tariffs(self) -> tuple[Tariff, ...]:
        return self.tariff, *(meter.tariff for meter in self.meters)

    def tariff_of(self, pump: str) -> Tariff:
        return next((meter.tariff for meter in self.meters if pump in meter.pumps), self.tariff)


_AS_IN_THE_MODEL = PumpSetup()

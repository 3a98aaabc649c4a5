"""What is asked: prices, limits and the state of the network today."""

from .actuators import Actuator, actuators_by_id
from .blocks import LAST_BILLING_DAY, Block
from .clock_change import ClockChange, next_clock_change
from .demand import ALL_ZONES, Forecasting, HourlyDemand
from .fit import (
    conflicts,
    horizon_of,
    normal_level,
    planned_links,
    planned_pumps,
    planned_valves,
    start_clock,
    typed_for,
    unknown,
    unpriced_pumps,
)
from .horizon import Horizon
from .limits import Limits, NodeLimits, PumpLimits, StationLimits, TankLimits
from .locks import keeping_locks_of, with_locks, without_locks
from .paths import FieldPath, asset_kind_at, set_point_path, value_at, with_value
from .refit import refitted
from .scenario import LockedRun, PumpSetup, Scenario, SetPoint, ValveSetup
from .schedule import MAX_SPEED, Run, Schedule, Window, paint, speed_in_percent, wrapped
from .shed import Shed
from .snapshot import Snapshot, on_date, starting_at, with_clock_change
from .tariff import Band, DemandCharge, Meter, Tariff, sorted_bands
from .unconfirmed import old_tariffs, predicted_tanks, with_remarks_of, without_forecast
from .validate import require

__all__ = [
    "ALL_ZONES",
    "LAST_BILLING_DAY",
    "MAX_SPEED",
    "Actuator",
    "Band",
    "Block",
    "ClockChange",
    "DemandCharge",
    "FieldPath",
    "Forecasting",
    "Horizon",
    "HourlyDemand",
    "Limits",
    "LockedRun",
    "Meter",
    "NodeLimits",
    "PumpLimits",
    "PumpSetup",
    "Run",
    "Scenario",
    "Schedule",
    "SetPoint",
    "Shed",
    "Snapshot",
    "StationLimits",
    "TankLimits",
    "Tariff",
    "ValveSetup",
    "Window",
    "actuators_by_id",
    "asset_kind_at",
    "conflicts",
    "horizon_of",
    "keeping_locks_of",
    "next_clock_change",
    "normal_level",
    "old_tariffs",
    "on_date",
    "paint",
    "planned_links",
    "planned_pumps",
    "planned_valves",
    "predicted_tanks",
    "refitted",
    "require",
    "set_point_path",
    "sorted_bands",
    "speed_in_percent",
    "start_clock",
    "starting_at",
    "typed_for",
    "unknown",
    "unpriced_pumps",
    "value_at",
    "with_clock_change",
    "with_locks",
    "with_remarks_of",
    "with_value",
    "without_forecast",
    "without_locks",
    "wrapped",
]

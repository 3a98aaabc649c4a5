"""What the network really does: telemetry in, and what follows from it for a plan."""

from ..exchange.telemetry import Server, Tag, TagKind, Telemetry
from .files.exports import SUFFIXES, Exports, read_history
from .files.history_file import parse_history
from .forecast.calendars import holiday_countries, holiday_regions, public_holidays
from .forecast.demand_forecast import AreaForecast, DemandForecast, forecast_demand
from .forecast.series import Forecast, forecast_day
from .forecast.todays_demand import forecast_for, with_forecast
from .forecast.zone_demand import DemandRecord, demand_record
from .generated import GENERATED_STEP, generated_history
from .history import History, Series
from .latest import CLOCK_SLACK, Reading, age_in_words, latest_readings
from .matching import suggest_tags
from .measured import Measured, assets_for, measured
from .opcua.connection import Connection, LoginRefused
from .opcua.trust import Trust, Untrusted, store_password
from .today import Filled, fill_today
from .tracking import Track, track
from .units import known_unit, own_unit, units_for

__all__ = [
    "CLOCK_SLACK",
    "GENERATED_STEP",
    "SUFFIXES",
    "AreaForecast",
    "Connection",
    "DemandForecast",
    "DemandRecord",
    "Exports",
    "Filled",
    "Forecast",
    "History",
    "LoginRefused",
    "Measured",
    "Reading",
    "Series",
    "Server",
    "Tag",
    "TagKind",
    "Telemetry",
    "Track",
    "Trust",
    "Untrusted",
    "age_in_words",
    "assets_for",
    "demand_record",
    "fill_today",
    "forecast_day",
    "forecast_demand",
    "forecast_for",
    "generated_history",
    "holiday_countries",
    "holiday_regions",
    "known_unit",
    "latest_readings",
    "measured",
    "own_unit",
    "parse_history",
    "public_holidays",
    "read_history",
    "store_password",
    "suggest_tags",
    "track",
    "units_for",
    "with_forecast",
]

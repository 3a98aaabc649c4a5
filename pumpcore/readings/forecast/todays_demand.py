"""Putting the forecast into a scenario, as its `forecasting` asks."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ...epanet.network import Network
from ...exchange.telemetry import Tag
from ...reporting.demand_words import old_demand
from ...scenario.fit import start_clock
from ...scenario.scenario import Scenario
from ...scenario.unconfirmed import without_forecast
from ..history import History
from ..measured import measured
from .calendars import public_holidays
from .demand_forecast import WEEK_HOURS, DemandForecast, forecast_demand
from .pump_flows import pump_flow_notices
from .zone_demand import demand_record


def forecast_for(scenario: Scenario, network: Network, history: History, tags: Iterable[Tag]) -> DemandForecast:
    """From the scenario's start, and for the longest plan, so that its length can still be changed.

    A scenario without a date is taken to begin on the day of the newest reading.
    """
    known = measured(history, tags, network)
    date = scenario.date or history.local(history.last).date()
    holidays, clock = public_holidays(scenario.forecasting.holidays), start_clock(network, scenario)
    made = forecast_demand(network, demand_record(network, known), date, clock, WEEK_HOURS, holidays)
    return replace(made, warnings=(*made.warnings, *pump_flow_notices(network, known)))


def with_forecast(scenario: Scenario, network: Network, made: DemandForecast) -> Scenario:
    """Where the readings give no forecast, an earlier one stays for as long as it covers the plan."""
    if not scenario.forecasting.used or (made.demand is None and old_demand(network, scenario)):
        return without_forecast(scenario)
    if made.demand is None:
        return scenario
    limits = scenario.limits
    if scenario.forecasting.sets_margin:
        limits = replace(limits, demand_margin=made.margin)
    return replace(scenario, demand=made.demand, limits=limits)

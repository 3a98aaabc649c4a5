"""Inputs that were carried over from another day, and that nobody has confirmed for this one."""

from __future__ import annotations

from dataclasses import replace

from .scenario import Scenario
from .tariff import Tariff


def predicted_tanks(scenario: Scenario) -> list[str]:
    """Those whose level is the last plan's prediction."""
    return [tank for tank, level in scenario.predicted_levels.items() if scenario.levels.get(tank) == level]


def old_tariffs(scenario: Scenario) -> list[Tariff]:
    """Those whose prices are for another day than the plan's."""
    if scenario.date in (None, scenario.prices_confirmed):
        return []
    return [tariff for tariff in scenario.tariffs if tariff.bands and tariff.date not in (None, scenario.date)]


def with_remarks_of(scenario: Scenario, other: Scenario) -> Scenario:
    """The scenario with the other's notes and marks, which are shown and printed but change no figure."""
    return replace(
        scenario,
        notes=other.notes,
        predicted_levels=other.predicted_levels,
        prices_confirmed=other.prices_confirmed,
        for_today=other.for_today,
    )


def without_forecast(scenario: Scenario) -> Scenario:
    """A margin that was the forecast's goes with it. An hourly demand that is no forecast stays."""
    if not (scenario.demand and scenario.demand.measured_until):
        return scenario
    limits = replace(scenario.limits, demand_margin=None) if scenario.forecasting.sets_margin else scenario.limits
    return replace(scenario, demand=None, limits=limits)

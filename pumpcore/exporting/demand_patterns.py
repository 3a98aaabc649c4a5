"""Writing a scenario's demand by hour and by date into the model's text, as patterns."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, HOUR, MINUTE, WEEK
from ..epanet.demand import model_demand
from ..epanet.inp.demands import scale_demands
from ..epanet.inp.document import Document
from ..epanet.network import Network
from ..epanet.zones import demand_zones, pressure_zones
from ..scenario.demand import ALL_ZONES, HourlyDemand
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from .pattern_times import pattern_time_at_start, period_starts


def changes_demand(scenario: Scenario, horizon: Horizon) -> bool:
    """Whether the demand differs from the model's by more than one factor. Customers follow a change of clocks."""
    return bool(scenario.demand or horizon.jump or _factors_by_day(scenario, horizon) or _weekday_known(scenario))


def step_for_demand(network: Network, scenario: Scenario, step: int) -> int:
    """The longest pattern step that divides `step`, and at which each change of the demand begins a period."""
    horizon, edges = horizon_of(network, scenario), list[int]()
    if not changes_demand(scenario, horizon):
        return step
    begins = pattern_time_at_start(network, horizon)
    if scenario.demand:
        edges += [HOUR, begins + scenario.demand.start - horizon.start]
    if horizon.jump:
        edges += [horizon.jump, begins + horizon.jump_at]
    if _factors_by_day(scenario, horizon):
        edges += [begins - horizon.start]
    # As for prices, an odd second is no reason for steps of a second.
    return max(math.gcd(step, DAY, *edges), math.gcd(step, MINUTE))


def write_demand(document: Document, network: Network, scenario: Scenario, step: int) -> None:
    """`step` is the export's pattern step. If the scenario changes nothing, an earlier export's demand stays."""
    horizon, demand = horizon_of(network, scenario), scenario.demand or HourlyDemand()
    if not changes_demand(scenario, horizon):
        return
    starts = period_starts(network, horizon, step)
    clocks = horizon.clock(np.maximum(starts, 0))
    in_model = pattern_time_at_start(network, horizon) + horizon.clock(starts) - horizon.start
    in_model += _days_into_model(network, scenario, horizon) * DAY
    since_first_hour = clocks - horizon.start + demand.lead(horizon.start, scenario.date)
    by_date = np.ones(len(starts))
    for day, factor in _factors_by_day(scenario, horizon).items():
        by_date[clocks // DAY == day] = factor
    everywhere = ALL_ZONES in demand.factors or changes_demand(replace(scenario, demand=None), horizon)
    labels = pressure_zones(network)
    named = {labels[customers[0]]: zone for zone, customers in demand_zones(network).items() if zone in demand.factors}
    # Not the customers alone: a reduced network has moved demand to junctions that had none.
    zone_of = {
        node.id: named.get(label, ALL_ZONES)
        for node, label in zip(network.nodes, labels, strict=True)
        if label in named or everywhere
    }
    first_hour = pattern_time_at_start(network, Horizon(demand.start))

    def scaling(zone: str) -> tuple[Ints, Floats]:
        # Under a weekly pattern, a later start must not slide other days of the model under a forecast's factors.
        times = first_hour + demand.covered(zone, since_first_hour) if demand.of(zone) else in_model
        return times // network.times.pattern_step, demand.at(zone, since_first_hour) * by_date

    scale_demands(document, zone_of, scaling)


def _factors_by_day(scenario: Scenario, horizon: Horizon) -> dict[int, float]:
    """Those within the plan, by days after its first date."""
    if scenario.date is None:
        return {}
    days = {(date - scenario.date).days: factor for date, factor in scenario.demand_by_date.items()}
    return {day: factor for day, factor in days.items() if 0 <= day * DAY < horizon.clock(horizon.length)}


def _weekday_known(scenario: Scenario) -> bool:
    """It says nothing for a zone with an hourly demand, which has the weekday in it already."""
    return scenario.date is not None and scenario.model_weekday is not None


def _days_into_model(network: Network, scenario: Scenario, horizon: Horizon) -> int:
    """Which of the model's days the plan begins in. Each of them begins at its Start ClockTime."""
    if not (_weekday_known(scenario) and scenario.date):
        return 0
    before_the_hour = horizon.start < network.times.start_clock
    return (scenario.date.weekday() - before_the_hour - (scenario.model_weekday or 0)) % (WEEK // DAY)


def demand_share(network: Network, scenario: Scenario) -> float:
    """The water that is drawn in the plan's hours, over what the model's own patterns draw at those times."""
    if not (demand := scenario.demand):
        return scenario.demand_factor
    horizon = horizon_of(network, scenario)
    minutes = horizon.clock(np.arange(0, horizon.length, MINUTE)) - horizon.start
    since = minutes + demand.lead(horizon.start, horizon.date)
    drawn = usual = 0.0
    for zone, flows in model_demand(network, demand.start, demand.hours).items():
        times = demand.covered(zone, since)
        own = flows[times // HOUR]
        drawn, usual = drawn + float(own @ demand.at(zone, times)), usual + float(own.sum())
    return scenario.demand_factor * (drawn / usual if usual > 0 else 1.0)

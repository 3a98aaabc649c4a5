"""Telling a plan's reader which demand it was made for."""

from __future__ import annotations

from ..clock import HOUR
from ..epanet.network import Network
from ..epanet.zones import demand_zones
from ..exporting.demand_patterns import demand_share
from ..messages import Clock, Date, Measure, Message, Wording, first_few, joined
from ..scenario.demand import ALL_ZONES
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario

_NAMED = 5
_MODEL = Wording("demand_basis", "Demand is the model's pattern.")
_FACTOR = Wording("demand_basis", "Demand is {share} of the model's.")
_BY_HOUR = Wording("demand_basis", "Demand is given by the hour, in all {share} of the model's.")
_FORECAST = Wording("demand_basis", "Demand is forecast from readings up to {time} on {date}: {share} of the model's.")
_ON_TOP = Wording("demand_on_top", "That includes a factor of {share}.")
_ON_DATE = Wording("demand_on_date", "On {date} it is multiplied by {share}.")
_SCALED = Wording("demand_scaled_in", "The model's pattern is scaled in {zones}.")
_UNCHANGED = Wording("demand_unchanged_in", "It is the model's in {zones}.")
_OTHER_HOURS = Wording(
    "old_demand", "The hourly demand was made for {date}, and does not cover this plan. Its nearest day is repeated."
)


def demand_basis(network: Network, scenario: Scenario) -> str:
    dated = [
        _ON_DATE(date=Date(date), share=_per_cent(factor))
        for date in horizon_of(network, scenario).dates
        if (factor := scenario.demand_by_date.get(date))
    ]
    return joined([*_on_every_date(network, scenario), *dated])


def _on_every_date(network: Network, scenario: Scenario) -> list[Message]:
    demand, share = scenario.demand, _per_cent(demand_share(network, scenario))
    if not demand:
        return [_MODEL() if scenario.demand_factor == 1 else _FACTOR(share=share)]
    if until := demand.measured_until:
        parts = [_FORECAST(time=Clock(until.hour * HOUR), date=Date(until.date()), share=share)]
    else:
        parts = [_BY_HOUR(share=share)]
    if scenario.demand_factor != 1:
        parts.append(_ON_TOP(share=_per_cent(scenario.demand_factor)))
    if demand.scaled:
        parts.append(_SCALED(zones=first_few(demand.scaled, _NAMED)))
    left = [zone for zone in demand_zones(network) if zone not in demand.factors]
    if left and ALL_ZONES not in demand.factors:
        parts.append(_UNCHANGED(zones=first_few(left, _NAMED)))
    return parts


def old_demand(network: Network, scenario: Scenario) -> list[Message]:
    """A caution if the hourly demand is for other hours than the plan's."""
    demand, horizon = scenario.demand, horizon_of(network, scenario)
    if not (demand and demand.date):
        return []
    length = horizon.clock(horizon.length) - horizon.start
    return (
        []
        if demand.covers(demand.lead(horizon.start, horizon.date), length)
        else [_OTHER_HOURS(date=Date(demand.date))]
    )


def _per_cent(share: float) -> Measure:
    return Measure(100 * share, "%", 0)

"""What a plan's reader is told of today's unusual inputs, such as a demand response or predicted levels."""

from __future__ import annotations

from ..constraints.limits.shed import ShedPower
from ..epanet.network import Network
from ..evaluation.plan import Plan
from ..messages import Date, Measure, Message, Wording, first_few
from ..operations.for_today import TYPED_LIMITS, changed_for_today
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario
from ..scenario.schedule import window_message
from ..scenario.shed import Shed
from ..scenario.tariff import Tariff
from ..scenario.unconfirmed import old_tariffs, predicted_tanks
from .demand_words import old_demand

_SHED = Wording("shed_set", "Demand response: all pumps together draw at most {power}, {window}.")
_ELSEWHEN = Wording("shed_outside", "The demand response of {window} is outside this plan.")
GUARDS_OVERRIDE = Wording(
    "shed_guards", "Supply comes first: a guard may start a pump during the shed, or leave one running."
)
_NAMED = 5
_ONLY_TODAY = Wording("for_today", "For today only, {what} is {value}.")
_FREE = Wording("free_end", "free")
_MORE = Wording("for_today_more", "More limits are changed for today only: {count}.")
_PREDICTED = Wording("predicted_levels", "These levels are predicted, not measured: {tanks}.")
_OLD_PRICES = Wording("old_prices", "The prices are those of {date}, and are not confirmed for this day.")
_COUNTED = Wording("month_kwh", "block rates, with {kwh} used so far this month")


def shed_power(plan: Plan, shed: Shed) -> float:
    """The most kW that the plan draws in the hours of a shed, which need not be its own."""
    return float(ShedPower.of(shed, plan.horizon).drawn(plan.day.times, plan.day.power).max(initial=0.0))


def shed_cautions(network: Network, scenario: Scenario) -> list[Message]:
    if (shed := scenario.limits.shed) is None:
        return []
    if shed.span(horizon_of(network, scenario)) is None:
        return [_ELSEWHEN(window=window_message(shed.window))]
    said = _SHED(power=Measure(shed.max_power, "kW"), window=window_message(shed.window))
    return [said, GUARDS_OVERRIDE()] if scenario.limits.guards_in_force else [said]


def todays_limits(network: Network, scenario: Scenario) -> list[Message]:
    said = []
    for each in changed_for_today(scenario):
        kind, field = TYPED_LIMITS[each.name]
        unit = kind.unit(network.units)
        value = _FREE() if isinstance(each.value, str) else unit.measure(each.value, field.decimals)
        said.append(_ONLY_TODAY(what=field.of_asset(asset=each.asset), value=value))
    if said[_NAMED + 1 :]:
        said[_NAMED:] = [_MORE(count=len(said) - _NAMED)]
    return [*shed_cautions(network, scenario), *said]


def cautions(network: Network, scenario: Scenario) -> list[Message]:
    """What is unusual about today's inputs: limits for today only, predicted levels, another day's prices or demand."""
    predicted, dates = predicted_tanks(scenario), {tariff.date for tariff in old_tariffs(scenario)}
    return [
        *todays_limits(network, scenario),
        *([_PREDICTED(tanks=first_few(predicted, 2 * _NAMED))] if predicted else []),
        *(_OLD_PRICES(date=Date(date)) for date in sorted(filter(None, dates))),
        *old_demand(network, scenario),
    ]


def month_so_far(tariff: Tariff) -> Message | None:
    """For the line that names a tariff. None if it has no blocks."""
    return _COUNTED(kwh=Measure(tariff.kwh_so_far, "kWh", 0)) if tariff.blocks else None

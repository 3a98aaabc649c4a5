"""What a plan's reader is told of a demand response, and when the shed is over."""

from __future__ import annotations

from dataclasses import replace

from ..constraints.shed import ShedPower
from ..constraints.stations import KILOWATT, POWER_TOLERANCE
from ..epanet.network import Network
from ..messages import Measure, Message, Wording
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario
from ..scenario.schedule import window_message
from ..scenario.shed import Shed
from .plan import Plan

_SHED = Wording("shed_set", "Demand response: all pumps together draw at most {power}, {window}.")
_ELSEWHEN = Wording("shed_outside", "The demand response of {window} is outside this plan.")
GUARDS_OVERRIDE = Wording(
    "shed_guards", "Supply comes first: a guard may start a pump during the shed, or leave one running."
)
_KEPT = Wording("shed_kept", "The shed was kept on the trial days with demand {size} higher and lower.")
_BROKEN = Wording("shed_broken", "With demand {size} higher or lower, the pumps may draw {power} during the shed.")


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


def shed_margin_notice(plan: Plan) -> list[Message]:
    """How the shed fares on the days of the margin, with the guards acting."""
    if not plan.margin or (power := plan.margin.shed_power) is None:
        return []
    size = Measure(round(100 * plan.margin.held, 2), "%")
    if power <= plan.bounds[ShedPower].limit[0] + POWER_TOLERANCE:
        return [_KEPT(size=size)]
    return [_BROKEN(size=size, power=KILOWATT.measure(power, 1))]


def without_past_shed(scenario: Scenario, plan: Plan, elapsed: int) -> Scenario:
    """The plan's shed goes if it is over `elapsed` seconds after the start. One that was entered since stays."""
    limit = plan.bounds[ShedPower]
    past = len(limit.limit) and limit.span[1] <= elapsed and scenario.limits.shed == plan.scenario.limits.shed
    return replace(scenario, limits=replace(scenario.limits, shed=None)) if past else scenario

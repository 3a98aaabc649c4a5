"""The month's kWh, by which block rates go: carrying them forward, and telling a plan's reader of them."""

from __future__ import annotations

from dataclasses import replace

from ..costs.block_rates import kwh_between, metered_pumps, new_month
from ..costs.demand_charge import Powered
from ..epanet.network import Network
from ..messages import Measure, Message, Wording
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario
from ..scenario.tariff import Tariff

_LEFT_OUT = Wording(
    "block_left_out", "The block rate changes during the plan. That is in the plan's cost, but an .inp cannot hold it."
)
_COUNTED = Wording("month_kwh", "block rates, with {kwh} used so far this month")


def with_kwh_added(scenario: Scenario, network: Network, day: Powered, elapsed: int) -> Scenario:
    """The scenario with what its day has used after `elapsed` seconds added to each count that block rates go by."""
    horizon, tariffs = horizon_of(network, scenario), []
    for tariff, pumps in metered_pumps(network, scenario):
        reset = new_month(tariff, horizon)
        since, before = (reset, 0.0) if reset and reset <= elapsed else (0, tariff.kwh_so_far)
        used = round(before + kwh_between(day, pumps, since, elapsed), 3)
        tariffs.append(replace(tariff, kwh_so_far=used) if tariff.blocks else tariff)
    return with_tariffs(scenario, tariffs)


def carried(scenario: Scenario, planned: Scenario, later: Scenario) -> Scenario:
    """`scenario` with the counts of `later`, where it still has those of `planned`. One that was typed since stays."""
    before, after = _by_meter(planned), _by_meter(later)
    tariffs = [
        replace(tariff, kwh_so_far=after[name].kwh_so_far)
        if name in before and before[name].kwh_so_far == tariff.kwh_so_far
        else tariff
        for name, tariff in _by_meter(scenario).items()
    ]
    return with_tariffs(scenario, tariffs)


def month_so_far(tariff: Tariff) -> Message | None:
    """For the line that names a tariff. None if it has no blocks."""
    return _COUNTED(kwh=Measure(tariff.kwh_so_far, "kWh", 0)) if tariff.blocks else None


def block_notice(amount: float) -> list[Message]:
    return [_LEFT_OUT()] if amount else []


def _by_meter(scenario: Scenario) -> dict[tuple[str, ...] | None, Tariff]:
    return {None: scenario.tariff, **{(meter.name, *meter.pumps): meter.tariff for meter in scenario.meters}}


def with_tariffs(scenario: Scenario, tariffs: list[Tariff]) -> Scenario:
    meters = (replace(meter, tariff=tariff) for meter, tariff in zip(scenario.meters, tariffs[1:], strict=True))
    return replace(scenario, tariff=tariffs[0], meters=tuple(meters))

"""Carrying forward the month's kWh, by which block rates go."""

from __future__ import annotations

from dataclasses import replace

from ..costs.block_rates import kwh_between, metered_pumps, new_month
from ..costs.demand_charge import Powered
from ..epanet.network import Network
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario
from ..scenario.tariff import Tariff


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


def _by_meter(scenario: Scenario) -> dict[tuple[str, ...] | None, Tariff]:
    return {None: scenario.tariff, **{(meter.name, *meter.pumps): meter.tariff for meter in scenario.meters}}


def with_tariffs(scenario: Scenario, tariffs: list[Tariff]) -> Scenario:
    meters = (replace(meter, tariff=tariff) for meter, tariff in zip(scenario.meters, tariffs[1:], strict=True))
    return replace(scenario, tariff=tariffs[0], meters=tuple(meters))

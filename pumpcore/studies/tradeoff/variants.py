"""Scenarios under which the cheapest plan is a different point of the front. They only steer the planner."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...arrays import Floats, Ints
from ...clock import DAY, MINUTE
from ...costs import COST_TERMS, model_bands
from ...epanet.network import Network
from ...scenario.fit import horizon_of
from ...scenario.limits import PumpLimits
from ...scenario.scenario import Scenario
from ...scenario.tariff import Band, DemandCharge, Meter, Tariff, band_values

MINUTES: Ints = np.arange(0, DAY, MINUTE)
"""The clock times of the columns in a table of prices."""


def price_table(network: Network, scenario: Scenario) -> Floats:
    """A row for each pump of the network."""
    horizon, rows = horizon_of(network, scenario), []
    for pump in network.pump_ids:
        tariff, times = scenario.tariff_of(pump), (MINUTES - horizon.start) % DAY
        own = tariff.prices_at(horizon, times) if tariff.bands else band_values(model_bands(network, pump), MINUTES)
        rows.append(own)
    return np.array(rows)


def repriced(network: Network, scenario: Scenario, prices: Floats, money: float) -> Scenario:
    """The scenario with these prices for a kWh, and with its other charges multiplied by `money`.

    Pumps whose prices differ cannot share a meter, so a demand charge on their sum is then put on each part.
    """
    owner = {pump: meter.name for meter in scenario.meters for pump in meter.pumps}
    groups: dict[tuple[str | None, tuple[Band, ...]], list[str]] = {}
    for pump, row in zip(network.pump_ids, prices, strict=True):
        changes = np.flatnonzero(np.diff(row, prepend=np.nan))
        bands = tuple(Band(int(MINUTES[k]), float(row[k])) for k in changes)
        groups.setdefault((owner.get(pump), bands), []).append(pump)
    meters: list[Meter] = []
    for (_, bands), pumps in groups.items():
        charges = scenario.tariff_of(pumps[0]).demand_charges
        if charges is None:
            charges = (DemandCharge(max(0.0, network.demand_charge)),)
        scaled = tuple(replace(charge, rate=charge.rate * money) for charge in charges if charge.rate * money)
        meters.append(Meter(str(len(meters)), tuple(pumps), Tariff(bands, demand_charges=scaled)))
    tables = [term.typed_in.name for term in COST_TERMS if term.typed_in]
    others: dict[str, Any] = {name: {k: v * money for k, v in getattr(scenario, name).items()} for name in tables}
    return replace(scenario, tariff=Tariff(), meters=tuple(meters), start_cost=scenario.start_cost * money, **others)


def with_most_starts(scenario: Scenario, starts: Mapping[str, int]) -> Scenario:
    own = scenario.limits.pumps
    capped = {
        pump: replace(own.get(pump, PumpLimits()), max_starts=most)
        for pump, most in starts.items()
        if pump not in scenario.valves
    }
    return replace(scenario, limits=replace(scenario.limits, pumps={**own, **capped}))

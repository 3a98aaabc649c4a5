"""What a change of block during the plan adds to the bill, or takes off it.

The blocks that the month has already reached are part of the prices, and so of the energy cost. This term is the rest:
the kWh after a further block is reached, and those after a new billing month has put the count back to 0.

With B(t) the kWh beyond a block's edge by the time t, and e_j the step in the price from t_(j-1) to t_j, the block
costs sum e_j (B(t_j) - B(t_(j-1))), which is sum (e_j - e_(j+1)) B(t_j). Each part of that sum is one `Surcharge`, so
the bill and the planner go by the same list.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..clock import HOUR
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..messages import Wording
from ..scenario.blocks import block_edges, extras_at
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from ..scenario.tariff import Tariff
from .demand_charge import Powered
from .term import CostTerm

_PRICE_DECIMALS = 12
"""What lies beyond them is the rounding of binary numbers."""


def kwh_between(day: Powered, pumps: list[int], start: int, stop: int) -> float:
    return float(np.diff(day.times.clip(start, stop)) @ day.power[:, pumps].sum(axis=1)) / HOUR


def metered_pumps(network: Network, scenario: Scenario) -> list[tuple[Tariff, list[int]]]:
    """The main tariff and then each meter's, with the positions of the pumps that it is for."""
    own = [(meter.tariff, [network.pump_ids.index(pump) for pump in meter.pumps]) for meter in scenario.meters]
    taken = {k for _, pumps in own for k in pumps}
    return [(scenario.tariff, [k for k in range(len(network.pumps)) if k not in taken]), *own]


def new_month(tariff: Tariff, horizon: Horizon) -> int | None:
    """When the next billing month begins, if that is within the plan or at its end. It takes a date to tell."""
    for time in (*horizon.times_of(0), horizon.length):
        before, after = horizon.date_at(time - 1), horizon.date_at(time)
        if after and after != before and after.day == tariff.billing_day:
            return time
    return None


@dataclass(frozen=True, eq=False)
class Surcharge:
    """From `start` to `stop`, each kWh of some pumps beyond the first `free` costs `price` more. That may be less."""

    pumps: list[int]
    start: int
    stop: int
    free: float
    price: float

    def cost(self, day: Powered) -> float:
        return self.price * max(0.0, kwh_between(day, self.pumps, self.start, self.stop) - self.free)


def surcharges(tariff: Tariff, pumps: list[int], horizon: Horizon) -> Iterator[Surcharge]:
    reset = new_month(tariff, horizon) or horizon.length
    edges = sorted({time for clock in block_edges(tariff.blocks) for time in horizon.times_of(clock)})
    for start, stop, used in ((0, reset, tariff.kwh_so_far), (reset, horizon.length, 0.0)):
        if start == stop:
            continue
        times = [start, *(time for time in edges if start < time < stop), stop]
        # The prices have the extras at `kwh_so_far` in them, so the first step is from there.
        counts = [tariff.kwh_so_far, used, *sorted({block.above for block in tariff.blocks if block.above > used})]
        extras = [extras_at(tariff.blocks, kwh, horizon, np.array(times[:-1])) for kwh in counts]
        for edge, steps in zip(counts[1:], np.diff(extras, axis=0), strict=True):
            prices = -np.diff(steps, append=0.0).round(_PRICE_DECIMALS)
            for time, price in zip(times[1:], prices.tolist(), strict=True):
                if price:
                    yield Surcharge(pumps, start, time, edge - used, price)


class BlockRates(CostTerm):
    name = "blocks"
    label = Wording("block_rates_label", "Change of block rate")

    def __init__(self, network: Network, scenario: Scenario) -> None:
        super().__init__(network, scenario)
        horizon = horizon_of(network, scenario)
        self.surcharges = [
            surcharge
            for tariff, pumps in metered_pumps(network, scenario)
            if tariff.blocks and pumps
            for surcharge in surcharges(tariff, pumps, horizon)
        ]

    def amount(self, trace: Trace, starts: int) -> float:
        return round(float(sum(surcharge.cost(trace) for surcharge in self.surcharges)), _PRICE_DECIMALS)

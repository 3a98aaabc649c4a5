"""The bill for a simulated day."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, HOUR, MINUTE
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..scenario.fit import start_clock
from ..scenario.scenario import Scenario
from ..scenario.schedule import touching
from ..scenario.tariff import Band, DemandCharge, band_values
from .plan import Cost


@dataclass(frozen=True, eq=False)
class Peak:
    """A demand charge on the summed power of some pumps, given by their positions."""

    charge: DemandCharge
    pumps: list[int]


class Billing:
    def __init__(self, network: Network, scenario: Scenario) -> None:
        self._scenario, self._clock = scenario, start_clock(network, scenario)
        metered = {pump for meter in scenario.meters for pump in meter.pumps}
        groups = [(scenario.tariff, [pump for pump in network.pump_ids if pump not in metered])]
        groups += [(meter.tariff, list(meter.pumps)) for meter in scenario.meters]
        charged = [(charge, pumps) for tariff, pumps in groups for charge in tariff.demand_charges or ()]
        as_modelled = [pump for tariff, pumps in groups if tariff.demand_charges is None for pump in pumps]
        charged.append((DemandCharge(max(0.0, network.demand_charge)), as_modelled))
        self.peaks = [
            Peak(charge, [network.pump_ids.index(pump) for pump in group])
            for charge, pumps in charged
            for group in ([[pump] for pump in pumps] if charge.per_pump else [pumps])
            if charge.rate and group
        ]

    def cost(self, trace: Trace, starts: int) -> Cost:
        energy = float((trace.power * trace.price).sum(axis=1) @ trace.spans) / HOUR
        demand = sum(p.charge.rate * max(0.0, self.peak_kw(trace, p) - p.charge.peak_so_far) for p in self.peaks)
        return Cost(energy, float(demand), starts * self._scenario.start_cost)

    def peak_kw(self, trace: Trace, peak: Peak) -> float:
        power = trace.power[:, peak.pumps].sum(axis=1)
        if peak.charge.windows:
            power = power[touching(peak.charge.windows, self._clock, trace.times)]
        return float(power.max(initial=0.0))

    def co2(self, trace: Trace) -> Floats | None:
        """kg for each pump."""
        if not self._scenario.carbon:
            return None
        return _integral(self._scenario.carbon, self._clock, trace.times) @ trace.power / HOUR


def _integral(bands: Sequence[Band], clock: int, times: Ints) -> Floats:
    """The bands' values summed over each interval, which the engine does not cut at their edges."""
    edges = np.unique([0, DAY, *((band.start - clock) % DAY for band in bands)])
    total = np.concatenate([[0.0], np.cumsum(band_values(bands, clock + edges[:-1]) * np.diff(edges))])
    sums: Floats = np.diff(np.interp(times, edges, total))
    return sums


def model_bands(network: Network, pump_id: str) -> tuple[Band, ...]:
    """A pump's prices on the model's first day, by clock time."""
    times, prices = network.times, network.pump(pump_id).prices
    elapsed = (np.arange(0, DAY, MINUTE) - times.start_clock) % DAY
    values = np.take(prices, (elapsed + times.pattern_start) // times.pattern_step, mode="wrap").tolist()
    return tuple(Band(k * MINUTE, float(f"{v:.12g}")) for k, v in enumerate(values) if k == 0 or v != values[k - 1])

"""Charges on the highest power of the day, as far as that is above the month's peak so far."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..messages import Wording
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon, Span
from ..scenario.scenario import Scenario
from ..scenario.tariff import DemandCharge
from .term import CostTerm


class Powered(Protocol):
    """A trace, or a plan's day."""

    @property
    def times(self) -> Ints: ...
    @property
    def power(self) -> Floats: ...


@dataclass(frozen=True, eq=False)
class Peak:
    """A demand charge on the summed power of some pumps, given by their positions."""

    charge: DemandCharge
    pumps: list[int]
    horizon: Horizon
    during: Span
    """The plan, or for a daily charge one of its days."""

    def counts_at(self, times: Ints) -> Flags:
        start, stop = self.during
        inside = (times >= start) & ((times < stop) | (stop == self.horizon.length))
        return self.horizon.within(self.charge.windows, times) & inside

    def power(self, of_pumps: Floats) -> Floats:
        """kW for each row of all pumps' kW."""
        return np.asarray(of_pumps[:, self.pumps].sum(axis=1))

    def highest(self, trace: Powered) -> float:
        (start, stop), windows = self.during, self.charge.windows
        power, times = self.power(trace.power), trace.times
        if stop - start < self.horizon.length:
            times = times.clip(start, stop)
            power = power * (np.diff(times) > 0)
        return float((power[self.horizon.touching(windows, times)] if windows else power).max(initial=0.0))

    def cost(self, kw: Floats | float) -> Floats:
        """If the peak were this."""
        return self.charge.rate * np.maximum(0.0, np.subtract(kw, self.charge.peak_so_far))


class DemandCharges(CostTerm):
    name = "demand"
    label = Wording("demand_charge_label", "Demand charge")

    def __init__(self, network: Network, scenario: Scenario) -> None:
        super().__init__(network, scenario)
        metered = {pump for meter in scenario.meters for pump in meter.pumps}
        groups = [(scenario.tariff, [pump for pump in network.pump_ids if pump not in metered])]
        groups += [(meter.tariff, list(meter.pumps)) for meter in scenario.meters]
        charged = [(charge, pumps) for tariff, pumps in groups for charge in tariff.demand_charges or ()]
        as_modelled = [pump for tariff, pumps in groups if tariff.demand_charges is None for pump in pumps]
        charged.append((DemandCharge(max(0.0, network.demand_charge)), as_modelled))
        horizon = horizon_of(network, scenario)
        self.peaks = [
            Peak(charge, [network.pump_ids.index(pump) for pump in group], horizon, during)
            for charge, pumps in charged
            for group in ([[pump] for pump in pumps] if charge.per_pump else [pumps])
            for during in (horizon.days(0) if charge.daily else [(0, horizon.length)])
            if charge.rate and group
        ]

    def amount(self, trace: Trace, starts: int) -> float:
        return float(sum(peak.cost(peak.highest(trace)) for peak in self.peaks))

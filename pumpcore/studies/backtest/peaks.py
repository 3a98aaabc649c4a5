"""The month's highest power so far, carried from morning to morning.

Each day pays for what it adds to a peak, so the days of a month together pay for that month's peak once.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from ...costs.demand_charge import Peak
from ...epanet.network import Network
from ...epanet.readings import Trace
from ...scenario.scenario import Scenario
from ...scenario.schedule import Window
from ...scenario.tariff import DemandCharge, Tariff


@dataclass(frozen=True)
class MonthPeak:
    """A charge is known by its rate and its windows, as a price file may give it on some days of the week only."""

    rate: float
    windows: tuple[Window, ...]
    per_pump: bool
    pumps: tuple[str, ...]
    kw: float

    def counts_for(self, charge: DemandCharge, pumps: Collection[str]) -> bool:
        alike = (self.rate, self.windows, self.per_pump) == (charge.rate, charge.windows, charge.per_pump)
        return alike and not charge.daily and all(pump in pumps for pump in self.pumps)


def billed_peaks(
    network: Network, peaks: Sequence[Peak], day: Trace, before: Sequence[MonthPeak]
) -> tuple[float, tuple[MonthPeak, ...]]:
    """What a day adds to the month's demand charges, and the peaks that it leaves."""
    added, left = 0.0, list(before)
    for peak in peaks:
        charge, pumps = peak.charge, tuple(network.pump_ids[k] for k in peak.pumps)
        paid = _peak_so_far(charge, pumps, before)
        highest = max(paid, peak.highest(day))
        added += charge.rate * (highest - paid)
        if not charge.daily:
            left = [each for each in left if not each.counts_for(charge, pumps)]
            left.append(MonthPeak(charge.rate, charge.windows, charge.per_pump, pumps, highest))
    return added, tuple(left)


def with_peaks(network: Network, scenario: Scenario, peaks: Sequence[MonthPeak]) -> Scenario:
    """The scenario for the planner. A charge on each pump has room for one peak so far, and gets the highest."""
    if not peaks:
        return scenario

    def carried(tariff: Tariff, pumps: Collection[str]) -> Tariff:
        charges = _charges(network, tariff)
        so_far = (replace(charge, peak_so_far=_peak_so_far(charge, pumps, peaks)) for charge in charges)
        return replace(tariff, demand_charges=tuple(so_far))

    metered = {pump for meter in scenario.meters for pump in meter.pumps}
    return replace(
        scenario,
        tariff=carried(scenario.tariff, set(network.pump_ids) - metered),
        meters=tuple(replace(meter, tariff=carried(meter.tariff, meter.pumps)) for meter in scenario.meters),
    )


def _charges(network: Network, tariff: Tariff) -> tuple[DemandCharge, ...]:
    if tariff.demand_charges is None:
        return (DemandCharge(network.demand_charge),) if network.demand_charge > 0 else ()
    return tariff.demand_charges


def _peak_so_far(charge: DemandCharge, pumps: Collection[str], peaks: Sequence[MonthPeak]) -> float:
    return max([charge.peak_so_far, *(peak.kw for peak in peaks if peak.counts_for(charge, pumps))])

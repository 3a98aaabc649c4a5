"""A plan's electricity bill, meter by meter."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..costs.block_rates import BlockRates
from ..costs.demand_charge import DemandCharges
from ..evaluation.plan import Plan
from ..scenario.tariff import Tariff


@dataclass(frozen=True)
class MeterBill:
    name: str | None
    """None for the pumps that are on no meter of their own."""
    tariff: Tariff
    energy_kwh: float
    energy_cost: float
    """With any change of block rate."""
    peak_kw: float
    demand_charge: float


def meter_bills(plan: Plan) -> list[MeterBill]:
    """Meters that are left with the model's own demand charge share it, in proportion to their peaks."""
    network, scenario, day = plan.network, plan.scenario, plan.day
    metered = {pump for meter in scenario.meters for pump in meter.pumps}
    rest = tuple(pump for pump in network.pump_ids if pump not in metered)
    groups = [(None, rest, scenario.tariff), *((meter.name, meter.pumps, meter.tariff) for meter in scenario.meters)]
    members = [[network.pump_ids.index(pump) for pump in pumps] for _, pumps, _ in groups]
    charges = [0.0] * len(groups)
    for peak in DemandCharges(network, scenario).peaks:
        shares = [replace(peak, pumps=[k for k in own if k in peak.pumps]).highest(day) for own in members]
        for place, share in enumerate(shares):
            charges[place] += float(peak.cost(peak.highest(day))) * share / (sum(shares) or 1.0)
    surcharges = BlockRates(network, scenario).surcharges
    return [
        MeterBill(
            name,
            tariff,
            sum(plan.pumps[pump].energy_kwh for pump in pumps),
            sum(plan.pumps[pump].energy_cost for pump in pumps)
            + sum(each.cost(day) for each in surcharges if each.pumps == own),
            float(day.power[:, own].sum(axis=1).max(initial=0.0)),
            charge,
        )
        for (name, pumps, tariff), own, charge in zip(groups, members, charges, strict=True)
        if pumps
    ]

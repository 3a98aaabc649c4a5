"""How long supply lasts if a whole station fails when the plan begins, and the other pumps follow the plan."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..constraints.on_levels import LEVEL_TOLERANCE
from ..epanet.readings import PRESSURE
from ..epanet.stations import pump_stations
from ..errors import Interrupted
from ..evaluation.cases import Case
from ..evaluation.plan import Plan
from ..evaluation.stress import simulate_case

_SPARE_STEPS = 100
"""Beyond the planned day's. An empty tank can make links chatter for the rest of the day, when the answer is known."""


@dataclass(frozen=True)
class Cover:
    pumps: tuple[str, ...]
    end: Literal["tank_dry", "no_pressure", "halted", "lasts", "unchecked"]
    time: int = 0
    """Seconds after the plan's start, at which supply is lost or EPANET halts."""
    asset: str = ""


def station_cover(plan: Plan, cancelled: Callable[[], bool] | None = None) -> tuple[Cover, ...]:
    """For each station that has a pump in service. Those that are left when it is cancelled are "unchecked"."""
    found = []
    for pumps in pump_stations(plan.network):
        if all(plan.scenario.setup(pump).out_of_service for pump in pumps):
            continue
        try:
            found.append(Cover(pumps, "unchecked") if cancelled and cancelled() else _cover(plan, pumps, cancelled))
        except Interrupted:
            found.append(Cover(pumps, "unchecked"))
    return tuple(found)


def _cover(plan: Plan, pumps: tuple[str, ...], cancelled: Callable[[], bool] | None) -> Cover:
    """A tank or a customer that has no water on the planned day either is not the station's doing."""
    network, empty = plan.network, plan.network.tank_shapes.bottom + LEVEL_TOLERANCE
    case = Case(failed_pump=pumps[0], also_failed=pumps[1:], step=network.times.hydraulic_step)
    trace = simulate_case(plan, case, cancelled, len(plan.day.times) + _SPARE_STEPS)
    dry = (trace.levels[1:] <= empty) & (plan.day.levels[1:].min(axis=0, initial=np.inf) > empty)
    served = zip(plan.bounds.nodes.tolist(), plan.day.node_lowest.tolist(), strict=True)
    customers = np.array([k for k, lowest in served if lowest >= 0 and network.nodes[k].has_demand], dtype=int)
    losses = [
        Cover(pumps, "tank_dry", int(trace.times[row + 1]), network.tank_ids[k]) for row, k in np.argwhere(dry)[:1]
    ]
    losses += [
        Cover(pumps, "no_pressure", int(trace.times[row]), network.nodes[customers[k]].id)
        for row, k in np.argwhere(trace.read(PRESSURE, customers) < 0)[:1]
    ]
    otherwise = Cover(pumps, "lasts") if trace.complete else Cover(pumps, "halted", int(trace.times[-1]))
    return min(losses, key=lambda loss: loss.time, default=otherwise)

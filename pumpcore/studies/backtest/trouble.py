"""What makes a day a troubled one. Ending it low is no trouble: the next morning's plan has to make that up."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...arrays import Ints
from ...clock import MINUTE
from ...constraints.model_checks.pump_curve import PumpCurve
from ...epanet.network import Network
from ...epanet.readings import DEMAND, PRESSURE, Need, Trace
from ...messages import Clock, Message, Wording
from ...scenario.horizon import Horizon

_DRY = 1e-4
"""Metres above a tank's minimum level."""
_STRAIN = 10 * MINUTE
"""A pump may be off its curve for this long in a day: twice the time that a guard takes to act."""

_WORDINGS = {
    "tank_dry": Wording("trouble_dry", "Tank {asset} runs dry at {time}."),
    "no_pressure": Wording("trouble_pressure", "Junction {asset} loses its pressure at {time}."),
    "pump_strained": Wording("trouble_strain", "Pump {asset} is outside its curve or passes no water from {time}."),
    "halted": Wording("trouble_halted", "EPANET cannot go on after {time}, so the rest of the day is not billed."),
}


@dataclass(frozen=True)
class Trouble:
    kind: Literal["tank_dry", "no_pressure", "pump_strained", "halted"]
    asset: str
    clock: int
    """When it begins, in seconds after the midnight before the day's start."""

    @property
    def message(self) -> Message:
        return _WORDINGS[self.kind](asset=self.asset, time=Clock(self.clock))


def needs_of_trouble(network: Network) -> list[Need]:
    customers = _customers(network)
    return [(PRESSURE, customers), (DEMAND, customers)]


def troubles(network: Network, day: Trace, horizon: Horizon) -> Iterator[Trouble]:
    """Of the junctions without pressure, only the first is named."""
    clocks = horizon.clock(day.times).tolist()
    dry = day.levels[1:] <= network.tank_shapes.bottom + _DRY
    for k in np.flatnonzero(dry.any(axis=0)).tolist():
        yield Trouble("tank_dry", network.tank_ids[k], clocks[1 + dry[:, k].argmax()])
    customers = _customers(network)
    lost = day.read(PRESSURE, customers) < 0
    if network.required_pressure is None:  # else it is the lack of pressure that takes the demand away
        lost &= day.read(DEMAND, customers) > 0
    for row, k in np.argwhere(lost)[:1].tolist():
        yield Trouble("no_pressure", network.nodes[customers[k]].id, clocks[row])
    strained = np.logical_or(*PumpCurve.of(network).faults(day))
    for k in np.flatnonzero(day.spans @ strained > _STRAIN).tolist():
        yield Trouble("pump_strained", network.pump_ids[k], clocks[strained[:, k].argmax()])
    if not day.complete:
        yield Trouble("halted", "", clocks[-1])


def _customers(network: Network) -> Ints:
    return np.array([k for k, node in enumerate(network.nodes) if node.has_demand], dtype=int)

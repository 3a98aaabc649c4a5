"""What each pump delivers in the model, and whether its meter agrees."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...arrays import Floats
from ...clock import DAY
from ...epanet.network import Network
from ...evaluation.roles import pump_roles
from ...evaluation.simulator import Simulator
from ...messages import Message, Wording
from ...scenario.scenario import PumpSetup, Scenario
from ...scenario.schedule import Run, Schedule
from ..history import Series
from ..measured import Measured

_TOLERANCE = 0.15
"""A flow this share outside all that the model gives is more than a meter's error and today's levels explain."""
_RUNNING = 0.2
"""A pump is taken to run while it delivers this share of its high flows."""
_IDLE = 0.03
"""Of the model's flow. A meter that never shows more has only seen its pump stand still."""
_HIGH = 0.98
_RECENT = 14 * DAY
_FEWEST_READINGS = 6

_DISAGREES = Wording(
    "pump_flow_disagrees",
    "Pump {pump} delivers {measured} by its meter, but {model} in the model. Plans will misjudge how long it must run: "
    "check its curve and the meter's unit.",
)


@dataclass(frozen=True)
class ModelFlow:
    """m³/s while the pump runs: under its own controls, alone, and with all others."""

    usual: float
    lowest: float
    highest: float


@lru_cache(maxsize=2)
def model_flows(network: Network) -> dict[str, ModelFlow]:
    unplanned = Scenario(pumps=dict.fromkeys(network.pump_ids, PumpSetup(planned=False)))
    with closing(Simulator(network, unplanned)) as simulator:
        day = simulator.run(Schedule({}))
    with closing(Simulator(network, Scenario())) as simulator:
        every = Schedule({pump.id: (Run(0, DAY, pump.speeds[1]),) for pump in network.pumps})
        together = simulator.run(every, max_steps=1).flow[0]
    found = {}
    for k, (pump, role) in enumerate(zip(network.pump_ids, pump_roles(network), strict=True)):
        on = day.running[:, k] & (day.flow[:, k] > 0) & (day.spans > 0)
        usual = float(np.average(day.flow[on, k], weights=day.spans[on])) if on.any() else role.flow
        flows = [usual, role.flow, *day.flow[on, k].tolist(), *[float(together[k])] * role.works_with_all]
        found[pump] = ModelFlow(usual, min(flows), max(flows))
    return found


def pump_flow_notices(network: Network, measured: Measured) -> Iterator[Message]:
    """For each pump whose meter has lately shown a flow that it never has in the model."""
    for pump in (pump for pump in network.pump_ids if pump in measured.flows):
        if len(flows := _while_running(measured.flows[pump])) < _FEWEST_READINGS:
            continue
        flow, model = float(np.median(flows)), model_flows(network)[pump]
        agrees = (1 - _TOLERANCE) * model.lowest <= flow <= (1 + _TOLERANCE) * model.highest
        if not agrees and flow > _IDLE * model.usual:
            show = network.units.flow.measure
            yield _DISAGREES(pump=pump, measured=show(flow, 1), model=show(model.usual, 1))


def _while_running(series: Series) -> Floats:
    """Without the first and the last reading of each run, which may be a mean over a time partly at rest."""
    good = series.good()
    values: Floats = good.values[good.times >= good.times.max(initial=0) - _RECENT]
    if not len(values):
        return values
    on = values > _RUNNING * np.quantile(values, _HIGH)
    steady: Floats = values[1:-1][on[:-2] & on[1:-1] & on[2:]]
    return steady
